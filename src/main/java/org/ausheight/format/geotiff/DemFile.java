package org.ausheight.format.geotiff;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Map;
import java.util.OptionalDouble;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Provenance;
import org.ausheight.io.CellSource;
import org.ausheight.raster.ShiftedCells;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.tiff.GeoKeys;
import org.ausheight.tiff.Placement;
import org.ausheight.tiff.TiffDirectory;
import org.jspecify.annotations.Nullable;

/**
 * The heights in a GeoTIFF: scaled, and NaN for nodata and where a mask or alpha band says so. Thread-safe. The file is
 * opened for each window, so there is nothing to close.
 */
public final class DemFile {
    /** Room for the strips under a row of tiles of a very wide image. */
    private static final long CACHE_BYTES =
            Math.min(512L << 20, Runtime.getRuntime().maxMemory() / 3);

    final DemHeader header;
    final Placement placement;
    private final Path file;
    private final TiffDirectory image;
    private final CellSource cells;
    private final OptionalDouble nodata;

    /** {@code furtherNodata} is a stored value to take as nodata besides the file's own, or NaN. */
    public DemFile(Path file, double furtherNodata) throws IOException {
        this.file = file;
        try {
            header = new DemHeader(file);
            image = header.directories.get(0);
            if (image.isPicture()) {
                throw new IOException(
                        "it is a colour image, not a DEM; give the elevation raster that it was drawn from");
            }

            if (image.bands() > (image.hasAlpha() ? 2 : 1)) {
                throw new IOException("it has " + image.bands()
                        + " bands, where a DEM has one; take the heights out with gdal_translate -b");
            }
            placement = header.placement();
            OptionalDouble declared = header.nodata();
            nodata = declared.isPresent() || Double.isNaN(furtherNodata) ? declared : OptionalDouble.of(furtherNodata);
            CellSource heights = image.band(0, CACHE_BYTES)
                    .withNodata(image.stored(declared.orElse(Double.NaN)))
                    .withNodata(image.stored(furtherNodata))
                    .scaled(header.scale(), header.offset());
            CellSource mask = image.bands() == 2 ? image.band(1, CACHE_BYTES / 4) : findMask();
            cells = mask == null ? heights : heights.masked(mask);
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    /** What a file says of itself if it is a GeoTIFF, whether or not its cells can be read here. */
    public static Declaration declarationOf(Path file) {
        try {
            return new DemHeader(file).declaration();
        } catch (IOException notAGeoTiff) {
            return Declaration.NOTHING;
        }
    }

    /** The keys that declare these heights. */
    public static GeoKeys keysFor(HeightCrs heights) throws IOException {
        return VerticalKeys.write(HorizontalKeys.write(heights.place()), heights);
    }

    private static IOException unreadable(Path file, IOException cause) {
        return cause instanceof FileSystemException
                ? cause
                : new IOException("Cannot read the DEM " + file + ": " + cause.getMessage() + ".", cause);
    }

    private @Nullable CellSource findMask() throws IOException {
        TiffDirectory mask = header.directories.stream()
                .filter(found -> found.isMask() && !found.isOverview())
                .findFirst()
                .orElse(null);
        Path beside = header.sidecars.mask().orElse(null);
        mask = mask == null && beside != null ? TiffDirectory.readAll(beside).get(0) : mask;
        if (mask != null && (mask.width() != width() || mask.height() != height())) {
            throw new IOException("its mask is of another size; remake or remove the mask");
        }
        return mask == null ? null : mask.band(0, CACHE_BYTES / 4);
    }

    public Declaration declaration() throws IOException {
        try {
            return header.declaration();
        } catch (IOException e) {
            throw unreadable(file, e);
        }
    }

    public Map<String, String> provenance() {
        return Provenance.collect(name -> header.metadata.get(name).orElse(null));
    }

    public CellSource cells() {
        return (window, values) -> {
            try {
                cells.read(window, values);
            } catch (IOException e) {
                throw unreadable(file, e);
            }
        };
    }

    public int width() {
        return image.width();
    }

    public int height() {
        return image.height();
    }

    public boolean hasDoubles() {
        return image.hasDoubles();
    }

    public double resultNodata() {
        double chosen = ShiftedCells.nodataFor(nodata);
        return hasDoubles() ? chosen : CellSource.asFloat(chosen);
    }

    /** From a column and row to the centre of that cell. */
    public AffineTransform centres() {
        return placement.centres();
    }
}
