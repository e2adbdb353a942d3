package org.ausheight.referencing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ausheight.model.Epoch;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Settings;
import org.ausheight.model.VerticalCodes;
import org.geotools.api.metadata.citation.Citation;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CompoundCRS;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.crs.VerticalCRS;
import org.geotools.api.referencing.cs.AxisDirection;
import org.geotools.api.referencing.cs.CoordinateSystemAxis;
import org.geotools.api.referencing.datum.VerticalDatum;
import org.geotools.api.referencing.datum.VerticalDatumType;
import org.geotools.metadata.iso.IdentifierImpl;
import org.geotools.metadata.iso.citation.CitationImpl;
import org.geotools.metadata.iso.citation.Citations;
import org.geotools.referencing.NamedIdentifier;
import org.geotools.referencing.crs.DefaultCompoundCRS;
import org.geotools.referencing.crs.DefaultVerticalCRS;
import org.geotools.referencing.cs.DefaultCoordinateSystemAxis;
import org.geotools.referencing.cs.DefaultVerticalCS;
import org.geotools.referencing.datum.DefaultVerticalDatum;
import org.jspecify.annotations.Nullable;
import si.uom.SI;

/** Builds the CRS for a horizontal CRS and a height datum. */
final class Compounds {
    static final Citation AUSH = citation("AUSH");

    /** EPSG's own compounds: the code, then its horizontal and vertical codes. */
    static final List<List<Integer>> OFFICIAL = List.of(
            List.of(9462, 7844, 9458),
            List.of(9463, 7844, 5711),
            List.of(9464, 4283, 5711),
            List.of(9707, 4326, 5773),
            List.of(9518, 4326, 3855));

    private Compounds() {}

    private static Citation citation(String name) {
        CitationImpl citation = new CitationImpl(name);
        citation.getIdentifiers().add(new IdentifierImpl(name));
        citation.freeze();
        return citation;
    }

    static int verticalCode(HeightDatum datum) {
        return VerticalCodes.of(datum).map(VerticalCodes::crs).orElse(0);
    }

    static CoordinateReferenceSystem of(HeightCrs crs) {
        int horizontalCode = crs.metresPerUnit() == 1 ? crs.place().code() : 0;
        Epoch epoch = crs.place().epoch();
        // A realisation's own 3D code is left to GeoTools, so only ours would be converted between world-wide frames.
        boolean keepsCode = crs.code() != 0 && epoch == null && crs.datedFrame().realisation() == null;
        if (crs.datum().isEllipsoidal() && keepsCode) {
            return Epsg.known(crs.verticalCode(), HeightCrs.isLongitudeFirst(crs.horizontal()));
        }
        // EPSG:9707 and 9518 are left to GeoTools, which converts neither, and puts their latitude first whatever is
        // asked.
        NamedIdentifier identifier = keepsCode && !crs.datum().isWorldGeoid()
                ? new NamedIdentifier(Citations.EPSG, String.valueOf(crs.code()))
                : horizontalCode == 0
                        ? null
                        : new NamedIdentifier(
                                AUSH,
                                horizontalCode + "_" + crs.datum().spelling(Settings::lenient)
                                        + (epoch == null ? "" : DatedCrs.MARK + epoch));
        return compound(crs.place().complete(), vertical(crs), identifier);
    }

    static CompoundCRS compound(SingleCRS horizontal, SingleCRS vertical, @Nullable NamedIdentifier identifier) {
        Map<String, Object> properties = new HashMap<>();
        String name =
                horizontal.getName().getCode() + " + " + vertical.getName().getCode();
        properties.put(IdentifiedObject.NAME_KEY, name);
        if (identifier != null) {
            properties.put(IdentifiedObject.IDENTIFIERS_KEY, identifier);
        }
        if (horizontal.getDomainOfValidity() != null) {
            properties.put(CoordinateReferenceSystem.DOMAIN_OF_VALIDITY_KEY, horizontal.getDomainOfValidity());
        }
        return new DefaultCompoundCRS(properties, new CoordinateReferenceSystem[] {horizontal, vertical});
    }

    private static VerticalCRS vertical(HeightCrs crs) {
        VerticalCRS inMetres = vertical(crs.datum());
        double unit = crs.metresPerUnit();
        if (unit == 1) {
            return inMetres;
        }
        CoordinateSystemAxis axis = new DefaultCoordinateSystemAxis(
                unit < 0 ? "Depth" : "Height",
                unit < 0 ? AxisDirection.DOWN : AxisDirection.UP,
                SI.METRE.multiply(Math.abs(unit)));
        return new DefaultVerticalCRS(
                crs.datum() + (unit < 0 ? " depth" : " height"), inMetres.getDatum(), new DefaultVerticalCS(axis));
    }

    private static VerticalCRS vertical(HeightDatum datum) {
        if (datum.isEllipsoidal()) {
            return DefaultVerticalCRS.ELLIPSOIDAL_HEIGHT;
        }
        if (datum.isSite()) {
            VerticalDatum site = new DefaultVerticalDatum(Datums.SITE_PREFIX + datum, VerticalDatumType.GEOIDAL);
            return new DefaultVerticalCRS(datum + " height", site, DefaultVerticalCS.GRAVITY_RELATED_HEIGHT);
        }
        return (VerticalCRS) Epsg.known(verticalCode(datum), false);
    }
}
