package org.ausheight.referencing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.crs.CRSAuthorityFactory;
import org.geotools.referencing.CRS;
import org.geotools.referencing.ReferencingFactoryFinder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What GeoServer asks of our codes and of GeoTools' own, side by side. */
class CodesBesideStockTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            http://www.opengis.net/def/crs/EPSG/0/7855     | EPSG:7855
            urn:ogc:def:crs:EPSG::7855                     | EPSG:7855
            urn:x-ogc:def:crs:EPSG:7855                    | EPSG:7855
            http://www.opengis.net/def/crs/AUSH/0/7855_AHD | AUSH:7855_AHD
            urn:ogc:def:crs,crs:EPSG::7855,crs:EPSG::5711  | AUSH:7855_AHD
            http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/7855&2=http://www.opengis.net/def/crs/EPSG/0/5711 | AUSH:7855_AHD
            EPSG:7855+7843                                 | AUSH:7855_ELLIPSOIDAL
            EPSG:28355+4939                                | AUSH:28355_ELLIPSOIDAL
            """)
    void everySpellingDecodes(String code, String identifier) throws FactoryException {
        assertThat(CRS.decode(code).getIdentifiers()).first().hasToString(identifier);
    }

    /** Which chain such a factory spoils depends on the order of the jars, so decoding alone may not show it. */
    @Test
    void noFactoryClaimsBothUrnsAndUrls() {
        for (CRSAuthorityFactory factory : ReferencingFactoryFinder.getCRSAuthorityFactories(null)) {
            String names = factory.getAuthority().getIdentifiers().stream()
                    .map(identifier -> identifier.getCode())
                    .toList()
                    .toString();
            assertThat(names.contains("urn:") && names.contains("http:"))
                    .as(names)
                    .isFalse();
        }
    }

    @Test
    void anEllipsoidOfAnotherFrameIsNotACode() {
        assertThatThrownBy(() -> CRS.decode("EPSG:7855+4939")).isInstanceOf(FactoryException.class);
    }

    /** GeoServer makes this operation to count features. */
    @ParameterizedTest
    @ValueSource(strings = {"EPSG:7843", "EPSG:4939", "EPSG:9463"})
    void aPositionGainsNoHeight(String target) throws Exception {
        double[] point = {412_000, 5_902_000, 0};
        CRS.findMathTransform(CRS.decode("EPSG:7855"), CRS.decode(target), true).transform(point, 0, point, 0, 1);
        assertThat(point[2]).isNaN();
    }
}
