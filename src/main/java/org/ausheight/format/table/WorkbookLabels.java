package org.ausheight.format.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.ausheight.conversion.Declaration;
import org.ausheight.format.Job;
import org.ausheight.format.table.workbook.Workbook;
import org.ausheight.format.table.workbook.Worksheet;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;

/**
 * What a workbook says of heights outside their table: in a sheet's name, a sheet of notes or a number format. Formulas
 * may depend on these, and nothing ties them to one column, so they are neither obeyed nor changed. The user is told.
 */
final class WorkbookLabels {
    private static final int MOST_ROWS_OF_NOTES = 200;

    private final Job job;
    private final List<Relabelling> changes = new ArrayList<>();

    WorkbookLabels(Job job) {
        this.job = job;
    }

    /** Warns if a sheet is named for one datum, and only the flags say that it holds another. */
    void hear(Worksheet sheet, PointTable points) {
        HeightDatum named =
                Remarks.hear(sheet.name(), 0).find(Declaration.DATUM).orElse(null);
        HeightDatum given = job.from().find(Declaration.DATUM).orElse(null);
        if (named != null
                && given != null
                && !named.equals(given)
                && points.statements().ofTable().about(Declaration.DATUM).isEmpty()) {
            job.note("Warning: " + sheet.subject() + " is named for " + named + " heights, and was taken as " + given
                    + ", as --from says. To leave it out, name the others with --layer.");
        }
    }

    /** Takes note of a sheet whose heights were replaced. */
    void replaced(Worksheet sheet, Relabelling words) {
        changes.add(words);
        if (words.mentionsSource(sheet.name())) {
            job.note("Warning: " + sheet.subject() + " now holds " + words.heights() + " heights. Rename it.");
        }
    }

    /** Quotes what still names a datum whose heights were replaced, in the number formats and some other sheets. */
    void noteStale(Workbook book, List<Worksheet> others) throws IOException {
        if (changes.isEmpty()) {
            return;
        }
        for (String code : book.numberFormats()) {
            if (isStale(code)) {
                job.note("Warning: the number format " + Text.quote(code) + " of " + job.name()
                        + " still shows the old datum. Change it wherever the heights have it.");
            }
        }
        for (Worksheet sheet : others) {
            try (BufferedReader rows = new BufferedReader(sheet.asText(sheet.firstColumn(), '.', () -> {}))) {
                for (int number = 1; number <= MOST_ROWS_OF_NOTES; number++) {
                    String row = rows.readLine();
                    if (row != null && isStale(row)) {
                        job.note("Warning: " + sheet.subject() + " still mentions the old datum, in row " + number
                                + ": " + Text.quote(row.replaceAll(",++", " ").strip()) + ".");
                        break;
                    }
                }
            }
        }
    }

    private boolean isStale(String text) {
        return changes.stream().anyMatch(words -> words.mentionsSource(text));
    }
}
