package org.ausheight.format.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.ausheight.conversion.EveryDatum;
import org.ausheight.format.Options;
import org.ausheight.format.Options.Flag;
import org.ausheight.format.table.PointBatch.Entry;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.PointPath.Point;
import org.ausheight.model.Settings;

/** Makes a {@link PointBatch} of lines that each hold a position and a height, and nothing else. */
final class TypedHeights {
    /** Any other letter may be part of a heading or a comment that says what the numbers mean. */
    private static final Pattern WORDLESS = Pattern.compile("(?i)(?=.*\\d)[NSEWdm\u00BA\\P{L}&&[^#\uFFFD]]*+");

    private static final Pattern NUMBER = Pattern.compile("\\d+(?:\\.\\d*)?");
    private static final Set<Flag> FLAGS =
            Set.of(Flag.FROM, Flag.TO, Flag.EPOCH, Flag.TRUST_FROM, Flag.SIGMA, Flag.PACKED_DMS);
    private static final int SAMPLE_LINES = 20;

    private record Line(long number, String text) {}

    private final PointQuery query;
    private final boolean packed;

    private TypedHeights(PointQuery query, boolean packed) {
        this.query = query;
        this.packed = packed;
    }

    /** Empty if the text is better read as a table: it has words or further columns, or a table's flag is given. */
    static Optional<PointBatch> read(byte[] content, Options options, Settings settings) throws IOException {
        String sigma = options.text(Flag.SIGMA);
        List<Line> lines = FLAGS.containsAll(options.values().keySet()) && options.epochColumn() == null
                ? wordlessLines(new String(content, UTF_8))
                : List.of();
        if (lines.isEmpty()) {
            return Optional.empty();
        }
        PointQuery query = new PointQuery(options.from(() -> settings));
        TypedHeights reader = new TypedHeights(query, options.is(Flag.PACKED_DMS));
        List<Line> sample = lines.subList(0, Math.min(SAMPLE_LINES, lines.size()));
        return 2 * sample.stream().filter(reader::isMeantAsPoint).count() >= sample.size()
                ? Optional.of(reader.convert(
                        lines,
                        sigma == null ? 0 : PointQuery.checkedSigma(sigma),
                        PointBatch.further(options, settings),
                        settings))
                : Optional.empty();
    }

    /** None if any has a word. */
    private static List<Line> wordlessLines(String text) throws IOException {
        List<Line> lines = new ArrayList<>();
        Iterator<String> all = text.replace("\uFEFF", "").lines().iterator();
        for (long number = 1; all.hasNext(); number++) {
            String line = all.next().strip();
            if (!line.isEmpty()) {
                if (!WORDLESS.matcher(line).matches()) {
                    return List.of();
                }
                lines.add(new Line(number, line));
                PointBatch.checkRows(lines.size());
            }
        }
        return lines;
    }

    /** One that lacks only its height is, and should be told so. */
    private boolean isMeantAsPoint(Line line) {
        return NUMBER.matcher(line.text).results().limit(3).count() < 3
                || isPoint(line.text)
                || (line.text.matches("(?i).*[NSEW]") && isPoint(line.text + " 0"));
    }

    private boolean isPoint(String text) {
        try {
            locate(text);
            return true;
        } catch (HeightException notOne) {
            return false;
        }
    }

    private Point locate(String text) {
        return query.locate(List.of(text.replaceAll("\t+", "; ")), packed);
    }

    private PointBatch convert(List<Line> lines, double sigma, List<HeightDatum> further, Settings settings) {
        EveryDatum converter = query.converter(further, settings);
        PointBatch batch = new PointBatch(List.of("input"), new TableBuffer.Style(',', '.', false), true);
        batch.note(List.of("Read as " + query.source() + "."));
        for (Line line : lines) {
            List<String> cells = List.of(line.text);
            try {
                batch.add(new Entry(line.number, "", cells, converter.at(locate(line.text), sigma, query.notes()), ""));
            } catch (HeightException e) {
                batch.add(new Entry(line.number, "", cells, null, String.valueOf(e.getMessage())));
            }
        }
        return batch;
    }
}
