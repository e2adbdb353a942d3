package org.ausheight.grid;

import java.io.IOException;
import java.nio.channels.FileChannel;
import org.ausheight.io.CellSource;
import org.ausheight.io.Window;
import org.ausheight.tiff.GdalMetadata;
import org.ausheight.tiff.GeoKeys;
import org.ausheight.tiff.GeoTiff;
import org.ausheight.tiff.Placement;
import org.ausheight.tiff.TiffDirectory;

/** A geoid grid in a GeoTIFF, PROJ's form included. The file's own raster type, nodata, scale and offset are heeded. */
final class GeoTiffGrid implements NodeFile.Decoder {
    private static final long CACHE_BYTES = 16L << 20;

    /** Beyond any false origin of a site datum, and short of the nodata values that files leave undeclared. */
    private static final double LARGEST = 30_000;

    private final CellSource image;
    private final int rows;
    private final boolean southUp;

    private GeoTiffGrid(GeoTiff tiff, boolean southUp) throws IOException {
        GeoTiff.Scaling scaling = tiff.scaling();
        this.image = tiff.values(CACHE_BYTES).scaled(scaling.scale(), scaling.offset());
        this.rows = tiff.image().height();
        this.southUp = southUp;
    }

    static GridFile open(NodeFile file) throws IOException {
        GeoTiff tiff = alone(GeoTiff.read(file.path));
        if (tiff.hasOtherImages()) {
            throw new IOException("it holds several grids, where a geoid model has one");
        }
        TiffDirectory directory = tiff.image();
        GdalMetadata metadata = tiff.metadata();
        if (directory.isPicture() || metadata.get("TYPE").orElse("").contains("HORIZONTAL")) {
            throw new IOException(
                    directory.isPicture() ? "it is a picture" : "it is a horizontal shift grid, not a geoid model");
        }
        Placement place = tiff.standardPlacement().orElse(null);
        if (place == null
                || place.xPerRow() != 0
                || place.yPerColumn() != 0
                || tiff.keys().code(GeoKeys.MODEL_TYPE) == GeoKeys.MODEL_PROJECTED) {
            throw new IOException("it is not georeferenced by longitude and latitude");
        }
        GeoTiffGrid grid = new GeoTiffGrid(tiff, place.yPerRow() > 0);
        int rows = directory.height();
        double north = place.centreY() + (grid.southUp ? (rows - 1) * place.yPerRow() : 0);
        Lattice lattice = Lattice.checked(
                place.centreX(), north, place.xPerColumn(), Math.abs(place.yPerRow()), directory.width(), rows);
        return new GridFile(file.grid(lattice, grid), null, null, withLabels(tiff));
    }

    /** A grid is one file, as it is to PROJ and on Spark's executors, so a sidecar must not change its values. */
    private static GeoTiff alone(GeoTiff whole) throws IOException {
        GeoTiff alone = whole.withoutAuxiliary();
        double nodata = whole.nodata().orElse(Double.NaN);
        if (whole.isMovedByAuxiliary()
                || !whole.scaling().isSameAs(alone.scaling())
                || (!isMarker(nodata)
                        && (float) nodata != (float) alone.nodata().orElse(Double.NaN))) {
            throw new IOException("its .aux.xml changes its position, scale or nodata, which PROJ would not heed;"
                    + " make the two one file with gdal_translate");
        }
        return alone;
    }

    private static boolean isMarker(double value) {
        return value == -999 || value == -9999 || !(Math.abs(value) < LARGEST);
    }

    /** Adds what the tags and keys say of the grid, under the names that GDAL and PROJ give those items. */
    private static GdalMetadata withLabels(GeoTiff tiff) {
        TiffDirectory directory = tiff.image();
        GdalMetadata labelled = tiff.metadata();
        if (!directory.description().isEmpty()) {
            labelled = labelled.with("TIFFTAG_IMAGEDESCRIPTION", directory.description());
        }
        int crs = tiff.keys().code(GeoKeys.GEOGRAPHIC_CRS);
        return crs == 0 ? labelled : labelled.with("source_crs_epsg_code", Integer.toString(crs));
    }

    @Override
    public void read(FileChannel channel, Window window, double[] nodes) throws IOException {
        int width = window.width();
        double[] stored = new double[window.size()];
        int top = southUp ? rows - window.bottom() : window.y();
        image.read(new Window(window.x(), top, width, window.height()), stored);
        for (int y = 0; y < window.height(); y++) {
            int from = (southUp ? window.height() - 1 - y : y) * width;
            for (int x = 0; x < width; x++) {
                double value = stored[from + x];
                nodes[y * width + x] = isMarker(value) ? Double.NaN : value;
            }
        }
    }
}
