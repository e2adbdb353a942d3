package org.ausheight.check;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.ausheight.format.HeightFiles;
import org.ausheight.format.table.RowNames;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.survey.Report;

/**
 * Marks of known height, against which files are checked exactly as by {@code ausheight check}. Immutable and thread-safe.
 *
 * <pre>{@code
 * HeightFiles files = HeightFiles.using(Settings.current());
 * CheckReport report = ControlMarks.read(files.from("EPSG:7843"), marks).check(files, dem);
 * }</pre>
 */
public final class ControlMarks {
    private final String subject;
    private final List<ControlMark> marks;
    private final List<String> notes;
    private final UnaryOperator<String> wording;

    private ControlMarks(String subject, List<ControlMark> marks, List<String> notes, UnaryOperator<String> wording) {
        this.subject = subject;
        this.marks = marks;
        this.notes = notes;
        this.wording = wording;
    }

    /**
     * Reads up to 20,000 marks. A row that cannot be read is left out, and each report says so.
     *
     * @param reader says what the file holds, if it does not itself, and how to read it
     * @param file a table, or any other file of points
     * @return the marks
     * @throws HeightException if their datum or CRS is undeclared or contradicted
     * @throws IOException if the file is unreadable, or has no marks
     */
    public static ControlMarks read(HeightFiles reader, Path file) throws IOException {
        List<String> notes = new ArrayList<>();
        List<MarkGatherer> layers = reader.read(file, MarkGatherer::new, notes::add);
        if (layers.size() != 1) {
            throw new IOException(file + " has " + Text.count(layers.size(), "layer")
                    + " with heights. Pick the marks' with --layer or --height.");
        }
        MarkGatherer layer = layers.get(0);
        if (layer.marks.isEmpty()) {
            throw new IOException(layer.layer().subject() + " has no marks with a position and a height."
                    + layer.faults().stream()
                            .limit(1)
                            .map(fault -> " See " + fault)
                            .collect(Collectors.joining()));
        }
        notes.addAll(layer.notes());
        return new ControlMarks(
                layer.layer().subject(),
                List.copyOf(layer.marks),
                notes.stream().map("Marks: "::concat).toList(),
                UnaryOperator.identity());
    }

    /**
     * {@return a copy that lacks some marks}
     *
     * @param names of those that are known to be disturbed or wrong
     * @throws HeightException if there is no mark of one of those names, or none would be left
     */
    public ControlMarks without(Collection<String> names) {
        Set<String> unwanted = names.stream()
                .map(name -> RowNames.normal(name.strip()))
                .collect(Collectors.toCollection(LinkedHashSet::new));
        List<ControlMark> rest =
                marks.stream().filter(mark -> !unwanted.contains(mark.name())).toList();
        List<String> told = new ArrayList<>(notes);
        if (!unwanted.isEmpty()) {
            told.add("Marks: Excluded " + Report.names(unwanted) + ".");
        }
        marks.forEach(mark -> unwanted.remove(mark.name()));
        if (!unwanted.isEmpty() || rest.isEmpty()) {
            throw new HeightException(subject + " has no mark "
                    + (unwanted.isEmpty()
                            ? "that is not excluded."
                            : Text.oneLine(Report.names(unwanted)) + " to exclude."));
        }
        return new ControlMarks(subject, rest, told, wording);
    }

    /**
     * For a caller whose flags for the marks have other names.
     *
     * @hidden
     */
    @Internal
    public ControlMarks reworded(UnaryOperator<String> wording) {
        return new ControlMarks(subject, marks, notes.stream().map(wording).toList(), wording);
    }

    /**
     * Sets a file's heights against the marks under each datum and frame. Of several layers, the one that reaches most
     * marks is checked, with any like tiles of the same zip that reach other marks.
     *
     * @param reader has the grids to use, and says how to read the file
     * @param file a DEM, a table or any other file that {@link HeightFiles#describe} reads
     * @return the figures and the verdict, even if no mark is reached
     * @throws HeightException if the file's horizontal CRS is missing or contradicted
     * @throws IOException if it is unreadable
     */
    public CheckReport check(HeightFiles reader, Path file) throws IOException {
        List<String> told = new ArrayList<>(notes);
        Map<LayerSampler, List<Sampling>> layers = new LinkedHashMap<>();
        reader.read(file, layer -> new LayerSampler(layer, marks, reader.settings()), told::add)
                .forEach(layer -> layers.put(layer, layer.samplings()));
        Map.Entry<LayerSampler, List<Sampling>> chosen = layers.entrySet().stream()
                .max(Comparator.comparingInt(layer -> layer.getValue().stream()
                        .mapToInt(Sampling::reached)
                        .max()
                        .orElse(0)))
                .orElseThrow(() -> new IOException(file + " has no layer with heights."));
        Mosaic mosaic = new Mosaic(chosen.getKey(), chosen.getValue());
        layers.forEach(mosaic::offer);
        if (mosaic.tiles() > 1) {
            told.add(mosaic.tiles()
                    + " tiles that reach different marks were checked as one surface. Pick one with --layer.");
        } else if (layers.size() > 1) {
            told.add("Of " + layers.size()
                    + " layers, the one that reaches most marks was checked. Pick another with --layer or --height.");
        }
        String checked =
                mosaic.tiles() > 1 ? file.toString() : chosen.getKey().layer().subject();
        return new CheckReport(new Comparison(
                chosen.getKey(), checked, mosaic.samplings(), subject, marks, told, wording, reader.settings()));
    }
}
