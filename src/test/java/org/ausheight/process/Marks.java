package org.ausheight.process;

import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.WKTReader;

/** Features for the functions and processes. */
final class Marks {
    private Marks() {}

    /** With the attributes geom and level. A null code leaves the CRS unknown. */
    static SimpleFeature of(String code, String wkt, Object level) throws Exception {
        SimpleFeatureTypeBuilder type = new SimpleFeatureTypeBuilder();
        type.setName("marks");
        type.add("geom", Geometry.class, code == null ? null : CRS.decode(code, true));
        type.add("level", Object.class);
        return SimpleFeatureBuilder.build(
                type.buildFeatureType(),
                new Object[] {wkt == null ? null : new WKTReader().read(wkt), level},
                "marks.1");
    }
}
