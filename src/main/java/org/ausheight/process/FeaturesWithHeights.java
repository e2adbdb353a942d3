package org.ausheight.process;

import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.feature.collection.BaseSimpleFeatureCollection;
import org.geotools.feature.collection.DecoratingSimpleFeatureIterator;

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

    @Override
    public int size() {
        return source.size();
    }
}
