package org.ausheight.format.ascii;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.io.Text;

/**
 * The lines before a grid's cells, each a keyword and a value, in any order and case. The position is that of the
 * south-west cell: its outer corner, or its centre. A changed header keeps every byte but the values that change.
 */
final class AsciiHeader {
    static final int LONGEST = 4096;

    private static final int LONGEST_SIDE = 1 << 24;
    private static final int MOST_DECIMALS = 12;
    private static final Pattern LINE =
            Pattern.compile("\\G(?:\\xEF\\xBB\\xBF)?\\s*(([A-Za-z_]+)[ \\t]+)([!-~]+)(?=\\s|$)");
    private static final Pattern LINE_END = Pattern.compile("\\r*\\n|\\r");

    private enum Key {
        COLUMNS("ncols"),
        ROWS("nrows"),
        X("xllcorner", "xllcenter", "xllcentre"),
        Y("yllcorner", "yllcenter", "yllcentre"),
        SIZE("cellsize"),
        DX("dx"),
        DY("dy"),
        NODATA("nodata_value", "nodata");

        final String usual;
        final String spellings;

        Key(String... words) {
            usual = words[0];
            spellings = "(?i)" + String.join("|", words);
        }
    }

    /** {@code lead} is the keyword and the blanks after it, and {@code start} is where the value is in the text. */
    private record Line(String lead, String value, int start) {
        boolean isOfCentre() {
            return lead.toLowerCase(Locale.ROOT).contains("cent");
        }
    }

    private final Map<Key, Line> lines = new EnumMap<>(Key.class);

    /** As Latin-1, up to the end of the last value. */
    private final String text;

    private final String lineEnd;
    private final char mark;
    final int width;
    final int height;

    /** From a column and row to the centre of that cell. */
    final AffineTransform centres;

    /** Reads the start of a file, given as Latin-1. A failure is a clause, with a remedy. */
    AsciiHeader(String start) throws IOException {
        if (start.substring(0, Math.min(start.length(), 8)).contains("\0")) {
            throw new IOException("it is in UTF-16, which no reader of grids takes; save it as ASCII or UTF-8");
        }
        int end = 0;
        Matcher line = LINE.matcher(start);
        while (line.find() && !Double.isNaN(GridNumbers.parse(line.group(2)))) {
            if (lines.put(key(line.group(2)), new Line(line.group(1), line.group(3), line.start(3))) != null) {
                throw new IOException("its header gives " + line.group(2) + " twice; remove the wrong line");
            }
            end = line.end();
        }
        String next = start.substring(end).strip().lines().findFirst().orElse("");
        if (end == 0 || isKeyword(next.replaceFirst("(?s)[^A-Za-z_].*", ""))) {
            throw new IOException("its header has the line " + Text.quote(next)
                    + ", which is not a keyword, a space and a number; correct or remove it");
        }
        text = start.substring(0, end);
        Matcher ending = LINE_END.matcher(start);
        lineEnd = ending.find() ? ending.group() : "\n";
        mark = text.contains(",") ? ',' : '.';
        width = side(Key.COLUMNS);
        height = side(Key.ROWS);
        centres = place();
        if (nodata().filter(word -> GridNumbers.parse(word) == GridNumbers.UNREADABLE)
                .isPresent()) {
            throw bad(Key.NODATA, "a number");
        }
    }

    private static Optional<Key> find(String word) {
        return Stream.of(Key.values())
                .filter(key -> word.matches(key.spellings))
                .findFirst();
    }

    private static boolean isKeyword(String word) {
        return find(word).isPresent();
    }

    private static Key key(String word) throws IOException {
        return find(word)
                .orElseThrow(() -> new IOException(
                        word.matches("(?i)byteorder|nbands|nbits|layout|pixeltype")
                                ? "it is the header of a binary grid; make a GeoTIFF of that: gdal_translate IN OUT.tif"
                                : "its header has " + Text.quote(word)
                                        + ", which is not one of the format's keywords; correct or remove that line"));
    }

    private AffineTransform place() throws IOException {
        boolean isSquare = lines.containsKey(Key.SIZE) || !lines.containsKey(Key.DX);
        double dx = size(isSquare ? Key.SIZE : Key.DX);
        double dy = size(isSquare ? Key.SIZE : Key.DY);
        double x = number(Key.X) + (line(Key.X).isOfCentre() ? 0 : dx / 2);
        double y = number(Key.Y) + (line(Key.Y).isOfCentre() ? 0 : dy / 2);
        return new AffineTransform(dx, 0, 0, -dy, x, y + (height - 1) * dy);
    }

    private Line line(Key key) throws IOException {
        Line line = lines.get(key);
        if (line == null) {
            throw new IOException("its header has no " + key.usual + "; add that line");
        }
        return line;
    }

    private double number(Key key) throws IOException {
        double value = GridNumbers.parse(line(key).value);
        if (!(Math.abs(value) < 1e15)) {
            throw bad(key, "a number");
        }
        return value;
    }

    private int side(Key key) throws IOException {
        double cells = number(key);
        if (cells < 1
                || cells > LONGEST_SIDE
                || cells != Math.rint(cells)
                || line(key).value.contains(",")) {
            throw bad(key, "a whole number from 1 to " + LONGEST_SIDE);
        }
        return (int) cells;
    }

    private double size(Key key) throws IOException {
        if (number(key) <= 0) {
            throw bad(key, "above 0");
        }
        return number(key);
    }

    private IOException bad(Key key, String wanted) throws IOException {
        return new IOException("its " + line(key).lead.strip() + " is " + Text.quote(line(key).value)
                + ", which is not " + wanted + "; correct it");
    }

    /** The word that marks a cell without a value. */
    Optional<String> nodata() {
        return Optional.ofNullable(lines.get(Key.NODATA)).map(Line::value);
    }

    List<String> values() {
        return lines.values().stream().map(Line::value).toList();
    }

    String lineEnd() {
        return lineEnd;
    }

    byte[] bytes() {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    /** A line that is added lines up with the first, and is in capitals if that is. */
    AsciiHeader withNodata(String word) throws IOException {
        if (lines.containsKey(Key.NODATA)) {
            return with(Key.NODATA, word);
        }
        String first = line(Key.COLUMNS).lead;
        String keyword = first.startsWith("NCOLS") ? "NODATA_VALUE" : "NODATA_value";
        return new AsciiHeader(
                text + lineEnd + keyword + " ".repeat(Math.max(1, first.length() - keyword.length())) + word);
    }

    /** The header of other cells, which are north-up. A position gets at least so many decimals. */
    AsciiHeader placed(int columns, int rows, AffineTransform moved, int decimals) throws IOException {
        if (columns == width && rows == height && moved.equals(centres)) {
            return this;
        }
        double dx = moved.getScaleX();
        double dy = -moved.getScaleY();
        AsciiHeader header = this;
        if (columns != width || rows != height || dx != centres.getScaleX() || dy != -centres.getScaleY()) {
            header = with(Key.COLUMNS, Integer.toString(columns)).with(Key.ROWS, Integer.toString(rows));
            for (Key key : List.of(Key.SIZE, Key.DX, Key.DY)) {
                String size = BigDecimal.valueOf(key == Key.DY ? dy : dx).toPlainString();
                header = lines.containsKey(key) ? header.with(key, size) : header;
            }
        }
        double x = moved.getTranslateX() - (line(Key.X).isOfCentre() ? 0 : dx / 2);
        double y = moved.getTranslateY() - (rows - 1) * dy - (line(Key.Y).isOfCentre() ? 0 : dy / 2);
        return header.with(Key.X, position(Key.X, x, decimals)).with(Key.Y, position(Key.Y, y, decimals));
    }

    private String position(Key key, double value, int decimals) throws IOException {
        int own = line(key).value.replaceFirst("^[^.,]*[.,]?", "").length();
        return Text.fixed(value, Math.max(decimals, Math.min(own, MOST_DECIMALS)));
    }

    private AsciiHeader with(Key key, String value) throws IOException {
        Line line = Objects.requireNonNull(lines.get(key));
        return new AsciiHeader(text.substring(0, line.start)
                + value.replace('.', mark)
                + text.substring(line.start + line.value.length())
                + lineEnd);
    }
}
