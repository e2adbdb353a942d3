package org.ausheight.referencing;

import org.geotools.api.metadata.citation.Citation;
import org.geotools.api.referencing.AuthorityFactory;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CompoundCRS;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.referencing.AbstractIdentifiedObject;
import org.geotools.referencing.CRS;
import org.geotools.referencing.factory.IdentifiedObjectFinder;
import org.jspecify.annotations.Nullable;

/** Finds the code of one of our compounds from its parts, with no scan of a list of codes. */
final class CompoundFinder extends IdentifiedObjectFinder {
    /** Null for any. */
    private final @Nullable Citation authority;

    private final @Nullable IdentifiedObjectFinder others;

    /** @param others the finder for everything else, if the factory has other codes */
    CompoundFinder(
            AuthorityFactory factory, Class<? extends IdentifiedObject> type, @Nullable IdentifiedObjectFinder others) {
        super(factory, type);
        // CRS.lookupIdentifier(crs) asks by interface, wants any code, and throws if left to go on to EPSG's list of
        // compounds. CRS.lookupEpsgCode asks by class, and wants a number.
        this.authority = type.isInterface() ? null : factory.getAuthority();
        this.others = others;
    }

    @Override
    public @Nullable IdentifiedObject find(IdentifiedObject object) throws FactoryException {
        HeightCrs heights = ours(object);
        if (heights == null) {
            return others == null ? null : configured(others).find(object);
        }
        if (heights.place().code() == 0) {
            Integer code = CRS.lookupEpsgCode(heights.horizontal(), isFullScanAllowed());
            if (code == null) {
                return null;
            }
            heights = heights.withHorizontal(
                    (SingleCRS) Epsg.crs(code, HeightCrs.isLongitudeFirst(heights.horizontal())));
        }
        CoordinateReferenceSystem coded = heights.toCrs();
        return AbstractIdentifiedObject.getIdentifier(coded, authority) == null ? null : coded;
    }

    @Override
    public @Nullable String findIdentifier(IdentifiedObject object) throws FactoryException {
        if (ours(object) == null) {
            return others == null ? null : configured(others).findIdentifier(object);
        }
        IdentifiedObject found = find(object);
        return found == null
                ? null
                : AbstractIdentifiedObject.getIdentifier(found, authority).toString();
    }

    private static @Nullable HeightCrs ours(IdentifiedObject object) {
        return object instanceof CompoundCRS compound
                ? HeightCrs.of(compound)
                        .filter(heights -> !heights.datum().isWorldGeoid() || HeightCrs.isOurs(compound))
                        .orElse(null)
                : null;
    }

    private IdentifiedObjectFinder configured(IdentifiedObjectFinder finder) {
        finder.setFullScanAllowed(isFullScanAllowed());
        return finder;
    }
}
