package org.ausheight.grid;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.util.List;
import org.ausheight.io.CellSource;
import org.ausheight.io.Window;
import org.ausheight.tiff.GdalMetadata;
import org.ausheight.tiff.GeoKeys;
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
    private final double nodata;
    private final double scale;
    private final double offset;

    private GeoTiffGrid(TiffDirectory directory, GdalMetadata metadata, boolean southUp) throws IOException {
        this.image = directory.band(0, CACHE_BYTES);
        this.rows = directory.height();
        this.southUp = southUp;
        this.nodata = directory.stored(directory.nodata().orElse(Double.NaN));
        this.scale = metadata.number("SCALE", 1);
        this.offset = metadata.number("OFFSET", 0);
    }

    static GridFile open(NodeFile file) throws IOException {
        List<TiffDirectory> directories = TiffDirectory.readAll(file.path);
        for (TiffDirectory further : directories.subList(1, directories.size())) {
            if (!further.isOverview() && !further.isMask()) {
                throw new IOException("it holds several grids, where a geoid model has one");
            }
        }
        TiffDirectory directory = directories.get(0);
        GdalMetadata metadata = GdalMetadata.of(directory);
        if (directory.isPicture() || metadata.get("TYPE").orElse("").contains("HORIZONTAL")) {
            throw new IOException(
                    directory.isPicture() ? "it is a picture" : "it is a horizontal shift grid, not a geoid model");
        }
        Placement place = Placement.of(directory).orElse(null);
        if (place == null
                || place.xPerRow() != 0
                || place.yPerColumn() != 0
                || GeoKeys.of(directory).code(GeoKeys.MODEL_TYPE) == GeoKeys.MODEL_PROJECTED) {
            throw new IOException("it is not georeferenced by longitude and latitude");
        }
        GeoTiffGrid grid = new GeoTiffGrid(directory, metadata, place.yPerRow() > 0);
        int rows = directory.height();
        double north = place.centreY() + (grid.southUp ? (rows - 1) * place.yPerRow() : 0);
        Lattice lattice = Lattice.checked(
                place.centreX(), north, place.xPerColumn(), Math.abs(place.yPerRow()), directory.width(), rows);
        return new GridFile(file.grid(lattice, grid), null, null, withLabels(metadata, directory));
    }

    /** Adds what the tags and keys say of the grid, under the names that GDAL and PROJ give those items. */
    private static GdalMetadata withLabels(GdalMetadata metadata, TiffDirectory directory) {
        GdalMetadata labelled = metadata;
        if (!directory.description().isEmpty()) {
            labelled = labelled.with("TIFFTAG_IMAGEDESCRIPTION", directory.description());
        }
        int crs = GeoKeys.of(directory).code(GeoKeys.GEOGRAPHIC_CRS);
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
                double raw = stored[from + x];
                double value = raw * scale + offset;
                boolean absent = (float) raw == (float) nodata
                        || value == -999
                        || value == -9999
                        || !(Math.abs(value) < LARGEST);
                nodes[y * width + x] = absent ? Double.NaN : value;
            }
        }
    }
}
