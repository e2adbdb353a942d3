package org.ausheight.check;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Stream;
import org.ausheight.conversion.Settlement;
import org.ausheight.conversion.Tally;
import org.ausheight.conversion.Voids;
import org.ausheight.format.HeightSink;
import org.ausheight.io.CellSource;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.PointPath;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.survey.Place;
import org.jspecify.annotations.Nullable;

/** Keeps the points of a layer as control marks. */
final class MarkGatherer implements HeightSink {
    static final int MOST_MARKS = 20_000;

    /** In metres. A mark that is listed again is no further evidence. */
    private static final double SAME_MARK = 0.05;

    private static final double CELLS_PER_DEGREE = 1e4;
    private static final double LARGEST_SIGMA = 100;

    final List<ControlMark> marks = new ArrayList<>();

    private final Layer layer;
    private final Tally tally = new Tally();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Map<Settlement, PointPath.Step> locators = new HashMap<>();
    private final Map<List<Long>, List<Place>> taken = new HashMap<>();

    MarkGatherer(Layer layer) {
        this.layer = layer;
        // Before any row is read, since a fault of the whole table is a fault of each.
        layer.settlement().source();
    }

    @Override
    public Layer layer() {
        return layer;
    }

    @Override
    public boolean wants(Detail detail) {
        return detail != Detail.GROUND;
    }

    @Override
    public void add(Settlement own, Spot spot) {
        String fault = own.problems().isEmpty()
                ? keep(own, spot)
                : own.problems().get(0).reason();
        tally.count(fault, spot.kind(), spot.number());
        if (marks.size() > MOST_MARKS) {
            throw new HeightException(layer.subject() + " has over " + Text.count(MOST_MARKS, "mark")
                    + ", the most that a check takes. Thin them or, if this is the file to check, swap the two.");
        }
    }

    /** Returns why it is not kept, or null. */
    private @Nullable String keep(Settlement own, Spot spot) {
        HeightCrs source = own.source();
        String none = Double.isNaN(spot.z())
                ? "it has no height"
                : Voids.whyNone(spot.z(), source.metresPerUnit(), source.datum());
        if (none != null) {
            return none;
        }
        double[] degrees = {spot.x(), spot.y()};
        locators.computeIfAbsent(own, settled -> source.place().locator()).apply(degrees, 1);
        if (!source.place().admits(spot.x(), spot.y()) || !(Math.abs(degrees[1]) <= 90)) {
            return "the position is not valid in " + source.place() + ": are its coordinates swapped?";
        } else if (spot.sigma() > LARGEST_SIGMA) {
            return "its sigma is over " + Text.plain(LARGEST_SIGMA) + " m";
        }
        Place place = new Place(degrees[1], degrees[0]);
        List<Place> near = taken.computeIfAbsent(
                List.of(Math.round(degrees[0] * CELLS_PER_DEGREE), Math.round(degrees[1] * CELLS_PER_DEGREE)),
                cell -> new ArrayList<>());
        if (near.stream().anyMatch(other -> other.distance(place) < SAME_MARK)) {
            return "it repeats the position of an earlier mark";
        }
        near.add(place);
        notes.addAll(own.notes());
        String name = spot.name().isEmpty() ? spot.kind() + " " + spot.number() : spot.name();
        marks.add(new ControlMark(name, own, spot.x(), spot.y(), spot.z(), spot.sigma(), place));
        return null;
    }

    @Override
    public void miss(String reason, String kind, long number) {
        tally.count(reason, kind, number);
    }

    @Override
    public void addCells(CellSource.Image dem, AffineTransform centres, DoubleConsumer progress) throws IOException {
        throw new IOException(layer.subject() + " is a DEM. Give the marks as a table of positions and heights.");
    }

    /** What was assumed, and which rows were left out. */
    List<String> notes() {
        return Stream.concat(notes.stream(), faults().stream().map(fault -> "Left out " + fault))
                .toList();
    }

    List<String> faults() {
        return tally.reasons();
    }
}
