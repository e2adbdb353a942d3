package org.ausheight.referencing;

import org.ausheight.model.HeightException;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.referencing.factory.AllAuthoritiesFactory;
import org.geotools.util.factory.Hints;

/** EPSG's CRSs in a stated axis order. {@code CRS.decode} would not do: its order is the host's, and it holds a lock. */
final class Epsg {
    private Epsg() {}

    static CoordinateReferenceSystem crs(int code, boolean longitudeFirst) throws FactoryException {
        return new AllAuthoritiesFactory(new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, longitudeFirst))
                .createCoordinateReferenceSystem("EPSG:" + code);
    }

    /** For the codes that this project names itself, which only a missing database can lack. */
    static SingleCRS known(int code, boolean longitudeFirst) {
        try {
            return (SingleCRS) crs(code, longitudeFirst);
        } catch (FactoryException e) {
            throw new HeightException(
                    "EPSG:" + code
                            + " is not in GeoTools' EPSG database. Put a current gt-epsg-hsql on the class path.",
                    e);
        }
    }
}
