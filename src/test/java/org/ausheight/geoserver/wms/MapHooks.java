package org.ausheight.geoserver.wms;

import java.util.function.UnaryOperator;
import org.ausheight.geoserver.LayerHeights;
import org.ausheight.geoserver.LayerRaster;
import org.ausheight.geoserver.WantedHeights;
import org.ausheight.referencing.HeightCrs;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.locationtech.jts.geom.Geometry;

/** Lets the tests that replay several services reach this one's parts. */
public final class MapHooks {
    private MapHooks() {}

    public static GridCoverage2DReader reader(GridCoverage2DReader reader, LayerHeights layer, HeightCrs target) {
        return new LayerRaster(layer, reader).readerFor(WmsLayers.converting(WantedHeights.in(target.toCrs())));
    }

    public static SimpleFeatureSource features(
            SimpleFeatureSource source,
            CoordinateReferenceSystem stored,
            UnaryOperator<Geometry> change,
            boolean needsHeights) {
        return MapFeatures.of(source, stored, change, needsHeights);
    }
}
