package org.ausheight.grid;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.io.CellSource;
import org.ausheight.io.Window;
import org.ausheight.tiff.Compression;
import org.ausheight.tiff.GdalMetadata;
import org.ausheight.tiff.GeoKeys;
import org.ausheight.tiff.GeoTiff;
import org.ausheight.tiff.Placement;
import org.ausheight.tiff.TiffDirectory;
import org.ausheight.tiff.TiffWriter;

/** A geoid grid in a GeoTIFF, PROJ's form included. The file's own raster type, nodata, scale and offset are heeded. */
final class GeoTiffGrid implements NodeFile.Decoder {
    private static final long CACHE_BYTES = 16L << 20;

    /** Beyond any false origin of a site datum, and short of the nodata values that files leave undeclared. */
    static final double LARGEST = 30_000;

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

    /** A writer of a Geodetic TIFF Grid's tags. */
    static TiffWriter writer(Lattice lattice, GeoKeys crs, GdalMetadata metadata) {
        Placement placement = new Placement(
                lattice.west(), lattice.north(), lattice.longitudeStep(), 0, 0, -lattice.latitudeStep(), true);
        return new TiffWriter(false, Compression.DEFLATE, -32768, 1).label(placement, crs, metadata);
    }

    /** Writes an export with the labels of PROJ's own grids. */
    static final class Writer implements GridWriter {
        @Override
        public String name() {
            return "GeoTIFF";
        }

        @Override
        public List<Trait> traits() {
            return List.of(Trait.NODATA, Trait.READ_BY_PROJ, Trait.HEADING);
        }

        @Override
        public double limit() {
            return LARGEST;
        }

        @Override
        public void write(Path file, OutgoingGrid grid) throws IOException {
            GridHeading heading = grid.heading();
            GdalMetadata metadata = GdalMetadata.EMPTY.with(heading.items()).with(GridHeading.MARK, heading.mark());
            GeoKeys crs = heading.positions().positions();
            if (heading.quantity() == GridHeading.Quantity.OFFSET) {
                metadata = asOffset(metadata, heading);
            } else {
                metadata = withCode(GridFile.asSurface(metadata), "target_crs_epsg_code", heading.to());
                crs = crs.with(GeoKeys.VERTICAL_CRS, heading.positions().withHeights);
            }
            Lattice lattice = grid.lattice();
            writer(lattice, crs, metadata)
                    .credit(heading.meaning(), heading.credit())
                    .write(file, new CellSource.Image(lattice.columns(), lattice.rows(), grid.values()));
        }

        /** PROJ adds a vertical offset to its source's height, so its source is the height that was subtracted. */
        private static GdalMetadata asOffset(GdalMetadata metadata, GridHeading heading) {
            GdalMetadata offset = metadata.withBand("unittype", "metre").withBand("description", "vertical_offset");
            if (heading.from().isEllipsoidal() || heading.to().isEllipsoidal()) {
                return offset;
            }
            offset = withCode(offset, "source_crs_epsg_code", heading.to());
            return withCode(offset, "target_crs_epsg_code", heading.from())
                    .with("TYPE", "VERTICAL_OFFSET_VERTICAL_TO_VERTICAL");
        }

        private static GdalMetadata withCode(GdalMetadata metadata, String item, GridHeading.Heights heights) {
            return heights.code() == 0 ? metadata : metadata.with(item, Integer.toString(heights.code()));
        }
    }
}
