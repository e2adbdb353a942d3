package org.ausheight.format.table;

import java.text.Normalizer;

/** The names by which the rows of different tables are known to be the same marks. */
public final class RowNames {
    public static final Column COLUMN = Column.named("id", "mark id", "point id", "station id")
            .orElse("mark", "station", "name", "point", "mark name", "station name", "point name", "benchmark", "bm");

    private RowNames() {}

    /** Those that look the same must be the same, whichever way their accents were stored. */
    public static String normal(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC).replace('\u00A0', ' ');
    }
}
