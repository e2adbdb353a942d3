package org.ausheight.model;

import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/** What heights are measured from: the ellipsoid, AHD, AVWS, a world geoid or a site datum. Immutable. */
public final class HeightDatum {
    /** The ellipsoid of the position's {@link Frame}. This is what GNSS gives. */
    public static final HeightDatum ELLIPSOIDAL = new HeightDatum("ELLIPSOIDAL");

    /** The Australian Height Datum, mainland and Tasmanian. */
    public static final HeightDatum AHD = new HeightDatum("AHD");

    /** The Australian Vertical Working Surface. */
    public static final HeightDatum AVWS = new HeightDatum("AVWS");

    /** The EGM96 geoid, EPSG:5773, which SRTM uses. */
    public static final HeightDatum EGM96 = new HeightDatum("EGM96");

    /** The EGM2008 geoid, EPSG:3855, which the Copernicus DEM uses. */
    public static final HeightDatum EGM2008 = new HeightDatum("EGM2008");

    /**
     * The datums that need no site's own file, as they read in a message.
     *
     * @hidden
     */
    @Internal
    public static final String CHOICES = "ellipsoidal, AHD, AVWS, EGM96 or EGM2008";

    private static final Pattern NAME = Pattern.compile("[A-Z][A-Z0-9_]{0,31}");

    private final String name;
    private final Kind kind;

    /** Release 1.0.0 let a site datum be called EGM96 or EGM2008, so those two names alone do not settle which is meant. */
    private enum Kind {
        BUILT_IN,
        /** A world geoid, unless {@link HeightDatum#under} finds a site datum of that name. */
        BARE_NAME,
        SITE
    }

    private HeightDatum(String name) {
        this(name, Kind.BUILT_IN);
    }

    private HeightDatum(String name, Kind kind) {
        this.name = name;
        this.kind = kind;
    }

    /**
     * Names a datum. Whether a site datum is installed is found out when a conversion needs it. Where one is
     * installed as EGM96 or EGM2008 it keeps that name, while {@link #EGM96} and {@link #EGM2008} are always the geoids.
     *
     * @param name {@code ellipsoidal}, {@code AHD}, {@code AVWS}, {@code EGM96}, {@code EGM2008} or a site datum's
     *     name, in any letter case
     * @return the datum
     * @throws HeightException if no datum could have that name
     */
    public static HeightDatum of(String name) {
        return parse(name)
                .orElseThrow(
                        () -> new HeightException(
                                Text.quote(name)
                                        + " is not a height datum. Use ellipsoidal, AHD, AVWS, EGM96, EGM2008 or a site datum's name: a letter, then up to 31 letters, digits or underscores."));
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
            case "EGM96", "EGM2008" -> Optional.of(new HeightDatum(upper, Kind.BARE_NAME));
            case "5773" -> Optional.of(EGM96);
            case "3855" -> Optional.of(EGM2008);
            default ->
                NAME.matcher(upper).matches() && !upper.endsWith("_UNCERTAINTY")
                        ? Optional.of(new HeightDatum(upper, Kind.SITE))
                        : Optional.empty();
        };
    }

    /**
     * The site datum that has this one's name. The ellipsoid, AHD and AVWS have none, and give themselves.
     *
     * @hidden
     */
    @Internal
    public HeightDatum asSite() {
        return isWorldGeoid() ? new HeightDatum(name, Kind.SITE) : this;
    }

    /**
     * The world geoid that has this one's name, whatever is installed; else this.
     *
     * @hidden
     */
    @Internal
    public HeightDatum asWorldGeoid() {
        return name.equals(EGM96.name) ? EGM96 : name.equals(EGM2008.name) ? EGM2008 : this;
    }

    /**
     * Whether it is a world geoid that was given by its name alone, and so gives way to a site datum of that name.
     *
     * @hidden
     */
    @Internal
    public boolean isBareName() {
        return kind == Kind.BARE_NAME;
    }

    /**
     * What it means among the installed grids. Only a bare name needs the settings.
     *
     * @hidden
     */
    @Internal
    public HeightDatum under(Supplier<Settings> settings) {
        return !isBareName() ? this : hasNamesake(settings) ? asSite() : asWorldGeoid();
    }

    /**
     * The word that {@link #parse} and {@link #under} turn back into it: its name, or a world geoid's EPSG number if a
     * site datum has the name.
     *
     * @hidden
     */
    @Internal
    public String spelling(Supplier<Settings> settings) {
        return !isWorldGeoid() || !hasNamesake(settings) ? name : equals(EGM96) ? "5773" : "3855";
    }

    private boolean hasNamesake(Supplier<Settings> settings) {
        return new GridCatalog(settings.get()).has(Model.site(asSite()));
    }

    /** {@return the name in upper case, as in a CRS code} */
    public String name() {
        return name;
    }

    /** {@return whether this is a site's own datum} */
    public boolean isSite() {
        return kind == Kind.SITE;
    }

    /** {@return whether this is EGM96 or EGM2008} */
    public boolean isWorldGeoid() {
        return equals(EGM96) || equals(EGM2008);
    }

    /** {@return whether this is the ellipsoid} */
    public boolean isEllipsoidal() {
        return equals(ELLIPSOIDAL);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HeightDatum datum && name.equals(datum.name) && isSite() == datum.isSite();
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
