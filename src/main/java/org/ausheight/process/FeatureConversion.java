package org.ausheight.process;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.ausheight.conversion.Declaration;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Geometry;

/**
 * What {@code ausheight:ConvertFeatures} does to each feature. The result's type is 2D unless a CRS is asked for, since the
 * renderer copes with nothing else; each geometry is labelled with the 3D CRS, so that it cannot be converted twice.
 */
final class FeatureConversion {
    /** For geometries that bear one label. */
    private record Prepared(
            @Nullable CoordinateReferenceSystem label,
            SpotHeights spots,
            GeometryHeights vertices,
            CoordinateReferenceSystem target) {}

    private final SimpleFeatureType type;
    private final Declaration from;
    private final Declaration to;
    private final @Nullable String heightAttribute;
    private final String subject;
    private final SimpleFeatureType resultType;
    private volatile @Nullable Prepared last;

    /** @throws HeightException if the features cannot be converted, as far as their type tells */
    FeatureConversion(SimpleFeatureType type, Declaration from, Declaration to, @Nullable String heightAttribute) {
        this.type = type;
        this.from = from;
        this.to = to;
        this.heightAttribute = heightAttribute;
        subject = "The feature type " + Text.quote(type.getTypeName());
        if (type.getGeometryDescriptor() == null) {
            throw new HeightException(subject + " has no geometry. Give features with positions.");
        }
        if (heightAttribute != null && type.getDescriptor(heightAttribute) == null) {
            throw new HeightException(subject + " has no attribute " + Text.quote(heightAttribute) + ". Use one of "
                    + Text.oneLine(type.getAttributeDescriptors().stream()
                            .map(AttributeDescriptor::getLocalName)
                            .toList()
                            .toString())
                    + ".");
        }
        if (heightAttribute != null && from.find(Declaration.DATUM).isEmpty()) {
            throw new HeightException(
                    "An attribute does not declare its height datum. Give 'from' with 'heightAttribute'.");
        }
        CoordinateReferenceSystem crs = type.getCoordinateReferenceSystem();
        // Only the geometries can say, when neither the caller nor the type does.
        boolean byLabel = from.statements().isEmpty()
                && crs != null
                && crs.getCoordinateSystem().getDimension() == 2;
        HeightCrs target = to.over(
                byLabel
                        ? HeightCrs.of(Objects.requireNonNull(crs), HeightDatum.AHD)
                                .place()
                        : prepare(null).spots.conversion().source().place());
        resultType = typeIn(to.place().isEmpty() ? target.horizontal() : target.toCrs());
    }

    private SimpleFeatureType typeIn(CoordinateReferenceSystem crs) {
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.setName(type.getName());
        for (AttributeDescriptor attribute : type.getAttributeDescriptors()) {
            if (!(attribute instanceof GeometryDescriptor column)) {
                builder.add(attribute);
            } else if (CRS.equalsIgnoreMetadata(
                    column.getCoordinateReferenceSystem(), type.getCoordinateReferenceSystem())) {
                builder.add(column.getLocalName(), column.getType().getBinding(), crs);
            } else {
                throw new HeightException(
                        subject + " has geometry columns in different CRSs. Select one of them first.");
            }
        }
        builder.setDefaultGeometry(type.getGeometryDescriptor().getLocalName());
        for (String added : List.of("height_", "sigma_", "model_")) {
            String name = added + to.find(Declaration.DATUM).orElseThrow().name();
            if (type.getDescriptor(name) != null) {
                throw new HeightException(
                        subject + " has an attribute " + name + " already. Rename it, or leave it out.");
            }
            builder.add(name, added.equals("model_") ? String.class : Double.class);
        }
        return builder.buildFeatureType();
    }

    SimpleFeatureType resultType() {
        return resultType;
    }

    // Comparing CRSs by value costs more than the conversion does.
    @SuppressWarnings("ReferenceEquality")
    private Prepared prepare(@Nullable Geometry geometry) {
        CoordinateReferenceSystem label =
                geometry != null && geometry.getUserData() instanceof CoordinateReferenceSystem own ? own : null;
        Prepared known = last;
        if (known == null || known.label != label) {
            HeightCrs source =
                    SpotHeights.sourceOf(type.getCoordinateReferenceSystem(), label, from, "t" + subject.substring(1));
            CoordinateReferenceSystem target = to.over(source.place()).toCrs();
            GeometryHeights vertices = GeometryHeights.between(source, target);
            known = new Prepared(
                    label,
                    SpotHeights.between(source, to),
                    to.place().isEmpty() ? vertices.heightsOnly() : vertices,
                    target);
            last = known;
        }
        return known;
    }

    SimpleFeature apply(SimpleFeature feature) {
        int count = type.getAttributeCount();
        Object[] values = Arrays.copyOf(feature.getAttributes().toArray(), count + 3);
        for (int i = 0; i < count; i++) {
            if (values[i] instanceof Geometry geometry) {
                Prepared prepared = prepare(geometry);
                values[i] = prepared.vertices.convert(geometry, prepared.target);
            }
        }
        if (feature.getDefaultGeometry() instanceof Geometry geometry) {
            SpotHeights spots = prepare(geometry).spots;
            Double height = heightAttribute == null
                    ? spots.height(geometry)
                    : spots.height(geometry, feature.getAttribute(heightAttribute));
            values[count] = height;
            values[count + 1] = height == null ? null : spots.sigma(geometry);
            values[count + 2] = spots.models();
        }
        SimpleFeature converted = SimpleFeatureBuilder.build(resultType, values, feature.getID());
        if (feature.hasUserData()) {
            converted.getUserData().putAll(feature.getUserData());
        }
        return converted;
    }
}
