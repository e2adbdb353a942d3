package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.Reference.Surface.AVWS;
import static org.ausheight.acceptance.Reference.Surface.ELLIPSOID;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.ausheight.acceptance.Reference.Surface;
import org.ausheight.acceptance.Server.Reply;
import org.junit.jupiter.api.Test;

/** One user's request must not change what another gets, or may get. */
class SharedServerAcceptance extends ServerCheck {
    private static final int CLIENTS = 8;
    private static final int ROUNDS = 24;

    @Test
    void eightClientsEachGetTheirOwnDatum() throws Exception {
        String marks = vectors.withKeyword(GEOPACKAGE);
        String dem = rasters.withKeyword();
        String undeclared = rasters.undeclared();
        Raster plain = raster(getCoverage(dem));
        String box = around(new double[] {413_525, 5_899_475}, false);
        String[] codes = {"AUSH:7855_AHD", "EPSG:7855", "EPSG:7855+9458", "AUSH:7855_ELLIPSOIDAL"};
        Surface[] surfaces = {AHD, ELLIPSOID, AVWS, ELLIPSOID};
        List<Callable<Void>> clients = new ArrayList<>();
        for (int client = 0; client < CLIENTS; client++) {
            String code = codes[client % codes.length];
            Surface above = surfaces[client % codes.length];
            Raster expected = moved(plain, "EPSG:7855", ELLIPSOID, above);
            Reply alone = getCoverage(dem, "outputCrs=" + code);
            raster(alone).matches(expected);
            clients.add(() -> {
                for (int round = 0; round < ROUNDS; round++) {
                    String version = round % 2 == 0 ? "2.0.0" : "1.1.0";
                    assertMarks(getFeature(version, marks, "srsName=" + code), "EPSG:7855", false, above);
                    assertMarks(getFeature(version, marks, "srsName=" + code, JSON), "EPSG:7855", false, above);
                    assertThat(getCoverage(dem, "outputCrs=" + code).body())
                            .as(code)
                            .isEqualTo(alone.body());
                    assertThat(value(featureInfo("1.3.0", dem, code, box)))
                            .isCloseTo(expected.cells()[50 * 120 + 70], within(Reference.TOLERANCE));
                    // A request that ends badly must leave nothing behind on its thread either.
                    getCoverage(undeclared, "outputCrs=EPSG:9463").refused("height_datum");
                }
                return null;
            });
        }
        ExecutorService pool = Executors.newFixedThreadPool(CLIENTS);
        try {
            for (Future<Void> client : pool.invokeAll(clients)) {
                client.get();
            }
        } finally {
            pool.shutdownNow();
        }
    }

    @Test
    void aVerticalCrsOpensNoClosedLayer() throws IOException {
        String marks = vectors.marks("closed", GEOPACKAGE, "EPSG:7855", "EPSG:7855", ELLIPSOID, "ellipsoidal");
        String dem = rasters.geoTiff("closed_dem", "EPSG:7855", "Float32", true, "ellipsoidal");
        String[][] requests = {
            {"service=WFS", "version=2.0.0", "request=GetFeature", "typeNames=" + marks, "srsName=EPSG:9463"},
            {
                "service=WCS",
                "version=2.0.1",
                "request=GetCoverage",
                "coverageId=" + workspace.name + "__" + dem,
                "outputCrs=EPSG:9463"
            },
            {
                "service=WMS",
                "version=1.1.1",
                "request=GetMap",
                "layers=" + workspace.name + ":" + dem,
                "srs=EPSG:9463",
                "bbox=146,-37.06,146.04,-37.03",
                "width=50",
                "height=50",
                "format=image/png"
            }
        };
        for (String layer : List.of("closed", dem)) {
            workspace.restrict(layer);
        }
        for (String[] request : requests) {
            workspace.server.get("ows", request).ok();
            Reply reply = workspace.server.anonymous().get("ows", request);
            assertThat(reply.failed()).as(reply.request()).isTrue();
            assertThat(reply.text()).doesNotContain("height_datum");
        }
    }
}
