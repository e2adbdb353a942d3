package org.ausheight.geoserver.discovery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.ausheight.geoserver.Replay;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCrs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The entries are GeoServer's, cut short. The acceptance suite holds whole documents against OGC's schemas. */
class HeightNoticeTest extends Replay {
    private static final HeightCrs AHD = HeightCrs.of(crs("EPSG:7855"), HeightDatum.AHD);
    private static final List<String> CODES = List.of("AUSH:7855_AVWS", "EPSG:9462");

    /** What is added is in braces. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            WFS_1_0 | <FeatureType><Name/><Keywords>a &amp; b{, height_datum=AHD, height_crs=AUSH:7855_AVWS, height_crs=EPSG:9462}</Keywords><SRS/></FeatureType>
            WFS | <FeatureType><Name/><Title/>{<ows:Keywords><ows:Keyword>height_datum=AHD</ows:Keyword></ows:Keywords>}<DefaultSRS>urn:x-ogc:def:crs:EPSG:7855</DefaultSRS>{<OtherSRS>urn:x-ogc:def:crs:AUSH:7855_AVWS</OtherSRS><OtherSRS>urn:x-ogc:def:crs:EPSG:9462</OtherSRS>}</FeatureType>
            WFS | <FeatureType><ows:Keywords><ows:Keyword>height_datum=AHD</ows:Keyword></ows:Keywords><DefaultCRS>urn:ogc:def:crs:EPSG::7855</DefaultCRS><OtherCRS>urn:ogc:def:crs:EPSG::9462</OtherCRS>{<OtherCRS>urn:ogc:def:crs:AUSH::7855_AVWS</OtherCRS>}</FeatureType>
            WMS_1_1 | <Layer><Name/><KeywordList><Keyword>dem</Keyword>{<Keyword>height_datum=AHD</Keyword>}</KeywordList><SRS>EPSG:7855</SRS>{<SRS>AUSH:7855_AVWS</SRS><SRS>EPSG:9462</SRS>}<Style/></Layer>
            WMS_1_3 | <Layer><Name/><KeywordList>{<Keyword>height_datum=AHD</Keyword>}</KeywordList><CRS>EPSG:7855</CRS><CRS>CRS:84</CRS>{<CRS>AUSH:7855_AVWS</CRS><CRS>EPSG:9462</CRS>}</Layer>
            WCS_1_0 | <w:CoverageOfferingBrief><w:lonLatEnvelope/>{<w:keywords><w:keyword>height_datum=AHD</w:keyword><w:keyword>height_crs=AUSH:7855_AVWS</w:keyword><w:keyword>height_crs=EPSG:9462</w:keyword></w:keywords>}</w:CoverageOfferingBrief>
            COVERAGE_1_0 | <w:CoverageOffering><w:lonLatEnvelope/>{<w:keywords><w:keyword>height_datum=AHD</w:keyword></w:keywords>}<w:supportedCRSs><w:requestResponseCRSs>EPSG:7855</w:requestResponseCRSs>{<w:requestResponseCRSs>AUSH:7855_AVWS</w:requestResponseCRSs><w:requestResponseCRSs>EPSG:9462</w:requestResponseCRSs>}</w:supportedCRSs></w:CoverageOffering>
            WCS_1_1 | <w:CoverageSummary><ows:Title/>{<ows:Keywords><ows:Keyword>height_datum=AHD</ows:Keyword></ows:Keywords>}<ows:WGS84BoundingBox/><w:Identifier/></w:CoverageSummary>
            WCS_2_0 | <w:CoverageSummary><ows:Title/>{<ows:Keywords><ows:Keyword>height_datum=AHD</ows:Keyword><ows:Keyword>height_crs=AUSH:7855_AVWS</ows:Keyword><ows:Keyword>height_crs=EPSG:9462</ows:Keyword></ows:Keywords>}<w:CoverageId/></w:CoverageSummary>
            WMTS | <Layer><ows:Title/>{<ows:Keywords><ows:Keyword>height_datum=AHD</ows:Keyword></ows:Keywords>}<ows:WGS84BoundingBox/><ows:Identifier/></Layer>
            """)
    void eachDocumentIsToldWhereItsSchemaHasRoom(ServiceDocument document, String entry) {
        assertThat(edit(new HeightNotice(AHD, CODES, false), document, entry.replaceAll("\\{.*?}", "")))
                .isEqualTo(entry.replaceAll("[{}]", ""));
    }

    @Test
    void theDatumIsSaidOnceInOneSpelling() {
        String entry = "<Layer><KeywordList><Keyword>Height Datum: ahd</Keyword><Keyword>height_datum=avws</Keyword>"
                + "</KeywordList></Layer>";
        assertThat(edit(new HeightNotice(AHD, List.of(), false), ServiceDocument.WMS_1_3, entry))
                .isEqualTo("<Layer><KeywordList><Keyword>height_datum=AHD</Keyword></KeywordList></Layer>");
    }

    @Test
    void aFeatureSchemaSaysWhatZIs() {
        HeightCrs gnss = HeightCrs.of(crs("EPSG:28355"), HeightDatum.ELLIPSOIDAL);
        assertThat(edit(
                        new HeightNotice(gnss, CODES, false),
                        ServiceDocument.FEATURE_SCHEMA,
                        "<xsd:element name='a'/>"))
                .startsWith("<xsd:element name='a'><xsd:annotation><xsd:documentation>")
                .contains("z. It is stored as GDA94 ellipsoidal heights in metres")
                .contains(">height_datum=ellipsoidal<", ">height_frame=GDA94<", ">height_crs=EPSG:9462<")
                .endsWith("</xsd:appinfo></xsd:annotation></xsd:element>");
    }

    @ParameterizedTest
    @CsvSource({"W.m-2.Sr-1, 1, m", "metre, 1, metre", "W.m-2.Sr-1, 0.3048, [ft_i]", "m, 0.01, cm", "m, -1, m"})
    void aDemsUnitIsALength(String stock, double metres, String expected) {
        String entry =
                "<d><metadata><Extension/></metadata><rangeType><DataRecord><field><Quantity><swe:uom code=\"%s\"/>"
                        + "</Quantity></field></DataRecord></rangeType></d>";
        String edited = edit(
                new HeightNotice(AHD.withUnit(metres), CODES, false),
                ServiceDocument.COVERAGE_2_0,
                entry.formatted(stock));
        assertThat(edited).contains("<swe:uom code=\"" + expected + "\"/>", "height_datum=AHD");
        assertThat(edited.contains(">height_scale=" + (metres == -1 ? "-1" : metres)))
                .isEqualTo(metres != 1);
    }

    @Test
    void qgisIsGivenNoListFromWhichItWouldPickADatumAtRandom() {
        HeightNotice notice = new HeightNotice(AHD, CODES, true);
        String entry =
                "<c><lonLatEnvelope/><supportedCRSs><requestResponseCRSs>%s</requestResponseCRSs></supportedCRSs></c>";
        assertThat(edit(notice, ServiceDocument.COVERAGE_1_0, entry.formatted("EPSG:7855")))
                .containsOnlyOnce("<requestResponseCRSs>")
                .contains("height_crs=EPSG:9462");
        assertThat(edit(notice, ServiceDocument.COVERAGE_1_0, entry.formatted("EPSG:4326")))
                .contains("<requestResponseCRSs>EPSG:9462<", "height_crs=AUSH:7855_AVWS")
                .doesNotContain("<requestResponseCRSs>AUSH");
    }

    private static String edit(HeightNotice notice, ServiceDocument document, String entry) {
        XmlElement element = new XmlElement(entry, UTF_8);
        notice.addTo(document, element);
        return element.edited();
    }
}
