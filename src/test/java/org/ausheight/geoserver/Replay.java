package org.ausheight.geoserver;

import java.nio.file.Path;
import java.util.List;
import org.ausheight.testing.TestGrids;
import org.geotools.api.feature.simple.SimpleFeatureType;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.feature.simple.SimpleFeatureBuilder;
import org.geotools.feature.simple.SimpleFeatureTypeBuilder;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Makes the calls on GeoTools that GeoServer makes, on grids that are planes. */
public abstract class Replay {
    /** AUSGeoid2020 at 146 east, 37 south. */
    protected static final double N = TestGrids.ausgeoid2020(146, -37);

    @BeforeAll
    protected static void installGrids(@TempDir Path folder) {
        TestGrids.use(TestGrids.writeAll(folder));
    }

    @AfterAll
    protected static void removeGrids() {
        TestGrids.forget();
    }

    /** Longitude first, as in GeoServer, unless the code is a URN. */
    protected static CoordinateReferenceSystem crs(String code) {
        try {
            return CRS.decode(code, !code.startsWith("urn:"));
        } catch (FactoryException e) {
            throw new IllegalArgumentException(e);
        }
    }

    protected static LayerHeights layer(String code, String... keywords) {
        return new LayerHeights("survey:marks", List.of(keywords), () -> crs(code), List.of(crs(code)));
    }

    protected static Geometry shape(String wkt, String label) {
        try {
            WKTReader reader = new WKTReader();
            reader.setIsOldJtsCoordinateSyntaxAllowed(false);
            Geometry shape = reader.read(wkt);
            shape.setUserData(label == null ? null : crs(label));
            return shape;
        } catch (ParseException e) {
            throw new IllegalArgumentException(e);
        }
    }

    /** Features whose identifiers are 0, 1, 2 and so on. */
    protected static ListFeatureCollection features(String code, String... shapes) {
        SimpleFeatureTypeBuilder builder = new SimpleFeatureTypeBuilder();
        builder.setName("marks");
        builder.add("geom", Geometry.class, crs(code));
        SimpleFeatureType type = builder.buildFeatureType();
        ListFeatureCollection features = new ListFeatureCollection(type);
        for (String wkt : shapes) {
            features.add(SimpleFeatureBuilder.build(type, new Object[] {shape(wkt, null)}, "" + features.size()));
        }
        return features;
    }
}
