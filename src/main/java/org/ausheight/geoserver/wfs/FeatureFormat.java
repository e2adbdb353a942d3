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

    /**
     * GML 2 does so only if the feature type is 2D, and takes its label from the request. KML keeps z only if the type is 2D,
     * and has no label.
     */
    NEEDS_FLAT_TYPE,

    /** Shapefiles would write a zero. */
    NEEDS_HEIGHT;

    /** @throws HeightException for one that an extension adds, which might drop or reproject the heights */
    static FeatureFormat of(Class<?> encoder) {
        String name = encoder.getSimpleName();
        if (name.matches("(GML2|WFSKML)OutputFormat.*")) {
            return NEEDS_FLAT_TYPE;
        } else if (name.startsWith("CSVOutputFormat")) {
            return CSV;
        } else if (name.matches("(GML32?OutputFormat|GeoJSONGetFeatureResponse).*")) {
            return OMITS_HEIGHT;
        } else if (name.startsWith("ShapeZipOutputFormat")) {
            return NEEDS_HEIGHT;
        }
        throw new HeightException(
                "Heights are not converted in this output format. Ask for GML, GeoJSON, CSV, KML or SHAPE-ZIP.");
    }

    SimpleFeatureCollection convert(
            SimpleFeatureCollection features, GeometryHeights heights, CoordinateReferenceSystem target) {
        if (this == CSV) {
            WKTWriter writer = new WKTWriter(3);
            return ConvertedFeatures.asText(features, stored -> writer.write(heights.convert(stored, target)));
        }
        CoordinateReferenceSystem declared =
                this == NEEDS_FLAT_TYPE ? VerticalRequests.heightsOf(target).horizontal() : target;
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
