package org.ausheight.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.File;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** PROJ, as the source of expected values. */
public final class Proj {
    private Proj() {}

    /** Between two CRSs in their own axis order, by the route that PROJ chooses from the grids in a folder. */
    public static double[] cs2cs(Path grids, String from, String to, double[] points) {
        Map<String, String> environment = Map.of("PROJ_DATA", grids + File.pathSeparator + "/usr/share/proj");
        return parse(External.run(environment, lines(points), "cs2cs", "-d", "11", from, to), points.length);
    }

    /** Through a pipeline. A point that PROJ cannot transform comes back as NaN. */
    public static double[] cct(String pipeline, double[] points) {
        List<Object> command = new ArrayList<>(List.of("cct", "-d", "11", "-t", "0", "+proj=pipeline"));
        command.addAll(List.of(pipeline.split(" ")));
        return parse(External.run(Map.of(), lines(points), command.toArray()), points.length);
    }

    /** Between CRSs in their own axis orders, at a coordinate epoch. */
    public static double[] atEpoch(String from, String to, double epoch, double... points) {
        String dated = lines(points).replace("\n", " " + epoch + "\n");
        return parse(External.run(Map.of(), dated, "cs2cs", "-d", "11", from, to), points.length);
    }

    /** What an ellipsoidal height gains from ITRF2000, or the WGS 84 of 2002 to 2011, to GDA2020. PROJ would take an older operation. */
    public static double riseFromItrf2000(double epoch, double latitude, double longitude) {
        return atEpoch(
                "EPSG:7912", "EPSG:7843", epoch, atEpoch("EPSG:7909", "EPSG:7912", epoch, latitude, longitude, 0))[2];
    }

    /** From a UTM zone on ITRF2020 to the MGA2020 zone of the same number. */
    public static double[] utmToMga(int zone, double epoch, double... points) {
        double[] degrees = atEpoch("EPSG:" + (32_700 + zone), "EPSG:4326", epoch, points);
        return atEpoch("EPSG:7844", "EPSG:" + (7800 + zone), epoch, atEpoch("EPSG:9989", "EPSG:7843", epoch, degrees));
    }

    private static String lines(double[] points) {
        StringBuilder text = new StringBuilder();
        for (int i = 0; i < points.length; i++) {
            text.append(BigDecimal.valueOf(points[i]).toPlainString()).append(i % 3 == 2 ? '\n' : ' ');
        }
        return text.toString();
    }

    private static double[] parse(String output, int expected) {
        double[] values = output.lines()
                .filter(line -> !line.isBlank() && !line.strip().startsWith("("))
                .flatMap(line -> line.startsWith("#") || line.contains("inf")
                        ? Stream.of("NaN", "NaN", "NaN")
                        : Stream.of(line.strip().split("\\s+")).limit(3))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertEquals(expected, values.length, "values from PROJ");
        return values;
    }
}
