package org.ausheight.referencing;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.geotools.api.metadata.citation.Citation;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.metadata.iso.citation.Citations;
import org.jspecify.annotations.Nullable;

/** Decodes OGC's compound URN and {@code crs-compound} URL, in the axis order of EPSG's definition. */
public class CompoundUriFactory extends HeightCodeFactory {
    private static final String URN_PART = ",crs:EPSG:[\\d.]*:(\\d{1,8})";
    private static final String URL_PART = "=https?://www\\.opengis\\.net/def/crs/EPSG/[\\d.]+/(\\d{1,8})";
    private static final List<Pattern> FORMS = List.of(
            Pattern.compile("(?i)urn:(?:x-)?ogc:def:crs" + URN_PART + URN_PART),
            Pattern.compile(
                    "(?i)https?://www\\.opengis\\.net/def/crs-compound\\?1" + URL_PART + "&(?:amp;)?2" + URL_PART));

    public CompoundUriFactory() {
        this(Citations.URN_OGC);
    }

    private CompoundUriFactory(Citation authority) {
        super(authority, MINIMUM_PRIORITY);
    }

    /** A factory of both authorities would draw every HTTP code into GeoTools' chain for URNs, which rejects them. */
    public static final class Http extends CompoundUriFactory {
        public Http() {
            super(Citations.HTTP_URI_OGC);
        }
    }

    @Override
    @Nullable
    CoordinateReferenceSystem decode(String code) throws FactoryException {
        return HeightCodes.compound(parts(code), false, false);
    }

    /** The horizontal and the vertical code of a URI, or nothing if it has neither form. */
    static List<Integer> parts(String code) {
        String uri = code.strip().replaceAll("(?i)%3A", ":").replaceAll("(?i)%2F", "/");
        for (Pattern form : FORMS) {
            Matcher parts = form.matcher(uri);
            if (parts.matches()) {
                return List.of(Integer.parseInt(parts.group(1)), Integer.parseInt(parts.group(2)));
            }
        }
        return List.of();
    }
}
