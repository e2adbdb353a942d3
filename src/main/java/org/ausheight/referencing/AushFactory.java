package org.ausheight.referencing;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CompoundCRS;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/** Decodes {@code AUSH:7855_AHD} and its kin, in the axis order of the horizontal CRS's definition. */
public class AushFactory extends HeightCodeFactory {
    /** Geographic CRSs, Australian Albers and Geoscience Australia's Lambert, in GDA2020 and GDA94. */
    private static final int[] NATIONAL = {7844, 4283, 9473, 3577, 7845, 3112};

    private static final ThreadLocal<@Nullable Boolean> UNLISTED = new ThreadLocal<>();

    private final boolean longitudeFirst;

    public AushFactory() {
        this(false);
    }

    AushFactory(boolean longitudeFirst) {
        super(Compounds.AUSH, NORMAL_PRIORITY - (longitudeFirst ? 1 : 0));
        this.longitudeFirst = longitudeFirst;
        hints.put(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, longitudeFirst);
    }

    /** Whether this thread's lists of codes include ours. They decode either way. */
    public static void listOnThisThread(boolean listed) {
        if (listed) {
            UNLISTED.remove();
        } else {
            UNLISTED.set(true);
        }
    }

    @Override
    @Nullable
    CoordinateReferenceSystem decode(String code) throws FactoryException {
        return HeightCodes.aush(code, longitudeFirst);
    }

    /** Those of the MGA zones and the national CRSs, which is what capabilities documents list. */
    @Override
    public Set<String> getAuthorityCodes(Class<? extends IdentifiedObject> type) {
        Set<String> codes = new LinkedHashSet<>();
        if (type.isAssignableFrom(CompoundCRS.class) && UNLISTED.get() == null) {
            IntStream zones = IntStream.concat(IntStream.rangeClosed(7846, 7859), IntStream.rangeClosed(28348, 28358));
            IntStream.concat(IntStream.of(NATIONAL), zones)
                    .forEach(code -> Collections.addAll(codes, code + "_ELLIPSOIDAL", code + "_AHD", code + "_AVWS"));
        }
        return codes;
    }

    /** The same codes, for callers that force longitude first. */
    public static final class LongitudeFirst extends AushFactory {
        public LongitudeFirst() {
            super(true);
        }
    }
}
