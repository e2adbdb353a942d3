package org.ausheight.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.HashMap;
import org.ausheight.coverage.ServedBand;
import org.ausheight.model.HeightException;
import org.ausheight.model.Watch;
import org.ausheight.testing.TestGrids;
import org.geotools.api.geometry.Bounds;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Conversions that a server keeps, as its settings change and its grids fail. */
class FollowingTest extends Replay {
    @AfterEach
    void leaveTheServer() {
        Watch.setHosted(false);
        System.clearProperty("ausheight.model");
        CRS.reset("all");
    }

    private static double inARequest(MathTransform transform) throws TransformException {
        Watch watch = Watch.begin();
        try {
            double[] point = {146, -37, 100};
            transform.transform(point, 0, point, 0, 1);
            return point[2];
        } finally {
            watch.end();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void onlyAServersOperationFollowsASetting(boolean inServer) throws Exception {
        Watch.setHosted(inServer);
        CRS.reset("all");
        MathTransform transform = CRS.findMathTransform(crs("EPSG:4939"), crs("AUSH:4283_AHD"));
        double usual = 100 - TestGrids.ausgeoid09(146, -37);
        assertThat(inARequest(transform)).isCloseTo(usual, within(1e-4));
        System.setProperty("ausheight.model", "AUSGeoid2020");
        // The other model takes heights above GDA2020's ellipsoid, which are about 9 cm less.
        assertThat(inARequest(transform)).isCloseTo(inServer ? 100 - 0.09 - N : usual, within(inServer ? 0.02 : 1e-4));
        assertThat(Math.abs(100 - 0.09 - N - usual)).isGreaterThan(0.04);
    }

    @Test
    void aFailureOnAnotherThreadReachesTheRequestAndTheOneThatMadeIt() throws Exception {
        Watch outer = Watch.begin();
        Watch inner = Watch.begin();
        Thread painter = new Thread(() -> catchThrowable(() -> inner.during(() -> {
            throw new HeightException("The grid is damaged.");
        })));
        painter.start();
        painter.join();
        outer.check();
        inner.end();
        assertThat(Watch.current()).isSameAs(outer);
        outer.end();
        assertThatThrownBy(inner::check).hasMessage("The grid is damaged.");
        assertThatThrownBy(outer::check).hasMessage("The grid is damaged.");
        Watch.current().failed(new HeightException("Nobody is watching."));
        Watch.current().check();
    }

    @Test
    void aCellThatFailsAfterItsReadReachesTheRequest() {
        Watch watch = Watch.begin();
        GridGeometry2D geometry = new GridGeometry2D(
                new GridEnvelope2D(0, 0, 2, 2), (Bounds) new ReferencedEnvelope(146, 147, -37, -36, crs("EPSG:7844")));
        GridCoverage2D dem = ServedBand.HEIGHT.coverage(
                "dem",
                geometry,
                (window, cells) -> {
                    throw new IOException("The block is damaged.");
                },
                null,
                new HashMap<>());
        watch.end();
        watch.check();
        assertThat(watch.hasDeferred()).isTrue();
        catchThrowable(() -> dem.getRenderedImage().getTile(0, 0));
        assertThatThrownBy(watch::check).hasMessageContaining("The block is damaged.");
    }
}
