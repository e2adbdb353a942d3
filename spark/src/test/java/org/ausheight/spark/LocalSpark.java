package org.ausheight.spark;

import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;

/** One Spark for all tests, on loopback. Its serialiser is the strictest that a user can choose. */
final class LocalSpark {
    static final SparkSession SESSION = SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", "false")
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .config("spark.sql.shuffle.partitions", "2")
            .config(
                    "spark.sql.warehouse.dir",
                    Path.of("spark/target/warehouse").toUri().toString())
            .getOrCreate();

    private LocalSpark() {}
}
