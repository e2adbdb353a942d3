package org.ausheight.format.table;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.input.SequenceReader;
import org.ausheight.format.Format;
import org.ausheight.format.Options;
import org.ausheight.io.LineInput;
import org.ausheight.io.PiecedText;
import org.ausheight.io.Text;
import org.ausheight.io.TextInput;
import org.jspecify.annotations.Nullable;

/**
 * Delimited text, read once from start to end. The encoding, delimiter, decimal mark and header are worked out from
 * the first rows. Titles and empty rows are skipped. One thread reads; its batches may go to others.
 */
public final class Table implements Closeable {
    private static final int SAMPLE_CHARACTERS = 1 << 16;
    private static final int BATCH_ROWS = 2048;
    private static final int BATCH_CELLS = 1 << 18;
    private static final int MAX_ROWS_IN_MEMORY = 2_000_000;

    private final Reader input;
    private final @Nullable TextInput decoded;
    private final Program program;
    private final boolean isTranslated;

    /** Those of a header that the file itself does not have. */
    private final int addedLines;

    private final Dialect dialect;
    private final TableLayout layout;
    private final RecordReader records;
    private final int leastCells;
    private final int batchRows;
    private final boolean marksOutput;
    private final List<String> notes = new ArrayList<>();
    private final Map<Long, String> remarks = new LinkedHashMap<>();
    private Header header;
    private final RowBatch first;
    private boolean begun;

    /** {@code decoded} is where the text comes from, unless that is a workbook. */
    Table(Reader text, @Nullable TextInput decoded, String name, Options given, List<Column> expected)
            throws IOException {
        this.decoded = decoded;
        String start = readHead(text, name);
        program = decoded == null ? Program.UNKNOWN : Program.of(start);
        UnaryOperator<String> translation = program.translation(start, name, given);
        isTranslated = translation != null;
        input = translation == null ? text : translated(start, text, name, translation);
        String head = isTranslated ? program.addedHeader() + readHead(input, name) : start;
        Options options = isTranslated ? given.with(Options.Flag.DELIMITER, "tab") : given;
        addedLines = program.addedHeader().isEmpty() ? 0 : 1;
        layout = TableLayout.detect(name, head, options, expected);
        dialect = layout.dialect(options);
        header = layout.header();
        leastCells = layout.leastCells(header.size());
        // Short rows are written out to the full width.
        batchRows = Math.min(BATCH_ROWS, BATCH_CELLS / Math.max(1, header.size()));
        marksOutput =
                (decoded == null || decoded.isFromWindows()) && head.chars().anyMatch(c -> c > 127);
        long skipped = Math.min(layout.firstDataLine() - 1, head.lines().count());
        records = new RecordReader(
                dialect, afterLines(head, skipped), input, skipped - addedLines, hasHeader() ? header.size() : 0);
        first = records.next(batchRows);
        List<String> lines = head.lines().toList();
        for (int line = 1; line <= lines.size(); line++) {
            String remark = lines.get(line - 1);
            if (line < (hasHeader() ? layout.headerLine() : layout.firstDataLine())
                    || (line != layout.headerLine() && Remarks.isComment(remark))) {
                remarks.put((long) line - addedLines, remark);
            }
        }
    }

    private static Reader translated(String head, Reader rest, String name, UnaryOperator<String> translation) {
        LineInput lines = new LineInput(new SequenceReader(new StringReader(head), rest), name);
        return new PiecedText(
                () -> {
                    StringBuilder line = new StringBuilder();
                    return lines.appendTo(line)
                            ? translation.apply(line.toString().stripTrailing()) + "\n"
                            : null;
                },
                rest);
    }

    /** Opens a file, or standard input for "-". The header is the row that names most of the expected columns. */
    public static Table open(Path file, Options options, List<Column> expected) throws IOException {
        if (file.toString().equals("-")) {
            return open(System.in, "standard input", options, expected);
        }
        if (!Files.exists(file) || Files.isDirectory(file)) {
            throw new IOException(file + (Files.exists(file) ? " is a folder, not a table." : " does not exist."));
        }
        return open(Files.newInputStream(file), file.toString(), options, expected);
    }

    /** The same for a stream, which the table will close. */
    static Table open(InputStream in, String name, Options options, List<Column> expected) throws IOException {
        try {
            BufferedInputStream buffered = new BufferedInputStream(in);
            if (Sheets.areIn(buffered)) {
                return Sheets.likeliest(buffered, name, options, expected);
            }
            Format.refuseForeign(buffered, name);
            TextInput text = new TextInput(buffered, name, options.encoding());
            return new Table(text, text, name, options, expected);
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    public String name() {
        return dialect.source();
    }

    boolean hasHeader() {
        return layout.hasHeader();
    }

    public List<String> headings() {
        return header.names();
    }

    /** Names the leading columns of a table that has no header. A table with a header is left as it is. */
    public void assumeHeadings(String... leading) {
        if (!hasHeader()) {
            List<String> names = new ArrayList<>(List.of(leading));
            List<String> present = headings();
            names.addAll(present.subList(Math.min(names.size(), present.size()), present.size()));
            header = new Header(name(), names, null);
        }
    }

    /** Fails if several columns match, or if a flag picks one that is not there. */
    public Optional<Field> find(Column column) throws IOException {
        return header.find(column);
    }

    /** Whether at least one column matches. */
    public boolean has(Column column) {
        return header.mayHave(column);
    }

    public Field require(Column column) throws IOException {
        return find(column).orElseThrow(() -> header.missing(column));
    }

    /** The next rows; none at the end. */
    RowBatch nextBatch() throws IOException {
        if (!begun) {
            begun = true;
            return first;
        }
        return records.next(batchRows);
    }

    public void forEach(IOConsumer<Row> visitor) throws IOException {
        for (RowBatch batch = nextBatch(); batch.size() > 0; batch = nextBatch()) {
            for (Row row : batch) {
                visitor.accept(row);
            }
        }
    }

    /** An output in the style of this table, as far as its name allows. */
    public TableBuffer bufferFor(Path output) {
        return new TableBuffer(styleFor(output));
    }

    /** Every row, each {@linkplain #checkWidth checked}. Fails if there are none, or over two million. */
    public List<Row> readAll() throws IOException {
        List<Row> rows = new ArrayList<>();
        forEach(row -> {
            checkWidth(row);
            rows.add(row);
            if (rows.size() > MAX_ROWS_IN_MEMORY) {
                throw new IOException(name() + " has over " + MAX_ROWS_IN_MEMORY + " rows, the most that this command"
                        + " takes. Split it.");
            }
        });
        if (rows.isEmpty()) {
            throw new IOException(name() + " has a header but no rows.");
        }
        return rows;
    }

    /** Fails for a row whose values may have moved along, by a stray delimiter or a cell left out between spaces. */
    public void checkWidth(Row row) throws BadRowException {
        if (row.size() < leastCells) {
            throw row.problem("fewer cells than the header has: separate the columns with commas or tabs");
        }
        for (int i = header.size(); i < row.size() && hasHeader(); i++) {
            if (!row.isEmpty(i)) {
                throw row.problem("more cells than the header has: put quotes round text that holds the delimiter");
            }
        }
    }

    /** What was assumed so far, in sentences for the user. */
    public List<String> notes() {
        List<String> all = new ArrayList<>(notes);
        if (layout.titleRows() > 0) {
            all.add(0, "Skipped " + Text.count(layout.titleRows(), "line") + " above the table in " + name() + ".");
        }
        if (decoded != null && decoded.fellBack()) {
            all.add(decoded.fallBackNote());
        }
        return all;
    }

    /** The same for an output that keeps the titles and the encoding. */
    List<String> assumptions() {
        return notes;
    }

    /** How many of the expected columns its header names. */
    int recognised() {
        return layout.recognised();
    }

    Program program() {
        return program;
    }

    /** Whether its cells are read from lines that were made of the file's own. */
    boolean isTranslated() {
        return isTranslated;
    }

    Dialect dialect() {
        return dialect;
    }

    /** The number of the header's line, or 0. */
    long headerLine() {
        return layout.headerLine() - addedLines;
    }

    /** The number of the first row's line, or 0. */
    long firstDataLine() {
        return first.size() == 0 ? 0 : first.row(0).line();
    }

    @Nullable
    Row unitsRow() {
        return layout.unitsRow();
    }

    /** The style for an output that carries this table's cells. It follows the input unless the name says otherwise. */
    TableBuffer.Style styleFor(Path output) {
        String name = output.toString().toLowerCase(Locale.ROOT);
        char delimiter = dialect.delimiter();
        if (name.endsWith(".csv") && delimiter != ';' && delimiter != ',') {
            delimiter = dialect.decimalMark() == ',' ? ';' : ',';
        } else if (name.endsWith(".tsv") || delimiter == ' ') {
            delimiter = '\t';
        }
        // Excel takes UTF-8 for a legacy code page unless it is marked.
        return new TableBuffer.Style(delimiter, dialect.decimalMark(), marksOutput && !name.equals("-"));
    }

    @Override
    public void close() throws IOException {
        input.close();
    }

    void note(String sentence) {
        notes.add(sentence);
    }

    Header header() {
        return header;
    }

    /** The lines of title, and the comments near the start, by their numbers. */
    Map<Long, String> remarks() {
        return remarks;
    }

    boolean packedAngles() {
        return dialect.packedAngles();
    }

    /** The first rows of data, without consuming them. */
    List<Row> sample() {
        List<Row> rows = new ArrayList<>();
        for (int i = 0; i < Math.min(first.size(), 100); i++) {
            rows.add(first.row(i));
        }
        return rows;
    }

    /** Whole lines, enough to work out the layout from. */
    private static String readHead(Reader input, String name) throws IOException {
        StringBuilder head = new StringBuilder();
        char[] buffer = new char[SAMPLE_CHARACTERS];
        int count = 0;
        while (count >= 0 && head.length() < SAMPLE_CHARACTERS) {
            head.append(buffer, 0, count);
            count = head.length() < SAMPLE_CHARACTERS ? input.read(buffer, 0, SAMPLE_CHARACTERS - head.length()) : 0;
        }
        // Exports of fixed width may pad with zeros, but no text is full of other control characters.
        if (head.chars().map(c -> c == 0 ? 3 : c < 9 ? 100 : 0).sum() > head.length() + 100) {
            throw new IOException(
                    name
                            + " is not text, nor any other kind of file that this command reads. Save a table as CSV, and a DEM as GeoTIFF.");
        }
        for (int c = count < 0 ? -1 : input.read(); c >= 0; c = input.read()) {
            head.append((char) c);
            if (c == '\n' || c == '\r') {
                break;
            } else if (head.length() > RecordReader.MAX_ROW_CHARACTERS) {
                throw new IOException(name + " has a line of over " + RecordReader.MAX_ROW_CHARACTERS
                        + " characters. Check that the file is a table.");
            }
        }
        return head.toString();
    }

    private static String afterLines(String text, long lines) {
        int i = 0;
        for (long seen = 0; seen < lines && i < text.length(); i++) {
            char c = text.charAt(i);
            seen += c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1)) ? 1 : 0;
        }
        return text.substring(i);
    }
}
