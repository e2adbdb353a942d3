package org.ausheight.format;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Tally;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.PointPath.Point;
import org.ausheight.referencing.HeightCrs;
import org.jspecify.annotations.Nullable;

/**
 * Converts the values of one field, each at its feature's position. What is no height stays as it is. A height that cannot
 * be converted is emptied, so that none is left in the old datum. For one thread.
 */
@Internal
public final class FieldConversion {
    /** Those of a height that is kept as text. */
    public static final int TEXT_DECIMALS = 3;

    /** In metres, how far the change of height may vary over a feature before the user is told. */
    private static final double NOTABLE_SPREAD = 0.01;

    /** And before no one value will do. This is about the uncertainty of the national models. */
    private static final double GREATEST_SPREAD = 0.1;

    final Conversion conversion;

    private final Job job;
    private final HeightChoice.Chosen field;
    private final String subject;
    private final String newName;
    private final FieldLabel label;
    private final double nodata;
    private final Tally tally;
    private final String place;
    private final Point point = new Point();
    private final Map<Double, Long> suspects = new TreeMap<>();
    private long spreading;
    private double widestSpread;
    private long widestFeature;

    FieldConversion(HeightChoice choice, HeightChoice.Chosen field, Tally tally) {
        this.field = field;
        this.tally = tally;
        job = choice.job;
        subject = choice.subject(field);
        conversion = job.conversion(subject, choice.declared(field));
        newName = FieldName.after(field.name(), conversion, choice.layer.longestName());
        nodata = choice.nodata(field);
        label = FieldLabel.of(conversion, nodata, choice.layer.labels().get(field.name()));
        place = Text.quote(field.name()) + " of feature";
    }

    /** Its name in the input. */
    public String name() {
        return field.name();
    }

    /** Its name in the output, which differs if the old one would be untrue. */
    public String newName() {
        return newName;
    }

    /** What the output must say of it. */
    public FieldLabel label() {
        return label;
    }

    /** Whether its values stay as they are. */
    public boolean keepsValues() {
        return conversion.keepsHeights();
    }

    /** The decimals for a field of fixed ones: its own if they hold a centimetre, or else enough for a millimetre. */
    public int decimalsFor(int own) {
        double unit = Math.abs(conversion.target().metresPerUnit());
        return keepsValues() || unit * Math.pow(10, -own) < 0.0101
                ? own
                : (int) Math.ceil(Math.log10(unit * 1000) - 1e-9);
    }

    /**
     * Converts one value.
     *
     * @param text empty for null
     * @param number the feature's
     * @return null if the value stays, empty if it must become null, or else the new one
     */
    public @Nullable String convert(String text, int decimals, FeatureOutline feature, long number) {
        return convert(text, decimals, feature, OptionalLong.of(number));
    }

    /** The same for a deleted feature, which may be restored, but is not counted and is no reason to fail. */
    public @Nullable String convertDeleted(String text, int decimals, FeatureOutline feature) {
        try {
            return convert(text, decimals, feature, OptionalLong.empty());
        } catch (HeightException outside) {
            return "";
        }
    }

    private @Nullable String convert(String text, int decimals, FeatureOutline feature, OptionalLong number) {
        HeightCrs source = conversion.source();
        FieldCell cell = FieldCell.of(
                text,
                nodata,
                source.metresPerUnit(),
                source.datum(),
                job.options().text(Flag.DECIMAL));
        String reason = cell.reason() != null || keepsValues() ? cell.reason() : shift(cell.value(), feature, number);
        boolean isKept = cell.isKept() || keepsValues();
        if (number.isPresent()) {
            tally.count(
                    reason == null ? null : (isKept ? "kept (" : "emptied (") + reason + ")",
                    place,
                    number.getAsLong());
            if (reason == null && !isKept && cell.isSuspect()) {
                suspects.merge(cell.value() + 0.0, 1L, Long::sum);
            }
        }
        if (isKept || reason != null) {
            return isKept ? null : "";
        }
        int places = Math.min(decimals, Conversion.HEIGHT_DECIMALS);
        String digits = Text.fixed(point.z, places);
        if (Double.parseDouble(digits) == nodata) {
            // It would be taken for the marker.
            digits = Text.fixed(nodata + Math.copySign(Math.pow(10, -places), point.z - nodata), places);
        }
        return cell.with(digits + "0".repeat(decimals - places), conversion.target());
    }

    /** Leaves the new height in {@link #point}, or returns why there is none. */
    private @Nullable String shift(double value, FeatureOutline feature, OptionalLong number) {
        if (feature.isEmpty()) {
            return "the feature has no geometry";
        }
        double lowest = Double.POSITIVE_INFINITY;
        double highest = Double.NEGATIVE_INFINITY;
        List<double[]> rim = field.anchor() == null ? feature.rim() : List.of();
        for (double[] vertex : rim) {
            String lost = apply(vertex, value);
            if (lost != null) {
                return lost;
            }
            lowest = Math.min(lowest, point.z);
            highest = Math.max(highest, point.z);
        }
        String lost =
                apply(feature.at(Objects.requireNonNullElse(field.anchor(), FeatureOutline.Anchor.MIDDLE)), value);
        double spread = Math.max(highest - point.z, point.z - lowest)
                * Math.abs(conversion.target().metresPerUnit());
        if (lost == null && spread > GREATEST_SPREAD) {
            return "the change of height varies by over " + GREATEST_SPREAD + " m across the feature: split it, or say"
                    + " where the value holds by adding @start, @middle or @end to the field's name";
        } else if (spread > NOTABLE_SPREAD && number.isPresent()) {
            spreading++;
            widestFeature = spread > widestSpread ? number.getAsLong() : widestFeature;
            widestSpread = Math.max(widestSpread, spread);
        }
        return lost;
    }

    private @Nullable String apply(double[] position, double value) {
        return conversion.apply(point.set(position[0], position[1], value));
    }

    /** Tells the user what they should know of it. */
    void report() {
        if (!newName.equals(name())) {
            job.note("In keeping with its heights, " + subject + " was renamed " + Text.quote(newName) + ".");
        }
        suspects.forEach((value, count) -> job.note("In " + subject + ", " + Text.exact(value)
                + " was converted as a height in " + Text.count(count, "feature")
                + ". If it stands for no height, convert again with --nodata " + Text.exact(value) + "."));
        if (spreading > 0) {
            job.note("Lines and polygons were converted at their middles. In " + subject + ", the value is over "
                    + NOTABLE_SPREAD + " m out at the ends of " + Text.count(spreading, "feature") + ", and at most "
                    + Text.fixed(widestSpread, 3) + " m (feature " + widestFeature + "). If it holds at one end, give "
                    + Text.shellWords(List.of("--height", name() + "@start")) + " or @end.");
        }
    }
}
