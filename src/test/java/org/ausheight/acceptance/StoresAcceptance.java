package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.Reference.Surface.AVWS;
import static org.ausheight.acceptance.Reference.Surface.AVWS_UNCERTAINTY;
import static org.ausheight.acceptance.Reference.Surface.ELLIPSOID;
import static org.ausheight.acceptance.VectorLayers.MARKS;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.ausheight.acceptance.Reference.Surface;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The two stores and the ready styles. */
class StoresAcceptance extends ServerCheck {
    private static final String MGA = "EPSG:7855";
    private static final String[] VICTORIA = {"subset=Long(146,146.5)", "subset=Lat(-37.2,-36.7)"};

    @ParameterizedTest
    @CsvSource({"AGQG, AVWS", "AUSGeoid2020, AHD"})
    void gridsStoreServesEachModel(String model, Surface surface) throws IOException {
        Raster nodes = raster(getCoverage(rasters.grid(model), VICTORIA));
        nodes.matches(workspace.reference.separations(surface, "EPSG:7844", nodes));
    }

    @Test
    void gridsStoreServesTheDifferenceOfDatums() throws IOException {
        Raster nodes = raster(getCoverage(rasters.grid("AVWS_to_AHD"), VICTORIA));
        nodes.matches(workspace
                .reference
                .separations(AVWS, "EPSG:7844", nodes)
                .plus(-1, workspace.reference.separations(AHD, "EPSG:7844", nodes)));
    }

    @Test
    void aSeparationIsDrawnAsItIsAndNeverConverted() {
        String box = around(new double[] {146.2, -37.1}, false);
        assertThat(value(featureInfo("1.1.1", rasters.grid("AGQG"), "EPSG:9463", box)))
                .isEqualTo(value(featureInfo("1.1.1", rasters.grid("AGQG"), "EPSG:7844", box)));
        getCoverage(rasters.grid("AGQG"), join(VICTORIA, "outputCrs=EPSG:9463")).refused("not heights");
    }

    @ParameterizedTest
    @CsvSource({"separation, AGQG", "contours, AGQG", "difference, AVWS_to_AHD"})
    void readyStylesDraw(String name, String grid) throws IOException {
        String style = workspace.style(name, Files.readAllBytes(Path.of("styles", "ausheight_" + name + ".sld")));
        BufferedImage map = image(wms(
                "1.1.1",
                "GetMap",
                rasters.grid(grid),
                "EPSG:4326",
                "130,-35,150,-20",
                "styles=" + style,
                "width=200",
                "height=150",
                "format=image/png"));
        assertThat(Arrays.stream(map.getRGB(0, 0, 200, 150, null, 0, 200))
                        .distinct()
                        .count())
                .isGreaterThan(10);
    }

    @ParameterizedTest
    @CsvSource({"AHD", "AVWS", "ELLIPSOID"})
    void demStoreServesEachDatumAsACoverageAndAsADimension(Surface above) throws IOException {
        String datum = above == ELLIPSOID ? "ELLIPSOIDAL" : above.name();
        Raster expected = moved(Raster.read(rasters.file(MGA, "Float32", true)), MGA, AHD, above);
        raster(getCoverage(rasters.corrected(datum))).matches(expected);
        raster(getCoverage(rasters.corrected("AVWS"), "subset=VDATUM(\"" + datum + "\")"))
                .matches(expected);
        String box = around(new double[] {413_525, 5_899_475}, false);
        assertThat(value(featureInfo(
                        "1.3.0", rasters.corrected("AVWS"), MGA, box, "application/json", "DIM_VDATUM=" + datum)))
                .isCloseTo(expected.cells()[50 * 120 + 70], within(Reference.TOLERANCE));
    }

    /** The layer has the keyword height_datum=AVWS, which the dimension makes untrue. */
    @ParameterizedTest
    @CsvSource({
        "AUSH:7855_AHD, EPSG:7855, scaleFactor=1",
        "AUSH:7855_AHD, EPSG:7855, scaleFactor=0.4",
        "EPSG:9463, EPSG:7844, scaleFactor=1",
        "AUSH:7855_AHD, EPSG:7855, 'subset=E(408000,413500)'"
    })
    void demStoreIsConvertedOnceWhateverTheDimension(String code, String horizontal, String option) throws IOException {
        Raster expected = raster(getCoverage(rasters.corrected("AHD"), "outputCrs=" + horizontal, option));
        String layer = rasters.corrected("AVWS");
        // The store shifts cells before they are moved, and the service after, so they differ by the slope over half a
        // cell.
        raster(getCoverage(layer, "outputCrs=" + code, option, "subset=VDATUM(\"ELLIPSOIDAL\")"))
                .matches(expected, 0.02);
        raster(getCoverage(layer, "outputCrs=" + code, option)).matches(expected, 0.02);
    }

    @Test
    void demStoreServesUncertaintyAndNeverConvertsIt() throws IOException {
        String layer = rasters.corrected("AVWS_uncertainty");
        String description = workspace.rest + "/coveragestores/corrected/coverages/" + layer + ".xml";
        assumeFalse(workspace.server.get(description).failed(), "Skipped, the server lacks an uncertainty grid");
        // From AHD, it holds AGQG's uncertainty and that of AUSGeoid2020.
        double agqg = workspace.reference.separation(AVWS_UNCERTAINTY, 146.03, -37.045);
        assertThat(raster(getCoverage(layer)).cells()[50 * 120 + 70]).isBetween((float) agqg, 1f);
        getCoverage(layer, "outputCrs=AUSH:7855_AHD").refused("not heights");
    }

    @Test
    void filterFunctionsSelectByConvertedHeight() throws IOException {
        double ahd = vectors.position(MARKS.get(0), MGA, AHD)[2];
        String near = "cql_filter=ausHeight(the_geom,'AUSH:7855_ELLIPSOIDAL','AHD') BETWEEN %s AND %s";
        String filter = near.formatted(ahd - Reference.TOLERANCE, ahd + Reference.TOLERANCE);
        assertThat(features(getFeature("2.0.0", vectors.withKeyword(GEOPACKAGE), filter)))
                .containsOnlyKeys("a");
    }
}
