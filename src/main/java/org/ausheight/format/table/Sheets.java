package org.ausheight.format.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.format.Options;
import org.ausheight.format.Options.Flag;
import org.ausheight.format.table.workbook.Workbook;
import org.ausheight.format.table.workbook.Worksheet;
import org.ausheight.io.Text;

/** Finds the tables among a workbook's sheets. */
final class Sheets {
    /** The first part of a zip that is a workbook, whichever program wrote it. Its name starts at byte 30. */
    private static final Pattern SIGNATURE =
            Pattern.compile("(?s)PK\\x03\\x04.{26}(\\[Content_Types]\\.xml|_rels/|docProps/|xl/)");

    private static final int SIGNATURE_BYTES = 64;

    private Sheets() {}

    /** Whether a file that starts with these bytes, given as Latin-1, is a workbook or another of Office's documents. */
    static boolean areIn(String start) {
        return SIGNATURE.matcher(start).lookingAt();
    }

    /** The same for a stream, of which nothing is consumed. */
    static boolean areIn(BufferedInputStream in) throws IOException {
        in.mark(SIGNATURE_BYTES);
        String start = new String(in.readNBytes(SIGNATURE_BYTES), ISO_8859_1);
        in.reset();
        return areIn(start);
    }

    /** The sheets that {@code --layer} names, or else all that hold anything. */
    static List<Worksheet> chosen(Workbook book, String name, Options options) throws IOException {
        List<String> wanted = options.all(Flag.LAYER);
        for (String each : wanted) {
            if (book.sheets().stream().noneMatch(sheet -> sheet.name().equalsIgnoreCase(each))) {
                throw new IOException(name + " has no sheet " + Text.quote(each) + " for --layer. Its sheets are "
                        + names(book.sheets()) + ".");
            }
        }
        return book.sheets().stream()
                .filter(sheet -> !sheet.isEmpty())
                .filter(sheet -> wanted.isEmpty() || wanted.stream().anyMatch(sheet.name()::equalsIgnoreCase))
                .toList();
    }

    static String names(List<Worksheet> sheets) {
        return Header.list(sheets.stream().map(Worksheet::name).toList());
    }

    /** The column at which a sheet's table is taken to start. A flag that numbers a column counts from A. */
    static int firstColumn(Worksheet sheet, Options options) {
        boolean isCounted = Stream.of(
                        Flag.LAT, Flag.LON, Flag.EASTING, Flag.NORTHING, Flag.HEIGHT, Flag.SIGMA, Flag.ZONE, Flag.EPOCH)
                .flatMap(flag -> options.all(flag).stream())
                .anyMatch(choice -> choice.matches("[1-3]?\\d"));
        return isCounted ? 0 : sheet.firstColumn();
    }

    /** Closing the table closes {@code owner}. */
    static Table open(Worksheet sheet, Options options, List<Column> expected, Closeable owner) throws IOException {
        Reader text = sheet.asText(
                firstColumn(sheet, options), "comma".equals(options.text(Flag.DECIMAL)) ? ',' : '.', owner);
        return new Table(text, null, sheet.subject(), options.with(Flag.DELIMITER, "comma"), expected);
    }

    /** For a command that reads one table: the sheet whose header names most of the columns that it expects. */
    static Table likeliest(InputStream in, String name, Options options, List<Column> expected) throws IOException {
        try (in) {
            return likeliest(Workbook.read(in, name), name, options, expected);
        } catch (NoClassDefFoundError e) {
            throw new IOException(
                    name + " is a workbook, which needs " + WorkbookFormat.LIBRARY
                            + " on the class path. Save its table as CSV.",
                    e);
        }
    }

    private static Table likeliest(Workbook book, String name, Options options, List<Column> expected)
            throws IOException {
        List<Worksheet> sheets = chosen(book, name, options);
        TreeMap<Integer, List<Worksheet>> byScore = new TreeMap<>();
        for (Worksheet sheet : sheets) {
            try (Table table = open(sheet, options, expected, () -> {})) {
                int score = table.hasHeader() ? table.recognised() : BareColumns.holdPositions(table.sample()) ? 2 : 0;
                byScore.computeIfAbsent(score, key -> new ArrayList<>()).add(sheet);
            }
        }
        if (sheets.isEmpty()) {
            throw new IOException(name + " is empty.");
        }
        List<Worksheet> best = byScore.lastEntry().getValue();
        if (best.size() > 1) {
            throw new IOException(name + " has several sheets that could be the table: " + names(best)
                    + ". Save the one that is wanted in a file of its own.");
        }
        Table table = open(best.get(0), options, expected, book);
        if (sheets.size() > 1) {
            table.note("Of " + name + ", only the sheet " + names(best) + " was read.");
        }
        return table;
    }
}
