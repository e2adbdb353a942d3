package org.ausheight.referencing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.ausheight.testing.TestGrids;
import org.geotools.api.referencing.NoSuchAuthorityCodeException;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.operation.MathTransform;
import org.geotools.referencing.CRS;
import org.geotools.referencing.CRS.AxisOrder;
import org.geotools.referencing.crs.DefaultCompoundCRS;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodesTest {
    private static final String ESRI_MGA55 =
            "PROJCS[\"GDA_1994_MGA_Zone_55\",GEOGCS[\"GCS_GDA_1994\",DATUM[\"D_GDA_1994\",SPHEROID[\"GRS_1980\",6378137.0,298.257222101]],"
                    + "PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]],PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"False_Easting\",500000.0],"
                    + "PARAMETER[\"False_Northing\",10000000.0],PARAMETER[\"Central_Meridian\",147.0],PARAMETER[\"Scale_Factor\",0.9996],PARAMETER[\"Latitude_Of_Origin\",0.0],UNIT[\"Meter\",1.0]]";

    @BeforeAll
    static void install(@TempDir Path folder) {
        TestGrids.use(TestGrids.writeAll(folder));
    }

    @AfterAll
    static void forget() {
        TestGrids.forget();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "EPSG:7855+5711",
                "epsg:7855+EPSG:5711",
                "AUSH:7855_AHD",
                "aush:7855_ahd",
                "urn:ogc:def:crs:AUSH::7855_AHD",
                "urn:x-ogc:def:crs:AUSH:7855_AHD",
                "http://www.opengis.net/def/crs/AUSH/0/7855_AHD",
                "urn:ogc:def:crs:EPSG::7855+5711",
                "http://www.opengis.net/gml/srs/epsg.xml#7855+5711",
                "urn:ogc:def:crs,crs:EPSG::7855,crs:EPSG::5711",
                "http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/7855&2=http://www.opengis.net/def/crs/EPSG/0/5711"
            })
    void everySpellingGivesOneCrs(String code) throws Exception {
        for (boolean longitudeFirst : new boolean[] {false, true}) {
            CoordinateReferenceSystem crs = CRS.decode(code, longitudeFirst);
            assertThat(DefaultCompoundCRS.getSingleCRS(crs))
                    .extracting(CRS::toSRS)
                    .containsExactly("EPSG:7855", "EPSG:5711");
            assertThat(CRS.lookupIdentifier(crs, true)).isEqualTo("AUSH:7855_AHD");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "EPSG:7843",
                "EPSG:4939",
                "EPSG:9462",
                "EPSG:9463",
                "EPSG:9464",
                "EPSG:4326+9458",
                "AUSH:4283_AVWS",
                "AUSH:7844_ELLIPSOIDAL",
                "AUSH:7844_PIT1"
            })
    void axisOrderFollowsThatOf4326(String code) throws Exception {
        String[] parts = code.split(":");
        for (String form : List.of("%s:%s", "urn:ogc:def:crs:%s::%s", "http://www.opengis.net/def/crs/%s/0/%s")) {
            for (boolean longitudeFirst : new boolean[] {false, true}) {
                AxisOrder expected = CRS.getAxisOrder(CRS.decode(form.formatted("EPSG", "4326"), longitudeFirst));
                assertThat(CRS.getAxisOrder(CRS.decode(form.formatted(parts[0], parts[1]), longitudeFirst)))
                        .as("%s %s", form, longitudeFirst)
                        .isEqualTo(expected);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"EPSG:9462, 9462", "EPSG:7844+5711, 9463", "AUSH:4283_AHD, 9464", "AUSH:7844_ELLIPSOIDAL, 7843"})
    void officialCombinationsAreFoundUnderTheirEpsgCodes(String code, int epsg) throws Exception {
        for (boolean longitudeFirst : new boolean[] {false, true}) {
            CoordinateReferenceSystem crs = CRS.decode(code, longitudeFirst);
            assertThat(CRS.lookupEpsgCode(crs, true)).isEqualTo(epsg);
            if (longitudeFirst || epsg != 7843) {
                assertThat(CRS.lookupIdentifier(crs, true)).isEqualTo("EPSG:" + epsg);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "EPSG:27700+5701",
                "EPSG:7843+5711",
                "AUSH:7855",
                "AUSH:99999_AHD",
                "AUSH:4202_ELLIPSOIDAL",
                "AUSH:5711_AHD"
            })
    void otherCodesAreNotDecoded(String code) {
        assertThatThrownBy(() -> CRS.decode(code)).isInstanceOf(NoSuchAuthorityCodeException.class);
    }

    @Test
    void everyListedCodeDecodes() throws Exception {
        Set<String> codes = new HashSet<>(CRS.getSupportedCodes("AUSH"));
        // GeoTools lists this one under every authority.
        codes.remove("WGS84(DD)");
        assertThat(codes).contains("7855_AHD", "28356_AVWS", "9473_ELLIPSOIDAL").hasSizeLessThan(100);
        for (String code : codes) {
            assertEquals(3, CRS.decode("AUSH:" + code).getCoordinateSystem().getDimension());
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"AUSH:7855_AHD", "AUSH:28355_ELLIPSOIDAL", "EPSG:9462", "AUSH:7850_PIT1", "EPSG:28355+5712"})
    void wktKeepsTheHeights(String code) throws Exception {
        CoordinateReferenceSystem crs = CRS.decode(code);
        assertThat(HeightCrs.of(CRS.parseWKT(crs.toWKT())).orElseThrow())
                .matches(HeightCrs.of(crs).orElseThrow()::hasDatumOf);
    }

    @Test
    void wktWithoutCodesIsRecognisedWithItsUnitAndDirection() throws Exception {
        double[] expected = Points.transform("EPSG:28355+5711", "EPSG:7843", 500_000, 6_200_000, -30.48);
        Map<String, Double> heights = Map.of(
                "COMPD_CS[\"x\"," + ESRI_MGA55
                                + ",VERT_CS[\"AHD\",VERT_DATUM[\"Australian_Height_Datum\",2005],UNIT[\"metre\",1],AXIS[\"H\",UP]]]",
                        -30.48,
                "COMPD_CS[\"x\"," + ESRI_MGA55
                                + ",VERT_CS[\"d\",VERT_DATUM[\"Australian Height Datum\",2005],UNIT[\"foot\",0.3048],AXIS[\"D\",DOWN]]]",
                        100.0,
                ESRI_MGA55
                                + ",VERTCS[\"AHD\",VDATUM[\"Australian_Height_Datum\"],PARAMETER[\"Vertical_Shift\",0.0],PARAMETER[\"Direction\",1.0],UNIT[\"Foot\",0.3048]]",
                        -100.0);
        for (Map.Entry<String, Double> wkt : heights.entrySet()) {
            MathTransform transform = CRS.findMathTransform(HeightCodes.parse(wkt.getKey()), CRS.decode("EPSG:7843"));
            double[] found = Points.apply(transform, 500_000, 6_200_000, wkt.getValue());
            assertArrayEquals(expected, found, 1e-8);
            assertEquals(wkt.getValue(), Points.apply(transform.inverse(), found)[2], 1e-6);
        }
    }
}
