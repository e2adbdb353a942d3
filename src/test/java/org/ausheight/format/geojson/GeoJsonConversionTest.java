package org.ausheight.format.geojson;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.External;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** JSON is written here with apostrophes for quotes. */
class GeoJsonConversionTest extends ConversionTestBase {
    private static final String TO_AVWS = "--from EPSG:7843 --to AVWS";

    /** Format 1 of the member that records the heights, as first released. */
    private static final String FORMAT_1 = "'ausheight':{'format':1,'height_datum':'AVWS','model':'AGQG'}";

    private Cli run;

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            quoteCharacter = '~',
            value = {
                "'type':'Point','coordinates':A",
                "'coordinates':[A,B],'type':'MultiPoint'",
                "'type':'LINESTRING','coordinates':[A,B]",
                "'type':'MultiLineString','coordinates':[[A,B],[B,A]]",
                "'type':'Polygon','coordinates':[[A,B,B,A],[A,B,B,A]]",
                "'type':'MultiPolygon','coordinates':[[[A,B,B,A]],[]]",
                "'type':'GeometryCollection','geometries':[{'type':'GeometryCollection','geometries':[{'type':'Point','coordinates':B}]}]",
                "'type':'Feature','geometry':{'type':'Point','coordinates':A},'properties':null"
            })
    void convertsEveryKindOfGeometry(String members) throws IOException {
        String in = members.replace("A", "[147,-34.00,100]").replace("B", "[149,-35,20,7.5]");
        String out = members.replace("A", "[147,-34.00,85.0000]").replace("B", "[149,-35,4.0000,7.5]");
        assertThat(converted("{" + in + "}", TO_AVWS))
                .startsWith("{" + out + ",'crs':")
                .endsWith(FORMAT_1 + "}\n");
    }

    @Test
    void keepsAllElseDigitForDigitAndRenewsBoxes() throws IOException {
        String properties = "'properties':{'coordinates':[1,2,3],'big':12345678901234567890.10,'é':'😀\\n','no':null}";
        assertThat(converted(
                        "{'type':'FeatureCollection','bbox':[147,-34,100,147,-34,100],'features':[{'type':'Feature','id':1e3,"
                                + properties + ",'geometry':{'type':'Point','coordinates':[147,-34,100]}}],'name':'n'}",
                        TO_AVWS))
                .contains("'id':1e3," + properties, "'name':'n'", "'bbox':[147.0,-34.0,85.0,147.0,-34.0,85.0]");
    }

    @Test
    void aFeatureThatLeavesTheGridKeepsNoHeight() throws IOException {
        String out = converted(
                collection(
                        "",
                        "{'type':'LineString','coordinates':[[147,-34,100],[147,-20,100]]}",
                        "null",
                        "{'type':'Point','coordinates':[147,-34]}",
                        "{'type':'Point','coordinates':[147,-34,100]}"),
                TO_AVWS);
        assertThat(out).contains("{'height_status':'outside AGQG'}", "[[147,-34],[147,-20]]", "[147,-34]}", "85.0000");
        assertThat(run.err())
                .contains(
                        "Converted 1 feature; 3 features",
                        "feature 2: no geometry",
                        "feature 3: the geometry has no heights");
    }

    @Test
    void honoursACrsThatFollowsTheFeaturesOnStandardInput() {
        String json = collection(crs("urn:ogc:def:crs:EPSG::4939"), "{'type':'Point','coordinates':[147,-34,100]}");
        assertThat(new String(pipe(json.replace('\'', '"').getBytes(UTF_16), "--to AHD"), UTF_8))
                .contains("[147,-34,83.6000]", "EPSG::9464");
    }

    @Test
    void gdalReadsTheResultAndWeReadItBack() throws IOException {
        converted(
                collection("", "{'type':'Point','coordinates':[147,-34,100]}"), "--from EPSG:7843 --to EPSG:7855+5711");
        Path out = folder.resolve("out.json");
        Path back = folder.resolve("back.json");
        Path again = folder.resolve("again.json");
        convert(out, back, "--to ellipsoidal");
        convert(back, again, "--to EPSG:9462");
        assertThat(again).content().contains("[147.000000000,-34.000000000,85.0000]");
        assertThat(External.run("ogrinfo", "-al", out))
                .contains("GDA2020 / MGA zone 55 + AHD height", "POINT Z (500000.0 6237844.0225 84.6)");
    }

    @Test
    void readsFormat1() throws IOException {
        assertThat(converted("{'type':'Point','coordinates':[147,-34,85]," + FORMAT_1 + "}", "--to ellipsoidal"))
                .contains("100.0000");
    }

    @Test
    void aContradictionIsRefusedUnlessFromIsTrusted() throws IOException {
        String json = collection(crs("EPSG:9463"), "{'type':'Point','coordinates':[147,-34,100]}");
        assertThat(failure(json, TO_AVWS)).contains("declares AHD heights", "--trust-from");
        assertThat(converted(json, TO_AVWS + " --trust-from")).contains("85.0000");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            quoteCharacter = '~',
            value = {
                "{'type':'Point','coordinates':[147,-34,1]} > --to AHD > does not declare",
                "{'type':'Point','coordinates':[147,-34]} > --from AHD --to AVWS > has no heights",
                "{'type':'Point','coordinates':[-34,147,1]} > --from AHD --to AVWS > swapped",
                "{'type':'Point','coordinates':[147,34,1]} > --from AHD --to AVWS > minus sign",
                "{'type':'Point','coordinates':['147',-34,1]} > --from AHD --to AVWS > two or more numbers",
                "{'type':'Polygon','coordinates':[[147,-34,1]]} > --from AHD --to AVWS > not nested",
                "{'type':'Point','coordinates':[147,-34 > --from AHD --to AVWS > not valid JSON at line 1",
                "{'type':'Topology'} > --from AHD --to AVWS > its type is 'Topology'",
                "{'type':'Feature'}{'type':'Feature'} > --from AHD --to AVWS > more than one JSON value",
                "{'type':'Feature','ausheight':{'format':2}} > --from AHD --to AVWS > Upgrade"
            })
    void failsInOneLine(String json, String flags, String message) throws IOException {
        assertThat(failure(json, flags)).contains(message).hasLineCount(1);
    }

    private static String crs(String name) {
        return ",'crs':{'type':'name','properties':{'name':'" + name + "'}}";
    }

    private static String collection(String after, String... geometries) {
        String start = "{'type':'Feature','properties':{},'geometry':";
        return "{'type':'FeatureCollection','features':[" + start + String.join("}," + start, geometries) + "}]" + after
                + "}";
    }

    private String converted(String json, String flags) throws IOException {
        run = convert(file("in.geojson", json.replace('\'', '"')), folder.resolve("out.json"), flags);
        assertThat(run.status()).as(run.err()).isZero();
        return Files.readString(folder.resolve("out.json")).replace('"', '\'');
    }

    private String failure(String json, String flags) throws IOException {
        run = convert(file("in.geojson", json.replace('\'', '"')), folder.resolve("out.json"), flags);
        assertThat(run.status()).isEqualTo(1);
        assertThat(folder.toFile().list()).containsExactly("in.geojson");
        return run.err();
    }
}
