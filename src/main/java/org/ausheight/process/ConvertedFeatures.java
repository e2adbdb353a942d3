package org.ausheight.process;

import java.util.DoubleSummaryStatistics;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.feature.type.AttributeDescriptor;
import org.geotools.api.feature.type.FeatureType;
import org.geotools.api.feature.type.GeometryDescriptor;
import org.geotools.api.geometry.BoundingBox;
import org.geotools.api.geometry.BoundingBox3D;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.FeatureTypes;
import org.geotools.feature.SchemaException;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.collection.DecoratingSimpleFeatureIterator;
import org.geotools.feature.simple.SimpleFeatureImpl;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.geometry.jts.ReferencedEnvelope3D;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Envelope;
import org.locationtech.jts.geom.Geometry;

/** Features that are changed as they stream by. */
public final class ConvertedFeatures extends BaseSimpleFeatureCollection {
    private final SimpleFeatureCollection source;
    private final UnaryOperator<SimpleFeature> change;

    /** With other geometries, declared to be in another CRS. */
    public ConvertedFeatures(
            SimpleFeatureCollection source, CoordinateReferenceSystem crs, UnaryOperator<Geometry> change) {
        this(inCrs(source.getSchema(), crs), source, withGeometries(inCrs(source.getSchema(), crs), change));
    }

    ConvertedFeatures(SimpleFeatureType type, SimpleFeatureCollection source, UnaryOperator<SimpleFeature> change) {
        super(type);
        this.source = source;
        this.change = change;
    }

    /** Features with text in place of each geometry. */
    public static ConvertedFeatures asText(SimpleFeatureCollection source, Function<Geometry, String> text) {
        SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
        type.setName(source.getSchema().getName());
        for (AttributeDescriptor attribute : source.getSchema().getAttributeDescriptors()) {
            if (attribute instanceof GeometryDescriptor) {
                type.add(attribute.getLocalName(), String.class);
            } else {
                type.add(attribute);
            }
        }
        SimpleFeatureType schema = type.buildFeatureType();
        return new ConvertedFeatures(schema, source, withGeometries(schema, text));
    }

    /** Throws a {@link HeightException} unless one conversion serves every geometry of the type. */
    public static void checkConvertible(FeatureType type, String layer) {
        if (!(type instanceof SimpleFeatureType simple)) {
            throw new HeightException("The layer " + Text.quote(layer)
                    + " has complex features, whose heights are not converted. Ask for it in a 2D CRS.");
        }
        for (AttributeDescriptor attribute : simple.getAttributeDescriptors()) {
            if (attribute instanceof GeometryDescriptor geometry
                    && !CRS.equalsIgnoreMetadata(
                            geometry.getCoordinateReferenceSystem(), type.getCoordinateReferenceSystem())) {
                throw new HeightException("The layer " + Text.quote(layer)
                        + " has geometry columns in different CRSs. Publish each as a layer of its own.");
            }
        }
    }

    public static SimpleFeatureType inCrs(SimpleFeatureType type, CoordinateReferenceSystem crs) {
        try {
            return FeatureTypes.transform(type, crs);
        } catch (SchemaException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public SimpleFeatureIterator features() {
        return new DecoratingSimpleFeatureIterator(source.features()) {
            @Override
            public SimpleFeature next() {
                return change.apply(super.next());
            }
        };
    }

    private static UnaryOperator<SimpleFeature> withGeometries(SimpleFeatureType schema, Function<Geometry, ?> change) {
        return feature -> {
            Object[] values = new Object[schema.getAttributeCount()];
            for (int i = 0; i < values.length; i++) {
                Object value = feature.getAttribute(i);
                values[i] = value instanceof Geometry geometry ? change.apply(geometry) : value;
            }
            SimpleFeature converted = new SimpleFeatureImpl(values, schema, feature.getIdentifier(), false);
            if (feature.hasUserData()) {
                converted.getUserData().putAll(feature.getUserData());
            }
            return converted;
        };
    }

    /** The inherited method throws on a 3D CRS. Here a feature without heights counts by its position alone. */
    @Override
    public ReferencedEnvelope getBounds() {
        Envelope flat = new Envelope();
        DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
        try (SimpleFeatureIterator features = features()) {
            while (features.hasNext()) {
                BoundingBox box = features.next().getBounds();
                if (!box.isEmpty()) {
                    flat.expandToInclude(new Envelope(box.getMinX(), box.getMaxX(), box.getMinY(), box.getMaxY()));
                    if (box instanceof BoundingBox3D solid && solid.getMinZ() <= solid.getMaxZ()) {
                        heights.accept(solid.getMinZ());
                        heights.accept(solid.getMaxZ());
                    }
                }
            }
        }
        CoordinateReferenceSystem crs = schema.getCoordinateReferenceSystem();
        if (heights.getCount() == 0) {
            return new ReferencedEnvelope(flat, crs == null ? null : HeightCrs.horizontalOf(crs));
        }
        return new ReferencedEnvelope3D(
                flat.getMinX(),
                flat.getMaxX(),
                flat.getMinY(),
                flat.getMaxY(),
                heights.getMin(),
                heights.getMax(),
                crs);
    }

    @Override
    public int size() {
        return source.size();
    }

    @Override
    public boolean isEmpty() {
        return source.isEmpty();
    }
}
