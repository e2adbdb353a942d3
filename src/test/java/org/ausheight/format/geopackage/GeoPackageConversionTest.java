package org.ausheight.format.geopackage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.ausheight.conversion.Conversion;
import org.ausheight.format.FeatureOutline;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.External;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

public class GeoPackageConversionTest extends ConversionTestBase {
    /** For the fuzzer. */
    public static void convertBlob(byte[] blob, Conversion conversion) throws IOException {
        new GeometryBlob(blob, conversion::apply, 1, new FeatureOutline());
    }

    /** A GeoPackage with only what the conversion reads: one layer of big-endian points at 100 m. */
    public static void writeSmall(Path file, int points) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + file.toUri())) {
            connection.setAutoCommit(false);
            Sql sql = new Sql(connection);
            sql.run(
                    "CREATE TABLE gpkg_spatial_ref_sys (srs_name, srs_id INTEGER PRIMARY KEY, organization, organization_coordsys_id, definition)");
            sql.run("INSERT INTO gpkg_spatial_ref_sys VALUES ('GDA2020', 7843, 'epsg', 7843, 'undefined')");
            sql.run(
                    "CREATE TABLE gpkg_contents (table_name, data_type, last_change, min_x, min_y, max_x, max_y, srs_id)");
            sql.run("CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id, z)");
            sql.run("INSERT INTO gpkg_geometry_columns VALUES ('a \"b', 'geom', 7843, 1)");
            sql.run("CREATE TABLE \"a \"\"b\" (fid INTEGER PRIMARY KEY, geom, edits)");
            sql.run(
                    "CREATE TRIGGER edited AFTER UPDATE OF geom ON \"a \"\"b\" BEGIN UPDATE \"a \"\"b\" SET edits = 1; END");
            ByteBuffer point =
                    ByteBuffer.allocate(37).put(new byte[] {'G', 'P', 0, 0}).putInt(7843);
            point.put((byte) 0).putInt(1001).putDouble(147).putDouble(-34).putDouble(100);
            for (int i = 0; i < points; i++) {
                sql.run("INSERT INTO \"a \"\"b\" VALUES (?, ?, 0)", i - 5, point.array());
            }
            connection.commit();
        }
    }

    @Test
    void convertsEveryRowOfACopyWithoutFiringItsTriggers() throws IOException, SQLException {
        Path in = folder.resolve("in ?#%20.gpkg");
        Path out = Files.createDirectory(folder.resolve("a ?#%20 b")).resolve("out.gpkg");
        writeSmall(in, 4500);
        byte[] before = Files.readAllBytes(in);
        assertThat(convert(in, out, "--to AVWS").err()).contains("Converted 4,500 features.");
        assertThat(in).hasBinaryContent(before);
        Files.write(out.resolveSibling("piped.gpkg"), pipe(before, "--to AVWS"));
        for (Path result : new Path[] {out, out.resolveSibling("piped.gpkg")}) {
            try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + result.toUri())) {
                Sql sql = new Sql(connection);
                // 24F6 is 9462, and 40554 starts the double 85.
                assertThat(
                                sql.rows(
                                        "SELECT DISTINCT hex(substr(geom, 7, 2)), hex(substr(geom, 30)), edits FROM \"a \"\"b\""))
                        .hasToString("[[24F6, 4055400000000000, 0]]");
                assertThat(sql.rows("SELECT name FROM sqlite_master WHERE type = 'trigger'"))
                        .hasToString("[[edited]]");
            }
        }
    }

    @Test
    @Timeout(value = 60, threadMode = ThreadMode.SEPARATE_THREAD)
    void refusesALayerWhoseRowsAreOutOfOrder() throws IOException, SQLException {
        Path in = folder.resolve("in.gpkg");
        writeSmall(in, 10);
        byte[] bytes = Files.readAllBytes(in);
        // Row 1 is stored as its id and then the types of its three columns; it becomes row 127.
        bytes[new String(bytes, ISO_8859_1).indexOf("\1\4\0V\10GP")] = 127;
        assertThat(convert(Files.write(in, bytes), folder.resolve("out.gpkg"), "--to AVWS")
                        .err())
                .contains("is damaged");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "POINT ZM (147 -34 100 7) > POINT ZM (147 -34 85 7)",
                "LINESTRING Z (147 -34 100,147 -20 100) > LINESTRING Z (147 -34 85,147 -20 nan)",
                "MULTIPOLYGON Z (((147 -34 15,149 -34 18,149 -35 16,147 -34 15))) > (((147 -34 0,149 -34 0,149 -35 0,147 -34 0)))",
                "TIN Z (((147 -34 15,149 -34 18,149 -35 16,147 -34 15))) > TIN Z (((147 -34 0,149 -34 0,149 -35 0,147 -34 0)))",
                "COMPOUNDCURVE Z (CIRCULARSTRING Z (147 -34 15,149 -34 18,149 -35 16)) > CIRCULARSTRING Z (147 -34 0,149 -34 0,149 -35 0)",
                "GEOMETRYCOLLECTION Z (POINT Z (147 -34 100),LINESTRING Z EMPTY) > (POINT Z (147 -34 85),LINESTRING Z EMPTY)"
            })
    void gdalReadsEachKindOfGeometry(String geometry, String expected) throws IOException {
        Path in = byGdal("marks", "EPSG:7843", "POINT Z (147 -34 1)", geometry);
        Path out = folder.resolve("out.gpkg");
        Cli run = convert(in, out, "--to AVWS");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(External.run("ogrinfo", "-al", out))
                .contains(expected, "GDA2020 + AVWS height", "name (String) = é");
    }

    @Test
    void movesTheIndexAndExtentAndLeavesFlatLayersAlone() throws IOException {
        byGdal("flat", "EPSG:7844", "POINT (147 -34)");
        Path in = byGdal("marks", "EPSG:7844", "POINT Z (147 -34 100)");
        Path out = folder.resolve("out.gpkg");
        assertThat(convert(in, out, "--to AHD").err()).contains("layer 'marks'", "does not declare");
        assertThat(convert(in, out, "--from ellipsoidal --to EPSG:7855+5711").err())
                .contains("'flat'", "copied unchanged");
        assertThat(External.run("ogrinfo", out, "marks", "-spat", 499_999, 6_237_843, 500_001, 6_237_845))
                .contains(
                        "MGA zone 55 + AHD height", "Feature Count: 1", "Extent: (500000.000000, 6237844.02", " 84.6");
        assertThat(External.run("ogrinfo", out, "flat")).contains("POINT (147 -34)");
        External.run(External.gdalPython(), "-m", "osgeo_utils.samples.validate_gpkg", out);

        Path lifted = folder.resolve("lifted.gpkg");
        convert(out, lifted, "--to ellipsoidal");
        assertThat(External.run("ogrinfo", lifted, "marks")).contains("MGA zone 55", "ellipsoidal height");
        assertThat(convert(lifted, folder.resolve("again.gpkg"), "--to AVWS").err())
                .contains("zone 55 + ellipsoidal height to");
    }

    @Test
    void readsTheCompoundCrsThatGdalWrites() throws IOException {
        Path in = byGdal("marks", "EPSG:28355+5711", "POINT Z (500000 6237844.0225 100)");
        Path out = folder.resolve("out.gpkg");
        assertThat(convert(in, out, "--to AVWS --layer other").err()).contains("Its layers are marks");
        assertThat(convert(in, out, "--from EPSG:7855+5711 --to AVWS").err()).contains("declares GDA94 / MGA zone 55");
        assertThat(convert(in, out, "--to ellipsoidal --layer MARKS").err()).contains("add AUSGeoid09");
        assertThat(External.run("ogrinfo", out, "marks")).contains(" 116.");
    }

    private Path byGdal(String layer, String crs, String... geometries) throws IOException {
        Path table = file(layer + ".csv", "name,WKT\né,\"" + String.join("\"\né,\"", geometries) + "\"\n");
        Path geopackage = folder.resolve("in.gpkg");
        External.run(
                "ogr2ogr",
                Files.exists(geopackage) ? "-update" : "-q",
                "-a_srs",
                crs,
                "-oo",
                "KEEP_GEOM_COLUMNS=NO",
                geopackage,
                table);
        return geopackage;
    }

    @Test
    void readsACrsThatIsGivenOnlyAsWkt2() throws IOException, SQLException {
        Path in = folder.resolve("in.gpkg");
        writeSmall(in, 1);
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + in.toUri())) {
            Sql sql = new Sql(connection);
            sql.run("ALTER TABLE gpkg_spatial_ref_sys ADD COLUMN definition_12_063");
            sql.run(
                    "UPDATE gpkg_spatial_ref_sys SET organization = 'NONE', definition_12_063 = ?",
                    External.run("gdalsrsinfo", "-o", "wkt2_2019", "EPSG:9464"));
        }
        assertThat(convert(in, folder.resolve("out.gpkg"), "--to ellipsoidal").err())
                .contains("Converted 1 feature.", "GDA94 + AHD", "AUSGeoid09");
    }
}
