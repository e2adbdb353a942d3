package org.ausheight.spark;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF5;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.ausheight.io.Text;
import org.ausheight.model.Epoch;
import org.ausheight.model.Height;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Model;
import org.ausheight.model.PointPath;
import org.ausheight.model.Route;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.jspecify.annotations.Nullable;

/**
 * {@code aus_height(x, y, z, from, to)}. A bad row gets a reason in place of a height. A fault of the query, such as a
 * missing grid, fails it.
 *
 * <p>The arguments are Objects because Spark casts none for a Java function: a literal arrives as a BigDecimal.
 */
final class PointFunction implements UDF5<Object, Object, Object, Object, Object, Row> {
    static final String NAME = "aus_height";
    static final StructType RESULT = new StructType()
            .add("height", DataTypes.DoubleType)
            .add("sigma", DataTypes.DoubleType)
            .add("model", DataTypes.StringType)
            .add("warning", DataTypes.StringType)
            .add("reason", DataTypes.StringType);

    private static final Pattern DATED = Pattern.compile(Epoch.AFTER_MARK);
    private static final long serialVersionUID = 1;

    private final ShippedGrids grids;
    private final transient Map<List<String>, Opened> conversions = new ConcurrentHashMap<>();

    private record Opened(Conversion conversion, List<String> driversWarnings) {
        Opened at(Epoch epoch) {
            if (!conversion.awaitsEpoch()) {
                // This fails for a frame that is fixed to the plate at another epoch.
                conversion.source().place().at(epoch);
            }
            return new Opened(conversion.settledAt(epoch), driversWarnings);
        }
    }

    PointFunction(ShippedGrids grids) {
        this.grids = grids;
    }

    /** Gives each task's copy its own empty cache. */
    private Object readResolve() {
        return new PointFunction(grids);
    }

    @Override
    public Row call(
            @Nullable Object x, @Nullable Object y, @Nullable Object z, @Nullable Object from, @Nullable Object to)
            throws IOException {
        try {
            if (from == null || to == null) {
                return absent("The row has no " + (from == null ? "'from'" : "'to'") + " datum.");
            }
            // Each row may bring its own epoch, so one conversion serves them all.
            Matcher dated = DATED.matcher(text("from", from));
            Epoch epoch = dated.find() ? Epoch.parse(dated.group(1)) : null;
            List<String> ends = List.of(dated.replaceFirst("@"), text("to", to));
            Opened opened = conversions.get(ends);
            if (opened == null) {
                opened = open(text("from", from), ends.get(1));
                conversions.put(ends, opened);
            }
            return convert(epoch == null ? opened : opened.at(epoch), number("x", x), number("y", y), number("z", z));
        } catch (HeightException e) {
            // Without the cause, or Spark would show that one's message in place of this.
            throw new HeightException(NAME + ": " + grids.aboutOriginals(String.valueOf(e.getMessage())));
        }
    }

    private Opened open(String from, String to) throws IOException {
        // A site datum keeps a world geoid's name only where its file can be seen.
        grids.unpack(name -> Model.WORLD.stream()
                .anyMatch(geoid -> Model.site(geoid.datum().asSite()).fileName().equals(name)));
        HeightCrs given = Settlement.ofPositions(
                        Declaration.parseTarget(from, "'from'", grids::settings), Settlement.Caller.ARGUMENT)
                .source();
        boolean byRow = given.epoch() != null && DATED.matcher(from).find();
        HeightCrs source = byRow ? given.undated().orAt(Epoch.VARYING) : given;
        HeightDatum target = HeightDatum.parse(to)
                .orElseThrow(
                        () -> new HeightException(
                                "'to' is " + Text.quote(to)
                                        + ", but positions are not moved. Give a datum: ellipsoidal, AHD, AVWS, EGM96, EGM2008 or a site datum's name."));
        Settings settings = grids.settings();
        Route route = source.routeTo(source.withDatum(target), settings);
        List<String> warnings = grids.check(route.models());
        grids.unpack(name ->
                route.models().stream().anyMatch(model -> model.fileName().equals(name)));
        return new Opened(new Conversion(source, source.withDatum(target), settings), warnings);
    }

    private static String text(String name, Object value) {
        if (value instanceof String text) {
            return text;
        }
        throw new HeightException("'" + name + "' is " + Text.quote(value.toString())
                + ", which is not a string. The arguments are x, y, z, from and to.");
    }

    private static double number(String name, @Nullable Object value) {
        if (value == null) {
            return Double.NaN;
        }
        if (value instanceof Number number) {
            return number.doubleValue();
        }
        throw new HeightException(name + " is " + Text.quote(value.toString())
                + ", which is not of a numeric type. Write CAST(column AS DOUBLE).");
    }

    private static Row absent(String reason) {
        return RowFactory.create(null, null, null, null, reason);
    }

    private Row convert(Opened opened, double x, double y, double z) {
        Conversion conversion = opened.conversion;
        if (!Double.isFinite(x) || !Double.isFinite(y)) {
            return absent("The row has no position.");
        }
        if (!Double.isFinite(z)) {
            return absent("The row has no height.");
        }
        HeightShift shift = conversion.shift();
        if (!conversion.source().place().admits(x, y)) {
            String reason = "There is no position x " + x + ", y " + y
                    + ". Give the longitude or easting first, and the CRS in 'from' unless they are GDA2020 degrees.";
            if (shift.settings().failsOutside()) {
                throw new HeightException(reason);
            }
            return absent(reason);
        }
        PointPath.Point point = new PointPath.Point().set(x, y, z);
        String reason = conversion.apply(point);
        if (reason != null) {
            return absent(conversion.explain(point, reason));
        }
        Height height = conversion.describe(point, 0);
        List<String> warnings = opened.driversWarnings.isEmpty()
                ? height.warnings()
                : Stream.concat(
                                opened.driversWarnings.stream(),
                                height.warnings().stream().filter(warning -> !grids.isAboutCopies(warning)))
                        .distinct()
                        .toList();
        return RowFactory.create(
                height.metres(),
                height.sigma().isPresent() ? height.sigma().getAsDouble() : null,
                height.model().isEmpty() ? null : height.model(),
                warnings.isEmpty() ? null : String.join(" ", warnings),
                null);
    }
}
