package org.ausheight.coverage;

import java.awt.geom.AffineTransform;
import java.awt.image.DataBuffer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.grid.CellSource;
import org.ausheight.grid.Internal;
import org.ausheight.grid.Window;
import org.ausheight.grid.tiff.Compression;
import org.ausheight.grid.tiff.GdalMetadata;
import org.ausheight.grid.tiff.Placement;
import org.ausheight.grid.tiff.SampleType;
import org.ausheight.grid.tiff.TiffField;
import org.ausheight.grid.tiff.TiffWriter;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.referencing.CRS;

/** Writes a DEM coverage as a GeoTIFF with its vertical keys, a few tiles at a time. */
@Internal
public final class CoverageWriter {
    private CoverageWriter() {}

    /** Writes the file in place: give it a temporary one. */
    public static void write(GridCoverage2D coverage, Path file, Compression compression, int threads)
            throws IOException {
        HeightCrs declared = HeightCoverages.requireHeights(coverage);
        HeightCrs heights = declared.withDatum(declared.datum());
        // A GeoTIFF cannot say "GDA2020 positions with GDA94 ellipsoidal heights", nor "depths".
        boolean expressible = heights.frame() == declared.frame() && declared.metresPerUnit() == 1;
        GridCoverage2D dem = expressible ? coverage : HeightCoverages.convert(coverage, heights, Settings.current());
        CoverageCells cells = new CoverageCells(dem);
        Window bounds = cells.bounds();
        List<TiffField> fields =
                placement(dem, bounds).toFields(VerticalKeys.write(HorizontalKeys.write(heights), heights));
        fields.add(Provenance.stamp(GdalMetadata.EMPTY, heights, Provenance.of(dem))
                .toField());
        SampleType type = cells.resultType() == DataBuffer.TYPE_DOUBLE ? SampleType.FLOAT64 : SampleType.FLOAT32;
        CellSource fromOrigin = (window, values) -> cells.read(
                new Window(window.x() + bounds.x(), window.y() + bounds.y(), window.width(), window.height()), values);
        new TiffWriter(type, compression, ShiftedCells.nodataFor(cells.nodata()), fields, threads)
                .write(file, new TiffWriter.Image(bounds.width(), bounds.height(), fromOrigin));
    }

    private static Placement placement(GridCoverage2D dem, Window bounds) {
        AffineTransform corners = new AffineTransform(HeightCoverages.centres(dem));
        corners.translate(bounds.x() - 0.5, bounds.y() - 0.5);
        if (CRS.getAxisOrder(dem.getCoordinateReferenceSystem2D()) == CRS.AxisOrder.NORTH_EAST) {
            corners.preConcatenate(new AffineTransform(0, 1, 1, 0, 0, 0));
        }
        return new Placement(
                corners.getTranslateX(),
                corners.getTranslateY(),
                corners.getScaleX(),
                corners.getShearY(),
                corners.getShearX(),
                corners.getScaleY(),
                false);
    }
}
