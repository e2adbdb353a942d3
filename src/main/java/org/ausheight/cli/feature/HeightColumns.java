package org.ausheight.cli.feature;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.ausheight.cli.table.Column;
import org.ausheight.cli.table.Field;
import org.ausheight.cli.table.Table;
import org.ausheight.grid.Internal;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Text;
import org.jspecify.annotations.Nullable;

/** The usual names of height columns. One that names the datum outranks a plain "height". */
@Internal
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

    /** The height column; if it is missing because the table's heights are of another datum, says so. */
    static Field find(Table table, HeightDatum datum, @Nullable String choice) throws IOException {
        Column wanted = height(datum, choice);
        for (HeightDatum other : NATIONAL) {
            if (choice == null && !table.has(wanted) && table.has(naming(other))) {
                throw new IOException("--from says that the heights are " + datum + ", but those of " + table.name()
                        + " are headed "
                        + Text.quote(table.require(naming(other)).heading())
                        + ". Correct --from, or pick the column with --height.");
            }
        }
        return table.require(wanted);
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
}
