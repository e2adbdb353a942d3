package org.ausheight.geoserver.wfs;

import java.util.Arrays;
import org.ausheight.geoserver.VerticalRequests;
import org.ausheight.model.HeightException;
import org.ausheight.process.ConvertedFeatures;
import org.ausheight.process.GeometryHeights;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.simple.SimpleFeatureCollection;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTWriter;

/** What GeoServer's encoders do with a geometry that has no height. Some would write a zero. */
enum FeatureFormat {
    /** GML 3 and GeoJSON write it in 2D. */
    OMITS_HEIGHT,

    /** CSV writes every geometry in 2D, so it is given them as text. */
    CSV,

    /** GML 2 does so only if the feature type is 2D. It takes its label from the request, so that is not lost. */
    GML2,

    /** Shapefiles, and whatever an extension adds. */
    NEEDS_HEIGHT;

    static FeatureFormat of(Class<?> encoder) {
        String name = encoder.getSimpleName();
        if (name.startsWith("GML2")) {
            return GML2;
        }
        if (name.startsWith("CSV")) {
            return CSV;
        }
        return name.matches("(GML3|GeoJSON).*") ? OMITS_HEIGHT : NEEDS_HEIGHT;
    }

    SimpleFeatureCollection convert(
            SimpleFeatureCollection features, GeometryHeights heights, CoordinateReferenceSystem target) {
        if (this == CSV) {
            WKTWriter writer = new WKTWriter(3);
            return ConvertedFeatures.asText(features, stored -> writer.write(heights.convert(stored, target)));
        }
        CoordinateReferenceSystem declared =
                this == GML2 ? VerticalRequests.heightsOf(target).horizontal() : target;
        return new ConvertedFeatures(features, declared, stored -> {
            Geometry converted = heights.convert(stored, declared);
            if (this == NEEDS_HEIGHT
                    && Arrays.stream(converted.getCoordinates()).anyMatch(vertex -> Double.isNaN(vertex.getZ()))) {
                throw new HeightException(
                        "The feature at " + converted.getCoordinate()
                                + " has no height in this CRS, and this format would give it a zero. Filter it out, or ask for GML or GeoJSON.");
            }
            return converted;
        });
    }
}
