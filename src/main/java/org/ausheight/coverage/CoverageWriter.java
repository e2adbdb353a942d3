package org.ausheight.coverage;

import java.awt.geom.AffineTransform;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.nio.file.Path;
import org.ausheight.conversion.Provenance;
import org.ausheight.format.geotiff.DemFile;
import org.ausheight.io.CellSource;
import org.ausheight.io.Window;
import org.ausheight.model.Settings;
import org.ausheight.raster.ShiftedCells;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.tiff.Compression;
import org.ausheight.tiff.GdalMetadata;
import org.ausheight.tiff.Placement;
import org.ausheight.tiff.TiffWriter;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.referencing.CRS;

/** Writes a DEM coverage as a GeoTIFF with its vertical keys, a few tiles at a time. */
final class CoverageWriter {
    private CoverageWriter() {}

    /** Writes the file in place: give it a temporary one. */
    static void write(GridCoverage2D coverage, Path file, Compression compression, int threads) throws IOException {
        HeightCrs declared = Dems.requireHeights(coverage);
        HeightCrs heights = declared.withDatum(declared.datum().under(Settings::lenient));
        // A GeoTIFF cannot say "GDA2020 positions with GDA94 ellipsoidal heights", nor "depths".
        boolean expressible = heights.hasDatumOf(declared) && declared.metresPerUnit() == 1;
        GridCoverage2D dem = expressible
                ? coverage
                : Dems.convert(coverage, Dems.requireHeights(coverage), heights, Settings.current());
        CoverageCells cells = new CoverageCells(dem);
        Window bounds = cells.bounds();

        CellSource fromOrigin = (window, values) -> cells.read(
                new Window(window.x() + bounds.x(), window.y() + bounds.y(), window.width(), window.height()), values);
        new TiffWriter(
                        cells.resultType() == DataBuffer.TYPE_DOUBLE,
                        compression,
                        ShiftedCells.nodataFor(cells.nodata()),
                        threads)
                .label(
                        placement(dem, bounds),
                        DemFile.keysFor(heights),
                        Provenance.stamp(GdalMetadata.EMPTY, heights, Dems.provenance(dem)))
                .write(file, new CellSource.Image(bounds.width(), bounds.height(), fromOrigin));
    }

    private static Placement placement(GridCoverage2D dem, Window bounds) {
        AffineTransform centres = new AffineTransform(Dems.centres(dem));
        centres.translate(bounds.x(), bounds.y());
        if (CRS.getAxisOrder(dem.getCoordinateReferenceSystem2D()) == CRS.AxisOrder.NORTH_EAST) {
            centres.preConcatenate(new AffineTransform(0, 1, 1, 0, 0, 0));
        }
        return Placement.of(centres, false);
    }
}
