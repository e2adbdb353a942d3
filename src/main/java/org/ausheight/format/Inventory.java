package org.ausheight.format;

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
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.ausheight.conversion.Tally;
import org.ausheight.conversion.Voids;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.Internal;
import org.ausheight.io.PendingFile;
import org.ausheight.io.Text;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.PointPath;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HorizontalCrs;
import org.jspecify.annotations.Nullable;

/** Gathers what one layer holds, whether or not it can be converted. For one thread. */
@Internal
public final class Inventory {
    private final String subject;
    private final Declaration data;
    private final Settlement settlement;
    private final String item;
    private final Set<String> notes = new LinkedHashSet<>();
    private final Tally tally = new Tally();
    private final DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
    private final Map<HorizontalCrs, PointPath.Step> locators = new HashMap<>();

    private final Map<HeightDatum, Cover> covers = new LinkedHashMap<>();
    private final double[] degrees = new double[2];
    private long positions;
    private long voids;
    private boolean isMixed;
    private @Nullable String beyondAhd;

    /** A model, and the number of positions at which it has a value. */
    private static final class Cover {
        final HeightShift shift;
        long count;

        Cover(HeightShift shift) {
            this.shift = shift;
        }
    }

    Inventory(String subject, Declaration data, Settlement settlement, String item, Settings settings) {
        this.subject = subject;
        this.data = data;
        this.settlement = settlement;
        this.item = item;
        Frame frame = settlement.place().flatMap(HorizontalCrs::frame).orElse(Frame.GDA2020);
        for (HeightDatum datum : new LinkedHashSet<>(List.of(
                HeightDatum.AHD,
                HeightDatum.AVWS,
                datum().filter(HeightDatum::isSite).orElse(HeightDatum.AHD)))) {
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

    /** Adds a point that may have a settlement of its own, as a row has. Its place is told as, say, "line" and 12. */
    public void add(Settlement own, double x, double y, double z, String kind, long number) {
        String reason = Voids.whyNone(z, own.metresPerUnit(), datum().orElse(HeightDatum.AHD));
        if (reason == null && settlement.problems().isEmpty() && !own.problems().isEmpty()) {
            reason = own.problems().get(0).reason();
        }
        if (reason != null) {
            miss(reason, kind, number);
        } else if (!Double.isNaN(z)) {
            heights.accept(z * own.metresPerUnit());
            isMixed |= own != settlement
                    && own.problems().isEmpty()
                    && !datum().equals(Optional.of(own.source().datum()));
            own.place().ifPresent(place -> locate(place, x, y));
        }
    }

    public void add(double x, double y, double z, String kind, long number) {
        add(settlement, x, y, z, kind, number);
    }

    public void miss(String reason, String kind, long number) {
        tally.count(reason, kind, number);
    }

    /** Adds a DEM's cell, and says whether it has a height. Only a sample of those need be given to {@link #locate}. */
    public boolean addCell(double value) {
        boolean isVoid = Voids.isVoid(value, settlement.metresPerUnit());
        voids += isVoid ? 1 : 0;
        if (isVoid || Double.isNaN(value)) {
            return false;
        }
        heights.accept(value * settlement.metresPerUnit());
        return true;
    }

    public void locate(double x, double y) {
        settlement.place().ifPresent(place -> locate(place, x, y));
    }

    private void locate(HorizontalCrs place, double x, double y) {
        degrees[0] = place.admits(x, y) ? x : Double.NaN;
        degrees[1] = y;
        locators.computeIfAbsent(place, HorizontalCrs::locator).apply(degrees, 1);
        positions++;
        for (Cover cover : covers.values()) {
            cover.count += Double.isNaN(cover.shift.offset(degrees[0], degrees[1])) ? 0 : 1;
            beyondAhd = beyondAhd != null
                    ? beyondAhd
                    : cover.shift.areaWarning(degrees[0], degrees[1]).orElse(null);
        }
    }

    FileDescription describe(Path input, Format format, Options options, Set<String> ofFormat) {
        List<String> told = new ArrayList<>(ofFormat);
        told.addAll(settlement.notes());
        tally.reasons().forEach(reason -> told.add("No height at " + Text.oneLine(reason)));
        if (voids > 0) {
            told.add(Text.count(voids, item)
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
        List<FileDescription.Statement> statements = data.statements().stream()
                .filter(said -> said.weight() != Declaration.Weight.ASSUMED)
                .map(said -> new FileDescription.Statement(
                        said.part().name, Text.oneLine(said.text()), said.evidence(), said.value() != null))
                .distinct()
                .toList();
        boolean any = heights.getCount() > 0;
        return new FileDescription(
                subject,
                format.name,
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
        HeightDatum to =
                from.equals(HeightDatum.AHD) || (from.isEllipsoidal() && atSea) ? HeightDatum.AVWS : HeightDatum.AHD;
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
        String extension =
                format.extensions.contains(Format.extension(name)) ? Format.extension(name) : format.extensions.get(0);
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
