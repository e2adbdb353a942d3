package org.ausheight.referencing;

import java.util.HashMap;
import java.util.Map;
import org.ausheight.grid.Box;
import org.ausheight.io.Text;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Settings;
import org.ausheight.model.Watch;
import org.geotools.api.metadata.quality.EvaluationMethodType;
import org.geotools.api.metadata.quality.PositionalAccuracy;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.EngineeringCRS;
import org.geotools.api.referencing.crs.GeographicCRS;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.api.referencing.crs.VerticalCRS;
import org.geotools.api.referencing.operation.CoordinateOperation;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.api.referencing.operation.OperationNotFoundException;
import org.geotools.metadata.iso.extent.ExtentImpl;
import org.geotools.metadata.iso.extent.GeographicBoundingBoxImpl;
import org.geotools.metadata.iso.quality.AbsoluteExternalPositionalAccuracyImpl;
import org.geotools.metadata.iso.quality.QuantitativeResultImpl;
import org.geotools.referencing.operation.DefaultOperationMethod;
import org.geotools.referencing.operation.DefaultTransformation;
import org.geotools.referencing.operation.matrix.GeneralMatrix;
import org.geotools.referencing.operation.transform.ConcatenatedTransform;
import org.geotools.referencing.operation.transform.IdentityTransform;
import org.geotools.referencing.operation.transform.ProjectiveTransform;
import org.geotools.util.SimpleInternationalString;
import org.jspecify.annotations.Nullable;
import si.uom.SI;

/** Decides whether a pair of CRSs involves an Australian height or an epoch, and if so makes its operation. */
record HeightOperations(CoordinateReferenceSystem source, CoordinateReferenceSystem target, boolean lenient) {

    /** Null for a pair that GeoTools is to handle as it always has. */
    @Nullable
    CoordinateOperation create() throws FactoryException {
        HeightCrs from = HeightCrs.of(source).orElse(null);
        HeightCrs to = HeightCrs.of(target).orElse(null);
        if (!DatedCrs.isEither(source, target) && !HeightCrs.isOurs(source) && !HeightCrs.isOurs(target)) {
            return null;
        } else if (from != null) {
            return to != null ? convert(from, to, null) : withOther(from, target, true);
        } else if (to != null) {
            return withOther(to, source, false);
        }
        return isFlat(source) && isFlat(target)
                ? operation(
                        Map.of(IdentifiedObject.NAME_KEY, "Position at an epoch"),
                        Horizontal.between((SingleCRS) source, (SingleCRS) target, lenient))
                : refuseEpoch();
    }

    private static boolean isFlat(CoordinateReferenceSystem crs) {
        return crs.getCoordinateSystem().getDimension() == 2
                && (crs instanceof GeographicCRS || crs instanceof ProjectedCRS);
    }

    /** GeoTools would pass over the epoch. The wildcard CRSs of images need no operation. */
    private @Nullable CoordinateOperation refuseEpoch() throws OperationNotFoundException {
        if (source instanceof EngineeringCRS || target instanceof EngineeringCRS) {
            return null;
        }
        throw new OperationNotFoundException(
                "There is no operation from " + Text.quote(source.getName().getCode()) + " to "
                        + Text.quote(target.getName().getCode())
                        + " that heeds an epoch. Use geographic or projected CRSs, with heights of ours or none.");
    }

    private @Nullable CoordinateOperation withOther(HeightCrs ours, CoordinateReferenceSystem other, boolean leaving)
            throws FactoryException {
        if (isFlat(other)) {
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
        if (ours.datum().isEllipsoidal() || other instanceof EngineeringCRS) {
            return ours.epoch() == null && DatedCrs.epochOf(other) == null ? null : refuseEpoch();
        }
        throw new OperationNotFoundException(
                ours.datum() + " heights cannot be converted " + (leaving ? "to " : "from ")
                        + Text.quote(other.getName().getCode())
                        + ". Use a CRS with AHD, AVWS, EGM96, EGM2008 or site heights, or with ellipsoidal heights on GDA2020, GDA94 or WGS 84.");
    }

    private CoordinateOperation heightless(HeightCrs ours, SingleCRS flat, boolean leaving) throws FactoryException {
        MathTransform transform = leaving
                ? new HeightlessTransform(Horizontal.between(ours.horizontal(), flat, lenient), 3)
                : new HeightlessTransform(Horizontal.between(flat, ours.horizontal(), lenient), 2);
        String name =
                leaving ? "Position without its height" : "Position with no height, since the source declares none";
        return operation(Map.of(IdentifiedObject.NAME_KEY, name), transform);
    }

    CoordinateOperation convert(HeightCrs from, HeightCrs to, @Nullable MathTransform after) {
        Settings settings = Settings.current();
        HeightShift shift = shift(from, to, settings);
        shift.logWarnings();
        HeightDefinition definition = new HeightDefinition(
                HeightDefinition.name(from),
                from.metresPerUnit(),
                HeightDefinition.name(to),
                to.metresPerUnit(),
                shift.isIdentity() ? IdentityTransform.create(2) : Horizontal.locate(from.horizontal(), from.frame()),
                Horizontal.withHeights(from.horizontal(), to.horizontal(), lenient),
                settings.choices());
        MathTransform transform = new HeightTransform(
                definition,
                Watch.isHosted()
                        ? new LiveShift(shift, () -> shift(from, to, Settings.current()))
                        : new LiveShift(shift));
        return operation(properties(shift), after == null ? transform : ConcatenatedTransform.create(transform, after));
    }

    private static HeightShift shift(HeightCrs from, HeightCrs to, Settings settings) {
        return HeightShift.along(from.routeTo(to, settings), settings);
    }

    /** The operation's name, remarks, vertical accuracy and area. */
    private static Map<String, Object> properties(HeightShift shift) {
        Map<String, Object> properties = new HashMap<>();
        String remarks = String.join(" ", shift.warnings());
        properties.put(IdentifiedObject.NAME_KEY, shift.toString());
        if (!remarks.isEmpty()) {
            properties.put(IdentifiedObject.REMARKS_KEY, remarks);
        }
        if (!Double.isNaN(shift.accuracy())) {
            QuantitativeResultImpl metres = new QuantitativeResultImpl(new double[] {shift.accuracy()});
            metres.setValueUnit(SI.METRE);
            AbsoluteExternalPositionalAccuracyImpl accuracy = new AbsoluteExternalPositionalAccuracyImpl(metres);
            accuracy.setMeasureDescription(
                    new SimpleInternationalString(("Nominal accuracy of the height. " + remarks).strip()));
            accuracy.setEvaluationMethodType(EvaluationMethodType.DIRECT_EXTERNAL);
            properties.put(CoordinateOperation.COORDINATE_OPERATION_ACCURACY_KEY, new PositionalAccuracy[] {accuracy});
        }
        // Without a grid, the area is that of GDA2020.
        Box box = shift.extent().orElse(new Box(93.41, -60.55, 173.34, -8.47));
        ExtentImpl area = new ExtentImpl();
        area.getGeographicElements()
                .add(new GeographicBoundingBoxImpl(box.west(), box.east(), box.south(), box.north()));
        properties.put(CoordinateOperation.DOMAIN_OF_VALIDITY_KEY, area.unmodifiable());
        return properties;
    }

    private CoordinateOperation operation(Map<String, Object> properties, MathTransform transform) {
        DefaultOperationMethod method = new DefaultOperationMethod(
                new HeightProvider(), transform.getSourceDimensions(), transform.getTargetDimensions());
        return new DefaultTransformation(properties, source, target, transform, method);
    }
}
