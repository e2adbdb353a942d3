package org.ausheight.referencing;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ausheight.model.HeightException;

/** Rewrites WKT 2, and ESRI's vertical CRSs, as the WKT 1 that GeoTools reads. */
final class WktDialects {
    private static final double DEGREE = Math.PI / 180;
    static final int ELLIPSOIDAL = 2002;
    static final int GEOIDAL = 2005;

    private WktDialects() {}

    /** @throws IllegalArgumentException if it is malformed, or of a kind that cannot be converted */
    static String toWkt1(String text) {
        List<WktNode> nodes = WktNode.parse(text);
        WktNode first = nodes.get(0);
        if (nodes.size() > 1) {
            return compound(first.word(0), nodes);
        }
        // ESRI gives a geographic CRS a third axis by a unit of length.
        return first.find("LINUNIT")
                .filter(unit -> first.keyword().equals("GEOGCS"))
                .map(unit -> "COMPD_CS[" + quoted(first.word(0)) + "," + rewrite(first) + ","
                        + vertical("Ellipsoidal height", "Ellipsoid", ELLIPSOIDAL, unit.number(1), false) + "]")
                .orElseGet(() -> rewrite(first));
    }

    private static String rewrite(WktNode crs) {
        return switch (crs.keyword()) {
            case "COMPOUNDCRS", "COMPD_CS" -> compound(crs.word(0), crs.all("\\w+(CRS|CS)"));
            case "BOUNDCRS" -> rewrite(crs.get("SOURCECRS").get("\\w+"));
            case "COORDINATEMETADATA" -> rewrite(crs.get("\\w+CRS"));
            case "GEOGCRS", "GEODCRS", "GEOGRAPHICCRS", "GEODETICCRS" -> withHeight(crs, geographic(crs));
            case "PROJCRS", "PROJECTEDCRS" -> withHeight(crs, projected(crs));
            case "VERTCRS", "VERTICALCRS" ->
                vertical(
                        crs.word(0),
                        crs.get("VDATUM|VERTICALDATUM|VRF|ENSEMBLE").word(0),
                        GEOIDAL,
                        crs,
                        crs.get("AXIS"));
            case "VERTCS" -> esriVertical(crs);
            default ->
                crs.find("EXTENSION").isPresent()
                        ? byCode(crs)
                        : withoutExtensions(crs).toString();
        };
    }

    private static String compound(String name, List<WktNode> parts) {
        if (parts.size() != 2) {
            throw new IllegalArgumentException("it has " + parts.size() + " parts, where a CRS with heights has 2");
        }
        WktNode second = parts.get(1);
        if (second.all("AXIS").size() == 3
                && geographic(second)
                        .contains(
                                parts.get(0).get("BASEGEO[GD]CRS").get("DATUM").word(0))) {
            // PROJ's 7856+7843: a projection with its own frame's ellipsoidal heights.
            return withHeight(second, rewrite(parts.get(0)));
        }
        return "COMPD_CS[" + quoted(name) + "," + rewrite(parts.get(0)) + "," + rewrite(parts.get(1)) + "]";
    }

    /** An extension replaces the projection, as for the web's Mercator, so only the code can be relied on. */
    private static String byCode(WktNode crs) {
        boolean web = crs.get("EXTENSION").word(1).startsWith("+proj=merc +a=6378137 +b=6378137 ")
                && crs.word(0).contains("Pseudo");
        return Epsg.known(web ? 3857 : Integer.parseInt(crs.get("AUTHORITY").word(1)), true)
                .toWKT();
    }

    /** GDAL adds the names of PROJ's grids, which GeoTools refuses. */
    private static WktNode withoutExtensions(WktNode node) {
        return new WktNode(
                node.keyword(),
                node.words(),
                node.all("(?!EXTENSION|LINUNIT)\\w+").stream()
                        .map(WktDialects::withoutExtensions)
                        .toList());
    }

    /** A third axis is an ellipsoidal height. */
    private static String withHeight(WktNode crs, String flat) {
        List<WktNode> axes = crs.all("AXIS");
        return axes.size() < 3
                ? flat
                : "COMPD_CS[" + quoted(crs.word(0)) + "," + flat + ","
                        + vertical("Ellipsoidal height", "Ellipsoid", ELLIPSOIDAL, crs, axes.get(2)) + "]";
    }

    /** Longitude first, in the unit of its axes, or as the base of a projection in degrees. */
    private static String geographic(WktNode crs) {
        if (crs.find("CS")
                .filter(system -> !system.word(0).equalsIgnoreCase("ellipsoidal"))
                .isPresent()) {
            throw new IllegalArgumentException("it is geocentric");
        }
        WktNode datum = crs.get("DATUM|GEODETICDATUM|TRF|ENSEMBLE");
        WktNode ellipsoid = datum.get("ELLIPSOID|SPHEROID");
        double unit = crs.find("AXIS").map(axis -> unitOf(crs, axis)).orElse(DEGREE);
        double meridian = crs.find("PRIMEM|PRIMEMERIDIAN")
                .map(prime -> prime.number(1) * prime.unit().orElse(unit) / unit)
                .orElse(0.0);
        return "GEOGCS[" + quoted(crs.word(0)) + ",DATUM[" + quoted(datum.word(0)) + ",SPHEROID["
                + quoted(ellipsoid.word(0)) + ","
                + plain(ellipsoid.number(1) * ellipsoid.unit().orElse(1.0)) + "," + plain(ellipsoid.number(2)) + "]"
                + authority(datum) + "],PRIMEM[\"Prime meridian\"," + plain(meridian) + "],UNIT[\"angle\","
                + plain(Math.abs(unit / DEGREE - 1) < 1e-9 ? DEGREE : unit) + "]"
                + (crs.all("AXIS").size() == 2 ? authority(crs) : "") + "]";
    }

    /** GeoTools knows methods and parameters by their EPSG names too. */
    private static String projected(WktNode crs) {
        WktNode conversion = crs.get("CONVERSION");
        List<WktNode> axes = crs.all("AXIS");
        double metres = unitOf(crs, crs.get("AXIS"));
        if (axes.stream().limit(2).anyMatch(axis -> !axis.word(1).matches("(?i)east|north"))) {
            throw new IllegalArgumentException("its axes do not run east and north");
        }
        StringBuilder text =
                new StringBuilder("PROJCS[" + quoted(crs.word(0)) + "," + geographic(crs.get("BASEGEO[GD]CRS")));
        text.append(",PROJECTION[")
                .append(quoted(conversion.get("METHOD|PROJECTION").word(0)))
                .append(']');
        for (WktNode parameter : conversion.all("PARAMETER")) {
            String name = parameter.word(0);
            double wanted =
                    name.matches("(?i).*(easting|northing).*") ? metres : name.matches("(?i).*scale.*") ? 1 : DEGREE;
            double ratio = parameter.unit().orElse(wanted) / wanted;
            text.append(",PARAMETER[")
                    .append(quoted(name))
                    .append(',')
                    .append(plain(parameter.number(1) * (Math.abs(ratio - 1) < 1e-9 ? 1 : ratio)))
                    .append(']');
        }
        return text + ",UNIT[\"length\"," + plain(metres) + "]" + (axes.size() == 2 ? authority(crs) : "") + "]";
    }

    private static String vertical(String name, String datum, int type, WktNode crs, WktNode axis) {
        return vertical(name, datum, type, unitOf(crs, axis), axis.word(1).equalsIgnoreCase("down"));
    }

    private static String vertical(String name, String datum, int type, double metres, boolean down) {
        return "VERT_CS[" + quoted(name) + ",VERT_DATUM[" + quoted(datum) + "," + type + "],UNIT[\"length\","
                + plain(metres) + "],AXIS[\"H\"," + (down ? "DOWN" : "UP") + "]]";
    }

    /** With a DATUM, and not a VDATUM, the heights are ellipsoidal. */
    private static String esriVertical(WktNode crs) {
        Map<String, Double> parameters = new HashMap<>();
        crs.all("PARAMETER")
                .forEach(parameter -> parameters.put(parameter.word(0).toLowerCase(Locale.ROOT), parameter.number(1)));
        if (parameters.getOrDefault("vertical_shift", 0.0) != 0) {
            throw new HeightException(
                    "The CRS has a Vertical_Shift, which is not supported. Apply it to the heights, and set it to 0.");
        }
        WktNode datum = crs.get("V?DATUM");
        return vertical(
                crs.word(0),
                datum.word(0),
                datum.keyword().equals("DATUM") ? ELLIPSOIDAL : GEOIDAL,
                crs.unit().orElse(1.0),
                parameters.getOrDefault("direction", 1.0) < 0);
    }

    private static double unitOf(WktNode crs, WktNode axis) {
        return axis.unit().or(crs::unit).orElseThrow(() -> new IllegalArgumentException("an axis has no unit"));
    }

    private static String authority(WktNode node) {
        return node.all("ID").stream()
                .filter(id -> id.word(0).equalsIgnoreCase("EPSG"))
                .map(id -> ",AUTHORITY[\"EPSG\"," + quoted(id.word(1)) + "]")
                .findFirst()
                .orElse("");
    }

    private static String quoted(String name) {
        return '"' + (name.isBlank() ? "unknown" : name) + '"';
    }

    private static String plain(double number) {
        return BigDecimal.valueOf(number).toPlainString();
    }
}
