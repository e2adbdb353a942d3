package org.ausheight.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.apache.spark.sql.SparkSession;
import org.ausheight.testing.External;
import org.ausheight.testing.Jvm;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged jar under spark-submit, with two executors in processes of their own, on loopback. */
class SparkSubmitIT {
    private static final Path JAR = Path.of(System.getProperty("spark.jar"));

    @TempDir
    static Path home;

    @TempDir
    static Path grids;

    /** Lays out a Spark installation from the tests' class path, without our jar: Spark itself must deliver that. */
    @BeforeAll
    static void install() throws IOException {
        Path jars = Files.createDirectory(home.resolve("jars"));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
            Path jar = Path.of(entry);
            if (entry.endsWith(".jar") && !jar.getFileName().toString().startsWith("gt-ausheight")) {
                Files.copy(jar, jars.resolve(jar.getFileName()));
            }
        }
        Files.createFile(home.resolve("RELEASE"));
        TestGrids.writeAll(grids);
    }

    /** Does as bin/spark-submit does: Spark's launcher prints the command to run. */
    private static String submit(Object... arguments) {
        Map<String, String> environment = Map.of(
                "SPARK_HOME", home.toString(),
                "SPARK_SCALA_VERSION", System.getProperty("spark.scala"),
                "SPARK_LOCAL_IP", "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME", "127.0.0.1",
                "JAVA_HOME", System.getProperty("java.home"));
        List<Object> command = new ArrayList<>(List.of(Jvm.JAVA, "-cp", home.resolve("jars") + "/*"));
        command.addAll(List.of("org.apache.spark.launcher.Main", "org.apache.spark.deploy.SparkSubmit"));
        command.addAll(List.of("--master", "local-cluster[2,1,1024]"));
        for (String setting : List.of(
                "spark.ui.enabled=false",
                "spark.master.rest.enabled=false",
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "spark.scheduler.maxRegisteredResourcesWaitingTime=300s",
                "spark.cores.max=2",
                "spark.sql.warehouse.dir=" + home.resolve("warehouse"),
                "spark.driver.extraJavaOptions=-XX:TieredStopAtLevel=1",
                // As on a new machine, the executors unpack the EPSG database, both at once.
                "spark.executor.extraJavaOptions=-XX:TieredStopAtLevel=1 -Djava.io.tmpdir=" + home)) {
            command.addAll(List.of("--conf", setting));
        }
        command.addAll(List.of(arguments));
        String launch = External.run(environment, "", command.toArray());
        return External.run(environment, "", (Object[])
                launch.substring(launch.indexOf("\0\n") + 2).split("\0"));
    }

    private static List<String> unpacked(String name) throws IOException {
        return Tiles.files(home.resolve("work")).stream()
                .filter(file -> file.endsWith(name))
                .toList();
    }

    @Test
    void convertsTiles(@TempDir Path in, @TempDir Path out) throws IOException {
        for (int n = 0; n < 12; n++) {
            Tiles.write(in.resolve(n + ".tif"), n, 5711);
        }
        // A CRS without a code is read by gt-geotiff, which needs ImageIO to work in Spark's class loader.
        Path wkt = Files.writeString(out.resolve("local.wkt"), """
                PROJCS["Local", GEOGCS["GDA2020", DATUM["Geocentric_Datum_of_Australia_2020",
                SPHEROID["GRS 1980", 6378137, 298.257222101]], PRIMEM["Greenwich", 0],
                UNIT["degree", 0.0174532925199433], AUTHORITY["EPSG", "7844"]], PROJECTION["Transverse_Mercator"],
                PARAMETER["central_meridian", 147.1], PARAMETER["scale_factor", 0.9996],
                PARAMETER["false_easting", 500000], PARAMETER["false_northing", 10000000], UNIT["metre", 1]]
                """.replace("\n", ""));
        External.run("gdal_translate", "-q", "-a_srs", wkt, in.resolve("0.tif"), in.resolve("local.tif"));

        String said = submit(JAR, in, out, "--from", "AHD", "--to", "ellipsoidal", "--grids", grids);

        assertThat(said).contains("13 tiles: 13 converted, 0 already done, 0 failed.");
        assertThat(unpacked("au_ga_AUSGeoid2020_20180201.tif"))
                .as("a copy for each executor")
                .hasSize(2);
        assertThat(unpacked("AUSGeoid2020_20180201_error.tif")).isEmpty();
        Tiles.assertEllipsoidal(grids, in.resolve("0.tif"), "EPSG:7855+5711", out.resolve("0.tif"));
        Tiles.assertEllipsoidal(grids, in.resolve("11.tif"), "EPSG:7855+5711", out.resolve("11.tif"));
        String compound = "COMPD_CS[\"Local + AHD\", " + Files.readString(wkt)
                + ", VERT_CS[\"AHD height\", VERT_DATUM[\"Australian Height Datum\", 2005], UNIT[\"metre\", 1],"
                + " AXIS[\"Up\", UP], AUTHORITY[\"EPSG\", \"5711\"]]]";
        Tiles.assertEllipsoidal(grids, in.resolve("local.tif"), compound, out.resolve("local.tif"));
    }

    @Test
    void convertsATable() throws Exception {
        Path classes = Path.of(
                Query.class.getProtectionDomain().getCodeSource().getLocation().toURI());
        Path application = home.resolve("application.jar");
        ToolProvider.findFirst("jar")
                .orElseThrow()
                .run(
                        System.out,
                        System.err,
                        "cf",
                        application.toString(),
                        "-C",
                        classes.toString(),
                        Query.class.getName().replace('.', '/') + ".class");

        String said = submit("--jars", JAR, "--class", Query.class.getName(), application, grids);

        assertThat(Double.parseDouble(said.strip())).isCloseTo(499.5 - TestGrids.agqg(149, -35), within(1e-5));
        assertThat(unpacked("AGQG_uncertainty_20201120.tif"))
                .as("a copy for each executor")
                .hasSize(2);
    }

    /** A user's application. */
    public static final class Query {
        public static void main(String[] arguments) {
            SparkSession spark = SparkSession.builder().getOrCreate();
            HeightSql.register(spark, Map.of("grids", arguments[0]));
            System.out.println(spark.sql(
                            "SELECT avg(aus_height(149, -35, id, 'EPSG:7843', 'AVWS').height) FROM range(0, 1000, 1, 8)")
                    .first()
                    .getDouble(0));
            spark.stop();
        }
    }
}
