package org.ausheight.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.EveryDatum;
import org.ausheight.conversion.PointHeights;
import org.ausheight.conversion.PointHeights.Result;
import org.ausheight.format.Options;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.JsonObject;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Settings;
import org.jspecify.annotations.Nullable;

/** A table or a typed list, small enough to hold, with each row's height in every datum. */
public final class PointBatch {
    public static final int MAX_ROWS = 10_000;
    public static final int MAX_COLUMNS = 200;

    private static final int DEGREE_DECIMALS = 9;

    private final List<String> headings;
    private final TableBuffer.Style style;
    private final boolean addsDegrees;
    private final List<Entry> entries = new ArrayList<>();
    private final List<String> notes = new ArrayList<>();

    /** Input that is over a limit. */
    public static final class TooLarge extends IOException {
        private static final long serialVersionUID = 1L;

        /** The limit is a count, as in "200 columns". */
        public TooLarge(String limit) {
            super("That is over the limit of " + limit + ". Split it, or use 'ausheight convert'.");
        }
    }

    /**
     * One row.
     *
     * @param heights null if the row could not be read
     * @param fault why not, or ""
     */
    record Entry(
            long line,
            String label,
            List<String> cells,
            @Nullable PointHeights heights,
            String fault) {
        private String status() {
            if (heights == null) {
                return fault;
            }
            String reasons = heights.isConverted() ? heights.reasons() : PointQuery.whyNothing(heights);
            return reasons.isEmpty() ? "ok" : reasons;
        }

        private List<String> warnings() {
            return heights == null ? List.of() : heights.warnings();
        }

        private Stream<Result> results() {
            return heights == null ? Stream.empty() : heights.results().stream();
        }

        private JsonObject toJson() {
            return (heights == null ? new JsonObject() : heights.toJson())
                    .put("line", line)
                    .put("label", label)
                    .put("status", status());
        }
    }

    PointBatch(List<String> headings, TableBuffer.Style style, boolean addsDegrees) {
        this.headings = headings;
        this.style = style;
        this.addsDegrees = addsDegrees;
    }

    /** Reads a file as {@code ausheight convert} does. */
    public static PointBatch ofFile(String name, byte[] content, Options options, Settings settings)
            throws IOException {
        return TableHeights.read(name, content, withSigmaInMetres(options), settings);
    }

    /** Reads lines as {@code ausheight point} does its arguments, unless they are a table. */
    public static PointBatch ofText(byte[] content, Options options, Settings settings) throws IOException {
        Optional<PointBatch> typed = TypedHeights.read(content, options, settings);
        return typed.isPresent() ? typed.get() : ofFile("the list", content, options, settings);
    }

    /** To {@code convert}, a whole number is a column. Here every number is metres. */
    private static Options withSigmaInMetres(Options options) {
        String sigma = options.text(Flag.SIGMA);
        return sigma != null && Numbers.isNumber(sigma)
                ? options.with(Flag.SIGMA, Text.fixed(PointQuery.checkedSigma(sigma), 6))
                : options;
    }

    static void checkRows(int count) throws TooLarge {
        if (count > MAX_ROWS) {
            throw new TooLarge(Text.count(MAX_ROWS, "row"));
        }
    }

    static void checkColumns(int count) throws TooLarge {
        if (count > MAX_COLUMNS) {
            throw new TooLarge(Text.count(MAX_COLUMNS, "column"));
        }
    }

    void add(Entry entry) {
        entries.add(entry);
    }

    void note(Collection<String> sentences) {
        notes.addAll(sentences);
    }

    /** Counts of all the rows, the first so many rows as {@code point} gives each, and the whole as CSV. */
    public JsonObject toJson(int rows) throws IOException {
        return new JsonObject()
                .put("count", entries.size())
                .put("incomplete", count(entry -> !entry.status().equals("ok")))
                .put("warned", count(entry -> !entry.warnings().isEmpty()))
                .put("notes", notes)
                .put("datums", datums().stream().map(HeightDatum::toString).toList())
                .put("rows", entries.stream().limit(rows).map(Entry::toJson).toList())
                .put("csv", toCsv());
    }

    /** The datum that {@code --to} asks to have shown beside the national ones, if any. */
    static List<HeightDatum> further(Options options, Settings settings) {
        return Stream.ofNullable(options.text(Options.Flag.TO))
                .map(name -> HeightDatum.of(name).under(() -> settings))
                .toList();
    }

    private long count(Predicate<Entry> test) {
        return entries.stream().filter(test).count();
    }

    private List<HeightDatum> datums() {
        return Stream.concat(
                        EveryDatum.NATIONAL.stream(),
                        entries.stream().flatMap(Entry::results).map(Result::datum))
                .distinct()
                .toList();
    }

    /** The input's cells and then ours. It is bound for a spreadsheet, so no cell of either is left as a formula. */
    public String toCsv() throws IOException {
        List<HeightDatum> datums = datums();
        List<String> added = new ArrayList<>(addsDegrees ? List.of("latitude", "longitude", "frame") : List.of());
        for (HeightDatum datum : datums) {
            Stream.of("height", "sigma", "model").forEach(part -> added.add(HeightColumns.heading(datum, part)));
        }
        added.addAll(List.of("status", "warnings"));
        TableBuffer out = new TableBuffer(new TableBuffer.Style(style.delimiter(), style.decimalMark(), false))
                .header(headings.stream().map(TableBuffer::inert).toList(), added);
        entries.forEach(entry -> write(entry, datums, out));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        out.drainTo(bytes);
        String text = bytes.toString(UTF_8);
        // Excel takes UTF-8 for a legacy code page unless it is marked.
        return text.length() == bytes.size() ? text : "\uFEFF" + text;
    }

    private void write(Entry entry, List<HeightDatum> datums, TableBuffer out) {
        int width = headings.size();
        for (int i = 0; i < width; i++) {
            out.text(i < entry.cells.size() ? entry.cells.get(i) : "");
        }
        PointHeights heights = entry.heights;
        if (addsDegrees) {
            out.number(heights == null ? Double.NaN : heights.latitude(), DEGREE_DECIMALS)
                    .number(heights == null ? Double.NaN : heights.longitude(), DEGREE_DECIMALS)
                    .text(heights == null ? "" : heights.frame().code());
        }
        for (HeightDatum datum : datums) {
            Result result = entry.results()
                    .filter(each -> each.datum().equals(datum))
                    .findFirst()
                    .orElse(new Result(datum, null, ""));
            out.number(result.metres(), Conversion.HEIGHT_DECIMALS)
                    .number(result.sigma(), Conversion.HEIGHT_DECIMALS)
                    .text(result.model());
        }
        out.text(entry.status()).text(String.join(" ", entry.warnings()));
        // Surplus cells go last, so that the added columns stay under their headings.
        entry.cells.stream().skip(width).forEach(out::text);
        out.endRow();
    }
}
