package org.ausheight.format.table;

import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The lines of a DJI timestamp file, with tabs between their cells. Each is one photograph: its number, GPS seconds,
 * [week], three lever arms in millimetres, the antenna's position, three standard deviations and a quality. Most values
 * end with a tag, such as ",Lat".
 */
final class MrkLines implements UnaryOperator<String> {
    static final String HEADER = "photo\tgps_seconds\tgps_week\tlever_north_mm\tlever_east_mm\tlever_vertical_mm"
            + "\tlatitude\tlongitude\tellipsoidal_height\tsd_north\tsd_east\tsd_height\tquality\tobservation_epoch";

    private static final Pattern LINE = Pattern.compile("\\s*# # \\[#\\] #,N #,E #,V #,Lat #,Lon #,Ellh #, #, # #,Q\\s*"
            .replace(", ", ",\\s*")
            .replace(" ", "\\s+")
            .replace("#", "([^\\s,\\[\\]]{1,40})"));
    private static final Pattern START = Pattern.compile("\\s*\\d[^\\r\\n]{0,200},Lat\\s[^\\r\\n]{0,60},Lon\\s");

    static boolean isIn(String head) {
        return START.matcher(head).lookingAt();
    }

    @Override
    public String apply(String line) {
        Matcher values = LINE.matcher(line);
        if (!values.matches()) {
            // As one cell, it is a row with no position.
            return line.replace('\t', ' ');
        }
        StringJoiner cells = new StringJoiner("\t");
        IntStream.rangeClosed(1, values.groupCount()).mapToObj(values::group).forEach(cells::add);
        return cells.add(GpsTime.date(values.group(3), values.group(2))).toString();
    }
}
