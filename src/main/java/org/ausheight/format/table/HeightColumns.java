package org.ausheight.format.table;

import static org.ausheight.conversion.EveryDatum.NATIONAL;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import org.jspecify.annotations.Nullable;

/** The usual names of height columns. One that names the datum outranks a plain "height". */
public final class HeightColumns {
    private static final Pattern QUANTITY =
            Pattern.compile("(?i)height|elev|alt|level|depth|sounding|(?<![a-z])(z|h|hg?t|rl)(?![a-z])");

    private static final String ANY_HEIGHT = "(height|elevation|elev|altitude|alt|hg?t|h|z)";
    private static final Pattern OF_GNSS =
            Pattern.compile("((gnss|gps|wgs84)" + ANY_HEIGHT + "|" + ANY_HEIGHT + "(gnss|gps|wgs84))m?");
    private static final Pattern OF_LEVELLING =
            Pattern.compile("(rl|reducedlevel|" + ANY_HEIGHT + "?(ortho(metric)?|a?msl)" + ANY_HEIGHT + "?)m?");

    private HeightColumns() {}

    public static Column height(HeightDatum datum, @Nullable String choice) {
        return naming(datum)
                .orElse(
                        datum.isEllipsoidal() ? "h" : "H",
                        "height",
                        "z",
                        "ht",
                        "hgt",
                        "elevation",
                        "elev",
                        "altitude",
                        "alt",
                        "point z",
                        "zcoord",
                        "z coordinate",
                        "z altitude")
                .orElse(
                        datum.isEllipsoidal()
                                ? new String[0]
                                : new String[] {
                                    "rl", "reduced level", "level", "datum height", "orthometric height", "ortho height"
                                })
                .called("height")
                .chosenBy("--height", choice);
    }

    static Column sigma(HeightDatum datum, @Nullable String choice) {
        return Column.named(heading(datum, "sigma"))
                .orElse("sigma h", "sigma height", "sigma z", "sd h", "sd height", "sd z")
                .orElse("sigma")
                .called("sigma")
                .chosenBy("--sigma", choice);
    }

    /** The heading of a column that is added, such as "ahd_height". */
    static String heading(HeightDatum datum, String quantity) {
        return datum.name().toLowerCase(Locale.ROOT) + "_" + quantity;
    }

    /** Columns that name any national datum, which help to find the header. */
    static List<Column> national() {
        return NATIONAL.stream().map(HeightColumns::naming).toList();
    }

    /** The same for the world geoids. */
    static List<Column> world() {
        return List.of(naming(HeightDatum.EGM96), naming(HeightDatum.EGM2008));
    }

    /**
     * The height column. Failing one for the datum of {@code --from}, it is one of another kind, whose heading then
     * contradicts that.
     */
    static Field find(Table table, Positions positions, @Nullable HeightDatum datum, @Nullable String choice)
            throws IOException {
        Column wanted = height(datum == null ? HeightDatum.AHD : datum, choice);
        List<Field> naming = choice != null || datum == null || table.has(naming(datum))
                ? List.of()
                : measured(table, positions).stream()
                        .filter(field -> table.header().phrase(field).isPlain()
                                && table.header()
                                        .phrase(field)
                                        .said()
                                        .find(Declaration.DATUM)
                                        .equals(Optional.of(datum)))
                        .toList();
        if (naming.size() == 1) {
            return naming.get(0);
        }
        List<Column> columns = new ArrayList<>(choice == null ? national() : List.of());
        columns.add(datum == null ? columns.size() : 0, wanted);
        // Last, because beside a plain height a column that is headed EGM96 often holds the geoid's own.
        columns.addAll(choice == null ? world() : List.of());
        for (Column column : columns) {
            // A geocentric Z is millions of metres.
            List<Field> found = table.header().best(column).stream()
                    .filter(field -> choice != null || !isGeocentric(table, field))
                    .toList();
            if (!found.isEmpty()) {
                Field best = found.size() == 1
                        ? table.header().field(found.get(0).index(), "height")
                        : table.require(column);
                if (choice == null && datum != null) {
                    requireNoRival(table, positions, best, datum);
                }
                return best;
            }
        }
        if (choice != null) {
            return table.require(wanted);
        }
        List<Field> others = ofOtherKinds(table, positions);
        if (others.size() != 1) {
            throw table.header().missing(wanted);
        }
        return others.get(0);
    }

    /** A plain "height" may be a tree's, or in the other datum, where another heading hints at the one that is wanted. */
    private static void requireNoRival(Table table, Positions positions, Field best, HeightDatum datum)
            throws IOException {
        Pattern hint = datum.isEllipsoidal() ? OF_GNSS : OF_LEVELLING;
        Predicate<Field> hints =
                field -> hint.matcher(Heading.key(field.heading())).matches();
        if (hints.test(best)
                || !table.header().phrase(best).said().about(Declaration.DATUM).isEmpty()) {
            return;
        }
        for (Field rival : measured(table, positions)) {
            if (hints.test(rival)
                    && table.sample().stream().anyMatch(row -> !row.text(rival).equals(row.text(best)))) {
                throw new IOException(table.name() + " has more than one column that could be the height: "
                        + Text.quote(best.heading()) + ", " + Text.quote(rival.heading())
                        + ". Pick one with --height NAME or NUMBER.");
            }
        }
    }

    /** Whether a heading that names no datum would still pass for another kind of height: RL, GNSS height, or h beside H. */
    static boolean suggestsOtherThan(HeightDatum datum, Field height, Table table) {
        String heading = height.heading();
        Pattern hint = datum.isEllipsoidal() ? OF_LEVELLING : OF_GNSS;
        Header alone = new Header("", List.of(heading), null);
        return hint.matcher(Heading.key(heading)).matches()
                || (datum.isEllipsoidal()
                        && alone.mayHave(height(HeightDatum.AHD, null))
                        && !alone.mayHave(height(datum, null)))
                || table.headings().stream()
                        .anyMatch(other -> other.equalsIgnoreCase(heading) && !other.equals(heading));
    }

    /** The columns of numbers, apart from the position. */
    static List<Field> measured(Table table, Positions positions) {
        List<Row> sample = table.sample();
        return IntStream.range(0, table.headings().size())
                .mapToObj(index -> table.header().field(index, "height"))
                .filter(field ->
                        !positions.uses(field) && sample.stream().anyMatch(row -> Numbers.isNumber(row.text(field))))
                .toList();
    }

    /** Every column that may hold heights of any kind. */
    static List<Field> all(Table table, Positions positions) {
        Stream<Field> named = NATIONAL.stream().flatMap(datum -> table.header().all(height(datum, null)).stream());
        return Stream.concat(named, ofOtherKinds(table, positions).stream())
                .filter(field -> !isGeocentric(table, field))
                .toList();
    }

    /** Such as "Depth (m)" or "Altitude (MSL)". */
    private static List<Field> ofOtherKinds(Table table, Positions positions) {
        return IntStream.range(0, table.headings().size())
                .mapToObj(index -> table.header().field(index, "height"))
                .filter(field -> !positions.uses(field)
                        && QUANTITY.matcher(field.heading()).find()
                        && table.header().phrase(field).isPlain())
                .toList();
    }

    static boolean isGeocentric(Table table, Field field) {
        List<String> cells = table.sample().stream()
                .map(row -> row.text(field))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return Heading.key(field.heading()).matches("z.*")
                && field.metresPerUnit() == 1
                && !cells.isEmpty()
                && cells.stream().allMatch(cell -> cell.matches("-?[1-6]\\d{5,6}([.,]\\d*)?"));
    }

    /** The headings that name a datum. */
    public static Column naming(HeightDatum datum) {
        List<String> words = datum.isEllipsoidal()
                ? List.of("ellipsoidal", "ellipsoid", "ellipse", "ellips", "ellip", "ell", "spheroidal")
                : datum.equals(HeightDatum.AHD)
                        ? List.of("ahd", "ahd71")
                        : datum.equals(HeightDatum.EGM2008) ? List.of("egm2008", "egm08") : List.of(datum.name());
        String[] names = words.stream()
                .flatMap(word -> List.of("height", "h", "ht", "hgt", "z", "elevation", "elev", "rl", "level").stream()
                        .flatMap(quantity -> List.of(word + quantity, quantity + word).stream()))
                .toArray(String[]::new);
        return Column.named(heading(datum, "height"), names)
                .orElse(
                        datum.isEllipsoidal()
                                ? new String[] {"ellipsoidal", "hae", "eh"}
                                : new String[] {datum.name(), "m" + datum.name()});
    }

    /** The national datum that a column's heading names, if any. */
    public static Optional<HeightDatum> datumOf(Field field) {
        Header alone = new Header("", List.of(field.heading()), null);
        return NATIONAL.stream().filter(datum -> alone.mayHave(naming(datum))).findFirst();
    }
}
