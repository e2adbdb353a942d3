package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.Reference.Surface.ELLIPSOID;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Map;
import org.ausheight.acceptance.Reference.Surface;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.testing.External;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** GDAL as the client, since QGIS and most scripts read through it. */
class GdalClientAcceptance extends ServerCheck {
    @ParameterizedTest
    @CsvSource({
        "1.1.0, AUSH:7855_AHD, EPSG:7855, AHD",
        "2.0.0, AUSH:7855_AVWS, EPSG:7855, AVWS",
        "2.0.0, EPSG:9463, EPSG:7844, AHD",
        "2.0.0, urn:ogc:def:crs:EPSG::9462, EPSG:7844, AVWS"
    })
    void wfsDriverReadsConvertedHeights(String version, String code, String horizontal, Surface above)
            throws IOException {
        String layer =
                horizontal.equals("EPSG:7855") ? vectors.withKeyword(GEOPACKAGE) : vectors.declared3d(GEOPACKAGE);
        String address = workspace.server.address(workspace.name + "/wfs", "version=" + version, "srsName=" + code);
        assertMarks(asGeoJson("WFS:" + address, layer), horizontal, false, above);
    }

    /** The driver takes the CRS from the request, so it needs a code that PROJ knows. */
    @Test
    void wfsDriverKeepsTheVerticalCrsOfOgcsUrn() throws IOException {
        String layer = vectors.withKeyword(GEOPACKAGE);
        String address = "WFS:" + workspace.server.url() + "/" + workspace.name
                + "/wfs?version=2.0.0&srsName=urn:ogc:def:crs,crs:EPSG::7855,crs:EPSG::5711";
        assertThat(gdal("ogrinfo", "-so", address, layer)).contains("GDA2020 / MGA zone 55 + AHD height");
        assertMarks(asGeoJson(address, layer), "EPSG:7855", false, AHD);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            AUSH:7855_AHD                   | EPSG:7855 | AHD       | GDA2020 / MGA zone 55 + AHD height
            urn:ogc:def:crs:AUSH::7855_AVWS | EPSG:7855 | AVWS      | GDA2020 / MGA zone 55 + AVWS height
            AUSH:7855_ELLIPSOIDAL           | EPSG:7855 | ELLIPSOID | GDA2020 / MGA zone 55
            EPSG:9463                       | EPSG:7844 | AHD       | GDA2020 + AHD height
            AUSH:4326_AHD                   | EPSG:4326 | AHD       | WGS 84 + AHD height
            urn:ogc:def:crs:AUSH::4326_AHD  | EPSG:4326 | AHD       | WGS 84 + AHD height
            """)
    void savedRepliesHaveTheRightCrs(String code, String horizontal, Surface above, String name) throws IOException {
        String layer = vectors.withKeyword(GEOPACKAGE);
        Path json = workspace.save(getFeature("2.0.0", layer, "srsName=" + code, JSON), "reply.json");
        assertThat(gdal("ogrinfo", "-so", "-al", json)).contains("CRS[\"" + name + "\"");
        assertMarks(asGeoJson(json), horizontal, false, above);
        for (String version : new String[] {"1.0.0", "1.1.0", "2.0.0"}) {
            Path gml = workspace.save(getFeature(version, layer, "srsName=" + code), "reply.gml");
            // GDAL's GML driver reports the horizontal part alone.
            assertThat(gdal("ogrinfo", "-so", "-al", gml)).as(version).contains("CRS[\"" + name.split(" \\+")[0]);
            assertMarks(asGeoJson(gml), horizontal, false, above);
        }
    }

    @ParameterizedTest
    @CsvSource({"1.0.0, response_crs", "2.0.1, outputCrs"})
    void wcsDriverReadsConvertedHeights(String version, String parameter) throws IOException {
        String coverage = workspace.name
                + (version.equals("1.0.0") ? ":" : "__")
                + rasters.geoTiff("solid", "EPSG:7855", "Float32", false, "ellipsoidal");
        String address = "WCS:" + workspace.server.url() + "/" + workspace.name + "/wcs?version=" + version
                + "&coverage=" + coverage;
        download(address, "GetCoverageExtra=" + parameter + "=AUSH:7855_AHD")
                .matches(moved(download(address, "Timeout=60"), "EPSG:7855", ELLIPSOID, AHD));
    }

    private Raster download(String address, String option) throws IOException {
        Path file = workspace.folder().resolve("download.tif");
        gdal("gdal_translate", "-oo", "CACHE=" + workspace.folder(), "-oo", option, address, file);
        return Raster.read(file);
    }

    private Reply asGeoJson(Object source, String... layer) {
        String json = gdal((Object[]) join(layer, "ogr2ogr", "-f", "GeoJSON", "/vsistdout/", source.toString()));
        return new Reply(source.toString(), 200, json.getBytes(StandardCharsets.UTF_8));
    }

    private String gdal(Object... command) {
        // The WCS driver keeps its cache in .aux.xml files, and crashes where they are turned off.
        return External.run(
                Map.of(
                        "GDAL_HTTP_USERPWD",
                        workspace.server.login(),
                        "GML_DOWNLOAD_WFS_SCHEMA",
                        "NO",
                        "GDAL_PAM_ENABLED",
                        "YES"),
                "",
                command);
    }
}
