package org.ausheight.format.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The lines of an RTKLIB solution, with tabs between their cells. Comments start with %, and the last of them names the
 * columns. A row starts with a date and a time, or a GPS week and seconds, and an angle may be three numbers.
 */
final class PosLines implements UnaryOperator<String> {
    private static final Pattern HEADER =
            Pattern.compile("(?m)^%\\s+(?:GPST|UTC|JST)[\\s,;|]+(latitude\\((?:deg|d'\")\\)|x-ecef|e-baseline)");
    private static final Pattern BETWEEN = Pattern.compile("[\\s,;|]+");
    private static final Pattern WEEK = Pattern.compile("(?m)^ *\\d{1,4}[\\s,;|]+\\d{1,6}(\\.\\d*)?[\\s,;|]");
    private static final int SPLIT_ANGLES_END = 8;
    private static final int HEIGHT_END = 5;

    private final boolean isDated;
    private final boolean hasWeeks;
    private boolean hasSplitAngles;
    private boolean hasMoreThanHeights;

    /** Only where {@code isDated}, as --epoch asks, is there a column called date. Otherwise the columns are the file's own. */
    PosLines(String head, String source, boolean isDated) throws IOException {
        Matcher header = HEADER.matcher(head);
        if (header.find() && !header.group(1).startsWith("latitude")) {
            throw new IOException(source + " is an RTKLIB solution in "
                    + (header.group(1).startsWith("x") ? "geocentric X, Y and Z" : "baselines")
                    + ", which has no heights. Write it again with the solution format Lat/Lon/Height.");
        }
        this.isDated = isDated;
        hasWeeks = WEEK.matcher(head).find();
    }

    static boolean isIn(String head) {
        return HEADER.matcher(head).find();
    }

    @Override
    public String apply(String line) {
        boolean isHeader = line.startsWith("%") && HEADER.matcher(line).lookingAt();
        if (line.isBlank() || (line.startsWith("%") && !isHeader)) {
            return line.replace('\t', ' ');
        }
        List<String> cells = new ArrayList<>(List.of(BETWEEN.split(line.strip(), -1)));
        if (isHeader) {
            hasMoreThanHeights = cells.size() > HEIGHT_END;
            hasSplitAngles = line.contains("(d'\")");
            cells.replaceAll(heading -> heading.replace("(d'\")", ""));
            cells.set(0, isDated && !hasWeeks ? "date" : cells.get(0));
        } else if (hasSplitAngles && cells.size() > SPLIT_ANGLES_END) {
            List<String> parts = cells.subList(2, SPLIT_ANGLES_END);
            List<String> angles = List.of(String.join(" ", parts.subList(0, 3)), String.join(" ", parts.subList(3, 6)));
            parts.clear();
            parts.addAll(angles);
        } else if (hasSplitAngles) {
            return line.replace('\t', ' ');
        }
        if (hasMoreThanHeights && cells.size() <= HEIGHT_END) {
            // A log that was cut short may end within a height. As one cell, it is a row with no position.
            return line.replace('\t', ' ');
        } else if (isDated && hasWeeks && cells.size() > 4) {
            cells.add(isHeader ? "date" : GpsTime.date(cells.get(0), cells.get(1)));
        }
        return String.join("\t", cells);
    }
}
