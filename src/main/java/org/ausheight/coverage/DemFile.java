package org.ausheight.coverage;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import org.ausheight.grid.CellSource;
import org.ausheight.grid.Window;
import org.ausheight.grid.tiff.Placement;
import org.ausheight.grid.tiff.SampleType;
import org.ausheight.grid.tiff.TiffDirectory;
import org.ausheight.grid.tiff.TiffImage;
import org.jspecify.annotations.Nullable;

/**
 * The heights in a GeoTIFF: scaled, and NaN for nodata and where a mask or alpha band says so. Thread-safe. The file is
 * opened for each window, so there is nothing to close.
 */
final class DemFile implements CellSource {
    /** Room for the strips under a row of tiles of a very wide image. */
    private static final long CACHE_BYTES =
            Math.min(512L << 20, Runtime.getRuntime().maxMemory() / 3);

    private record Band(Path file, TiffImage image, int index) {
        void read(Window window, double[] cells) throws IOException {
            try (FileChannel channel = FileChannel.open(file)) {
                image.read(channel, index, window, cells);
            }
        }
    }

    final DemHeader header;
    final Placement placement;
    private final Band heights;
    private final @Nullable Band mask;
    private final OptionalDouble nodata;
    private final double furtherNodata;
    private final double scale;
    private final double offset;

    /** @param furtherNodata a stored value to take as nodata besides the file's own, or NaN */
    DemFile(Path file, double furtherNodata) throws IOException {
        header = new DemHeader(file);
        TiffDirectory directory = header.directories.get(0);
        if (directory.isPicture()) {
            throw new IOException("it is a colour image, not a DEM; give the elevation raster that it was drawn from");
        }
        TiffImage image = new TiffImage(directory, Files.size(file), CACHE_BYTES);
        if (image.bands() > (directory.hasAlpha() ? 2 : 1)) {
            throw new IOException("it has " + image.bands()
                    + " bands, where a DEM has one; take the heights out with gdal_translate -b");
        }
        heights = new Band(file, image, 0);
        mask = image.bands() == 2 ? new Band(file, image, 1) : findMask(file, header, image);
        placement = header.placement();
        OptionalDouble beside = header.sidecars.number("NoDataValue");
        OptionalDouble declared = beside.isPresent() ? beside : directory.nodata();
        this.furtherNodata = image.stored(furtherNodata);
        nodata = declared.isPresent() ? OptionalDouble.of(image.stored(declared.getAsDouble())) : declared;
        scale = header.scale();
        offset = header.offset();
    }

    private static @Nullable Band findMask(Path file, DemHeader header, TiffImage heights) throws IOException {
        TiffDirectory directory = header.directories.stream()
                .filter(found -> found.isMask() && !found.isOverview())
                .findFirst()
                .orElse(null);
        Path holder = directory != null ? file : header.sidecars.mask().orElse(null);
        if (holder == null) {
            return null;
        }
        TiffImage mask = new TiffImage(
                directory != null ? directory : TiffDirectory.readAll(holder).get(0),
                Files.size(holder),
                CACHE_BYTES / 4);
        if (mask.width() != heights.width() || mask.height() != heights.height()) {
            throw new IOException("its mask is of another size; remake or remove the mask");
        }
        return new Band(holder, mask, 0);
    }

    int width() {
        return heights.image.width();
    }

    int height() {
        return heights.image.height();
    }

    /** Float32 holds any other type's heights to a fraction of a millimetre. */
    SampleType resultType() {
        return heights.image.type() == SampleType.FLOAT64 ? SampleType.FLOAT64 : SampleType.FLOAT32;
    }

    double resultNodata() {
        double chosen = ShiftedCells.nodataFor(
                nodata.isPresent() || Double.isNaN(furtherNodata) ? nodata : OptionalDouble.of(furtherNodata));
        return resultType() == SampleType.FLOAT32 ? TiffImage.asFloat(chosen) : chosen;
    }

    /** From a column and row to the centre of that cell. */
    AffineTransform centres() {
        Placement p = placement;
        return new AffineTransform(p.xPerColumn(), p.yPerColumn(), p.xPerRow(), p.yPerRow(), p.centreX(), p.centreY());
    }

    @Override
    public void read(Window window, double[] cells) throws IOException {
        int size = window.size();
        heights.read(window, cells);
        Cells.blank(cells, size, nodata.orElse(Double.NaN));
        Cells.blank(cells, size, furtherNodata);
        Cells.rescale(cells, size, scale, offset);
        if (mask != null) {
            double[] valid = new double[size];
            mask.read(window, valid);
            Cells.mask(cells, size, valid);
        }
    }
}
