package org.ausheight.testing;

import java.awt.Rectangle;
import java.awt.geom.Point2D;
import java.awt.image.Raster;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.geotools.api.geometry.Bounds;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterDescriptor;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.GridFormatFinder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.geotools.referencing.crs.DefaultGeographicCRS;
import org.geotools.referencing.cs.DefaultEllipsoidalCS;

/** Uses the stores as a host does: by their names, through GeoTools' interfaces alone. */
public final class Stores {
    public static final String GRIDS = "Australian height grids";
    public static final String DEM = "Height-corrected DEM";

    private Stores() {}

    public static AbstractGridFormat format(String name) {
        return (AbstractGridFormat) Stream.of(GridFormatFinder.getFormatArray())
                .filter(format -> format.getName().equals(name))
                .findFirst()
                .orElseThrow();
    }

    public static AbstractGridCoverage2DReader open(String format, Object source) {
        return format(format).getReader(source);
    }

    /** Asks for an area at a size in pixels. */
    public static GeneralParameterValue area(ReferencedEnvelope box, int width, int height) {
        ParameterValue<GridGeometry2D> area = AbstractGridFormat.READ_GRIDGEOMETRY2D.createValue();
        area.setValue(new GridGeometry2D(new GridEnvelope2D(0, 0, width, height), (Bounds) box));
        return area;
    }

    /** Asks for datums as GeoServer does, by the reader's own dynamic parameter. */
    @SuppressWarnings("rawtypes")
    public static GeneralParameterValue vdatum(AbstractGridCoverage2DReader reader, String... values) throws Exception {
        ParameterDescriptor<List> descriptor = reader.getDynamicParameters().stream()
                .filter(parameter -> parameter.getName().getCode().equals("VDATUM"))
                .findFirst()
                .orElseThrow();
        ParameterValue<List> value = descriptor.createValue();
        value.setValue(List.of(values));
        return value;
    }

    public static GridCoverage2D read(
            AbstractGridCoverage2DReader reader, String name, GeneralParameterValue... parameters) throws Exception {
        return reader.read(name, parameters);
    }

    public static double cell(GridCoverage2D coverage, int column, int row) {
        return coverage.getRenderedImage()
                .getData(new Rectangle(column, row, 1, 1))
                .getSampleDouble(column, row, 0);
    }

    /**
     * The greatest difference between a cell and a function of its centre's longitude and latitude, which GeoTools' own
     * projection gives. Where the function is NaN the cell must be -9999.
     */
    public static double worstError(GridCoverage2D coverage, DoubleBinaryOperator expected) throws Exception {
        var projected = CRS.getProjectedCRS(coverage.getCoordinateReferenceSystem2D());
        MathTransform toDegrees = projected == null
                ? null
                : CRS.findMathTransform(
                        projected, new DefaultGeographicCRS(projected.getDatum(), DefaultEllipsoidalCS.GEODETIC_2D));
        Raster cells = coverage.getRenderedImage().getData();
        double worst = 0;
        for (int y = cells.getMinY(); y < cells.getMinY() + cells.getHeight(); y++) {
            for (int x = cells.getMinX(); x < cells.getMinX() + cells.getWidth(); x++) {
                Point2D centre = coverage.getGridGeometry().getGridToCRS2D().transform(new Point2D.Double(x, y), null);
                double[] degrees = {centre.getX(), centre.getY()};
                if (toDegrees != null) {
                    toDegrees.transform(degrees, 0, degrees, 0, 1);
                }
                double value = expected.applyAsDouble(degrees[0], degrees[1]);
                worst = Math.max(
                        worst, Math.abs(cells.getSampleDouble(x, y, 0) - (Double.isNaN(value) ? -9999 : value)));
            }
        }
        return worst;
    }
}
