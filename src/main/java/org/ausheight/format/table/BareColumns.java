package org.ausheight.format.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.grid.Box;
import org.jspecify.annotations.Nullable;

/** Tells position columns by their values, where there are no headings to go by. */
final class BareColumns {
    /** The earliest wins a tie, so a numeric id is not taken for a longitude. */
    private static final List<List<String>> ORDERS = List.of(
            List.of("lat", "lon"),
            List.of("id", "lat", "lon"),
            List.of("lon", "lat"),
            List.of("id", "lon", "lat"),
            List.of("easting", "northing"),
            List.of("id", "easting", "northing"),
            List.of("northing", "easting"),
            List.of("id", "northing", "easting"));

    /** In metres. A column of smaller numbers is an uncertainty or an antenna's height, and one within a separation may be in another datum. */
    private static final double LARGEST_SIGMA = 3;

    private static final double LARGEST_SEPARATION = 85;

    /** In OpenDroneMap's file of control it follows x, y, z and the two pixels. */
    private static final int PHOTOGRAPH_OF_CONTROL = 5;

    private static final String MINUTES_AND_SECONDS = "\\|[0-5]?\\d\\|[0-5]?\\d(\\.\\d+)?\\|";
    private static final Pattern SPLIT_ANGLES =
            Pattern.compile("\\|-[1-4]?\\d" + MINUTES_AND_SECONDS + "1\\d\\d" + MINUTES_AND_SECONDS);

    private BareColumns() {}

    static String[] headings(Table table, boolean grid, String... following) {
        List<Row> sample = table.sample();
        boolean roomForId = sample.stream().anyMatch(row -> row.size() > 2 + following.length);
        List<String> best = table.program() == Program.OPEN_DRONE_MAP && !sample.isEmpty()
                ? ofDroneMap(sample.get(0))
                : ORDERS.get((grid ? 4 : 0) + (roomForId ? 1 : 0));
        // A height of 93 to 174 m looks like a longitude, so a row that ends in a photograph settles a tie.
        boolean isControl = table.program() == Program.OPEN_DRONE_MAP
                && sample.stream().allMatch(row -> isPhotograph(row.text(PHOTOGRAPH_OF_CONTROL)));
        int bestScore = isControl ? score(sample, best) : 0;
        for (List<String> order : ORDERS) {
            int score = order.size() == 2 || roomForId ? score(sample, order) : 0;
            if (score > bestScore) {
                bestScore = score;
                best = order;
            }
        }
        List<String> names = new ArrayList<>(best);
        names.addAll(List.of(following));
        return names.toArray(String[]::new);
    }

    /** Anywhere in the world, x comes before y: first in a file of control, and after the photograph's name in geo.txt. */
    private static List<String> ofDroneMap(Row row) {
        int x = Numbers.isNumber(row.text(0)) ? 0 : 1;
        return ORDERS.get((Math.abs(number(row, x + 1)) > 90 ? 4 : 2) + x);
    }

    /** Whether some row starts with a position in Australia. */
    static boolean holdPositions(List<Row> sample) {
        return sample.stream().anyMatch(row -> ORDERS.stream().anyMatch(order -> score(row, order) > 0));
    }

    /** The same of most rows, as under headings that are not known. */
    static boolean mostlyHoldPositions(List<Row> sample) {
        return 2 * sample.stream().filter(row -> holdPositions(List.of(row))).count() > sample.size();
    }

    /** Whether every row has a southern latitude and a longitude as degrees, minutes and seconds, a cell for each. */
    static boolean holdSplitAngles(List<Row> sample) {
        List<Row> rows =
                sample.stream().filter(row -> !Remarks.isComment(row.text(0))).toList();
        return !rows.isEmpty()
                && rows.stream()
                        .map(row -> IntStream.range(0, row.size())
                                .mapToObj(row::text)
                                .collect(Collectors.joining("|", "|", "|")))
                        .allMatch(SPLIT_ANGLES.asPredicate());
    }

    /** Whether columns named x and y hold degrees. */
    static boolean areAngles(List<Row> sample, Field x, Field y) {
        int balance = 0;
        for (Row row : sample) {
            if (!Double.isNaN(angle(row, x.index(), 'E', 'W') + angle(row, y.index(), 'N', 'S'))) {
                balance++;
            } else if (Numbers.isNumber(row.text(x)) && Numbers.isNumber(row.text(y))) {
                balance--;
            }
        }
        return balance >= 0;
    }

    private static boolean isPhotograph(String cell) {
        return cell.matches("(?i).*\\.(jpe?g|tiff?|dng)");
    }

    /** A number with many decimals is less likely an id than a coordinate. */
    private static int score(List<Row> sample, List<String> order) {
        int score = sample.stream().mapToInt(row -> score(row, order)).sum();
        boolean hasFineId = order.contains("id")
                && sample.stream().allMatch(row -> row.text(0).matches("\\d+[.,]\\d{4,}"));
        return hasFineId ? score - 1 : score;
    }

    private static int score(Row row, List<String> order) {
        if (order.contains("lat")) {
            double latitude = angle(row, order.indexOf("lat"), 'N', 'S');
            double longitude = angle(row, order.indexOf("lon"), 'E', 'W');
            return Box.AUSTRALIA.contains(longitude, latitude)
                    ? 3
                    : Box.AUSTRALIA.contains(longitude, -latitude) ? 1 : 0;
        }
        double easting = number(row, order.indexOf("easting"));
        double northing = number(row, order.indexOf("northing"));
        return easting > 1e5 && easting < 9e5 && northing > 3e6 && northing < 1e7 ? 3 : 0;
    }

    private static double angle(Row row, int column, char positive, char negative) {
        try {
            double degrees = Angles.parse(row.text(column), positive, negative, false);
            return Math.abs(degrees) <= 360 ? degrees : Double.NaN;
        } catch (BadRowException e) {
            return Double.NaN;
        }
    }

    private static double number(Row row, int column) {
        try {
            return Numbers.parse(row.text(column), row.batch.dialect);
        } catch (BadRowException e) {
            return Double.NaN;
        }
    }

    /** Names a column of zones that lies just before or after a position that has no headings. */
    static void nameZone(Table table, Positions positions, @Nullable Field height) {
        int first = Math.min(positions.x.index(), positions.y.index());
        List<String> names = new ArrayList<>(table.headings());
        for (int column : new int[] {first - 1, first + 2}) {
            boolean free = column >= 0 && column < names.size() && (height == null || column != height.index());
            if (free && !positions.geographic && holdsZones(table.sample(), column, column < first ? 2 : 1)) {
                names.set(column, "zone");
                table.assumeHeadings(names.toArray(String[]::new));
                return;
            }
        }
    }

    /** Fails unless the column after the position is the only one that could well be the height. */
    static void requireOnlyHeight(Table table, Positions positions, Field height) throws IOException {
        List<Row> sample = table.sample();
        // After a photograph's name come its position, its height and then its angles.
        if (sample.stream().allMatch(row -> isPhotograph(row.text(0))) && height.index() == 3) {
            return;
        }
        double[] heights = numbers(sample, height.index());
        boolean whole = sample.stream().allMatch(row -> row.text(height).matches("-?\\d*"));
        String other = !positions.geographic && holdsZones(sample, height.index(), 2) ? "it could be a zone" : "";
        for (int column = height.index() + 1; column < table.headings().size() && other.isEmpty(); column++) {
            double[] later = numbers(sample, column);
            int at = column;
            boolean measured = sample.stream().anyMatch(row -> row.text(at).matches("-?\\d+[.,]\\d+"))
                    && DoubleStream.of(later).anyMatch(value -> Math.abs(value) > LARGEST_SIGMA);
            boolean near = IntStream.range(0, later.length)
                    .noneMatch(i -> Math.abs(later[i] - heights[i]) > LARGEST_SEPARATION);
            boolean afterZone = !positions.geographic
                    && holdsZones(sample, height.index(), 1)
                    && DoubleStream.of(later).anyMatch(Double::isFinite);
            other = afterZone || (measured && (whole || near)) ? "so could column " + (column + 1) : "";
        }
        if (!other.isEmpty()) {
            throw new IOException(table.name() + " has no header. Column " + (height.index() + 1)
                    + " could be the height, but " + other + ". Say which is with --height NUMBER, or add a header.");
        }
    }

    /** Whether at least so many rows have a zone there, and none has anything else. Of several, some must repeat. */
    private static boolean holdsZones(List<Row> sample, int column, int least) {
        List<String> cells = sample.stream()
                .map(row -> row.text(column))
                .filter(cell -> !cell.isEmpty())
                .toList();
        return cells.size() >= least
                && cells.stream().allMatch(cell -> cell.matches("(4[6-9]|5\\d)[C-Mc-m]?"))
                && (least == 1 || cells.stream().distinct().count() < cells.size());
    }

    private static double[] numbers(List<Row> sample, int column) {
        return sample.stream().mapToDouble(row -> number(row, column)).toArray();
    }

    /** Whether the first column is headed as ogr2ogr and QGIS head a geometry, however the line has been taken. */
    static boolean holdGeometry(Table table) {
        return Stream.of(
                        table.remarks().values().stream(),
                        table.headings().stream(),
                        table.sample().stream().map(row -> row.text(0)))
                .flatMap(texts -> texts.limit(1))
                .anyMatch(text -> text.matches("(?is)\"?wkt(_geom)?\"?([,;\t].*)?"));
    }
}
