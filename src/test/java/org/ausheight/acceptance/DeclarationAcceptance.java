package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.Reference.Surface.ELLIPSOID;
import static org.ausheight.acceptance.VectorLayers.MARKS;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;
import static org.ausheight.acceptance.VectorLayers.Store.POSTGIS;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import org.ausheight.testing.External;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The ways in which a layer's settings change what its numbers mean. */
class DeclarationAcceptance extends ServerCheck {
    private static final String MGA = "EPSG:7855";
    private static final String TO_AHD = "outputCrs=AUSH:7855_AHD";
    private static final String MIDDLE = around(new double[] {413_525, 5_899_475}, false);

    @ParameterizedTest
    @CsvSource({
        "9463, REPROJECT_TO_DECLARED",
        "7855, REPROJECT_TO_DECLARED",
        "7844, REPROJECT_TO_DECLARED",
        "9463, NONE",
        "7844, NONE"
    })
    void aStoreThatIsNotOverruledSaysWhatItHolds(int declared, String policy) throws IOException {
        String layer = vectors.marks(policy + declared, POSTGIS, "EPSG:7843", "EPSG:7844", ELLIPSOID, "");
        vectors.reconfigure(
                layer, "<srs>EPSG:%d</srs><projectionPolicy>%s</projectionPolicy>".formatted(declared, policy));
        assertMarks(getFeature("2.0.0", layer, "srsName=EPSG:9463"), "EPSG:7844", false, AHD);
        assertMarks(getFeature("1.0.0", layer, "srsName=AUSH:7855_ELLIPSOIDAL"), MGA, false, ELLIPSOID);
        for (String box : new String[] {"146,-37.1,146.1,-37,EPSG:4326", "405000,5890000,420000,5910000,EPSG:7855"}) {
            assertThat(features(getFeature("1.1.0", layer, "bbox=" + box))).containsOnlyKeys("a", "b");
        }
        double[] mark = vectors.position(MARKS.get(0), "EPSG:3857", AHD);
        assertPosition(
                features(featureInfo("1.3.0", layer, "AUSH:3857_AHD", around(mark, false)))
                        .get("a"),
                mark,
                layer);
        assertThat(features(featureInfo("1.3.0", layer, "EPSG:3857", around(mark, false))))
                .containsOnlyKeys("a");
    }

    @Test
    void theBandsNullValueIsNotConverted() throws IOException {
        String layer = rasters.geoTiff("null_value", MGA, "Float32", false, "ellipsoidal");
        Raster source = raster(getCoverage(layer));
        rasters.reconfigure(layer, band("<nullValues><double>250</double></nullValues>"));
        for (int i = 0; i < source.cells().length; i++) {
            source.cells()[i] = source.cells()[i] == 250 ? Float.NaN : source.cells()[i];
        }
        raster(getCoverage(layer, TO_AHD)).matches(moved(source, MGA, ELLIPSOID, AHD));
    }

    @Test
    void theBandsUnitIsHonoured() throws IOException {
        String layer = rasters.geoTiff("feet", MGA, "Float32", true, "ellipsoidal");
        Raster feet = raster(getCoverage(layer));
        rasters.reconfigure(layer, band("<unit>ft</unit>"));
        Raster expected = moved(feet.plus(0.3048 - 1, feet), MGA, ELLIPSOID, AHD);
        raster(getCoverage(layer, TO_AHD)).matches(expected);
        assertThat(value(featureInfo("1.3.0", layer, "AUSH:7855_AHD", MIDDLE)))
                .isCloseTo(expected.cells()[50 * 120 + 70], within(Reference.TOLERANCE));
    }

    @Test
    void aFilesScaleIsAppliedOrTheRequestRefused() throws IOException {
        Path stored = rasters.file(MGA, "Int16", true);
        Path scaled = stored.resolveSibling("scaled.tif");
        External.run("gdal_translate", "-a_scale", 0.5, stored, scaled);
        String layer = rasters.publish("scaled", scaled, "ellipsoidal");
        Raster counts = Raster.read(stored);
        raster(getCoverage(layer, TO_AHD)).matches(moved(counts.plus(-0.5, counts), MGA, ELLIPSOID, AHD));
        rasters.reconfigure(
                layer, "<parameters><entry><string>RescalePixels</string><string>false</string></entry></parameters>");
        getCoverage(layer, TO_AHD).refused("RescalePixels");
        featureInfo("1.3.0", layer, "AUSH:7855_AHD", MIDDLE).refused("RescalePixels");
    }

    @ParameterizedTest
    @CsvSource({
        "WCS, 2.0.1, AUSH/0/7855_AHD",
        "WMS, 1.3.0, AUSH:7855_AHD",
        "WMS, 1.1.1, EPSG:9462",
        "WFS, 2.0.0, EPSG::7843"
    })
    void capabilitiesNameTheCodes(String service, String version, String code) throws IOException {
        vectors.declared3d(GEOPACKAGE);
        rasters.withKeyword();
        String capabilities = workspace
                .ows("service=" + service, "version=" + version, "request=GetCapabilities")
                .ok()
                .text();
        assertThat(capabilities.contains(code))
                .as("%s is listed, unless the service limits its CRS list", code)
                .isTrue();
    }

    /** A layer whose bounds were computed in 3D can vanish when the catalog is next read. */
    @Test
    void layersSurviveAReload() throws IOException {
        assumeTrue(Boolean.getBoolean("geoserver.reload"), "Skipped, no -Dgeoserver.reload");
        String[] layers = {vectors.withKeyword(GEOPACKAGE), vectors.declared3d(GEOPACKAGE)};
        String dem = rasters.corrected("AVWS");
        Raster before = raster(getCoverage(dem, TO_AHD));
        workspace.server.post("rest/reload", "").ok();
        for (String layer : layers) {
            assertMarks(getFeature("2.0.0", layer, "srsName=AUSH:7855_AHD"), MGA, false, AHD);
        }
        raster(getCoverage(dem, TO_AHD)).matches(before);
    }

    private static String band(String details) {
        return "<dimensions><coverageDimension><name>height</name>" + details + "</coverageDimension></dimensions>";
    }
}
