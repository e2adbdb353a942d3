package org.ausheight.process;

import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.collection.DecoratingSimpleFeatureIterator;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.locationtech.jts.geom.CoordinateFilter;
import org.locationtech.jts.geom.Geometry;

/** Features that are converted as they stream by. */
final class FeaturesWithHeights extends BaseSimpleFeatureCollection {
    private final SimpleFeatureCollection source;
    private final FeatureConversion conversion;

    FeaturesWithHeights(SimpleFeatureCollection source, FeatureConversion conversion) {
        super(conversion.resultType());
        this.source = source;
        this.conversion = conversion;
    }

    @Override
    public SimpleFeatureIterator features() {
        return new DecoratingSimpleFeatureIterator(source.features()) {
            @Override
            public SimpleFeature next() {
                return conversion.apply(super.next());
            }
        };
    }

    /** The inherited method throws in a 3D CRS. */
    @Override
    public ReferencedEnvelope getBounds() {
        ReferencedEnvelope bounds = ReferencedEnvelope.create(schema.getCoordinateReferenceSystem());
        try (SimpleFeatureIterator features = features()) {
            while (features.hasNext()) {
                if (features.next().getDefaultGeometry() instanceof Geometry geometry) {
                    geometry.apply((CoordinateFilter) bounds::expandToInclude);
                }
            }
        }
        return bounds;
    }

    @Override
    public int size() {
        return source.size();
    }
}
