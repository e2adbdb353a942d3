package org.ausheight.geoserver.wms;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import org.ausheight.geoserver.Replay;
import org.ausheight.geoserver.WantedHeights;
import org.ausheight.model.HeightException;
import org.ausheight.model.Watch;
import org.ausheight.referencing.HeightCrs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MapFormatsTest extends Replay {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "application/vnd.mapbox-vector-tile",
                "application/json;type=geojson",
                "application/rss+xml",
                "application/bil16"
            })
    void aFormatThatHasNotBeenTriedIsRefused(String format) {
        assertThatThrownBy(() -> WmsMap.checkFormat(format, false)).hasMessageContaining(format);
        assertThatThrownBy(() -> WmsMap.checkFormat(format, true)).hasMessageContaining(format);
        WmsMap.checkFormat("image/png; mode=8bit", false);
        WmsMap.checkFormat("text/xml; subtype=gml/3.1.1", true);
    }

    @ParameterizedTest
    @CsvSource({
        "EPSG:9463, AUSH:7844_AHD",
        "AUSH:7855_PIT, AUSH:7844_PIT",
        "EPSG:7843, AUSH:7844_ELLIPSOIDAL",
        "EPSG:4939, AUSH:4283_ELLIPSOIDAL"
    })
    void aKmlLinkKeepsTheHeightsInDegrees(String asked, String linked) {
        Map<String, String> link = new HashMap<>(Map.of("request", "GetMap", "srs", "EPSG:4326"));
        KmlLinks.keep(WantedHeights.in(crs(asked)), "wms", link);
        assertThat(link).containsEntry("srs", linked);
        assertThat(HeightCrs.of(crs(linked))
                        .orElseThrow()
                        .hasDatumOf(HeightCrs.of(crs(asked)).orElseThrow()))
                .isTrue();
    }

    @Test
    void aLinkIntoTheTileCacheIsRefused() {
        assertThatThrownBy(() -> KmlLinks.keep(WantedHeights.named("AHD"), "gwc/service/kml/dem.png.kml", Map.of()))
                .hasMessageContaining("cached");
    }

    @Test
    void aMapThatIsDrawnAsItIsWrittenStopsAtAFailure() throws IOException {
        Watch watch = Watch.begin();
        ByteArrayOutputStream sent = new ByteArrayOutputStream();
        OutputStream out = MapDrawing.guarded(sent);
        watch.end();
        out.write(new byte[] {1, 2});
        watch.failed(new HeightException("The grid is damaged."));
        assertThatThrownBy(() -> out.write(new byte[] {3})).hasMessage("The grid is damaged.");
        assertThat(sent.toByteArray()).containsExactly(1, 2);
    }
}
