package org.ausheight.referencing;

import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CompoundCRS;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.metadata.iso.citation.Citations;
import org.geotools.referencing.factory.IdentifiedObjectFinder;
import org.geotools.referencing.factory.epsg.LongitudeFirstFactory;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/** Decodes {@code EPSG:7855+5711}, which the EPSG database has been asked for first. */
public final class EpsgCompoundFactory extends HeightCodeFactory {
    /** That of GeoTools' EPSG database. Its longitude-first view is 7 below, or 7 above under forceXY. */
    private static final int DATABASE_PRIORITY = MAXIMUM_PRIORITY - 10;

    public EpsgCompoundFactory() {
        super(Citations.EPSG, DATABASE_PRIORITY - 1);
        hints.put(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, false);
    }

    @Override
    @Nullable
    CoordinateReferenceSystem decode(String code) throws FactoryException {
        return HeightCodes.epsg(code, false);
    }

    /**
     * The same longitude first, and 9462 to 9464, whose axes GeoTools does not reorder. To correct those it must outrank
     * GeoTools' factory, and so be all that factory is to a caller who asks for the first one.
     */
    @SuppressWarnings("UnsynchronizedOverridesSynchronized") // The overrides hold no state, and super still locks.
    public static final class LongitudeFirst extends LongitudeFirstFactory {
        public LongitudeFirst() {}

        public LongitudeFirst(Hints hints) {
            super(hints);
        }

        @Override
        public int getPriority() {
            return super.getPriority() + 1;
        }

        @Override
        public CoordinateReferenceSystem createCoordinateReferenceSystem(String code) throws FactoryException {
            CoordinateReferenceSystem crs = HeightCodes.epsg(code, true);
            return crs != null ? crs : super.createCoordinateReferenceSystem(code);
        }

        @Override
        public CompoundCRS createCompoundCRS(String code) throws FactoryException {
            return HeightCodes.epsg(code, true) instanceof CompoundCRS crs ? crs : super.createCompoundCRS(code);
        }

        @Override
        public IdentifiedObject createObject(String code) throws FactoryException {
            CoordinateReferenceSystem crs = HeightCodes.epsg(code, true);
            return crs != null ? crs : super.createObject(code);
        }

        @Override
        public IdentifiedObjectFinder getIdentifiedObjectFinder(Class<? extends IdentifiedObject> type)
                throws FactoryException {
            return new CompoundFinder(this, type, super.getIdentifiedObjectFinder(type));
        }
    }
}
