package org.ausheight.format.geotiff;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Provenance;
import org.ausheight.conversion.SuspectCells;
import org.ausheight.format.HorizontalKeys;
import org.ausheight.format.NoHeightsException;
import org.ausheight.format.VerticalKeys;
import org.ausheight.io.CellSource;
import org.ausheight.raster.ShiftedCells;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.ausheight.tiff.GdalMetadata;
import org.ausheight.tiff.GeoKeys;
import org.ausheight.tiff.GeoTiff;
import org.ausheight.tiff.Placement;
import org.ausheight.tiff.TiffDirectory;
import org.ausheight.tiff.TiffWriter;

/**
 * The heights in a GeoTIFF: scaled, and NaN for nodata and where a mask or alpha band says so. Thread-safe. The file is
 * opened for each window, so there is nothing to close.
 */
public final class DemFile {
    /** Room for the strips under a row of tiles of a very wide image. */
    private static final long CACHE_BYTES =
            Math.min(512L << 20, Runtime.getRuntime().maxMemory() / 3);

    final GeoTiff tiff;
    final Placement placement;
    private final Path file;
    private final String kind;
    private final TiffDirectory image;
    private final CellSource cells;
    private final OptionalDouble nodata;
    private final SuspectCells suspects;

    /** {@code furtherNodata} is a stored value to take as nodata besides the file's own, or NaN. */
    public DemFile(Path file, double furtherNodata) throws IOException {
        this(file, furtherNodata, "DEM");
    }

    /** The same for a raster that messages call something else. */
    public DemFile(Path file, double furtherNodata, String kind) throws IOException {
        this.kind = kind;
        this.file = file;
        try {
            tiff = GeoTiff.read(file);
            image = tiff.image();
            if (image.isPicture()) {
                throw new NoHeightsException(
                        "it is a colour image, not a " + kind + "; give the raster of values that it was drawn from");
            }

            if (image.bands() > (image.hasAlpha() ? 2 : 1)) {
                throw new IOException("it has " + image.bands() + " bands, where a " + kind
                        + " has one; take it out with gdal_translate -b");
            }
            placement = tiff.placement();
            OptionalDouble declared = tiff.nodata();
            nodata = declared.isPresent() || Double.isNaN(furtherNodata) ? declared : OptionalDouble.of(furtherNodata);
            GeoTiff.Scaling scaling = tiff.scaling();
            CellSource stored = tiff.values(CACHE_BYTES).withNodata(image.stored(furtherNodata));
            suspects = new SuspectCells(!scaling.isNone());
            CellSource heights =
                    (nodata.isPresent() ? stored : watched(stored)).scaled(scaling.scale(), scaling.offset());
            cells = tiff.mask(CACHE_BYTES / 4).map(heights::masked).orElse(heights);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private CellSource watched(CellSource stored) {
        return (window, values) -> {
            stored.read(window, values);
            suspects.look(values, window.size());
        };
    }

    /** What the user should be told of the cells that have been read. */
    Optional<String> warning() {
        return suspects.warning();
    }

    /** The keys that declare these heights. */
    public static GeoKeys keysFor(HeightCrs heights) throws IOException {
        return VerticalKeys.write(HorizontalKeys.write(heights.place(), GeoKeys.EMPTY), heights);
    }

    private IOException unreadable(IOException cause) {
        String message = "Cannot read the " + kind + " " + file + ": " + cause.getMessage() + ".";
        return cause instanceof FileSystemException
                ? cause
                : cause instanceof NoHeightsException
                        ? new NoHeightsException(message)
                        : new IOException(message, cause);
    }

    public Declaration declaration() throws IOException {
        try {
            return DemHeader.read(tiff);
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    public Map<String, String> provenance() {
        return Provenance.collect(name -> tiff.metadata().get(name).orElse(null));
    }

    public GdalMetadata metadata() {
        return tiff.metadata();
    }

    /** Labels another quantity that has a value for each of these cells, which lie in a given CRS. */
    public TiffWriter labelAlike(TiffWriter writer, HorizontalCrs place, GdalMetadata metadata) throws IOException {
        return writer.label(placement, HorizontalKeys.write(place, tiff.keys()).horizontalOnly(), metadata);
    }

    public CellSource cells() {
        return (window, values) -> {
            try {
                cells.read(window, values);
            } catch (IOException e) {
                throw unreadable(e);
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
