package org.ausheight.grid;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One line of a WINTER file, such as {@code GEO 5.880 S34 0 0.000 E142 0 0.000 -2.51 -5.36}. */
record WinterNode(double separation, double latitude, double longitude, double xi, double eta) {
    private static final String NUMBER = "\\s*(-?\\d*\\.\\d+|-?\\d+)";
    private static final String ANGLE = "\\s*(\\d+)\\s+(\\d+)\\s+(\\d+(?:\\.\\d*)?)";
    private static final Pattern LINE = Pattern.compile(
            "\\s*GEO" + NUMBER + "\\s*([NS])" + ANGLE + "\\s*([EW])" + ANGLE + "(?:" + NUMBER + NUMBER
                    + ")?[\\s\\x1a]*",
            Pattern.CASE_INSENSITIVE);

    static boolean matches(String line) {
        return line.length() < 200 && LINE.matcher(line).matches();
    }

    static WinterNode parse(String line, long node) throws IOException {
        Matcher parts = LINE.matcher(line);
        if (line.length() >= 200 || !parts.matches()) {
            throw new IOException("the line of node " + (node + 1) + " is truncated or is not a WINTER record");
        }
        return new WinterNode(number(parts, 1), angle(parts, 2), angle(parts, 6), number(parts, 10), number(parts, 11));
    }

    private static double number(Matcher parts, int group) {
        return parts.group(group) == null ? Double.NaN : NodeFile.plausible(Double.parseDouble(parts.group(group)));
    }

    private static double angle(Matcher parts, int group) {
        double degrees = number(parts, group + 1) + number(parts, group + 2) / 60 + number(parts, group + 3) / 3600;
        return "SWsw".contains(parts.group(group)) ? -degrees : degrees;
    }

    double field(int index) {
        return index == 0 ? separation : index == 1 ? xi : eta;
    }
}
