package org.ausheight.geoserver.tiles;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TileRequestTest {
    private static TileRequest request(String address) {
        String[] parts = address.split("\\?", 2);
        Map<String, Object> parameters = new HashMap<>();
        for (String pair : parts.length < 2 ? new String[0] : parts[1].split("&")) {
            parameters.put(pair.split("=", 2)[0], new String[] {pair.split("=", 2)[1]});
        }
        return TileRequest.of("/geoserver/" + parts[0], parameters);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gwc/service/wmts?LAYER=au:dem",
                "gwc/service/wms?layers=roads,au:dem",
                "au/gwc/service/wmts?layer=dem",
                "au/dem/gwc/service/wms?query_layers=dem",
                "gwc/service/wmts/rest/au%3Adem/raster/EPSG:4326/EPSG:4326:1/0/3",
                "gwc/service/tms/1.0.0/au:dem@EPSG:4326@png/1/3/0.png",
                "gwc/service/kml/au:dem.png.kml",
                "gwc/service/kml/au:dem/x3y0z1.png",
                "gwc/service/gmaps?layers=au:dem"
            })
    void theLayerIsFoundInEveryService(String address) {
        assertThat(request(address).candidates()).contains("au:dem");
    }

    @Test
    void featureInfoIsToldFromATile() {
        assertThat(request("gwc/service/wmts?request=GetFeatureInfo").isForInfo())
                .isTrue();
        assertThat(request("gwc/service/wmts/rest/dem/grid/grid:1/0/3/20/20").isForInfo())
                .isTrue();
        assertThat(request("gwc/service/wmts/rest/dem/style/grid/grid:1/0/3").isForInfo())
                .isFalse();
    }

    @Test
    void theDimensionIsTakenWhereItIsObeyed() {
        assertThat(request("gwc/service/wmts?dim_vdatum=AHD").datum()).contains("AHD");
        assertThat(request("gwc/service/wms?DIM_VDATUM=&srs=EPSG:9462").datum()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "wmts?VDATUM=AHD",
                "tms/1.0.0/dem?DIM_VDATUM=AHD",
                "wmts?srs=EPSG:9462",
                "gmaps?crs=AUSH:3857_AHD"
            })
    void whatWouldBeIgnoredIsRefused(String address) {
        assertThatThrownBy(() -> request("gwc/service/" + address).datum()).hasMessageContaining("Use a gridset");
    }

    @Test
    void tilesDependOnHeightsByTheDimensionOrAFunction() {
        assertThat(HeightTiles.concernHeights(Map.of("DIM_VDATUM", "AHD"))).isTrue();
        assertThat(HeightTiles.concernHeights(Map.of("CQL_FILTER", "ausHeight(geom,'','AHD') > 5")))
                .isTrue();
        assertThat(HeightTiles.concernHeights(Map.of("DIM_VDATUM", "", "CQL_FILTER", "height > 5")))
                .isFalse();
    }
}
