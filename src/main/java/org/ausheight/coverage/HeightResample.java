package org.ausheight.coverage;

import org.ausheight.io.Internal;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.coverage.Coverage;
import org.geotools.api.coverage.grid.GridGeometry;
import org.geotools.api.coverage.processing.Operation;
import org.geotools.api.parameter.ParameterValueGroup;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridEnvelope2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.processing.CannotReprojectException;
import org.geotools.coverage.processing.operation.Resample;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.geotools.util.factory.FactoryRegistry;
import org.geotools.util.factory.Hints;
import org.geotools.util.factory.RegistrableFactory;

/**
 * GeoTools' Resample, which also converts the heights when the target CRS has Australian ones. They are converted first,
 * at the source's cell centres, so that reprojection interpolates floating-point cells and fills with nodata.
 */
@Internal
public final class HeightResample extends Resample implements RegistrableFactory {
    private static final long serialVersionUID = 1L;
    private static final String SOURCE = "Source";
    private static final String CRS_PARAMETER = "CoordinateReferenceSystem";
    private static final String GEOMETRY = "GridGeometry";

    /** The first operation of a name wins, so the stock one must go if its jar came first. */
    @Override
    public void onRegistration(FactoryRegistry registry, Class<?> category) {
        Resample stock = registry.getFactoryByClass(Resample.class);
        if (stock != null && stock.getClass() == Resample.class) {
            registry.deregisterFactory(stock, Operation.class);
        }
    }

    @Override
    public void onDeregistration(FactoryRegistry registry, Class<?> category) {}

    @Override
    public Coverage doOperation(ParameterValueGroup parameters, Hints hints) {
        GridCoverage2D source = (GridCoverage2D) parameters.parameter(SOURCE).getValue();
        GridGeometry2D geometry = GridGeometry2D.wrap(
                (GridGeometry) parameters.parameter(GEOMETRY).getValue());
        CoordinateReferenceSystem crs =
                (CoordinateReferenceSystem) parameters.parameter(CRS_PARAMETER).getValue();
        boolean geometryHasCrs = geometry != null && geometry.isDefined(GridGeometry2D.CRS_BITMASK);
        CoordinateReferenceSystem wanted =
                crs == null && geometryHasCrs ? geometry.getCoordinateReferenceSystem() : crs;
        HeightCrs target = HeightCrs.of(wanted).orElse(null);
        try {
            if (target == null || !isOurs(source, target, HeightCrs.isOurs(wanted))) {
                return super.doOperation(parameters, hints);
            }
            HeightCrs stored = Dems.requireHeights(source);
            GridCoverage2D shifted =
                    DatedCoverages.inDatedCrs(Dems.convert(source, stored, target, Settings.current()), stored.place());
            if (geometry == null
                    && CRS.equalsIgnoreMetadata(shifted.getCoordinateReferenceSystem(), target.horizontal())) {
                return shifted;
            }
            ParameterValueGroup flat = parameters.clone();
            flat.parameter(SOURCE).setValue(shifted);
            flat.parameter(CRS_PARAMETER).setValue(target.horizontal());
            flat.parameter("BackgroundValues")
                    .setValue(new double[] {new CoverageCells(shifted).nodata().orElseThrow()});
            if (geometry != null && geometry.getDimension() > 2) {
                flat.parameter(GEOMETRY).setValue(flatten(geometry, target.horizontal()));
            }
            return super.doOperation(flat, hints);
        } catch (HeightException e) {
            throw new CannotReprojectException(e.getMessage(), e);
        }
    }

    /** WGS 84 ellipsoidal heights and the world geoids are ours when the other end is Australian, or at an epoch. A geoid is too, under our code. */
    private static boolean isOurs(GridCoverage2D source, HeightCrs target, boolean hasOurCode) {
        try {
            return target.isAustralian()
                    || target.epoch() != null
                    || (hasOurCode && target.datum().isWorldGeoid())
                    || Dems.heightsOf(source)
                            .filter(own -> own.isAustralian()
                                    || own.epoch() != null
                                    || (hasOurCode && own.datum().isWorldGeoid()))
                            .isPresent();
        } catch (HeightException foreignDatum) {
            return false;
        }
    }

    private static GridGeometry2D flatten(GridGeometry2D geometry, SingleCRS horizontal) {
        GridEnvelope2D range = geometry.isDefined(GridGeometry2D.GRID_RANGE_BITMASK) ? geometry.getGridRange2D() : null;
        return geometry.isDefined(GridGeometry2D.GRID_TO_CRS_BITMASK)
                ? new GridGeometry2D(range, geometry.getGridToCRS2D(), horizontal)
                : new GridGeometry2D(range, (org.geotools.api.geometry.Bounds)
                        new ReferencedEnvelope(geometry.getEnvelope2D(), horizontal));
    }
}
