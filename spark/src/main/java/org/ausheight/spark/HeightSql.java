package org.ausheight.spark;

import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.ausheight.model.Settings;

/**
 * Registers the SQL function {@code aus_height(x, y, z, from, to)}, whose result is a struct of {@code height}, {@code
 * sigma}, {@code model}, {@code warning} and {@code reason}.
 *
 * <pre>{@code
 * HeightSql.register(spark, Map.of("grids", "/data/geoids"));
 * spark.sql("SELECT aus_height(lon, lat, h, 'ellipsoidal', 'AHD').height FROM marks");
 * }</pre>
 */
public final class HeightSql {
    private HeightSql() {}

    /**
     * Registers the function under the driver's settings, with the grids that are on its disk now.
     *
     * @param spark the session
     */
    public static void register(SparkSession spark) {
        register(spark, Map.of());
    }

    /**
     * Registers the function with some of the driver's settings replaced. A later call replaces the function.
     *
     * @param spark the session
     * @param settings values by name, such as {@code Map.of("outside", "fail")}
     * @throws org.ausheight.model.HeightException if a setting is wrong, or a grid cannot be read
     */
    public static void register(SparkSession spark, Map<String, String> settings) {
        JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
        ShippedGrids grids = new ShippedGrids(context, Settings.standalone(settings), true);
        spark.udf().register(PointFunction.NAME, new PointFunction(grids), PointFunction.RESULT);
    }
}
