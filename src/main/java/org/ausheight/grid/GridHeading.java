package org.ausheight.grid;

import java.time.LocalDate;
import java.util.Locale;
import java.util.Map;
import org.ausheight.io.Text;
import org.ausheight.tiff.GdalMetadata;
import org.jspecify.annotations.Nullable;

/**
 * What an exported grid says of itself, as far as its format has room. Its values are one height less another.
 *
 * @param positions the frame of its nodes
 * @param model the names of the models that it is made from
 * @param isExtract whether it has one model's own nodes and values, and so may be installed as that model
 * @param items more of its provenance, for a format that takes any
 */
public record GridHeading(
        Heights from,
        Heights to,
        GridFile.Ellipsoid positions,
        Quantity quantity,
        String model,
        boolean isExtract,
        String credit,
        LocalDate date,
        Map<String, String> items) {

    /** The metadata item that marks an export, and its two values. They fit an NTv2 header's eight characters. */
    static final String MARK = "AUSHEIGHT_EXPORT";

    static final String EXTRACT = "EXTRACT";
    static final String DERIVED = "DERIVED";

    static final String MODEL = "AUSHEIGHT_MODEL";

    /**
     * One kind of height.
     *
     * @param name that of the datum, or for ellipsoidal heights of the frame
     * @param code in EPSG, or 0
     */
    public record Heights(String name, boolean isEllipsoidal, int code) {
        @Override
        public String toString() {
            return name + (isEllipsoidal ? " ellipsoidal height" : " height");
        }
    }

    /** What the values are. */
    public enum Quantity {
        GEOID,
        QUASIGEOID,
        /** The height of a levelled datum above the ellipsoid. */
        HYBRID,
        /** Anything that is not an ellipsoidal height less a datum's. */
        OFFSET
    }

    /** Such as "GDA2020 ellipsoidal height less AHD height". */
    public String meaning() {
        return from + " less " + to;
    }

    String mark() {
        return isExtract ? EXTRACT : DERIVED;
    }

    /** Eight characters, which tell the official models apart. */
    static String abbreviated(String model) {
        String name = model.toUpperCase(Locale.ROOT).replace("AUSGEOID", "AUSG");
        return name.substring(0, Math.min(8, name.length()));
    }

    /** Why an export is not the named model; null if it is, or if the file is no export. */
    public static @Nullable String whyNot(String model, GdalMetadata metadata) {
        String mark = metadata.get(MARK).orElse(null);
        String source = metadata.get(MODEL).orElse("");
        if (mark == null) {
            return null;
        } else if (!mark.equals(EXTRACT)) {
            return "it is an export that does not have a model's own nodes and values";
        }
        return abbreviated(source).equals(abbreviated(model)) ? null : "it is an export of " + Text.quote(source);
    }
}
