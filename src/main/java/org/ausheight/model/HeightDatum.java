package org.ausheight.model;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/** What heights are measured from: the ellipsoid, AHD, AVWS or a site datum. Immutable. */
public final class HeightDatum {
    /** The ellipsoid of the position's {@link Frame}. This is what GNSS gives. */
    public static final HeightDatum ELLIPSOIDAL = new HeightDatum("ELLIPSOIDAL");

    /** The Australian Height Datum, mainland and Tasmanian. */
    public static final HeightDatum AHD = new HeightDatum("AHD");

    /** The Australian Vertical Working Surface. */
    public static final HeightDatum AVWS = new HeightDatum("AVWS");

    private static final Pattern NAME = Pattern.compile("[A-Z][A-Z0-9_]{0,31}");

    private final String name;

    private HeightDatum(String name) {
        this.name = name;
    }

    /**
     * Names a datum. Whether a site datum is installed is found out when a conversion needs it.
     *
     * @param name {@code ellipsoidal}, {@code AHD}, {@code AVWS} or a site datum's name, in any letter case
     * @return the datum
     * @throws HeightException if no datum could have that name
     */
    public static HeightDatum of(String name) {
        return parse(name)
                .orElseThrow(
                        () -> new HeightException(
                                Text.quote(name)
                                        + " is not a height datum. Use ellipsoidal, AHD, AVWS or a site datum's name: a letter, then up to 31 letters, digits or underscores."));
    }

    /**
     * For our other packages.
     *
     * @hidden
     */
    @Internal
    public static Optional<HeightDatum> parse(String name) {
        String upper = name.strip().toUpperCase(Locale.ROOT);
        return switch (upper) {
            case "ELLIPSOIDAL" -> Optional.of(ELLIPSOIDAL);
            case "AHD" -> Optional.of(AHD);
            case "AVWS" -> Optional.of(AVWS);
            default ->
                NAME.matcher(upper).matches() && !upper.endsWith("_UNCERTAINTY")
                        ? Optional.of(new HeightDatum(upper))
                        : Optional.empty();
        };
    }

    /** {@return the name in upper case, as in a CRS code} */
    public String name() {
        return name;
    }

    /** {@return whether this is a site's own datum} */
    public boolean isSite() {
        return !isEllipsoidal() && !equals(AHD) && !equals(AVWS);
    }

    /** {@return whether this is the ellipsoid} */
    public boolean isEllipsoidal() {
        return equals(ELLIPSOIDAL);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HeightDatum datum && name.equals(datum.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    /** The name as it reads in a sentence. */
    @Override
    public String toString() {
        return isEllipsoidal() ? "ellipsoidal" : name;
    }
}
