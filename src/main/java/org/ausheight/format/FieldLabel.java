package org.ausheight.format;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Epoch;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.EsriWkt;
import org.ausheight.referencing.HeightCodes;
import org.ausheight.referencing.HeightCrs;
import org.jspecify.annotations.Nullable;

/**
 * What an output says that one of its fields holds. A layer's CRS cannot say so, since it speaks of the geometry. Each
 * format keeps these items where it can.
 *
 * @param evidence where it was found
 * @param isCurrent false if the field's values have changed since it was written
 */
@Internal
public record FieldLabel(Map<String, String> items, String evidence, boolean isCurrent) {
    private static final String DATUM = "height_datum";
    private static final String FRAME = "frame";
    private static final String UNIT = "metres_per_unit";
    private static final String NODATA = "nodata";
    private static final String MODEL = "model";

    /** Reads what {@link #text} gives. */
    public static FieldLabel parse(String text, String evidence) {
        Map<String, String> items = new LinkedHashMap<>();
        for (String item : text.split(",", -1)) {
            String[] parts = item.split("=", 2);
            items.put(parts[0].strip(), parts.length == 2 ? parts[1].strip() : "");
        }
        return new FieldLabel(items, evidence, true);
    }

    /** Heights that are kept keep the record of how they were made. */
    static FieldLabel of(Conversion conversion, double nodata, @Nullable FieldLabel earlier) {
        HeightCrs target = conversion.target();
        HeightDatum datum = target.datum();
        Map<String, String> items = new LinkedHashMap<>();
        items.put(DATUM, datum.isSite() ? HeightCodes.siteName(datum) : datum.name());
        if (datum.isEllipsoidal()) {
            Epoch epoch = target.datedFrame().epoch();
            items.put(FRAME, target.datedFrame().name() + (epoch == null ? "" : "@" + epoch));
        }
        items.put(UNIT, target.metresPerUnit() == 1 ? "" : Text.exact(target.metresPerUnit()));
        items.put(NODATA, Double.isNaN(nodata) ? "" : Text.exact(nodata));
        items.put(
                MODEL,
                conversion.shift().isIdentity() && earlier != null
                        ? earlier.items.getOrDefault(MODEL, "")
                        : conversion.shift().modelNames());
        items.values().removeIf(String::isEmpty);
        return new FieldLabel(items, "", true);
    }

    /** On one line, such as "height_datum=AHD, model=AUSGeoid2020". */
    public String text() {
        return items.entrySet().stream()
                .map(item -> item.getKey() + "=" + item.getValue())
                .collect(Collectors.joining(", "));
    }

    /** The datum's name as it was written. */
    String datumName() {
        return items.getOrDefault(DATUM, "");
    }

    /** NaN if it has none. */
    double nodata() {
        return number(NODATA, Double.NaN);
    }

    Declaration declared() {
        Declaration said = HeightCodes.datumNamed(datumName())
                .map(datum -> Declaration.NOTHING.with(Declaration.DATUM, datum, evidence))
                .orElseGet(() -> Declaration.NOTHING.unclear(Declaration.DATUM, datumName(), evidence));
        String frame = items.get(FRAME);
        if (frame != null) {
            DatedFrame known = EsriWkt.frameNamed(frame).orElse(null);
            said = known == null
                    ? said.unclear(Declaration.ELLIPSOID, frame, evidence)
                    : said.with(Declaration.ELLIPSOID, known, evidence);
        }
        double unit = number(UNIT, 1);
        said = Math.abs(unit) > 0
                ? said.with(Declaration.UNIT, Math.abs(unit), evidence).with(Declaration.DOWN, unit < 0, evidence)
                : said.unclear(Declaration.UNIT, items.getOrDefault(UNIT, ""), evidence);
        return isCurrent ? said : said.loosely();
    }

    private double number(String name, double otherwise) {
        String text = items.get(name);
        return text == null
                ? otherwise
                : text.matches("-?\\d+(\\.\\d+)?([eE]-?\\d\\d?)?") ? Double.parseDouble(text) : Double.NaN;
    }
}
