package org.ausheight.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import org.ausheight.geoserver.wms.MapHooks;
import org.ausheight.process.GeometryHeights;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.Filter;
import org.geotools.api.filter.FilterFactory;
import org.geotools.data.DataUtilities;
import org.geotools.data.collection.ListFeatureCollection;
import org.geotools.factory.CommonFactoryFinder;
import org.geotools.filter.spatial.DefaultCRSFilterVisitor;
import org.geotools.filter.spatial.ReprojectingFilterVisitor;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.geometry.jts.ReferencedEnvelope3D;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.locationtech.jts.geom.Geometry;

/** Filters, as WFS and the renderer pass them to a layer. */
class FlatFiltersTest extends Replay {
    private static final FilterFactory FF = CommonFactoryFinder.getFilterFactory();
    private static final String[] MARKS = {"POINT Z (146 -37 250)", "POINT Z (146.01 -37 0)", "POINT Z (150 -30 0)"};
    private static final String AROUND = "POLYGON ((145.9 -37.1, 146.1 -37.1, 146.1 -36.9, 145.9 -36.9, 145.9 -37.1))";

    /** After our rewriting come the two visitors that GeoServer applies. */
    private static List<String> found(String layer, Filter filter) {
        ListFeatureCollection features = features(layer, MARKS);
        Filter ours = VerticalRequests.is3d(crs(layer))
                ? FlatFilters.for3dLayer(filter, crs(layer), crs("urn:ogc:def:crs:EPSG::7844"))
                : FlatFilters.for2dLayer(filter);
        Filter labelled = (Filter) ours.accept(new DefaultCRSFilterVisitor(FF, crs(layer)), null);
        Filter moved = (Filter) labelled.accept(new ReprojectingFilterVisitor(FF, features.getSchema()), null);
        return features.stream()
                .filter(moved::evaluate)
                .map(SimpleFeature::getID)
                .toList();
    }

    private static Filter box(ReferencedEnvelope bounds) {
        return FF.bbox(FF.property("geom"), bounds);
    }

    @ParameterizedTest
    @ValueSource(strings = {"EPSG:7844", "EPSG:7843", "EPSG:9463"})
    void heightPlaysNoPart(String layer) {
        double all = Double.MAX_VALUE;
        for (Filter filter : List.of(
                box(new ReferencedEnvelope(145.9, 146.1, -37.1, -36.9, crs("EPSG:7844"))),
                box(new ReferencedEnvelope(400_000, 420_000, 5_890_000, 5_920_000, crs("EPSG:7855"))),
                box(new ReferencedEnvelope3D(-37.1, -36.9, 145.9, 146.1, -all, all, crs("urn:ogc:def:crs:EPSG::9462"))),
                FF.intersects(FF.property("geom"), FF.literal(shape(AROUND, "EPSG:7844"))),
                FF.not(FF.disjoint(FF.property("geom"), FF.literal(shape(AROUND, "EPSG:9462")))))) {
            assertThat(found(layer, filter)).as(filter.toString()).containsExactly("0", "1");
        }
    }

    @Test
    void anUnlabelledBoxIsInTheVersionsAxisOrder() {
        assertThat(found("EPSG:9463", box(new ReferencedEnvelope(-37.1, -36.9, 145.9, 146.1, null))))
                .containsExactly("0", "1");
    }

    @Test
    void aRangeOfHeightsMustBeInTheLayersOwnDatum() {
        Filter high = box(new ReferencedEnvelope3D(145.9, 146.1, -37.1, -36.9, 200, 300, crs("EPSG:9463")));
        assertThat(found("EPSG:9463", high)).containsExactly("0");
        assertThatThrownBy(() -> found("EPSG:7843", high)).hasMessageContaining("range of heights");
        assertThatThrownBy(() -> found("EPSG:7844", high)).hasMessageContaining("range of heights");
    }

    @Test
    void otherFiltersAreNotTouched() {
        Filter foreign = box(new ReferencedEnvelope3D(1, 2, 3, 4, 5, 6, crs("EPSG:4979")));
        Filter filter = FF.and(foreign, FF.intersects(FF.property("geom"), FF.literal(shape(AROUND, "EPSG:7844"))));
        assertThat(FlatFilters.for2dLayer(filter)).isSameAs(filter);
    }

    /** The renderer throws on a 3D layer in web Mercator, and a layer with 3D bounds cannot be published. */
    @Test
    void theRendererSeesALayerDeclared3dIn2d() throws IOException {
        SimpleFeatureSource source = MapHooks.features(
                DataUtilities.source(features("EPSG:9463", MARKS)), crs("EPSG:9463"), UnaryOperator.identity(), false);
        assertThat(source.getSchema().getCoordinateReferenceSystem()).isEqualTo(crs("EPSG:7844"));
        var view = new ReferencedEnvelope(16_240_000, 16_260_000, -4_450_000, -4_430_000, crs("EPSG:3857"));
        assertThat(source.getFeatures(box(view)).size()).isEqualTo(2);
    }

    @Test
    void featureInfoKeepsConvertedHeightsThroughReprojection() throws IOException {
        var heights = GeometryHeights.between(layer("EPSG:7843").require(), crs("AUSH:7855_AHD"))
                .heightsOnly();
        SimpleFeatureSource source = MapHooks.features(
                DataUtilities.source(features("EPSG:7843", MARKS)),
                crs("EPSG:7843"),
                shape -> heights.convert(shape, crs("EPSG:9463")),
                true);
        Query query = new Query();
        query.setCoordinateSystemReproject(crs("EPSG:7855"));
        var first = ((Geometry) DataUtilities.first(source.getFeatures(query)).getDefaultGeometry()).getCoordinate();
        assertThat(first.getX()).isBetween(400_000.0, 420_000.0);
        assertThat(first.getZ()).isCloseTo(250 - N, within(1e-5));
    }

    /** WFS moves a filter into the layer's CRS, and the layer moves it on into the store's. */
    @ParameterizedTest
    @ValueSource(strings = {"EPSG:7855", "EPSG:9463"})
    void aBoxSurvivesTheReprojectionOfA3dStore(String published) {
        Filter box = box(new ReferencedEnvelope(145.9, 146.1, -37.1, -36.9, crs("EPSG:4326")));
        Filter filter = FlatFilters.for3dStore(box, crs(published), crs(published));
        ListFeatureCollection stored = features("EPSG:7843", MARKS);
        for (var type : List.of(features(published).getSchema(), stored.getSchema())) {
            filter = (Filter) filter.accept(new ReprojectingFilterVisitor(FF, type), null);
        }
        assertThat(stored.stream().filter(filter::evaluate).map(SimpleFeature::getID))
                .containsExactly("0", "1");
    }
}
