package org.ausheight.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.External;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The survey and GPS formats that are not read: each command names them, and their remedies work. */
class UnreadFormatsTest extends ConversionTestBase {
    private static final Pattern COMMAND = Pattern.compile("(ogr2ogr|gpsbabel) .*?(?=\\. |\\.$)", Pattern.MULTILINE);

    private static final String DXF = "0~SECTION~2~ENTITIES~0~POINT~8~0~10~500000~20~6237844~30~100~0~ENDSEC~0~EOF~";
    private static final String KML =
            "<?xml version='1.0'?>~<kml xmlns='http://www.opengis.net/kml/2.2'><Document><Placemark>"
                    + "<Point><coordinates>147,-34,100</coordinates></Point></Placemark></Document></kml>~";
    private static final String GPX = "<?xml version='1.0'?>~<gpx version='1.1' creator='a'>"
            + "<wpt lat='-34' lon='147'><ele>100</ele></wpt></gpx>~";
    private static final String NMEA = "$GPGGA,012238.00,3400.000012,S,14700.000012,E,4,12,1.0,100.123,M,15.456,M,,*7B~"
            + "$GPRMC,012238.00,A,3400.000012,S,14700.000012,E,0.0,0.0,120821,,,A*44~";
    private static final String ARCHIVE =
            "// a survey~model \"ground\"~string super {~data_3d {~500000 6237844 100~}~}~";

    static Stream<Arguments> generated() {
        return Stream.of(
                Arguments.of("dxf", "a DXF drawing", DXF),
                Arguments.of("kml", "KML", KML),
                Arguments.of("gpx", "GPX", GPX),
                Arguments.of("nmea", "an NMEA log", NMEA),
                Arguments.of("12da", "a 12d archive", ARCHIVE),
                Arguments.of("12da", "a 12d archive", "tin {~name \"ground\"~points {~500000 6237844 100~}~}~"),
                Arguments.of("12dxml", "12d XML", "<?xml version='1.0'?>~<xml12d><model/></xml12d>~"),
                Arguments.of(
                        "xml",
                        "LandXML",
                        "<?xml version='1.0'?>~<LandXML><CgPoint>6237844 500000 100</CgPoint></LandXML>~"));
    }

    /** Under its own extension, and under those of formats that are read. */
    private void assertNamed(byte[] content, String extension, String name) throws IOException {
        Path marks = file("marks.csv", "id,lat,lon,h\nA,-34,147,100\n");
        for (String ending : List.of(extension, "csv", "txt", "shp", "tif", "geojson", "gpkg", "asc", "las", "dat")) {
            Path in = Files.write(folder.resolve("in." + ending), content);
            Path out = folder.resolve("out." + ending);
            for (Cli run : List.of(
                    convert(in, out, "--from AHD --to AVWS"),
                    Cli.run("info", in),
                    Cli.run("check", in, "--marks", marks, "--marks-from", "EPSG:7843", "--grids", grids),
                    Cli.run("check", marks, "--marks", in, "--marks-from", "EPSG:7843", "--grids", grids))) {
                assertThat(run.status()).as(run.err()).isOne();
                assertThat(run.err())
                        .containsPattern(
                                "in\\." + ending + " is " + name + ", which is not read here\\. (Make|Export) ");
            }
            assertThat(out).doesNotExist();
        }
    }

    private static byte[] bytes(String text, Charset charset) {
        return text.replace("~", "\r\n").getBytes(charset);
    }

    private static byte[] zipped(String member, String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry(member));
            zip.write(bytes(text, StandardCharsets.UTF_8));
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @MethodSource("generated")
    void eachIsNamed(String extension, String name, String text) throws IOException {
        assertNamed(bytes(text, StandardCharsets.UTF_8), extension, name);
        assertNamed(bytes("\uFEFF" + text, StandardCharsets.UTF_16LE), extension, name);
    }

    @Test
    void soAreTheZippedOnes() throws IOException {
        assertNamed(zipped("doc.kml", KML), "kmz", "KML");
        assertNamed(zipped("survey.12da", ARCHIVE), "12daz", "a 12d archive");
    }

    @ParameterizedTest
    @CsvSource({
        "dxf, dxf, a DXF drawing",
        "landxml, xml, LandXML",
        "kml, kml, KML",
        "gpx, gpx, GPX",
        "gnss, nmea, an NMEA log"
    })
    void soIsEverySample(String kind, String extension, String name) throws IOException {
        try (Stream<Path> files = Files.list(External.data("formats/" + kind))) {
            List<Path> samples =
                    files.filter(file -> file.toString().endsWith(extension)).toList();
            assertThat(samples).hasSizeGreaterThan(1);
            for (Path sample : samples) {
                assertNamed(Files.readAllBytes(sample), extension, name);
            }
        }
    }

    /** Runs the command in a file's refusal, converts what that makes, and returns the result. */
    private Path remedied(Path in, String flags) {
        String refusal = Cli.run("info", in).err();
        Matcher command = COMMAND.matcher(refusal);
        assertThat(command.find()).as(refusal).isTrue();
        String extension = command.group().contains("OUT.csv") ? ".csv" : ".gpkg";
        Path made = folder.resolve(in.getFileName() + extension);
        External.run(Stream.of(command.group().split(" "))
                .map(word -> word.equals("IN") ? in : word.startsWith("OUT") ? made : word)
                .toArray());
        Path out = folder.resolve("out-" + made.getFileName());
        String all = flags + (refusal.contains("--height ele") ? " --height ele" : "");
        Cli run = Cli.run(Stream.concat(Stream.of("convert", made, out), Stream.of(all.split(" ")))
                .toArray());
        assertThat(run.status()).as(run.err()).isZero();
        return out;
    }

    @Test
    void theRemediesLeadToConvertedHeights() throws IOException {
        String flags = "--from ellipsoidal --to AVWS --grids " + grids;
        Map<String, byte[]> files = Map.of(
                "a.kml", bytes(KML, StandardCharsets.UTF_8),
                "a.kmz", zipped("doc.kml", KML),
                "a.gpx", bytes(GPX, StandardCharsets.UTF_8));
        for (Map.Entry<String, byte[]> file : files.entrySet()) {
            Path out = remedied(Files.write(folder.resolve(file.getKey()), file.getValue()), flags);
            assertThat(External.run("ogrinfo", "-al", out)).containsAnyOf("(147 -34 85)", "ele (Real) = 85\n");
        }
        Path drawing = remedied(
                file("a.dxf", DXF.replace('~', '\n')), "--from AUSH:7855_ELLIPSOIDAL --to AVWS --grids " + grids);
        assertThat(External.run("ogrinfo", "-al", drawing)).contains("(500000 6237844 85.0000");
        assertThat(remedied(file("a.nmea", NMEA.replace("~", "\r\n")), flags))
                .content()
                .contains(",85.1000,");
    }

    @ParameterizedTest
    @CsvSource({
        "kml/blast_holes.kml, AHD",
        "gpx/trackfilter_discard.gpx, AHD",
        "dxf/west-wall-presplits.dxf, EPSG:28350+5711",
        "gnss/adelaide.nmea, AHD",
        "gnss/nmeadatetime.nmea, AHD",
        "gnss/queensland.nmea, AHD"
    })
    void andWorkOnTheAustralianSamples(String sample, String from) {
        // These lie beyond the test grids, so the embedded model serves.
        Path out = remedied(
                External.data("formats/" + sample),
                "--from " + from + " --to ellipsoidal --approximate --grids " + folder);
        assertThat(Cli.ok("info", out).out()).contains("Datum      ellipsoidal");
    }
}
