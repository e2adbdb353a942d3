package org.ausheight.referencing;

import java.util.Map;
import org.ausheight.model.Settings;
import org.ausheight.model.Text;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.crs.VerticalCRS;
import org.geotools.api.referencing.operation.CoordinateOperation;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.OperationNotFoundException;
import org.geotools.referencing.AbstractIdentifiedObject;
import org.geotools.referencing.operation.DefaultOperationMethod;
import org.geotools.referencing.operation.DefaultTransformation;
import org.geotools.referencing.operation.matrix.GeneralMatrix;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;
import org.geotools.referencing.operation.transform.ProjectiveTransform;
import org.jspecify.annotations.Nullable;

/** Decides whether a pair of CRSs involves an Australian height, and if so makes its operation. */
final class HeightOperations {
    private final CoordinateReferenceSystem source;
    private final CoordinateReferenceSystem target;
    private final boolean lenient;

    HeightOperations(CoordinateReferenceSystem source, CoordinateReferenceSystem target, boolean lenient) {
        this.source = source;
        this.target = target;
        this.lenient = lenient;
    }

    /** Null for a pair that GeoTools is to handle as it always has. */
    @Nullable
    CoordinateOperation create() throws FactoryException {
        HeightCrs from = HeightCrs.of(source).orElse(null);
        HeightCrs to = HeightCrs.of(target).orElse(null);
        if (from != null && to != null) {
            return isAustralian(source, from) || isAustralian(target, to) ? convert(from, to, null) : null;
        }
        if (from != null && isAustralian(source, from)) {
            return withOther(from, target, true);
        }
        return to != null && isAustralian(target, to) ? withOther(to, source, false) : null;
    }

    /** WGS 84 ellipsoidal heights are everyone's, unless they were asked for by one of our codes. */
    private static boolean isAustralian(CoordinateReferenceSystem crs, HeightCrs heights) {
        return heights.isAustralian() || AbstractIdentifiedObject.getIdentifier(crs, Compounds.AUSH) != null;
    }

    private @Nullable CoordinateOperation withOther(HeightCrs ours, CoordinateReferenceSystem other, boolean leaving)
            throws FactoryException {

        if (other.getCoordinateSystem().getDimension() == 2
                && (other instanceof GeographicCRS || other instanceof ProjectedCRS)) {
            return heightless(ours, (SingleCRS) other, leaving);
        }
        if (leaving && other instanceof VerticalCRS vertical) {
            HeightCrs to = HeightCrs.of(ours.horizontal(), vertical).orElse(null);
            if (to != null) {
                return convert(ours, to, ProjectiveTransform.create(new GeneralMatrix(new double[][] {
                    {0, 0, 1, 0}, {0, 0, 0, 1}
                })));
            }
        }
        if (ours.datum().isEllipsoidal() || other instanceof org.geotools.api.referencing.crs.EngineeringCRS) {
            return null;
        }
        throw new OperationNotFoundException(
                ours.datum() + " heights cannot be converted " + (leaving ? "to " : "from ")
                        + Text.quote(other.getName().getCode())
                        + ". Use a CRS with AHD, AVWS or site heights, or with ellipsoidal heights on GDA2020, GDA94 or WGS 84.");
    }

    private CoordinateOperation heightless(HeightCrs ours, SingleCRS flat, boolean leaving) throws FactoryException {
        MathTransform transform = leaving
                ? new HeightlessTransform(Horizontal.between(ours.horizontal(), flat, lenient), 3)
                : new HeightlessTransform(Horizontal.between(flat, ours.horizontal(), lenient), 2);
        String name =
                leaving ? "Position without its height" : "Position with no height, since the source declares none";
        return operation(Map.of(IdentifiedObject.NAME_KEY, name), transform);
    }

    private CoordinateOperation convert(HeightCrs from, HeightCrs to, @Nullable MathTransform after) {
        HeightPlan plan = HeightPlan.between(from, to, Settings.current(), lenient);
        plan.shift().logWarnings();
        MathTransform transform = plan.transform();
        return operation(plan.properties(), after == null ? transform : ConcatenatedTransform.create(transform, after));
    }

    private CoordinateOperation operation(Map<String, Object> properties, MathTransform transform) {
        DefaultOperationMethod method = new DefaultOperationMethod(
                new HeightProvider(), transform.getSourceDimensions(), transform.getTargetDimensions());
        return new DefaultTransformation(properties, source, target, transform, method);
    }
}
