package org.ausheight.format.table;

import java.util.ArrayList;
import java.util.List;
import org.ausheight.grid.Box;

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

    private BareColumns() {}

    static String[] headings(List<Row> sample, boolean grid, String... following) {
        boolean roomForId = sample.stream().anyMatch(row -> row.size() > 2 + following.length);
        List<String> best = ORDERS.get((grid ? 4 : 0) + (roomForId ? 1 : 0));
        int bestScore = 0;
        for (List<String> order : ORDERS) {
            int score = order.size() == 2 || roomForId
                    ? sample.stream().mapToInt(row -> score(row, order)).sum()
                    : 0;
            if (score > bestScore) {
                bestScore = score;
                best = order;
            }
        }
        List<String> names = new ArrayList<>(best);
        names.addAll(List.of(following));
        return names.toArray(String[]::new);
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
}
