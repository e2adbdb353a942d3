package org.ausheight.model;

import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.io.Internal;
import org.jspecify.annotations.Nullable;

/** One edition of a world-wide frame, such as ITRF2020, with EPSG's operations from it to ITRF2014. Immutable. */
@Internal
public final class Realisation {
    // Translations in millimetres and scales in parts per billion, at a reference epoch, and then their yearly rates.
    private static final Link FROM_2000 =
            new Link("8078", Helmert.of(-0.7, -1.2, 26.1, -2.12), Helmert.of(-0.1, -0.1, 1.9, -0.11), 2010);
    private static final Link FROM_2005 =
            new Link("8079", Helmert.of(-2.6, -1.0, 2.3, -0.92), Helmert.of(-0.3, 0, 0.1, -0.03), 2010);
    private static final Link FROM_2008 =
            new Link("7790", Helmert.of(-1.6, -1.9, -2.4, 0.02), Helmert.of(0, 0, 0.1, -0.03), 2010);
    private static final Link FROM_2014 = new Link("", Helmert.NONE, Helmert.NONE, 2010);

    /** EPSG gives this one from ITRF2014, so the signs are turned. */
    private static final Link FROM_2020 =
            new Link("9991", Helmert.of(-1.4, -0.9, 1.4, -0.42), Helmert.of(0, -0.1, 0.2, 0), 2015);

    private static final List<Realisation> ITRF = List.of(
            new Realisation("ITRF2000", 8997, 7909, 6656, "", FROM_2000, null),
            new Realisation("ITRF2005", 8998, 7910, 6896, "", FROM_2005, null),
            new Realisation("ITRF2008", 8999, 7911, 1061, "", FROM_2008, null),
            new Realisation("ITRF2014", 9000, 7912, 1165, "", FROM_2014, null),
            new Realisation("ITRF2020", 9990, 9989, 1322, "", FROM_2020, null),
            new Realisation("ATRF2014", 9309, 9308, 1291, "9460", FROM_2014, null));

    /** In order, each with the day on which it came into use. EPSG takes each as equal to an ITRF. */
    private static final List<Realisation> WGS84 = List.of(
            new Realisation("WGS 84 (G1150)", 9055, 7661, 1154, "7670", FROM_2000, LocalDate.of(2002, 1, 20)),
            new Realisation("WGS 84 (G1674)", 9056, 7663, 1155, "7669", FROM_2008, LocalDate.of(2012, 2, 8)),
            new Realisation("WGS 84 (G1762)", 9057, 7665, 1156, "7666", FROM_2008, LocalDate.of(2013, 10, 16)),
            new Realisation("WGS 84 (G2139)", 9755, 9754, 1309, "9757", FROM_2014, LocalDate.of(2021, 1, 3)),
            new Realisation("WGS 84 (G2296)", 10606, 10605, 1383, "10608", FROM_2020, LocalDate.of(2024, 1, 7)));

    public static final List<Realisation> ALL =
            Stream.concat(ITRF.stream(), WGS84.stream()).toList();

    /** The IGS names the frames of its orbits, which PPP services quote, after the ITRF that they are aligned to. */
    private static final Pattern YEARLY = Pattern.compile(
            "d?(?:([ia])trf|ig[sb](?=\\d)|([ia])(?:nternational|ustralian)terrestrialreferenceframe)(?:19|20)??(\\d\\d)?");

    private static final Pattern WEEKLY = Pattern.compile("d?(?:wgs|worldgeodeticsystem)(?:19)?84(g\\d{3,4}|transit)");

    private record Link(String code, Helmert atReference, Helmert rate, double reference) {}

    private final String name;
    private final int code2D;
    private final int code3D;
    private final int datumCode;
    private final String equality;
    private final @Nullable Link link;
    private final @Nullable LocalDate start;

    private Realisation(
            String name,
            int code2D,
            int code3D,
            int datumCode,
            String equality,
            @Nullable Link link,
            @Nullable LocalDate start) {
        this.name = name;
        this.code2D = code2D;
        this.code3D = code3D;
        this.datumCode = datumCode;
        this.equality = equality;
        this.link = link;
        this.start = start;
    }

    /** By any spelling of its own or its datum's name. One that is too old to be transformed still has its name. */
    public static Optional<Realisation> named(String text) {
        String letters = text.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
        Matcher yearly = YEARLY.matcher(letters);
        Matcher weekly = WEEKLY.matcher(letters);
        String name;
        if (yearly.matches()) {
            boolean australian = "a".equals(yearly.group(1)) || "a".equals(yearly.group(2));
            String year = yearly.group(3) == null ? australian ? "14" : "" : yearly.group(3);
            name = (australian ? "ATRF" : "ITRF") + (year.isEmpty() || year.compareTo("80") > 0 ? "" : "20") + year;
        } else if (weekly.matches()) {
            name = "WGS 84 (" + Character.toUpperCase(weekly.group(1).charAt(0))
                    + weekly.group(1).substring(1) + ")";
        } else {
            return Optional.empty();
        }
        return ALL.stream()
                .filter(known -> known.name.equals(name))
                .findFirst()
                .or(() -> Optional.of(new Realisation(name, 0, 0, 0, "", null, null)));
    }

    /** The WGS 84 that GPS broadcast at an epoch, or before 2002 the first that EPSG ties to an ITRF. */
    static Realisation ofWgs84(Epoch epoch) {
        Realisation inUse = WGS84.get(0);
        for (Realisation each : WGS84) {
            inUse = each.start != null && epoch.year() >= Epoch.of(each.start).year() ? each : inUse;
        }
        return inUse;
    }

    /** EPSG's code for its longitudes and latitudes; 0 for one that is not transformed. */
    public int code2D() {
        return code2D;
    }

    /** The same with ellipsoidal heights. */
    public int code3D() {
        return code3D;
    }

    /** EPSG's code for its datum. */
    public int datumCode() {
        return datumCode;
    }

    /** Whether it is on WGS 84's ellipsoid, and not on GRS 80. */
    public boolean isWgs84() {
        return name.startsWith("WGS");
    }

    /** The name of its datum, as in EPSG. */
    public String datumName() {
        return name.replace("WGS 84", "World Geodetic System 1984")
                .replaceFirst("^ITRF(?=\\d{4})", "International Terrestrial Reference Frame ")
                .replace("ATRF", "Australian Terrestrial Reference Frame ");
    }

    /** Whether it can be used with an epoch. */
    public boolean isTransformed() {
        return link != null;
    }

    /** Whether its heights are within a centimetre of GDA2020's. Those of ITRF2000 and earlier drift by more. */
    boolean isCloseInHeight() {
        return link != null && !link.equals(FROM_2000);
    }

    /** The names of those that can be used with an epoch. */
    public static String choices() {
        return ALL.stream().map(Realisation::toString).collect(Collectors.joining(", "));
    }

    Helmert toItrf2014(Epoch epoch) {
        Link known = Objects.requireNonNull(link);
        return known.atReference.plus(known.rate, epoch.year() - known.reference);
    }

    /** The EPSG operations of {@link #toItrf2014}, in order. */
    List<String> operations() {
        return Stream.of(equality, link == null ? "" : link.code)
                .filter(code -> !code.isEmpty())
                .toList();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Realisation that && name.equals(that.name);
    }

    @Override
    public int hashCode() {
        return name.hashCode();
    }

    @Override
    public String toString() {
        return name;
    }
}
