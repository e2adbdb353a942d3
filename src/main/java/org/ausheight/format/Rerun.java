package org.ausheight.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Settlement;
import org.ausheight.conversion.Units;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.Internal;
import org.ausheight.io.ScratchFolder;
import org.ausheight.model.HeightException;
import org.ausheight.model.PointPath.Point;
import org.ausheight.referencing.HeightCrs;

/**
 * Tells whether an output is already a conversion's. Each layer's label must name the target, and since that does not say from
 * what or by which model, its first heights must be those that the input's would get. Where that cannot be told, as of a
 * table, the input is converted again and the bytes are compared.
 */
@Internal
public final class Rerun {
    /** In metres: the rounding of a point cloud that is stored in centimetres. */
    private static final double SAME_HEIGHT = 0.0055;

    private static final double SAME_GRID_POSITION = 0.011;
    private static final double SAME_DEGREES = 1e-7;

    private Rerun() {}

    /** Whether what an output declares, with no help from any flag, is a conversion's target. */
    public static boolean isLabelled(Settlement output, Conversion conversion) {
        if (!output.problems().isEmpty()) {
            return false;
        }
        HeightCrs heights = output.source();
        HeightCrs target = conversion.target();
        return heights.hasDatumOf(target)
                && heights.place().isSameAs(target.place())
                && Units.areSame(heights.metresPerUnit(), target.metresPerUnit());
    }

    static boolean isDone(HeightFiles files, Format format, Path input, Path output) throws IOException {
        HeightFiles quietly = files.onProgress(share -> {});
        List<FirstHeights> before = FirstHeights.of(quietly, format, input);
        List<Conversion> conversions = before.stream()
                .map(each -> each.layer().settlement().to(files.to, files.settings))
                .toList();
        try {
            List<FirstHeights> after = FirstHeights.of(
                    quietly.without(Flag.FROM, Flag.EPOCH, Flag.TRUST_FROM, Flag.NODATA, Flag.ZONE), format, output);
            boolean isLabelled = after.size() == before.size()
                    && IntStream.range(0, after.size())
                            .allMatch(i -> isLabelled(after.get(i).layer().settlement(), conversions.get(i)));
            List<Integer> filled = IntStream.range(0, before.size())
                    .filter(i -> !before.get(i).points.isEmpty())
                    .boxed()
                    .toList();
            // Markers are not among the first heights, so those cannot show that none was converted.
            boolean isTelling = !filled.isEmpty() && !files.options.isGiven(Flag.NODATA);
            if (isLabelled
                    && isTelling
                    && filled.stream()
                            .allMatch(i -> !conversions.get(i).awaitsEpoch()
                                    && agree(before.get(i).points, after.get(i).points, conversions.get(i)))) {
                return true;
            } else if (!isLabelled && format.isTile()) {
                return false;
            }
        } catch (IOException | HeightException unreadAlone) {
            // A file may mean nothing without the flags that were given for its input.
        }
        return isWrittenAgainAlike(files, input, output);
    }

    /** For a format whose output has more to it than a label and heights, as a table's columns depend on the flags. */
    public static boolean isWrittenAgainAlike(Job job, Path output) throws IOException {
        return isWrittenAgainAlike(job.request, job.file(), output);
    }

    /** Points are paired by position, since some may have been dropped or put in another order. */
    private static boolean agree(List<Point> before, List<Point> after, Conversion conversion) {
        double near = conversion.target().place().isProjected() ? SAME_GRID_POSITION : SAME_DEGREES;
        double level = SAME_HEIGHT / Math.abs(conversion.target().metresPerUnit());
        int paired = 0;
        int agreeing = 0;
        for (Point point : before) {
            if (conversion.apply(point) == null) {
                List<Point> there = after.stream()
                        .filter(other -> Math.abs(other.x - point.x) <= near && Math.abs(other.y - point.y) <= near)
                        .toList();
                paired += there.isEmpty() ? 0 : 1;
                agreeing += there.stream().anyMatch(other -> Math.abs(other.z - point.z) <= level) ? 1 : 0;
            }
        }
        return paired > 0 && agreeing == paired;
    }

    private static boolean isWrittenAgainAlike(HeightFiles files, Path input, Path output) throws IOException {
        try (ScratchFolder scratch = new ScratchFolder()) {
            files.convert(input, scratch.path().resolve(output.getFileName()));
            try (Stream<Path> written = Files.list(scratch.path())) {
                for (Path file : written.toList()) {
                    Path old = output.resolveSibling(file.getFileName());
                    if (!Files.isRegularFile(old) || Files.mismatch(file, old) >= 0) {
                        return false;
                    }
                }
            }
        }
        return true;
    }
}
