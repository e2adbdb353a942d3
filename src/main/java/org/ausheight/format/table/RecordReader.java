package org.ausheight.format.table;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.commons.io.input.ProxyReader;
import org.apache.commons.io.input.SequenceReader;
import org.jspecify.annotations.Nullable;

/** Splits text into batches of rows, with no object for each cell. Rows that hold nothing are dropped. */
final class RecordReader extends CsvCallbackHandler<Boolean> {
    static final int MAX_ROW_CHARACTERS = 1 << 22;
    static final int MAX_COLUMNS = 16_384;

    /** Read after the text as a row of its own. If it is not seen as one, an open quote has swallowed it. */
    private static final char END_MARK = '\032';

    private final Dialect dialect;
    private final boolean spaced;
    private final long linesBefore;
    private final int headings;
    private final Iterator<Boolean> records;
    private RowBatch batch;
    private long line;
    private boolean endSeen;
    private @Nullable String excess;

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
        // The parser that allows this is the slower one.
        boolean paddedQuotes = !spaced
                && dialect.delimiter() != '\t'
                && (head.contains(dialect.delimiter() + " \"")
                        || head.contains("  \"")
                        || head.contains("\" " + dialect.delimiter()));
        this.records = CsvReader.builder()
                .fieldSeparator(dialect.delimiter())
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(lenient && !paddedQuotes)
                .trimWhitespacesAroundQuotes(paddedQuotes)
                .maxBufferSize(MAX_ROW_CHARACTERS)
                .build(
                        this,
                        withTabsAsSpaces(new SequenceReader(
                                new StringReader(head), rest, new StringReader("\n" + END_MARK + "\n"))))
                .iterator();
    }

    /** The first rows of a sample, as far as they can be read with a delimiter that may be the wrong one. */
    static List<Row> trial(Dialect dialect, String sample, int rows) {
        RecordReader reader = new RecordReader(dialect, sample, Reader.nullReader(), 0, 0, true);
        try {
            reader.fill(rows);
        } catch (CsvParseException wrongDelimiter) {
            // The rows before the fault are all that this delimiter has to show.
        }
        List<Row> result = new ArrayList<>();
        reader.batch.forEach(result::add);
        return result;
    }

    /** Up to so many rows; none at the end. */
    RowBatch next(int rows) throws IOException {
        try {
            if (!fill(rows) && !endSeen) {
                throw fault("a quote opens and is never closed. Close it, or remove it.", null);
            }
        } catch (UncheckedIOException e) {
            throw e.getCause();
        } catch (CsvParseException e) {
            line = batch.openLine();
            throw fault(
                    excess != null
                            ? excess
                            : "a quote is out of place, or the row is over " + MAX_ROW_CHARACTERS + " characters long."
                                    + " Put quotes round the whole cell, and double any inside it.",
                    e);
        }
        RowBatch full = batch;
        batch = full.emptyLike();
        return full;
    }

    private boolean fill(int rows) {
        while (batch.size() < rows && !batch.isLarge()) {
            if (!records.hasNext()) {
                return false;
            }
            records.next();
        }
        return true;
    }

    private IOException fault(String what, @Nullable Exception cause) {
        return new IOException(dialect.source() + ", line " + line + ": " + what, cause);
    }

    @Override
    protected void beginRecord(long startingLine) {
        batch.beginRow(linesBefore + startingLine);
    }

    @Override
    protected void addField(char[] buffer, int offset, int length, boolean quoted) {
        if (spaced && !quoted && length == 0) {
            return;
        }
        if (batch.openCells() >= MAX_COLUMNS || batch.openCharacters() + length > MAX_ROW_CHARACTERS) {
            excess = "the row is over the limit of " + MAX_COLUMNS + " columns or " + MAX_ROW_CHARACTERS
                    + " characters. Check that the file is a table.";
            throw new CsvParseException(excess);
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

    @Override
    protected Boolean buildRecord() {
        endSeen = batch.openCells() == 1
                && batch.openCharacters() == 1
                && batch.lastCell().charAt(0) == END_MARK;
        line = batch.openLine();
        batch.endRow();
        return true;
    }

    @Override
    protected RecordType getRecordType() {
        return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
        return 0;
    }

    @Override
    protected void setComment(char[] buffer, int offset, int length) {}

    @Override
    protected void setEmpty() {}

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
