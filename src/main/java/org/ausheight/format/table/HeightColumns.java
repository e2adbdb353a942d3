package org.ausheight.format.table;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.ausheight.model.HeightDatum;
import org.jspecify.annotations.Nullable;

/** The usual names of height columns. One that names the datum outranks a plain "height". */
public final class HeightColumns {
    private static final List<HeightDatum> NATIONAL =
            List.of(HeightDatum.ELLIPSOIDAL, HeightDatum.AHD, HeightDatum.AVWS);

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
                        "z coordinate")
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
    public static List<Column> national() {
        return NATIONAL.stream().map(HeightColumns::naming).toList();
    }

    /** The height column; failing that, one of another datum, whose heading will then contradict --from. */
    static Field find(Table table, HeightDatum datum, @Nullable String choice) throws IOException {
        Column wanted = height(datum, choice);
        return table.require(
                choice != null || table.has(wanted)
                        ? wanted
                        : national().stream().filter(table::has).findFirst().orElse(wanted));
    }

    /** The headings that name a datum. */
    public static Column naming(HeightDatum datum) {
        List<String> words = datum.isEllipsoidal()
                ? List.of("ellipsoidal", "ellipsoid", "ellips", "ellip", "ell", "spheroidal")
                : datum.equals(HeightDatum.AHD) ? List.of("ahd", "ahd71") : List.of(datum.name());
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
