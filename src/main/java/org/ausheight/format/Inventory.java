package org.ausheight.format;

import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.ausheight.conversion.Tally;
import org.ausheight.conversion.Voids;
import org.ausheight.format.Options.Flag;
import org.ausheight.grid.Box;
import org.ausheight.io.CellSource;
import org.ausheight.io.PendingFile;
import org.ausheight.io.Text;
import org.ausheight.io.Window;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.PointPath;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HorizontalCrs;
import org.jspecify.annotations.Nullable;

/** Gathers what one layer holds, whether or not it can be converted. For one thread. */
final class Inventory implements HeightSink {
    private static final int BLOCK = 256;
    /** About as many cells or points are located, to tell whether the grids cover a DEM or a cloud. */
    private static final int LOCATED = 20_000;

    private final Layer layer;
    private final Settlement settlement;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Tally tally = new Tally();
    private final DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
    private final Map<HorizontalCrs, PointPath.Step> locators = new HashMap<>();

    private final Map<HeightDatum, Cover> covers = new LinkedHashMap<>();
    private final double[] degrees = new double[2];
    private long positions;
    private long voids;
    private boolean isMixed;
    private boolean isAbroad;
    private @Nullable String beyondAhd;

    /** A model, and the number of positions at which it has a value. */
    private static final class Cover {
        final HeightShift shift;
        long count;

        Cover(HeightShift shift) {
            this.shift = shift;
        }
    }

    Inventory(Layer layer, Settings settings) {
        this.layer = layer;
        settlement = layer.settlement();
        Frame frame = settlement.place().flatMap(HorizontalCrs::frame).orElse(Frame.GDA2020);
        for (HeightDatum datum : new LinkedHashSet<>(List.of(
                HeightDatum.AHD,
                HeightDatum.AVWS,
                datum().filter(own -> !own.isEllipsoidal()).orElse(HeightDatum.AHD)))) {
            try {
                HeightShift shift = HeightShift.between(frame, HeightDatum.ELLIPSOIDAL, datum, settings);
                shift.surfaces().forEach(surface -> notes.addAll(surface.warnings()));
                covers.put(datum, new Cover(shift));
            } catch (HeightException missing) {
                notes.add(String.valueOf(missing.getMessage()));
            }
        }
    }

    private Optional<HeightDatum> datum() {
        return settlement.problems().isEmpty() ? Optional.of(settlement.source().datum()) : Optional.empty();
    }

    @Override
    public Layer layer() {
        return layer;
    }

    @Override
    public void add(Settlement own, Spot spot) {
        double z = spot.z();
        String reason = Voids.whyNone(z, own.metresPerUnit(), datum().orElse(HeightDatum.AHD));
        if (reason == null && settlement.problems().isEmpty() && !own.problems().isEmpty()) {
            reason = own.problems().get(0).reason();
        }
        if (reason != null) {
            miss(reason, spot.kind(), spot.number());
        } else if (!Double.isNaN(z)) {
            heights.accept(z * own.metresPerUnit());
            isMixed |= own != settlement
                    && own.problems().isEmpty()
                    && !datum().equals(Optional.of(own.source().datum()));
            own.place().ifPresent(place -> locate(place, spot.x(), spot.y()));
        }
    }

    @Override
    public void addReturn(Spot spot, long total) {
        heights.accept(spot.z() * settlement.metresPerUnit());
        if (heights.getCount() % samplingStep(total) == 0) {
            settlement.place().ifPresent(place -> locate(place, spot.x(), spot.y()));
        }
    }

    /** It is odd, so that a DEM's sample does not fall in a few columns. */
    private static long samplingStep(long total) {
        return Math.max(1, total / LOCATED) | 1;
    }

    @Override
    public void miss(String reason, String kind, long number) {
        tally.count(reason, kind, number);
    }

    @Override
    public void addCells(CellSource.Image dem, AffineTransform centres, DoubleConsumer progress) throws IOException {
        Window whole = new Window(0, 0, dem.width(), dem.height());
        long step = samplingStep((long) dem.width() * dem.height());
        long seen = 0;
        double[] cells = new double[BLOCK * BLOCK];
        for (int y = 0; y < dem.height(); y += BLOCK) {
            for (int x = 0; x < dem.width(); x += BLOCK) {
                Window block = new Window(x, y, BLOCK, BLOCK).intersect(whole);
                dem.cells().read(block, cells);
                for (int i = 0, size = block.size(); i < size; i++) {
                    if (addCell(cells[i]) && seen++ % step == 0) {
                        int row = i / block.width();
                        Point2D centre = centres.transform(new Point2D.Double(x + i % block.width(), y + row), null);
                        settlement.place().ifPresent(place -> locate(place, centre.getX(), centre.getY()));
                    }
                }
            }
            progress.accept((double) y / dem.height());
        }
    }

    /** Says whether it has a height. */
    private boolean addCell(double value) {
        boolean isVoid = Voids.isVoid(value, settlement.metresPerUnit());
        voids += isVoid ? 1 : 0;
        if (isVoid || Double.isNaN(value)) {
            return false;
        }
        heights.accept(value * settlement.metresPerUnit());
        return true;
    }

    private void locate(HorizontalCrs place, double x, double y) {
        degrees[0] = place.admits(x, y) ? x : Double.NaN;
        degrees[1] = y;
        locators.computeIfAbsent(place.undated(), HorizontalCrs::locator).apply(degrees, 1);
        positions++;
        isAbroad |= !Box.AUSTRALIA.contains(degrees[0], degrees[1]);
        for (Cover cover : covers.values()) {
            cover.count += Double.isNaN(cover.shift.offset(degrees[0], degrees[1])) ? 0 : 1;
            beyondAhd = beyondAhd != null
                    ? beyondAhd
                    : cover.shift.areaWarning(degrees[0], degrees[1]).orElse(null);
        }
    }

    FileDescription describe(Path input, Format format, Options options, InnerFiles.Origin origin) {
        List<String> told = new ArrayList<>(origin.notes());
        told.addAll(settlement.notes());
        tally.reasons().forEach(reason -> told.add("No height at " + Text.oneLine(reason)));
        if (voids > 0) {
            told.add(Text.count(voids, layer.item())
                    + " hold values that look like voids, but are not declared nodata. Mark them with --nodata.");
        }
        if (isMixed) {
            told.add("The rows are not all in one height datum.");
        }
        told.addAll(notes);
        told.addAll(Stream.ofNullable(beyondAhd).toList());
        Map<String, Double> coverage = new LinkedHashMap<>();
        covers.values().stream()
                .filter(cover -> positions > 0)
                .forEach(cover -> coverage.put(cover.shift.modelNames(), (double) cover.count / positions));
        List<FileDescription.Statement> statements = layer.data().statements().stream()
                .filter(said -> said.weight() != Declaration.Weight.ASSUMED)
                .map(said -> new FileDescription.Statement(
                        said.part().name, Text.oneLine(said.text()), said.evidence(), said.value() != null))
                .distinct()
                .toList();
        boolean any = heights.getCount() > 0;
        return new FileDescription(
                layer.subject(),
                origin.format().name,
                statements,
                settlement.place().map(HorizontalCrs::toString),
                datum().filter(one -> !isMixed),
                settlement.problems().stream().map(Settlement.Problem::message).toList(),
                told,
                heights.getCount(),
                any ? heights.getMin() : Double.NaN,
                any ? heights.getMax() : Double.NaN,
                Collections.unmodifiableMap(coverage),
                command(input, format, options));
    }

    /** It never guesses: what the file does not settle is left as a word in capitals. */
    private String command(Path input, Format format, Options options) {
        HeightDatum from = datum().orElse(HeightDatum.ELLIPSOIDAL);
        Cover ahd = covers.get(HeightDatum.AHD);
        boolean atSea =
                beyondAhd != null || (ahd != null && ahd.count < positions && covers.containsKey(HeightDatum.AVWS));
        HeightDatum to = from.isWorldGeoid() && isAbroad
                ? HeightDatum.ELLIPSOIDAL
                : from.equals(HeightDatum.AHD) || ((from.isEllipsoidal() || from.isWorldGeoid()) && atSea)
                        ? HeightDatum.AVWS
                        : HeightDatum.AHD;
        Options suggested = options.text(Flag.TO) == null ? options.with(Flag.TO, to.name()) : options;
        if (!settlement.problems().isEmpty()) {
            suggested = suggested.with(
                    Flag.FROM,
                    (settlement.place().isPresent() ? "DATUM" : "CRS DATUM")
                            + (settlement.metresPerUnit() < 0 ? " depth" : ""));
            suggested = settlement.problems().stream()
                            .anyMatch(problem -> problem.message().contains("--trust-from"))
                    ? suggested.with(Flag.TRUST_FROM, "true")
                    : suggested;
        }
        String name = input.toString();
        String stem = PendingFile.isStandard(input) ? "out" : name.replaceFirst("\\.\\w+$", "");
        String extension = format.extensions.contains(Format.extension(name)) && !Format.losesLayout(name, options)
                ? Format.extension(name)
                : format.extensions.get(0);
        List<String> words = new ArrayList<>(List.of(
                "ausheight",
                "convert",
                name,
                stem + "_" + (options.text(Flag.TO) == null ? to.name().toLowerCase(Locale.ROOT) : "converted") + "."
                        + extension));
        words.addAll(suggested.asArguments());
        return Text.shellWords(words);
    }
}
