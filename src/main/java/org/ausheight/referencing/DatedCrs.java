package org.ausheight.referencing;

import java.util.HashMap;
import java.util.Map;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Epoch;
import org.ausheight.model.Realisation;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.ReferenceIdentifier;
import org.geotools.api.referencing.crs.CompoundCRS;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.datum.GeodeticDatum;
import org.geotools.metadata.iso.citation.Citations;
import org.geotools.referencing.AbstractIdentifiedObject;
import org.geotools.referencing.NamedIdentifier;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.crs.DefaultProjectedCRS;
import org.geotools.referencing.datum.DefaultGeodeticDatum;
import org.jspecify.annotations.Nullable;

/**
 * GeoTools has no place for a coordinate epoch, so we put it in the datum's name. Datums are compared by name, so two
 * epochs are two CRSs to every cache, and the epoch survives WKT 1.
 */
final class DatedCrs {
    /** Between a name or a code and its epoch. */
    static final String MARK = "@";

    private DatedCrs() {}

    /** The epoch of a CRS that was made here, or null. It is quick, since every pair of CRSs is asked. */
    static @Nullable Epoch epochOf(CoordinateReferenceSystem crs) {
        if (crs instanceof CompoundCRS compound) {
            return epochOf(compound.getCoordinateReferenceSystems().get(0));
        }
        String name = crs instanceof SingleCRS single && single.getDatum() instanceof GeodeticDatum datum
                ? datum.getName().getCode()
                : "";
        int mark = name.indexOf(MARK);
        return mark < 0 || Datums.frame(name.substring(0, mark)).isEmpty()
                ? null
                : Epoch.find(name.substring(mark + 1)).orElse(null);
    }

    static boolean isEither(CoordinateReferenceSystem source, CoordinateReferenceSystem target) {
        return epochOf(source) != null || epochOf(target) != null;
    }

    /** The EPSG code that it had before it was dated, or 0. */
    static int codeOf(SingleCRS dated) {
        ReferenceIdentifier identifier = AbstractIdentifiedObject.getIdentifier(dated, Compounds.AUSH);
        return identifier != null && identifier.getCode().matches("\\d{1,8}@.*")
                ? Integer.parseInt(identifier.getCode().split(MARK, 2)[0])
                : 0;
    }

    /** The same axes and projection on a world-wide frame. With an epoch and a code, it gets a code of ours. */
    static SingleCRS on(DatedFrame frame, SingleCRS crs, int code) {
        GeographicCRS base = crs instanceof ProjectedCRS projected ? projected.getBaseCRS() : (GeographicCRS) crs;
        String suffix = frame.isDated() ? MARK + frame.epoch() : "";
        Realisation realisation = frame.realisation();
        GeodeticDatum datum = new DefaultGeodeticDatum(
                properties(
                        (realisation == null ? "World Geodetic System 1984" : realisation.datumName()) + suffix,
                        realisation == null || frame.isDated() ? null : epsg(realisation.datumCode())),
                base.getDatum().getEllipsoid(),
                base.getDatum().getPrimeMeridian());
        NamedIdentifier ours = code != 0 && frame.isDated() ? new NamedIdentifier(Compounds.AUSH, code + suffix) : null;
        if (!(crs instanceof ProjectedCRS projected)) {
            return new DefaultGeographicCRS(
                    withArea(properties(frame.name() + suffix, ours), crs), datum, base.getCoordinateSystem());
        }
        String projection = crs.getName().getCode().replaceFirst("^.*? / ", "").replaceFirst("@.*", "");
        return new DefaultProjectedCRS(
                withArea(properties(frame.name() + " / " + projection + suffix, ours), crs),
                projected.getConversionFromBase().getMethod(),
                new DefaultGeographicCRS(frame.name() + suffix, datum, base.getCoordinateSystem()),
                projected.getConversionFromBase().getMathTransform(),
                projected.getCoordinateSystem());
    }

    private static @Nullable NamedIdentifier epsg(int code) {
        return code == 0 ? null : new NamedIdentifier(Citations.EPSG, String.valueOf(code));
    }

    private static Map<String, Object> properties(String name, @Nullable NamedIdentifier identifier) {
        Map<String, Object> properties = new HashMap<>(Map.of(IdentifiedObject.NAME_KEY, name));
        if (identifier != null) {
            properties.put(IdentifiedObject.IDENTIFIERS_KEY, identifier);
        }
        return properties;
    }

    private static Map<String, Object> withArea(Map<String, Object> properties, SingleCRS like) {
        if (like.getDomainOfValidity() != null) {
            properties.put(CoordinateReferenceSystem.DOMAIN_OF_VALIDITY_KEY, like.getDomainOfValidity());
        }
        return properties;
    }
}
