package org.ausheight.referencing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.ausheight.io.Text;
import org.ausheight.model.Frame;

/**
 * The .prj of ArcInfo Workstation: lines of a keyword and a value, then {@code Parameters} and a number or an angle on
 * each further line.
 */
final class KeywordPrj {
    private static final Pattern START = Pattern.compile("(?i)\\s*Projection[ \\t]+\\w+\\s");
    private static final List<String> CONIC = List.of(
            "standard_parallel_1",
            "standard_parallel_2",
            "central_meridian",
            "latitude_of_origin",
            "false_easting",
            "false_northing");
    private static final List<String> TRANSVERSE =
            List.of("scale_factor", "central_meridian", "latitude_of_origin", "false_easting", "false_northing");

    private final Map<String, String> values = new HashMap<>();
    private final List<Double> parameters = new ArrayList<>();

    private KeywordPrj(String text) {
        for (String line : text.toUpperCase(Locale.ROOT).lines().toList()) {
            String[] words = line.replaceFirst("/\\*.*", "").strip().split("\\s+", -1);
            if (words[0].matches("[A-Z]+")) {
                values.put(words[0], words[words.length - 1]);
            } else if (!words[0].isEmpty()) {
                double size = 0;
                for (int i = 0; i < words.length; i++) {
                    size += Math.abs(Double.parseDouble(words[i])) / Math.pow(60, i);
                }
                parameters.add(words[0].startsWith("-") ? -size : size);
            }
        }
    }

    static boolean matches(String text) {
        return START.matcher(text).lookingAt();
    }

    /** @throws IllegalArgumentException unless it gives a known datum and projection, in metres or degrees */
    static String toWkt1(String text) {
        return new KeywordPrj(text).wkt();
    }

    private String wkt() {
        String name = values.getOrDefault("DATUM", "");
        Frame frame = Datums.frame(name)
                .orElseThrow(() -> new IllegalArgumentException("its datum is not GDA2020, GDA94 or WGS 84"));
        String geographic = UsualWkt.of(HorizontalCrs.geographic(frame));
        String projection = values.getOrDefault("PROJECTION", "");
        if (!values.getOrDefault("UNITS", "DD").matches(projection.equals("GEOGRAPHIC") ? "DD" : "METERS|METRES|DD")) {
            throw new IllegalArgumentException("its units are not metres or decimal degrees");
        }
        return switch (projection) {
            case "GEOGRAPHIC" -> geographic;
            case "UTM" -> {
                int zone = Integer.parseInt(values.getOrDefault("ZONE", ""));
                // The south is shown by a negative zone, or by the false northing as a shift.
                boolean south = zone < 0 || Double.parseDouble(values.getOrDefault("YSHIFT", "0")) != 0;
                yield projected(
                        geographic,
                        "Transverse_Mercator",
                        TRANSVERSE,
                        List.of(0.9996, 6.0 * Math.abs(zone) - 183, 0.0, 5e5, south ? 1e7 : 0));
            }
            case "TRANSVERSE" -> projected(geographic, "Transverse_Mercator", TRANSVERSE, parameters);
            case "ALBERS" -> projected(geographic, "Albers_Conic_Equal_Area", CONIC, parameters);
            case "LAMBERT" -> projected(geographic, "Lambert_Conformal_Conic_2SP", CONIC, parameters);
            default -> throw new IllegalArgumentException("its projection is not UTM, TRANSVERSE, ALBERS or LAMBERT");
        };
    }

    private String projected(String geographic, String method, List<String> names, List<Double> numbers) {
        if (numbers.size() != names.size()) {
            throw new IllegalArgumentException("it has " + numbers.size() + " parameters, not " + names.size());
        }
        StringBuilder text = new StringBuilder(
                "PROJCS[\"" + values.get("DATUM") + " " + values.get("PROJECTION") + "\"," + geographic);
        text.append(",PROJECTION[\"").append(method).append("\"]");
        for (int i = 0; i < names.size(); i++) {
            text.append(",PARAMETER[\"")
                    .append(names.get(i))
                    .append("\",")
                    .append(Text.fixed(numbers.get(i), 12))
                    .append(']');
        }
        return text + ",UNIT[\"m\",1]]";
    }
}
