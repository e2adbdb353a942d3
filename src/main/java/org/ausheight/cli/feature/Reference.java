package org.ausheight.cli.feature;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Text;
import org.ausheight.referencing.HeightCodes;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HeightSpec;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.SingleCRS;
import org.jspecify.annotations.Nullable;

/**
 * As much of a CRS as a flag or a file gives.
 *
 * @param metresPerUnit the size of the vertical unit, negative for a depth
 */
record Reference(@Nullable Place place, @Nullable HeightDatum datum, double metresPerUnit) {
    static final Reference UNKNOWN = new Reference(null, null, 1);

    /** EPSG's 3D and compound codes, spelt as their parts. */
    static final Map<Integer, String> EPSG_3D = Map.of(
            7843, "7844_ELLIPSOIDAL",
            4939, "4283_ELLIPSOIDAL",
            4979, "4326_ELLIPSOIDAL",
            9462, "7844_AVWS",
            9463, "7844_AHD",
            9464, "4283_AHD");

    private static final Pattern CODE =
            Pattern.compile("(?:EPSG:|AUSH:|URN:OGC:DEF:CRS:EPSG:[\\d.]*:)?(\\d{4,5})(?:\\+(5711|9458)|_(\\w+))?");
    private static final Pattern COMPOUND_URN = Pattern.compile("URN:OGC:DEF:CRS,CRS:EPSG::(\\d+),CRS:EPSG::(\\d+)");

    /** Reads --from or --to, which must name heights. */
    static Reference ofFlag(String text) {
        return usual(text.strip().toUpperCase(Locale.ROOT))
                .filter(usual -> usual.datum != null)
                .orElseGet(() -> {
                    HeightSpec spec = HeightSpec.parse(text);
                    HeightCrs crs = spec.crs();
                    return crs == null ? new Reference(null, spec.datum(), 1) : of(crs);
                });
    }

    /** Reads the code or WKT in a file, which must name a horizontal CRS. */
    static Reference ofLabel(String text) {
        String code = text.strip().toUpperCase(Locale.ROOT);
        if (code.endsWith("CRS84") || code.endsWith("CRS:84") || code.endsWith("CRS84H")) {
            return new Reference(Place.geographic(Frame.WGS84), code.endsWith("H") ? HeightDatum.ELLIPSOIDAL : null, 1);
        }
        return usual(COMPOUND_URN.matcher(code).replaceFirst("$1+$2")).orElseGet(() -> decode(text));
    }

    private static Reference of(HeightCrs crs) {
        return new Reference(Place.of(crs.horizontal()), crs.datum(), crs.metresPerUnit());
    }

    private static Optional<Reference> usual(String code) {
        Matcher parts = CODE.matcher(code);
        if (!parts.matches()) {
            return Optional.empty();
        }
        int number = Integer.parseInt(parts.group(1));
        String name = parts.group(2) == null ? parts.group(3) : parts.group(2).equals("5711") ? "AHD" : "AVWS";
        String spelt = EPSG_3D.get(number);
        if (name == null && spelt != null) {
            return usual(spelt);
        }
        return Place.usual(number).map(place -> new Reference(place, name == null ? null : HeightDatum.of(name), 1));
    }

    private static Reference decode(String text) {
        CoordinateReferenceSystem crs = HeightCodes.parse(text);
        HeightCrs heights = HeightCrs.of(crs).orElse(null);
        if (heights != null) {
            return of(heights);
        }
        SingleCRS horizontal = crs.getCoordinateSystem().getDimension() == 2 ? HeightCrs.horizontalOf(crs) : null;
        if (horizontal == null) {
            throw new HeightException(
                    "The CRS " + Text.quote(crs.getName().getCode()) + " is not supported. Use a geographic"
                            + " or projected one, with AHD, AVWS, site or ellipsoidal heights.");
        }
        return new Reference(Place.of(horizontal), null, 1);
    }

    Reference withDatum(HeightDatum other) {
        return new Reference(place, other, metresPerUnit);
    }

    HeightDatum datumOr(HeightDatum otherwise) {
        return datum == null ? otherwise : datum;
    }

    boolean isProjected() {
        return place != null && place.isProjected();
    }
}
