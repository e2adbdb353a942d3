package org.ausheight.format;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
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
 * Tells whether an output is already a conversion's. Its label must name the target, and since a label does not say from
 * what or by which model, its first heights must be those that the input's would get. Where that cannot be told, as of a
 * table with no label, the input is converted again and the bytes are compared.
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
        FirstHeights before = FirstHeights.of(quietly, input);
        Conversion conversion = before.layer().settlement().to(files.to, files.settings);
        try {
            FirstHeights after = FirstHeights.of(
                    quietly.without(Flag.FROM, Flag.EPOCH, Flag.TRUST_FROM, Flag.NODATA, Flag.ZONE), output);
            boolean isLabelled = isLabelled(after.layer().settlement(), conversion);
            // Markers are not among the first heights, so those cannot show that none was converted.
            boolean isTelling = !conversion.awaitsEpoch() && !files.options.isGiven(Flag.NODATA);
            if (isLabelled && isTelling && agree(before.points, after.points, conversion)) {
                return true;
            } else if (!isLabelled && format.isTile()) {
                return false;
            }
        } catch (IOException | HeightException unreadAlone) {
            // A table may mean nothing without the flags that were given for its input.
        }
        return isWrittenAgainAlike(files, input, output);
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
