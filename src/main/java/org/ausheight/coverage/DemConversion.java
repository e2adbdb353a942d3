package org.ausheight.coverage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.ausheight.grid.Internal;
import org.ausheight.grid.PendingFile;
import org.ausheight.grid.tiff.Compression;
import org.ausheight.grid.tiff.GdalMetadata;
import org.ausheight.grid.tiff.GeoKeys;
import org.ausheight.grid.tiff.Placement;
import org.ausheight.grid.tiff.Tag;
import org.ausheight.grid.tiff.TiffField;
import org.ausheight.grid.tiff.TiffWriter;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.model.Text;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HeightPlan;
import org.ausheight.referencing.HeightSpec;
import org.ausheight.referencing.Locator;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.operation.TransformException;
import org.jspecify.annotations.Nullable;

/**
 * Converts GeoTIFF DEMs, file to file, in constant memory.
 *
 * @param from null to go by what each file declares
 * @param trustFrom whether {@code from} overrules a file that declares something else
 * @param nodata a stored value to take as nodata besides the file's own, or NaN
 */
@Internal
public record DemConversion(
        @Nullable HeightSpec from,
        boolean trustFrom,
        HeightSpec to,
        Settings settings,
        double nodata,
        Compression compression,
        boolean cloudOptimized,
        int threads) {

    /** What a conversion did. */
    public record Report(HeightPlan plan, ShiftedCells.Tally tally, int width, int height, boolean resampled) {
        /** What the user must be told of the cells that were not converted. */
        public List<String> notes() {
            List<String> notes = new ArrayList<>();
            String about = resampled ? "About " : "";
            if (tally.outside() > 0) {
                notes.add(about + tally.outside() + " cells became nodata. " + tally.whyOutside());
            }
            if (tally.voids() > 0) {
                String value = Double.toString(tally.voidValue()).replaceFirst("\\.0$", "");
                notes.add("Warning: " + about + tally.voids() + " cells hold values such as " + value
                        + " that look like voids, but are not declared nodata. "
                        + (resampled
                                ? "They became nodata."
                                : "They were left unshifted; add --nodata " + value + " to mark them."));
            }
            return notes;
        }
    }

    /**
     * Converts one file. The output appears only once it is whole, and replaces any file of that name.
     *
     * @param progress told the share that is done, from any thread
     * @throws HeightException if the heights are undeclared or contradicted, a grid is missing, or no cell is in the grid
     * @throws IOException if the input is not a readable DEM, or the output cannot be written
     */
    public Report convert(Path input, Path output, DoubleConsumer progress) throws IOException {
        DemFile dem = new DemFile(input, nodata);
        HeightPlan plan = plan(dem);
        ShiftedCells shifted = new ShiftedCells(dem, plan, dem.centres());
        Reprojection.Result result;
        try {
            result = Reprojection.of(
                    new TiffWriter.Image(dem.width(), dem.height(), shifted),
                    dem.placement,
                    dem.centres(),
                    plan.horizontal());
        } catch (TransformException e) {
            throw new HeightException("The DEM cannot be moved to " + plan.target() + ": " + e.getMessage(), e);
        }
        TiffWriter writer = new TiffWriter(
                dem.resultType(), compression, dem.resultNodata(), fields(dem, plan, result.placement()), threads);
        try (PendingFile pending = new PendingFile(output)) {
            if (cloudOptimized) {
                writer.writeCloudOptimized(pending.path(), watched(result.image(), progress));
            } else {
                writer.write(pending.path(), watched(result.image(), progress));
            }
            ShiftedCells.Tally tally = shifted.tally();
            if (tally.converted() == 0 && tally.outside() > 0) {
                throw new HeightException("No cell could be converted. " + tally.whyOutside()
                        + " Check the DEM's CRS, and the grid's extent.");
            }
            for (String stale : Sidecars.OVERRIDING) {
                Files.deleteIfExists(output.resolveSibling(output.getFileName() + stale));
            }
            pending.commit();
            return new Report(
                    plan, tally, result.image().width(), result.image().height(), result.resampled());
        }
    }

    /** Whether the output is labelled as this conversion of the input, so that a resumed run can pass over it. */
    public boolean isDone(Path input, Path output) {
        try {
            DemFile dem = new DemFile(input, nodata);
            HeightPlan plan = plan(dem);
            DemFile result = new DemFile(output, Double.NaN);
            SingleCRS horizontal = result.header.horizontal().orElse(null);
            HeightCrs heights = horizontal == null
                    ? null
                    : result.header.heights(horizontal).orElse(null);
            return heights != null
                    && agree(heights, plan.target(), result)
                    && Provenance.of(result.header.metadata)
                            .equals(Provenance.after(Provenance.of(dem.header.metadata), plan.shift()));
        } catch (IOException | HeightException notOurs) {
            return false;
        }
    }

    private HeightPlan plan(DemFile dem) throws IOException {
        HeightCrs source = source(dem);
        return HeightPlan.between(source, to.over(source.horizontal()), settings);
    }

    private HeightCrs source(DemFile dem) throws IOException {
        HeightCrs given = from == null ? null : from.crs();
        SingleCRS horizontal =
                trustFrom && given != null ? null : dem.header.horizontal().orElse(null);
        if (horizontal == null) {
            if (given == null) {
                throw new HeightException(
                        "The DEM has no CRS. Give one with its heights, as in --from EPSG:7855+5711.");
            }
            return inUnit(dem, given);
        }
        HeightCrs declared = trustFrom && from != null
                ? null
                : dem.header.heights(horizontal).orElse(null);
        if (from == null) {
            if (declared == null) {
                throw new HeightException(
                        "The DEM does not declare its height datum. Say what it holds with --from AHD, --from AVWS or --from ellipsoidal.");
            }
            return declared;
        }
        HeightCrs claimed = from.over(horizontal);
        HeightCrs own = declared != null ? declared : HeightCrs.of(horizontal, claimed.datum());
        if (!agree(own, claimed, dem)) {
            throw new HeightException("--from " + from + " contradicts the DEM, which declares "
                    + (declared != null
                            ? declared
                            : Text.quote(horizontal.getName().getCode()))
                    + ". " + (declared != null ? "Leave --from out" : "Give just --from " + from.datum())
                    + ", or add --trust-from if the file is wrong.");
        }

        return declared != null && claimed.metresPerUnit() == 1 ? declared : inUnit(dem, claimed);
    }

    /** A unit in {@code --from} is deliberate; metres there may be only the default. */
    private static HeightCrs inUnit(DemFile dem, HeightCrs heights) {
        return heights.metresPerUnit() == 1 ? dem.header.inOwnUnit(heights) : heights;
    }

    /** Whether two CRSs, however they are spelt, mean the same over this DEM. */
    private static boolean agree(HeightCrs a, HeightCrs b, DemFile dem) {
        if (!a.datum().equals(b.datum()) || a.frame() != b.frame()) {
            return false;
        }
        double[] corners = {0, 0, dem.width(), dem.height()};
        dem.centres().transform(corners, 0, corners, 0, 2);
        double[] inA = new double[4];
        double[] inB = new double[4];
        Locator.of(a).locate(corners, inA, 2);
        Locator.of(b).locate(corners, inB, 2);
        return IntStream.range(0, 4)
                .noneMatch(i -> Math.abs(inA[i] - inB[i]) > 1e-8 || Double.isNaN(inA[i]) != Double.isNaN(inB[i]));
    }

    private static List<TiffField> fields(DemFile dem, HeightPlan plan, Placement placement) throws IOException {
        HeightCrs target = plan.target();
        boolean ownKeys = plan.horizontal().isIdentity()
                && dem.header
                        .horizontalFromKeys()
                        .filter(target.horizontal()::equals)
                        .isPresent();
        GeoKeys horizontal = ownKeys ? HorizontalKeys.keep(dem.header.keys, target) : HorizontalKeys.write(target);
        List<TiffField> fields = placement.toFields(VerticalKeys.write(horizontal, target));
        GdalMetadata metadata = dem.header.metadata;
        fields.add(Provenance.stamp(metadata, target, Provenance.after(Provenance.of(metadata), plan.shift()))
                .toField());
        for (int credit : new int[] {Tag.DESCRIPTION, Tag.ARTIST, Tag.COPYRIGHT}) {
            String text = dem.header.directories.get(0).text(credit);
            if (!text.isEmpty()) {
                fields.add(TiffField.text(credit, text));
            }
        }
        return fields;
    }

    private static TiffWriter.Image watched(TiffWriter.Image image, DoubleConsumer progress) {
        AtomicLong done = new AtomicLong();
        double total = (double) image.width() * image.height();
        return new TiffWriter.Image(image.width(), image.height(), (window, cells) -> {
            image.cells().read(window, cells);
            progress.accept((double) done.addAndGet(window.size()) / total);
        });
    }
}
