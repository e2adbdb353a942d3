package org.ausheight.survey;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ausheight.survey.NormalGravity.CRUST_DENSITY;
import static org.ausheight.survey.NormalGravity.GRS80;
import static org.ausheight.survey.NormalGravity.MILLIGAL;
import static org.ausheight.survey.NormalGravity.WGS84;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class NormalGravityTest {
    @Test
    void matchesThePublishedConstants() {
        assertEquals(9.8061992025, GRS80.onEllipsoid(45), 1e-10);
        assertEquals(9.8321863685, GRS80.onEllipsoid(-90), 1e-10);
        assertEquals(9.8321849378, WGS84.onEllipsoid(90), 2e-10);
    }

    @Test
    void secondOrderCorrectionAtKosciuszko() {
        double correction = GRS80.freeAirCorrection(-36.5, 2228) / MILLIGAL;
        assertEquals(687.2416, correction, 5e-5);
        assertEquals(0.319, 0.3086 * 2228 - correction, 5e-4);
    }

    @Test
    void anomaliesAndSeparationAtKosciuszko() {
        assertEquals(133.166, GRS80.freeAirAnomaly(9.79303916, -36.45, 2227.96) / MILLIGAL, 5e-4);
        assertEquals(-116.292, GRS80.bouguerAnomaly(9.79303916, -36.45, 2227.96, CRUST_DENSITY) / MILLIGAL, 5e-4);
        assertEquals(-0.2637, GRS80.geoidMinusQuasigeoid(9.79303916, -36.45, 2227.96, CRUST_DENSITY), 5e-5);
    }

    @Test
    void meanGravityOfTheAvwsExample() {
        assertEquals(9.7890357086, GRS80.meanAlongPlumbLine(-24.65, 180.8741), 1e-10);
        assertEquals(9.7890125277, GRS80.meanAlongPlumbLine(-24 - 37 / 60.0, 181.1234), 1e-10);
    }

    @Test
    void zeroDegreeTermOfEgm2008IsTheSameOnBothEllipsoids() {
        assertEquals(-0.408, WGS84.zeroDegreeTerm(3.986004418e14, 62636855.716), 5e-4);
        assertEquals(-0.408, GRS80.zeroDegreeTerm(3.986004418e14, 62636855.716), 5e-4);
    }

    @Test
    void relationsHoldAboveAndBelowSeaLevel() {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            double latitude = random.nextDouble(-90, 90);
            double height = random.nextDouble(-500, 2300);
            double simpsonsFall =
                    (4 * GRS80.freeAirCorrection(latitude, height / 2) + GRS80.freeAirCorrection(latitude, height)) / 6;
            assertEquals(GRS80.onEllipsoid(latitude) - simpsonsFall, GRS80.meanAlongPlumbLine(latitude, height), 1e-13);

            double density = random.nextDouble(2000, 3000);
            double gravity = GRS80.onEllipsoid(latitude) - 2e-6 * height;
            assertEquals(
                    GRS80.bouguerAnomaly(gravity, latitude, height, density) * height / 9.8,
                    GRS80.geoidMinusQuasigeoid(gravity, latitude, height, density),
                    0.002);
        }
    }

    @Test
    void refusesALongitudeForALatitude() {
        assertThatThrownBy(() -> GRS80.onEllipsoid(148.3)).hasMessageContaining("148.3");
        assertEquals(Double.NaN, GRS80.onEllipsoid(Double.NaN));
    }
}
