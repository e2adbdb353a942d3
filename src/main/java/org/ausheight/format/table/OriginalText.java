package org.ausheight.format.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ausheight.conversion.Tally;
import org.ausheight.format.Job;
import org.ausheight.io.TextCopy;

/**
 * A text file whose cells are changed where they stand. A cell is found again by passing the letters and digits of those
 * before it, so reading a table costs nothing for the sake of this. Padding gives and takes, to keep columns in line.
 */
final class OriginalText implements Original {
    private final TextCopy copy;
    private final Table table;
    private final char delimiter;
    private final boolean mayBePadded;
    private final Set<Integer> flushLeft;

    private record Span(int start, int end) {}

    private OriginalText(TextCopy copy, Table table, Set<Integer> flushLeft) {
        this.copy = copy;
        this.table = table;
        this.flushLeft = flushLeft;
        delimiter = table.isTranslated() ? ' ' : table.dialect().delimiter();
        mayBePadded = table.program() != Program.METASHAPE || !table.isTranslated();
    }

    /** Converts the job's input. Even standard output gets nothing unless every row can be converted. */
    static void convert(Job job) throws IOException {
        Path file = job.file();
        try (Table table = PointTable.openTable(job, job.streamAgain());
                InputStream in = Files.newInputStream(file);
                OutputStream out = Files.newOutputStream(job.newFile())) {
            PointTable points = PointTable.of(job, table);
            TextCopy copy = new TextCopy(in, out, job.name(), job.options().encoding());
            Tally tally = new Replacement(job, points, new OriginalText(copy, table, flushLeft(job, points))).run();
            copy.finish();
            job.finish(tally, "row");
        }
    }

    /** The columns of numbers that start in line, and do not end so. */
    private static Set<Integer> flushLeft(Job job, PointTable points) throws IOException {
        Map<Integer, Set<Span>> spans = new HashMap<>();
        try (InputStream in = Files.newInputStream(job.file())) {
            TextCopy trial = new TextCopy(
                    in,
                    OutputStream.nullOutputStream(),
                    job.name(),
                    job.options().encoding());
            OriginalText text = new OriginalText(trial, points.table(), Set.of());
            for (Row row : points.table().sample()) {
                for (Field field : List.of(points.positions().x, points.positions().y, points.height())) {
                    if (Numbers.isNumber(row.text(field)) && !Remarks.isComment(row.text(0))) {
                        spans.computeIfAbsent(field.index(), column -> new HashSet<>())
                                .add(text.find(row.line(), row::text, field.index()));
                    }
                }
            }
        }
        spans.values()
                .removeIf(all -> all.size() < 2
                        || all.stream().map(Span::start).distinct().count() > 1);
        return spans.keySet();
    }

    @Override
    public void put(long line, IntFunction<String> cells, NavigableMap<Integer, String> changes) throws IOException {
        // From the right, so that the cells before each are still as they were read.
        for (Map.Entry<Integer, String> change : changes.descendingMap().entrySet()) {
            Span span = find(line, cells, change.getKey());
            StringBuilder text = copy.line(line);
            boolean isQuoted = text.substring(0, span.start).stripTrailing().endsWith("\"")
                    && text.substring(span.end).stripLeading().startsWith("\"");
            String cell = isQuoted ? change.getValue().replace("\"", "\"\"") : change.getValue();
            if (!isQuoted
                    && cell.indexOf(delimiter) >= 0
                    && cells.apply(change.getKey()).indexOf(delimiter) < 0) {
                cell = '"' + cell + '"';
            }
            text.replace(span.start, span.end, cell);
            if (mayBePadded) {
                int quote = isQuoted ? 1 : 0;
                realign(
                        text,
                        new Span(span.start - quote, span.start + cell.length() + quote),
                        cell.length() - (span.end - span.start),
                        flushLeft.contains(change.getKey()) || Character.isLetter(cell.charAt(0)));
            }
        }
    }

    private void realign(StringBuilder text, Span cell, int growth, boolean seemsFlushLeft) {
        int before = 0;
        int after = 0;
        while (cell.start - before > 0 && text.charAt(cell.start - before - 1) == ' ') {
            before++;
        }
        while (cell.end + after < text.length() && text.charAt(cell.end + after) == ' ') {
            after++;
        }
        int run = text.indexOf("  ");
        if (growth == 0 || run < 0 || run > cell.end) {
            return;
        }
        int least = delimiter == ' ' ? 1 : 0;
        boolean isFlushLeft = after > 0 && (seemsFlushLeft || (before < 2 && after > 1));
        if (isFlushLeft) {
            text.replace(cell.end, cell.end + after, " ".repeat(Math.max(least, after - growth)));
        } else if (before > 0 && !(seemsFlushLeft && growth < 0)) {
            text.replace(cell.start - before, cell.start, " ".repeat(Math.max(least, before - growth)));
        }
    }

    private Span find(long line, IntFunction<String> cells, int column) throws IOException {
        StringBuilder text = copy.line(line);
        int at = 0;
        for (int i = 0; i < column; i++) {
            String cell = cells.apply(i);
            for (int k = 0; k < cell.length(); k++) {
                char c = cell.charAt(k);
                if (c < 128 && Character.isLetterOrDigit(c)) {
                    while (at >= text.length() || text.charAt(at) != c) {
                        at += at < text.length() ? 1 : extend(line);
                    }
                    at++;
                }
            }
        }
        String cell = cells.apply(column);
        int start = text.indexOf(cell, at);
        if (start >= 0 && text.substring(at, start).chars().noneMatch(Character::isDigit)) {
            return new Span(start, start + cell.length());
        }
        // It has been unquoted, or decoded from another encoding, or it runs over several lines.
        Pattern loosely = Pattern.compile(cell.chars()
                .mapToObj(c -> c == '"'
                        ? "\"{1,2}"
                        : c <= ' ' ? "\\s+" : c < 128 ? "\\x{" + Integer.toHexString(c) + "}" : "\\P{ASCII}")
                .collect(Collectors.joining()));
        Matcher found = loosely.matcher(text);
        while (!found.find(at)) {
            extend(line);
        }
        return new Span(found.start(), found.end());
    }

    private int extend(long line) throws IOException {
        if (!copy.extend() || copy.line(line).length() > 2 * RecordReader.MAX_ROW_CHARACTERS) {
            throw new IOException(table.name() + ", line " + line
                    + ": a cell cannot be rewritten where it stands. Convert the file without --replace.");
        }
        return 0;
    }

    /** A line feed in the new words takes the form of the line's own end. */
    @Override
    public void reword(long line, Iterable<Row> cells, UnaryOperator<String> change) throws IOException {
        StringBuilder whole = copy.line(line);
        String words = whole.toString().lines().findFirst().orElse("");
        String end = whole.substring(words.length());
        whole.replace(0, words.length(), change.apply(words).replace("\n", end));
    }
}
