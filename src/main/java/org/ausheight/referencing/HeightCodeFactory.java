package org.ausheight.referencing;

import java.util.Set;
import org.geotools.api.metadata.citation.Citation;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CRSAuthorityFactory;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.referencing.factory.AbstractAuthorityFactory;
import org.geotools.referencing.factory.IdentifiedObjectFinder;
import org.jspecify.annotations.Nullable;

/** An authority for some of our codes, which leaves every other code to the next factory. */
abstract class HeightCodeFactory extends AbstractAuthorityFactory implements CRSAuthorityFactory {
    private final Citation authority;

    HeightCodeFactory(Citation authority, int priority) {
        super(priority);
        this.authority = authority;
    }

    /** Null for a code that is not ours. */
    abstract @Nullable CoordinateReferenceSystem decode(String code) throws FactoryException;

    @Override
    public Citation getAuthority() {
        return authority;
    }

    @Override
    public IdentifiedObject createObject(String code) throws FactoryException {
        CoordinateReferenceSystem crs = decode(code);
        if (crs == null) {
            throw noSuchAuthorityCode(CoordinateReferenceSystem.class, code);
        }
        return crs;
    }

    @Override
    public org.geotools.api.util.InternationalString getDescriptionText(String code) throws FactoryException {
        return new org.geotools.util.SimpleInternationalString(
                createObject(code).getName().getCode());
    }

    @Override
    public Set<String> getAuthorityCodes(Class<? extends IdentifiedObject> type) {
        return Set.of();
    }

    @Override
    public IdentifiedObjectFinder getIdentifiedObjectFinder(Class<? extends IdentifiedObject> type) {
        return new CompoundFinder(this, type, null);
    }
}
