package org.ausheight.geoserver.wms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.ausheight.geoserver.Proxies;
import org.ausheight.geoserver.Replay;
import org.ausheight.process.GeometryHeights;
import org.geotools.api.data.Query;
import org.geotools.api.data.SimpleFeatureSource;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.filter.Filter;
import org.geotools.data.DataUtilities;
import org.geotools.data.util.ScreenMap;
import org.geotools.filter.text.cql2.CQLException;
import org.geotools.filter.text.ecql.ECQL;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.Test;

/** The renderer's queries, on a layer of ellipsoidal heights that is drawn in AHD. */
class MapFeaturesTest extends Replay {
    private static final String AT_250 =
            "ausHeight(geom, '', 'AHD') BETWEEN %s AND %s".formatted(249.999 - N, 250.001 - N);

    private final List<Query> sentToStore = new ArrayList<>();

    private SimpleFeatureSource map() {
        SimpleFeatureSource store = DataUtilities.source(features(
                "EPSG:7844",
                "POINT Z (146 -37 0)",
                "POINT Z (146 -37 250)",
                "POINT Z (146 -37 250)",
                "POINT Z (150 -30 0)"));
        SimpleFeatureSource watched = Proxies.override(
                SimpleFeatureSource.class,
                store,
                method -> !method.getName().equals("getFeatures")
                        ? null
                        : arguments -> {
                            sentToStore.add((Query) arguments[0]);
                            return store.getFeatures((Query) arguments[0]);
                        });
        var heights = GeometryHeights.between(
                layer("EPSG:7844", "height_datum=ellipsoidal").require(), crs("EPSG:9463"));
        return MapFeatures.of(watched, crs("EPSG:7844"), shape -> heights.convert(shape, crs("EPSG:9463")), true);
    }

    private List<String> found(Query query) throws IOException {
        return DataUtilities.list(map().getFeatures(query)).stream()
                .map(SimpleFeature::getID)
                .toList();
    }

    private static Query where(String cql) throws CQLException {
        return new Query(null, ECQL.toFilter(cql));
    }

    @Test
    void aFilterSeesConvertedHeightsAndTheStoreKeepsTheBox() throws Exception {
        assertThat(found(where("BBOX(geom, 145, -38, 147, -36) AND " + AT_250))).containsExactly("1", "2");
        assertThat(ECQL.toCQL(sentToStore.get(0).getFilter())).contains("BBOX").doesNotContain("ausHeight");
        assertThat(found(where("BBOX(geom, 149, -31, 151, -29) OR " + AT_250))).containsExactly("1", "2", "3");
    }

    @Test
    void pagingAndTheChoiceOfAttributesFollowTheFilter() throws Exception {
        Query second = where(AT_250);
        second.setStartIndex(1);
        second.setMaxFeatures(1);
        second.setPropertyNames(Query.NO_NAMES);
        assertThat(found(second)).containsExactly("2");
        assertThat(map().getFeatures(second).getSchema().getAttributeCount()).isZero();
        assertThat(map().getCount(second)).isEqualTo(-1);
    }

    @Test
    void aFilterThatNoHeightCanChangeStaysWithTheStore() throws Exception {
        Filter filter = ECQL.toFilter("BBOX(geom, 145, -38, 147, -36) AND strLength(label) > 1");
        assertThat(SplitFilter.of(filter, map().getSchema())).isEqualTo(new SplitFilter(filter, Filter.INCLUDE));
    }

    /** With a screen map, a database's reader replaces each small shape by a 2D one. */
    @Test
    void theStoreIsNotAskedToSimplify() throws IOException {
        Query query = new Query();
        query.setHints(new Hints(Hints.FEATURE_2D, true, Hints.SCREENMAP, new ScreenMap(0, 0, 10, 10)));
        found(query);
        assertThat(sentToStore.get(0).getHints()).doesNotContainKeys(Hints.FEATURE_2D, Hints.SCREENMAP);
    }

    @Test
    void aReprojectedGeometryStillSaysWhichHeightsItHas() throws Exception {
        Query query = new Query();
        query.setCoordinateSystemReproject(crs("EPSG:7855"));
        SimpleFeature first = DataUtilities.first(map().getFeatures(query));
        assertThat(ECQL.toExpression("ausHeight(geom, '', 'ellipsoidal')").evaluate(first, Double.class))
                .isCloseTo(0, within(1e-4));
    }
}
