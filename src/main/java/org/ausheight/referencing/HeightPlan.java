package org.ausheight.referencing;

import java.util.HashMap;
import java.util.Map;
import org.ausheight.grid.Box;
import org.ausheight.grid.Internal;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Settings;
import org.geotools.api.metadata.quality.EvaluationMethodType;
import org.geotools.api.metadata.quality.PositionalAccuracy;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.IdentifiedObject;
import org.geotools.api.referencing.operation.CoordinateOperation;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.metadata.iso.extent.ExtentImpl;
import org.geotools.metadata.iso.extent.GeographicBoundingBoxImpl;
import org.geotools.metadata.iso.quality.AbsoluteExternalPositionalAccuracyImpl;
import org.geotools.metadata.iso.quality.QuantitativeResultImpl;
import org.geotools.referencing.operation.transform.IdentityTransform;
import org.geotools.util.SimpleInternationalString;
import si.uom.SI;

/** How to get from one CRS with heights to another: the shift of height, where to read it, and the move in x and y. */
@Internal
public record HeightPlan(
        HeightCrs source, HeightCrs target, HeightShift shift, Locator locator, MathTransform horizontal) {

    /**
     * Chooses the route and opens its grids.
     *
     * @throws HeightException if a grid is missing or unreadable, or GeoTools has no horizontal operation
     */
    public static HeightPlan between(HeightCrs source, HeightCrs target, Settings settings) {
        return between(source, target, settings, false);
    }

    static HeightPlan between(HeightCrs source, HeightCrs target, Settings settings, boolean lenient) {
        HeightShift shift = HeightShift.between(source.reference(), target.reference(), settings);
        Locator locator = shift.isIdentity() ? new Locator(IdentityTransform.create(2)) : Locator.of(source);
        try {
            return new HeightPlan(
                    source,
                    target,
                    shift,
                    locator,
                    Horizontal.withHeights(source.horizontal(), target.horizontal(), lenient));
        } catch (FactoryException e) {
            throw new HeightException(
                    "There is no horizontal operation from " + source + " to " + target + ": " + e.getMessage(), e);
        }
    }

    /** The 3D transform, in the axis order and units of the two CRSs. */
    public MathTransform transform() {
        HeightDefinition definition = new HeightDefinition(
                HeightDefinition.name(source.reference()),
                source.metresPerUnit(),
                HeightDefinition.name(target.reference()),
                target.metresPerUnit(),
                locator.transform(),
                horizontal,
                shift.settings().choices());
        return new HeightTransform(definition, shift);
    }

    /** The operation's name, remarks, vertical accuracy and area. */
    Map<String, Object> properties() {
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
}
