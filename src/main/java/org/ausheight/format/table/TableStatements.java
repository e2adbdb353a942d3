package org.ausheight.format.table;

import java.io.IOException;
import java.util.Locale;
import org.ausheight.conversion.Declaration;
import org.ausheight.format.Options;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HorizontalCrs;
import org.jspecify.annotations.Nullable;

/** What a table says of its positions and heights: for all rows, and for each by a column. It decides nothing. */
final class TableStatements {
    private final Positions positions;
    private final @Nullable Field height;
    private final @Nullable Field zone;

    TableStatements(Table table, Options options, Positions positions, @Nullable Field height) throws IOException {
        this.positions = positions;
        this.height = height;
        zone = positions.geographic || Positions.fixedZone(options) != 0
                ? null
                : table.find(Positions.zone(options)).orElse(null);
    }

    Declaration ofTable() {
        Declaration said = Declaration.NOTHING.with(Declaration.PROJECTED, !positions.geographic, "its columns");
        String key =
                Heading.key(positions.x.heading() + positions.y.heading() + (height == null ? "" : height.heading()));
        boolean old = key.contains("gda94") || key.contains("mga94");
        if (old != (key.contains("gda2020") || key.contains("mga2020"))) {
            said = said.with(Declaration.FRAME, old ? Frame.GDA94 : Frame.GDA2020, "its headings");
        }
        HeightDatum datum =
                height == null ? null : HeightColumns.datumOf(height).orElse(null);
        said = datum == null ? said : said.with(Declaration.DATUM, datum, "its headings");
        return height == null || height.metresPerUnit() == 1
                ? said
                : said.with(Declaration.UNIT, height.metresPerUnit(), "its headings");
    }

    /** Stand-ins for what each row will say, so that the table as a whole can be settled first. */
    Declaration leftToRows() {
        return zone == null
                ? Declaration.NOTHING
                : Declaration.NOTHING.with(Declaration.ZONE, 55, "", Declaration.Weight.ASSUMED);
    }

    /** The same for all rows that say the same of themselves. */
    String key(Row row) {
        return zone == null ? "" : row.text(zone);
    }

    /** A prefix or a latitude band is allowed, as in MGA55 or 55H. */
    Declaration ofRow(Row row) throws BadRowException {
        if (zone == null) {
            return Declaration.NOTHING;
        }
        String text = row.text(zone)
                .toUpperCase(Locale.ROOT)
                .replaceFirst("^(?:MGA|UTM)? ?(?:ZONE|Z)? ?(\\d\\d)(?:[.,]0+| ?[C-MS])?$", "$1");
        if (!text.matches("\\d\\d") || !HorizontalCrs.isZone(Integer.parseInt(text))) {
            throw row.problem(zone, text.isEmpty() ? "is missing" : "is not an MGA zone, 46 to 59");
        }
        return Declaration.NOTHING.with(Declaration.ZONE, Integer.parseInt(text), "the row");
    }

    /** What {@code --zone} says. */
    static Declaration ofFlags(Options options) {
        int zone = Positions.fixedZone(options);
        return zone == 0
                ? Declaration.NOTHING
                : HorizontalCrs.isZone(zone)
                        ? Declaration.NOTHING.with(Declaration.ZONE, zone, "--zone")
                        : Declaration.NOTHING.unclear(Declaration.ZONE, String.valueOf(zone), "--zone");
    }
}
