package org.ausheight.format.table;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.input.ProxyReader;
import org.apache.commons.io.input.SequenceReader;
import org.ausheight.format.table.CellScanner.Malformed;
import org.ausheight.format.table.CellScanner.Quoting;

/** Splits text into batches of rows, with no object for each cell. Rows that hold nothing are dropped. */
final class RecordReader {
    static final int MAX_ROW_CHARACTERS = 1 << 22;
    static final int MAX_COLUMNS = 16_384;

    private final Dialect dialect;
    private final boolean spaced;
    private final long linesBefore;
    private final int headings;
    private final CellScanner cells;
    private RowBatch batch;
    private long line;

    /** Reads {@code head} and then {@code rest}, which follow {@code linesBefore} lines. {@code headings} may be 0. */
    RecordReader(Dialect dialect, String head, Reader rest, long linesBefore, int headings) {
        this(dialect, head, rest, linesBefore, headings, false);
    }

    private RecordReader(Dialect dialect, String head, Reader rest, long linesBefore, int headings, boolean lenient) {
        this.headings = headings;
        this.dialect = dialect;
        this.spaced = dialect.delimiter() == ' ';
        this.linesBefore = linesBefore;
        this.batch = new RowBatch(dialect);
        boolean paddedQuotes = !spaced
                && dialect.delimiter() != '\t'
                && (head.contains(dialect.delimiter() + " \"")
                        || head.contains("  \"")
                        || head.contains("\" " + dialect.delimiter()));
        this.cells = new CellScanner(
                withTabsAsSpaces(new SequenceReader(new StringReader(head), rest)),
                dialect.delimiter(),
                paddedQuotes ? Quoting.PADDED : lenient ? Quoting.LOOSE : Quoting.STRICT,
                MAX_ROW_CHARACTERS);
    }

    /** The first rows of a sample, as far as they can be read with a delimiter that may be the wrong one. */
    static List<Row> trial(Dialect dialect, String sample, int rows) {
        RecordReader reader = new RecordReader(dialect, sample, Reader.nullReader(), 0, 0, true);
        try {
            reader.fill(rows);
        } catch (IOException wrongDelimiter) {
            // The rows before the fault are all that this delimiter has to show.
        }
        List<Row> result = new ArrayList<>();
        reader.batch.forEach(result::add);
        return result;
    }

    /** Up to so many rows; none at the end. */
    RowBatch next(int rows) throws IOException {
        try {
            fill(rows);
        } catch (Malformed e) {
            throw fault(String.valueOf(e.getMessage()));
        }
        if (cells.unclosed) {
            throw fault("a quote opens and is never closed. Close it, or remove it.");
        }
        RowBatch full = batch;
        batch = full.emptyLike();
        return full;
    }

    private void fill(int rows) throws IOException {
        while (batch.size() < rows && !batch.isLarge() && cells.hasRow()) {
            line = linesBefore + cells.line;
            batch.beginRow(line);
            boolean more = true;
            while (more) {
                more = cells.next();
                addCell(cells.text, cells.start, cells.length, cells.quoted);
            }
            batch.endRow();
        }
    }

    private IOException fault(String what) {
        return new IOException(dialect.source() + ", line " + line + ": " + what);
    }

    private void addCell(char[] buffer, int offset, int length, boolean quoted) throws Malformed {
        if (spaced && !quoted && length == 0) {
            return;
        }
        if (batch.openCells() >= MAX_COLUMNS || batch.openCharacters() + length > MAX_ROW_CHARACTERS) {
            throw new Malformed("the row is over the limit of " + MAX_COLUMNS + " columns or " + MAX_ROW_CHARACTERS
                    + " characters. Check that the file is a table.");
        }
        if (spaced
                && !quoted
                && batch.openCells() > 0
                && (continuesRemark() || continuesAngle(buffer, offset, length))) {
            batch.extendCell(buffer, offset, length);
        } else {
            batch.addCell(buffer, offset, length);
        }
    }

    /** Between runs of spaces, text in the last column runs to the end of the line. */
    private boolean continuesRemark() {
        return batch.openCells() == headings && !batch.lastCellStartsLikeNumber();
    }

    /** Between runs of spaces, 36° 33' 48.2" S is still one cell. */
    private boolean continuesAngle(char[] buffer, int offset, int length) {
        char last = buffer[offset + length - 1];
        return (Angles.isMinuteOrSecondMark(last) || Angles.isHemisphere(last))
                && Angles.continues(batch.lastCell(), new String(buffer, offset, length));
    }

    /** Between runs of spaces, a tab is one more. */
    private Reader withTabsAsSpaces(Reader text) {
        return !spaced
                ? text
                : new ProxyReader(text) {
                    @Override
                    public int read(char[] target, int offset, int length) throws IOException {
                        int count = in.read(target, offset, length);
                        for (int i = offset; i < offset + count; i++) {
                            target[i] = target[i] == '\t' ? ' ' : target[i];
                        }
                        return count;
                    }
                };
    }
}
