package org.ausheight.check;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.EveryDatum;
import org.ausheight.conversion.Settlement;
import org.ausheight.model.Frame;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Model;
import org.ausheight.model.PointPath;
import org.ausheight.model.Settings;
import org.ausheight.model.Surface;
import org.ausheight.referencing.HeightCrs;
import org.jspecify.annotations.Nullable;

/**
 * The marks' heights in one candidate datum.
 *
 * @param ellipsoid the frame of ellipsoidal heights; else null
 * @param heights in metres; NaN where a model has no value
 * @param models the names of those that were used
 * @param sigma the error, in metres, that the models give to all the marks alike
 * @param obstacle why there are no heights at all, or ""
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record MarkHeights(
        HeightDatum datum, @Nullable Frame ellipsoid, double[] heights, String models, double sigma, String obstacle) {
    /** One sigma as a share of a nominal accuracy. It makes AUSGeoid2020's 0.15 m the 0.10 m usual in its error grid. */
    private static final double SIGMA_PER_NOMINAL = 2.0 / 3;

    /** In metres, for a site datum with no uncertainty grid. */
    private static final double SITE_SIGMA = 0.1;

    /** In metres, for the embedded model. */
    private static final double APPROXIMATE_SIGMA = 0.5;

    /** In the national datums, the world's, the installed site datums and any others that are named. */
    static List<MarkHeights> inEveryDatum(
            List<ControlMark> marks, List<HeightDatum> named, Settings settings, Consumer<String> notes) {
        Stream<HeightDatum> installed =
                new GridCatalog(settings).models().stream().map(Model::datum);
        Stream<HeightDatum> world = Model.WORLD.stream().map(Model::datum);
        return Stream.of(EveryDatum.NATIONAL.stream(), world, installed, named.stream())
                .flatMap(datums -> datums)
                .distinct()
                .flatMap(datum -> datum.isEllipsoidal()
                        ? Suppose.FRAMES.stream().map(frame -> in(marks, datum, frame, settings, notes))
                        : Stream.of(in(marks, datum, null, settings, notes)))
                .toList();
    }

    private static MarkHeights in(
            List<ControlMark> marks,
            HeightDatum datum,
            @Nullable Frame ellipsoid,
            Settings settings,
            Consumer<String> notes) {
        double[] heights = new double[marks.size()];
        double variance = 0;
        Map<Settlement, Conversion> conversions = new LinkedHashMap<>();
        try {
            for (int i = 0; i < heights.length; i++) {
                ControlMark mark = marks.get(i);
                Conversion conversion = conversions.computeIfAbsent(
                        mark.meaning(),
                        own -> open(
                                own.source(),
                                Suppose.heights(own, datum, Objects.requireNonNullElse(ellipsoid, Frame.GDA2020))
                                        .withUnit(1),
                                settings,
                                notes));
                PointPath.Point point = new PointPath.Point().set(mark.x(), mark.y(), mark.z());
                conversion.apply(point);
                heights[i] = point.z;
                variance += Double.isNaN(point.z) ? 0 : variance(conversion.shift(), point);
            }
        } catch (HeightException e) {
            return new MarkHeights(datum, ellipsoid, new double[0], "", 0, String.valueOf(e.getMessage()));
        }
        long valued = DoubleStream.of(heights).filter(Double::isFinite).count();
        String models = conversions.values().stream()
                .flatMap(conversion -> conversion.shift().surfaces().stream())
                .map(Surface::name)
                .distinct()
                .collect(Collectors.joining("+"));
        // That frames were taken as one is no news of a world geoid, of the second ellipsoid, or abroad.
        boolean isQuiet = datum.isWorldGeoid()
                || ellipsoid == Frame.GDA94
                || !marks.get(0).isAustralian();
        conversions.values().stream()
                .flatMap(conversion -> isQuiet
                        ? conversion.shift().surfaces().stream().flatMap(surface -> surface.warnings().stream())
                        : conversion.warnings().stream())
                .forEach(notes);
        return new MarkHeights(datum, ellipsoid, heights, models, Math.sqrt(variance / valued), "");
    }

    /** Each frame has its own AUSGeoid, and the Helmert transformation lets either serve both. */
    private static Conversion open(HeightCrs from, HeightCrs to, Settings settings, Consumer<String> notes) {
        Map<String, String> choices = new HashMap<>(settings.choices());
        choices.put("outside", "nodata");
        GridCatalog catalog = new GridCatalog(settings);
        List<Model> needed = from.routeTo(to, settings).models();
        List<Model> pair = List.of(Model.AUSGEOID2020, Model.AUSGEOID09);
        for (int i = 0; i < pair.size() && settings.model().isEmpty(); i++) {
            Model wanted = pair.get(i);
            Model other = pair.get(1 - i);
            if (needed.contains(wanted) && !catalog.has(wanted) && catalog.has(other)) {
                choices.put("model", other.name());
                notes.accept(wanted + " is not installed, so " + other + " served for both frames.");
            }
        }
        return new Conversion(from, to, Settings.exactly(settings.grids(), choices));
    }

    /**
     * AVWS and the world geoids are defined by their models, which therefore add no error to a comparison. AHD and site
     * datums exist on the ground, and a model only estimates them. Two AHD heights differ by that error too, where one was
     * levelled and the other came from GNSS.
     */
    private static double variance(HeightShift shift, PointPath.Point at) {
        if (shift.isApproximate()) {
            return APPROXIMATE_SIGMA * APPROXIMATE_SIGMA;
        } else if (shift.surfaces().isEmpty()) {
            return shift.route().to().equals(HeightDatum.AHD)
                    ? Math.pow(SIGMA_PER_NOMINAL * Model.AUSGEOID2020.accuracy(), 2)
                    : 0;
        }
        double variance = 0;
        for (Surface surface : shift.surfaces()) {
            Model model = surface.model();
            if (model.datum().equals(HeightDatum.AHD) || model.datum().isSite()) {
                double local = surface.sigma(at.longitude, at.latitude);
                double nominal = model.datum().isSite() ? SITE_SIGMA : SIGMA_PER_NOMINAL * model.accuracy();
                variance += Math.pow(local > 0 ? local : nominal, 2);
            }
        }
        return variance;
    }

    MarkHeights outsideItsModels() {
        return new MarkHeights(datum, ellipsoid, heights, models, sigma, models + " has no value at the marks.");
    }

    boolean isTried() {
        return obstacle.isEmpty();
    }
}
