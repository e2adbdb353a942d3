package org.ausheight.geoserver.dispatch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.EnumSet;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalsTest {
    private final Refusals refusals = new Refusals(EnumSet.of(Service.WFS, Service.WMS, Service.WCS));

    @ParameterizedTest
    @CsvSource({
        "Features, 1.0.1, getFeatures, crs, http://www.opengis.net/def/crs/EPSG/0/9463, The service 'Features'",
        "Maps, 1.0.0, getMap, DIM_VDATUM, AHD, The service 'Maps'",
        "gwc, 1.0.0, dispatch, DIM_VDATUM, AHD, The service 'gwc'",
        "wms, 1.1.1, animate, srs, EPSG:9463, The operation 'animate'",
        "wfs, 1.1.0, GetGmlObject, srsName, AUSH:7855_AHD, The operation 'GetGmlObject'",
        "wcs, 1.1.1, GetCoverage, VDATUM, AHD, WCS 1.1",
        "WCS, 2.0.1, GetCoverage, VDATUM, AHD, outputCrs",
        "wfs, 2.0.0, GetFeature, dim_vdatum, AHD, srsName",
        "wms, 1.3.0, GetMap, VDATUM, AHD, DIM_VDATUM",
        "wms, 1.3.0, GetMap, outputCrs, EPSG:9462, crs or srs"
    })
    void whatIsNotKnownRefusesHeightsAndNothingElse(
            String service, String version, String operation, String name, String value, String message) {
        assertThatThrownBy(() -> refusals.check(service, version, operation, Map.of(name, value), null))
                .hasMessageContaining(message);
        refusals.check(service, version, operation, Map.of("crs", "EPSG:4979", "DIM_VDATUM", ""), null);
    }

    @ParameterizedTest
    @CsvSource({
        "wms, 1.3.0, GetMap, CRS, EPSG:9463, WMS",
        "wms, 1.3.0, GetLegendGraphic, SRS, EPSG:9463, WMS",
        "wms, 1.1.1, GetFeatureInfo, DIM_VDATUM, AHD, WMS",
        "wcs, 1.0.0, GetCoverage, VDATUM, AHD, WCS",
        "wfs, 2.0.0, DescribeFeatureType, srsName, EPSG:9463, WFS"
    })
    void whatIsKnownGoesToItsService(
            String service, String version, String operation, String name, String value, Service kind) {
        assertThat(refusals.check(service, version, operation, Map.of(name, value), null))
                .contains(kind);
    }
}
