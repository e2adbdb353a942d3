package org.ausheight.check;

import java.awt.geom.AffineTransform;
import java.awt.geom.NoninvertibleTransformException;
import java.awt.geom.Point2D;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ausheight.conversion.Settlement;
import org.ausheight.conversion.Tally;
import org.ausheight.conversion.Voids;
import org.ausheight.format.HeightSink;
import org.ausheight.io.CellSource;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Epoch;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.jspecify.annotations.Nullable;

/** Finds a layer's height at each mark, on each frame that its positions may be in. It keeps only what is near a mark. */
final class LayerSampler implements HeightSink {
    /** A layer with more points than this for each that is a mark samples a surface. */
    private static final int CLOUD_RATIO = 4;

    /** Each row of a trajectory may have an epoch, and so a meaning, of its own. */
    private static final int MOST_MEANINGS = 10_000;

    /** What was assumed in placing the marks. */
    final Set<String> notesOnMarks = new LinkedHashSet<>();

    private final Layer layer;
    private final List<ControlMark> marks;
    private final Settings settings;
    private final Map<String, List<Integer>> byName = new HashMap<>();
    private final Map<Settlement, Meaning> meanings = new HashMap<>();
    private final Map<Placing, MarkPositions> positions = new HashMap<>();
    private final Tally tally = new Tally();
    private final List<List<Surroundings>> surroundings = new ArrayList<>();
    private final List<Sampling> ofCells = new ArrayList<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Set<Optional<HeightCrs>> labels = new LinkedHashSet<>();
    private int frames;
    private boolean isClassified;

    /** For the points that mean one thing: the marks on each frame, or why the points cannot be placed. */
    private record Meaning(
            List<MarkPositions> marks, @Nullable String fault) {}

    private record Placing(HeightCrs crs, @Nullable Frame through) {}

    LayerSampler(Layer layer, List<ControlMark> marks, Settings settings) {
        this.layer = layer;
        this.marks = marks;
        this.settings = settings;
        // A layer with no CRS fails before it is read.
        Suppose.anyDatum(layer.settlement()).source();
        for (int i = 0; i < marks.size(); i++) {
            byName.computeIfAbsent(key(marks.get(i).name()), name -> new ArrayList<>())
                    .add(i);
        }
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT);
    }

    @Override
    public Layer layer() {
        return layer;
    }

    @Override
    public boolean wants(Detail detail) {
        return detail != Detail.SIGMA;
    }

    private Meaning meaning(Settlement own) {
        Settlement placed = Suppose.anyDatum(own);
        if (!placed.problems().isEmpty()) {
            return new Meaning(List.of(), placed.problems().get(0).reason());
        }
        boolean isOpen = Suppose.isFrameOpen(own);
        HorizontalCrs place = placed.source().place();
        boolean isVague = !isOpen && isVague(place);
        frames = frames > 0 ? frames : isOpen || isVague ? Suppose.FRAMES.size() : 1;
        notes.addAll((isOpen && frames > 1 ? Suppose.frame(own, Frame.GDA2020) : placed).notes());
        try {
            labels.add(own.declared().map(HeightCrs::undated));
        } catch (HeightException unusable) {
            labels.add(Optional.empty());
            notes.add("Its label was set aside. " + unusable.getMessage());
        }
        List<MarkPositions> placings = Suppose.FRAMES.subList(0, frames).stream()
                .map(frame -> positions.computeIfAbsent(
                        new Placing(toTenthOfYear(Suppose.frame(own, frame).source()), isVague ? frame : null),
                        placing -> new MarkPositions(marks, placing.crs, placing.through, settings)))
                .toList();
        boolean lacksEpoch = place.frame().orElse(null) == Frame.WGS84 && place.epoch() == null;
        placings.forEach(placing -> (lacksEpoch ? notes : notesOnMarks).addAll(placing.warnings));
        return new Meaning(placings, null);
    }

    /** Australian files on either frame are labelled WGS 84. On a slope, the 1.8 m between them looks like another datum. */
    private boolean isVague(HorizontalCrs place) {
        return place.datedFrame().equals(Optional.of(DatedFrame.WGS84))
                && marks.stream()
                        .allMatch(
                                mark -> mark.meaning().source().place().frame().orElse(null) != Frame.WGS84
                                        && mark.isAustralian());
    }

    /** In half of that the plate moves under 4 mm, and the marks need not be placed again for each row. */
    private static HeightCrs toTenthOfYear(HeightCrs crs) {
        Epoch epoch = crs.epoch();
        return epoch == null || epoch.varies() ? crs : crs.undated().orAt(new Epoch(Math.rint(10 * epoch.year()) / 10));
    }

    @Override
    public void add(Settlement own, Spot spot) {
        if (Double.isNaN(spot.z())) {
            return;
        }
        if (meanings.size() > MOST_MEANINGS) {
            meanings.clear();
        }
        Meaning meaning = meanings.computeIfAbsent(own, this::meaning);
        String fault =
                meaning.fault != null ? meaning.fault : Voids.whyNone(spot.z(), own.metresPerUnit(), HeightDatum.AHD);
        tally.count(fault, spot.kind(), spot.number());
        if (fault != null) {
            return;
        }
        isClassified |= spot.isGround();
        double height = spot.z() * own.metresPerUnit();
        for (int frame = 0; frame < frames; frame++) {
            if (surroundings.size() == frame) {
                surroundings.add(marks.stream().map(mark -> new Surroundings()).toList());
            }
            MarkPositions placed = meaning.marks.get(frame);
            List<Surroundings> round = surroundings.get(frame);
            for (int mark : placed.near(spot.x(), spot.y())) {
                round.get(mark).add(placed.from(mark, spot.x(), spot.y(), height), spot.isGround());
            }
            for (int mark : byName.getOrDefault(key(spot.name()), List.of())) {
                round.get(mark).addNamesake(placed.from(mark, spot.x(), spot.y(), height));
            }
        }
    }

    @Override
    public void miss(String reason, String kind, long number) {
        tally.count(reason, kind, number);
    }

    @Override
    public void addCells(CellSource.Image dem, AffineTransform centres, DoubleConsumer progress) throws IOException {
        AffineTransform toCells;
        try {
            toCells = centres.createInverse();
        } catch (NoninvertibleTransformException e) {
            throw new IOException("The cells of " + layer.subject() + " have no size. Georeference it again.", e);
        }
        List<MarkPositions> placings = meaning(layer.settlement()).marks;
        for (int frame = 0; frame < frames; frame++) {
            MarkPositions placed = placings.get(frame);
            List<Point2D> cells = IntStream.range(0, marks.size())
                    .mapToObj(mark -> toCells.transform(placed.of(mark), null))
                    .toList();
            Sighting[] sightings = new Sighting[marks.size()];
            List<Integer> topDown = IntStream.range(0, marks.size())
                    .boxed()
                    .sorted(Comparator.comparingDouble(mark -> cells.get(mark).getY()))
                    .toList();
            for (int mark : topDown) {
                sightings[mark] =
                        DemSighting.at(dem, cells.get(mark), layer.settlement().metresPerUnit());
            }
            ofCells.add(new Sampling(frames > 1 ? Suppose.FRAMES.get(frame) : null, List.of(sightings)));
        }
    }

    /** One for each frame that the positions may still be in. */
    List<Sampling> samplings() {
        if (!ofCells.isEmpty()) {
            return ofCells;
        } else if (surroundings.isEmpty()) {
            return List.of(new Sampling(null, Collections.nCopies(marks.size(), Sighting.missed("it has no heights"))));
        }
        boolean isCloud = tally.converted()
                > CLOUD_RATIO * Collections.max(counts(round -> round.hasNamesake() || round.coincides(false)));
        List<Long> coincident = counts(round -> round.coincides(isCloud));
        long most = Collections.max(coincident);
        List<Sampling> samplings = IntStream.range(0, frames)
                .mapToObj(frame -> new Sampling(
                        frames > 1 ? Suppose.FRAMES.get(frame) : null,
                        IntStream.range(0, marks.size())
                                .mapToObj(mark -> surroundings
                                        .get(frame)
                                        .get(mark)
                                        .sight(marks.get(mark).name(), isCloud, isClassified))
                                .toList()))
                .toList();
        // Points that are the marks themselves fall on them in one frame alone.
        Sampling best = samplings.get(coincident.indexOf(most));
        return 2 * most > best.reached() && most > 4 * Collections.min(coincident) ? List.of(best) : samplings;
    }

    private List<Long> counts(Predicate<Surroundings> test) {
        return surroundings.stream()
                .map(frame -> frame.stream().filter(test).count())
                .toList();
    }

    /** What the file, or its caller, says that all its heights are. */
    Optional<HeightCrs> label() {
        return isMixed() ? Optional.empty() : labels.stream().findFirst().flatMap(label -> label);
    }

    private boolean isMixed() {
        return labels.stream()
                        .map(label -> label.map(HeightCrs::datum))
                        .distinct()
                        .count()
                > 1;
    }

    /** The size of the unit in which its heights were read, negative for depths. */
    double metresPerUnit() {
        return layer.settlement().metresPerUnit();
    }

    List<String> notes() {
        List<String> all = new ArrayList<>(notes);
        tally.reasons().forEach(reason -> all.add("No height at " + reason));
        if (isMixed()) {
            all.add("The rows do not all name one height datum, but were checked together. Convert them to one first.");
        }
        return all;
    }
}
