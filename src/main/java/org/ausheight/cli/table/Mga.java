package org.ausheight.cli.table;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.ausheight.grid.Internal;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.referencing.operation.projection.TransverseMercator;

/** The Map Grid of Australia, built from its parameters so that the EPSG database stays closed. */
@Internal
public final class Mga {
    static final int FIRST_ZONE = 46;
    static final int LAST_ZONE = 59;
    static final String NOT_MGA = "easting and northing are not MGA coordinates: are they swapped?";

    private static final AtomicReferenceArray<MathTransform> INVERSES = new AtomicReferenceArray<>(LAST_ZONE + 1);

    private Mga() {}

    /** Replaces an easting and northing by longitude and latitude; false if they are far outside the zone. */
    public static boolean toLonLat(int zone, double[] point) {
        if (!(Math.abs(point[0] - 500_000) <= 1e6 && point[1] >= 2e6 && point[1] <= 1e7)) {
            return false;
        }
        try {
            inverse(zone).transform(point, 0, point, 0, 1);
            return true;
        } catch (TransformException e) {
            return false;
        }
    }

    private static MathTransform inverse(int zone) throws TransformException {
        MathTransform known = INVERSES.get(zone);
        if (known != null) {
            return known;
        }
        Projector projector = new Projector();
        ParameterValueGroup values = projector.getParameters().createValue();
        values.parameter("semi_major").setValue(6_378_137.0);
        values.parameter("semi_minor").setValue(6_378_137.0 * (1 - 1 / 298.257222101));
        values.parameter("central_meridian").setValue(6.0 * zone - 183);
        values.parameter("scale_factor").setValue(0.9996);
        values.parameter("false_easting").setValue(500_000.0);
        values.parameter("false_northing").setValue(10_000_000.0);
        MathTransform inverse = projector.project(values).inverse();
        INVERSES.set(zone, inverse);
        return inverse;
    }

    /** Reaches the one projection directly. GeoTools' factory would first load every other, which takes a second. */
    private static final class Projector extends TransverseMercator.Provider {
        private static final long serialVersionUID = 1L;

        MathTransform project(ParameterValueGroup values) {
            return createMathTransform(values);
        }
    }
}
