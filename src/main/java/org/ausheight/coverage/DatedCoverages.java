package org.ausheight.coverage;

import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.Map;
import org.ausheight.io.Internal;
import org.ausheight.model.Epoch;
import org.ausheight.model.HeightException;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.geotools.api.coverage.grid.GridCoverage;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.operation.TransformException;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.geotools.referencing.operation.transform.AffineTransform2D;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/** Makes reprojection heed an epoch, which a coverage's CRS lacks when it comes from GeoTools' readers. */
@Internal
public final class DatedCoverages {
    private DatedCoverages() {}

    /** The same cells in a CRS that has the epoch, if there is one. */
    static GridCoverage2D inDatedCrs(GridCoverage2D dem, HorizontalCrs place) {
        return place.epoch() == null ? dem : placed(dem, Dems.centres(dem), place.complete(), Dems.properties(dem));
    }

    /**
     * Corrects a converted DEM that a host has reprojected as if there were no epochs. The correction is a few metres at most
     * and turns only with the Earth's curve, so the cells are kept and moved as one.
     *
     * @param stored the CRS that they had, with its epoch
     * @param wanted the epoch that was asked for, if any
     */
    public static GridCoverage2D corrected(GridCoverage2D dem, HorizontalCrs stored, @Nullable Epoch wanted) {
        if (stored.epoch() == null && wanted == null) {
            return dem;
        }
        SingleCRS own = (SingleCRS) dem.getCoordinateReferenceSystem2D();
        HeightCrs heights = Dems.declared(dem).orElseThrow();
        HeightCrs result = heights.at(HorizontalCrs.of(own).orAt(wanted).orAt(stored.epoch()));
        GridEnvelope2D range = dem.getGridGeometry().getGridRange2D();
        AffineTransform centres = Dems.centres(dem);
        Point2D middle = centres.transform(new Point2D.Double(range.getCenterX(), range.getCenterY()), null);
        double[] moved = {middle.getX(), middle.getY()};
        try {
            // As the resampler asks. In GeoTools 35, CRS.findMathTransform can give another operation.
            ReferencingFactoryFinder.getCoordinateOperationFactory(new Hints(Hints.LENIENT_DATUM_SHIFT, true))
                    .createOperation(own, stored.undated().complete())
                    .getMathTransform()
                    .transform(moved, 0, moved, 0, 1);
            heights.at(stored).moveTo(result).transform(moved, 0, moved, 0, 1);
        } catch (FactoryException | TransformException e) {
            throw new HeightException("The DEM cannot be moved to " + result + ": " + e.getMessage(), e);
        }
        AffineTransform corrected =
                AffineTransform.getTranslateInstance(moved[0] - middle.getX(), moved[1] - middle.getY());
        corrected.concatenate(centres);
        Map<String, Object> properties = Dems.properties(dem);
        properties.put(Dems.HEIGHTS_PROPERTY, result);
        return placed(dem, corrected, own, properties);
    }

    private static GridCoverage2D placed(
            GridCoverage2D dem, AffineTransform centres, SingleCRS crs, Map<String, Object> properties) {
        return new GridCoverageFactory()
                .create(
                        dem.getName(),
                        dem.getRenderedImage(),
                        new GridGeometry2D(dem.getGridGeometry().getGridRange2D(), new AffineTransform2D(centres), crs),
                        dem.getSampleDimensions(),
                        new GridCoverage[] {dem},
                        properties);
    }
}
