package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.Reference.Surface.ELLIPSOID;
import static org.ausheight.acceptance.VectorLayers.MARKS;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Asking for heights by the dimension, a reflector, or an operation or parameter that converts nothing. */
class OtherRoadsAcceptance extends ServerCheck {
    private static final String MGA = "EPSG:7855";

    @Test
    void otherOperationsAndParametersRefuse() throws IOException {
        String marks = vectors.withKeyword(GEOPACKAGE);
        String dem = rasters.withKeyword();
        workspace.server.post(workspace.name + "/ows?srsName=EPSG:9463", """
                <GetGmlObject service="WFS" version="1.1.0" traverseXlinkDepth="0" xmlns="http://www.opengis.net/wfs">
                <GmlObjectId xmlns="http://www.opengis.net/ogc" xmlns:gml="http://www.opengis.net/gml" gml:id="x.1"/></GetGmlObject>
                """).refused("does not convert");
        for (String parameter : List.of("VDATUM=AHD", "DIM_VDATUM=AHD")) {
            getFeature("2.0.0", marks, parameter).refused("srsName");
            getCoverage(dem, parameter).refused("outputCrs");
        }
        String box = "410000,5897000,416000,5902000";
        featureInfo("1.3.0", dem, MGA, box, "text/plain", "VDATUM=AHD").refused("DIM_VDATUM");
        featureInfo("1.3.0", dem, MGA, box, "text/plain", "srsName=EPSG:9463").refused("does not take");
        featureInfo("1.3.0", rasters.undeclared(), MGA, box, "text/plain", "DIM_VDATUM=AHD")
                .refused("height_datum");
    }

    @Test
    void theDimensionIsObeyedWhereItIsNotEnabled() throws IOException {
        Raster stored = Raster.read(rasters.file(MGA, "Float32", true));
        for (String layer :
                List.of(rasters.corrected("AHD"), rasters.geoTiff("dem_ahd", MGA, "Float32", true, "AHD"))) {
            Raster expected = moved(stored, MGA, AHD, ELLIPSOID);
            raster(getCoverage1(
                            layer,
                            "crs=" + MGA,
                            "bbox=410000,5897000,416000,5902000",
                            "width=120",
                            "height=100",
                            "VDATUM=ELLIPSOIDAL"))
                    .matches(expected);
            assertThat(value(featureInfo(
                            "1.3.0",
                            layer,
                            MGA,
                            around(new double[] {413_525, 5_899_475}, false),
                            "application/json",
                            "DIM_VDATUM=ELLIPSOIDAL")))
                    .isCloseTo(expected.cells()[50 * 120 + 70], within(Reference.TOLERANCE));
        }
    }

    @Test
    void theReflectorFindsTheLayerInACrsWithHeights() throws IOException {
        String layer = "layers=" + workspace.name + ":" + rasters.geoTiff("rain", MGA, "Float32", true, "none");
        for (String[] form : new String[][] {{"version=1.1.1", "srs="}, {"version=1.3.0", "crs="}}) {
            assertThat(workspace
                            .server
                            .get("wms/reflect", layer, form[0], form[1] + "EPSG:9463")
                            .ok()
                            .body())
                    .isEqualTo(workspace
                            .server
                            .get("wms/reflect", layer, form[0], form[1] + "EPSG:7844")
                            .ok()
                            .body());
        }
    }

    @Test
    void unknownHeightsAreDrawnBesideTheDemStoreButNeverGiven() throws IOException {
        String store = "," + rasters.corrected("AVWS");
        String box = around(new double[] {413_525, 5_899_475}, false);
        wms(
                        "1.3.0",
                        "GetMap",
                        rasters.undeclared() + store,
                        MGA,
                        box,
                        "styles=",
                        "width=9",
                        "height=9",
                        "format=image/png",
                        "DIM_VDATUM=AHD")
                .ok();
        featureInfo("1.3.0", rasters.undeclared() + store, MGA, box, "text/plain", "DIM_VDATUM=AHD")
                .refused("height_datum=AHD");
        String mark = around(vectors.position(MARKS.get(0), MGA, AHD), false);
        assertThat(features(featureInfo(
                                "1.3.0", vectors.undeclared() + store, MGA, mark, "application/json", "DIM_VDATUM=AHD"))
                        .get("a"))
                .hasSize(2);
    }
}
