package org.ausheight.format.geotiff;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Voids;
import org.ausheight.format.HorizontalKeys;
import org.ausheight.io.CellSource;
import org.ausheight.model.HeightException;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.ausheight.tiff.GeoTiff;
import org.ausheight.tiff.TiffDirectory;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.SingleCRS;
import org.jspecify.annotations.Nullable;

/**
 * A file whose cells come through GeoTools' own reader, which passes over some of what a GeoTIFF means. What it would
 * get wrong is corrected or refused. A file of another format says nothing.
 *
 * @param said what the file declares
 * @param place its CRS, if that is given where the reader does not look
 * @param overridden whether the keys give another
 * @param scaling what the reader leaves undone
 * @param nodata a value that the reader does not know to be nodata, or NaN
 * @param fault what else it gets wrong, as the end of a sentence; or ""
 */
public record StockReading(
        Declaration said,
        Optional<HorizontalCrs> place,
        boolean overridden,
        GeoTiff.Scaling scaling,
        double nodata,
        String fault) {
    private static final String REWRITE = "Rewrite it with gdal_translate -unscale -ot Float32 -co COMPRESS=DEFLATE.";

    public static StockReading of(Path file) {
        try {
            return isTiff(file) ? of(GeoTiff.read(file)) : failing("");
        } catch (IOException e) {
            return failing(
                    e instanceof FileSystemException ? "its file cannot be read" : String.valueOf(e.getMessage()));
        }
    }

    private static boolean isTiff(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return TiffDirectory.matches(in.readNBytes(4));
        }
    }

    private static StockReading failing(String fault) {
        return new StockReading(Declaration.NOTHING, Optional.empty(), false, GeoTiff.Scaling.NONE, Double.NaN, fault);
    }

    private static StockReading of(GeoTiff tiff) throws IOException {
        // GeoTools reads zeros for the blocks that a file cut short lacks.
        tiff.requireWhole();
        Declaration said = DemHeader.read(tiff);
        Optional<HorizontalCrs> place = said.find(Declaration.PLACE)
                .filter(found ->
                        !said.about(Declaration.PLACE).get(0).evidence().contains("GeoTIFF key")
                                || !HorizontalKeys.esriString(tiff.keys()).isEmpty());
        boolean overridden = place.isPresent()
                && !tiff.overridingCrs().isEmpty()
                && HorizontalKeys.read(tiff.keys())
                        .find(Declaration.PLACE)
                        .filter(own -> !own.isSameAs(place.get()))
                        .isPresent();
        GeoTiff.Scaling known = tiff.scalingInMetadata();
        boolean scaled = tiff.scaling().isSameAs(known);
        double nodata = tiff.image().signed(tiff.nodata().orElse(Double.NaN));
        boolean marked = Double.compare(nodata, tiff.image().nodata().orElse(Double.NaN)) == 0;
        String missed = tiff.hasNegativeScale()
                ? "its negative ScaleY as GDAL does"
                : tiff.isMovedByAuxiliary()
                        ? "the position in its .aux.xml"
                        : !tiff.image().hasCommonEncoding()
                                ? "its type of cell or its compression"
                                : !known.isNone() && !marked ? "its nodata together with its scale" : "";
        return new StockReading(
                said,
                place,
                overridden,
                scaled ? GeoTiff.Scaling.NONE : tiff.scaling(),
                marked ? Double.NaN : tiff.image().stored(nodata),
                missed.isEmpty() ? "" : "GeoTools does not read " + missed + ". " + REWRITE);
    }

    /** Whether the reader's cells must pass through {@link #correct}. */
    public boolean needsCorrection() {
        return !scaling.isNone() || !Double.isNaN(nodata);
    }

    public CellSource correct(CellSource read) {
        return read.withNodata(nodata).scaled(scaling.scale(), scaling.offset());
    }

    /**
     * What the file says of its heights, for a caller who gives the reader {@link #place} and corrects its cells.
     *
     * @throws HeightException if that is not enough
     */
    public Declaration correctedHeights(String subject) {
        if (!fault.isEmpty()) {
            throw refusal(subject, fault);
        }
        return said.heightsOnly();
    }

    /**
     * The same for cells that have been read already, and are taken to lie in a given CRS.
     *
     * @throws HeightException if they are not what the file means
     */
    public Declaration heights(String subject, @Nullable CoordinateReferenceSystem taken) {
        SingleCRS flat = taken == null ? null : HeightCrs.horizontalOf(taken);
        boolean misplaced =
                overridden && (flat == null || !HorizontalCrs.of(flat).isSameAs(place.orElseThrow()));
        // A marker that no height could equal is known as a void without its declaration.
        boolean unmarked = !Double.isNaN(nodata) && !Voids.isVoid(nodata, 1);
        if (misplaced || unmarked || !scaling.isNone()) {
            throw refusal(
                    subject,
                    "GeoTools does not read "
                            + (!scaling.isNone()
                                    ? "its scale and offset (" + scaling.evidence() + ")"
                                    : misplaced ? "the CRS in its .aux.xml" : "its nodata")
                            + ". " + REWRITE
                            + " A Height-corrected DEM store or HeightCoverages.read takes it as it is.");
        }
        return correctedHeights(subject);
    }

    private static HeightException refusal(String subject, String reason) {
        return new HeightException(
                "The heights of " + subject + " cannot be relied on: " + reason + (reason.endsWith(".") ? "" : "."));
    }
}
