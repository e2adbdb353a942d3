package org.ausheight.format.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.io.Text;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.External;
import org.ausheight.testing.Proj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The files of RTKLIB, DJI, OpenDroneMap and Metashape. The real samples lie abroad, so they go to EGM96, as PROJ does. */
class ProgramFilesTest extends ConversionTestBase {
    private static final String POS = """
            % ref pos   : -34 00 00.00000  147 00 00.00000   100.0000
            % (lat/lon/height=WGS84/ellipsoidal,Q=1:fix,2:float,ns=# of satellites)
            %  GPST            latitude(d'")   longitude(d'")  height(m)   Q  ns
            2394 472678.000  -34 00 00.00000  147 00 00.00000   100.0000   1   7
            """;
    private static final String MRK = "1\t472678.940426\t[2394]\t   -17,N\t    -8,E\t   164,V\t-34.00000000,Lat"
            + "\t147.00000000,Lon\t100.000,Ellh\t0.010000, 0.010000, 0.020000\t50,Q\r\n";
    private static final String WGS84 =
            "GEOGCS[\"WGS 84\",DATUM[\"World Geodetic System 1984\",SPHEROID[\"WGS 84\",6378137,"
                    + "298.257223563]],PRIMEM[\"Greenwich\",0],UNIT[\"degree\",0.01745329251994328],AUTHORITY[\"EPSG\",\"4326\"]]";

    private String replaced(String name, String text, String flags) throws IOException {
        Path out = folder.resolve("new-" + name);
        Cli run = convert(file(name, text), out, flags + " --replace --overwrite");
        assertEquals(0, run.status(), run.err());
        return Files.readString(out);
    }

    private String refusal(String name, String text, String flags) throws IOException {
        Cli run = convert(file(name, text), folder.resolve("new-" + name), flags);
        assertEquals(1, run.status());
        return run.err();
    }

    @ParameterizedTest
    @ValueSource(strings = {"2394 472678.000", "2025/11/28 11:17:58.000"})
    void rtklibKeepsTheColumnsOfTheFirstReleaseUnlessItsRowsAreDated(String time) throws IOException {
        Path in = file(
                "a.pos", "%  GPST  latitude(deg) longitude(deg)  height(m)   Q\n" + time + " -34.0 147.0 100.0 1\n");
        Path out = folder.resolve("a.csv");
        convert(in, out, "--from ellipsoidal --to AHD");
        assertThat(out).content().startsWith("%,GPST,latitude(deg),longitude(deg),height(m),Q,ahd_height,");

        convert(in, out, "--from EPSG:9989 --epoch date --to EPSG:7843 --overwrite");
        double[] moved = Proj.atEpoch("EPSG:9989", "EPSG:7843", 2025.908, -34, 147, 100);
        assertThat(out).content().contains(Text.fixed(moved[0], 8), "," + Text.fixed(moved[2], 4) + ",");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "EPSG:4326\n147.0 -34.0 120.000 10 20 a.jpg\n",
                "147.00000,-34.00000,120.000,7\n",
                "101,-34.0,147.0,120.000\n"
            })
    void aHeightThatCouldBeALongitudeIsStillTheHeight(String text) throws IOException {
        assertThat(replaced("a.txt", text, "--from ellipsoidal --to AHD"))
                .endsWith(text.replaceFirst("EPSG.*", "").replace("120.000", "104.600"));
    }

    @Test
    void rtklibNamesItsDatumAndKeepsItsBase() throws IOException {
        String ahd = replaced("a.pos", POS, "--to AHD");
        assertEquals(
                POS.replace("ellipsoidal", "geodetic")
                        .replace("satellites)", "satellites) Heights: AHD")
                        .replace("100.0000   1", " 84.6000   1"),
                ahd);
        assertEquals(POS, replaced("b.pos", ahd, "--to ellipsoidal"));
        assertEquals(ahd + ahd, replaced("joined.pos", POS + POS, "--to AHD"));
        assertThat(replaced(
                        "commas.pos", POS.replaceAll("(?m)(?<=\\S) +(?=\\S)(?!.*[:=])(?<!% {1,2})", ","), "--to AHD"))
                .endsWith("147,00,00.00000,84.6000,1,7\n");
    }

    @Test
    void aLogThatEndsWithinAHeightDoesNotConvertIt() throws IOException {
        String cut = POS + "2394 472679.000  -34 00 00.00000  147 00 00.00000   10";
        assertThat(refusal("a.pos", cut, "--to AHD --replace")).contains("line 5");
        assertThat(convert(file("b.pos", cut), folder.resolve("b.csv"), "--to AHD")
                        .err())
                .contains("Converted 1 row; 1 row had no result");
        String trimmed = POS.replace("   Q  ns", "").replace("   1   7", "");
        assertThat(replaced("c.pos", trimmed, "--to AHD")).endsWith(" 84.6000\n");
    }

    @Test
    void infoSuggestsANameThatATableMayHave() throws IOException {
        assertThat(Cli.ok("info", file("a.MRK", MRK), "--grids", grids).out()).contains("a_ahd.csv");
        assertThat(Cli.ok("info", file("b.pos", POS), "--grids", grids).out()).contains("b_ahd.csv");
    }

    @Test
    void rtklibFilesThatCannotBeConvertedAreNamed() throws IOException {
        String header =
                "%  GPST          x-ecef(m)      y-ecef(m)      z-ecef(m)   Q\n2394 1.0 -4439000.1 2882000.2 -3546000.3 1\n";
        assertThat(refusal("a.pos", header, "--to AHD --replace")).contains("geocentric", "Lat/Lon/Height");
        assertThat(refusal("a.pos", header.replace("x-ecef", "e-baseline"), "--to AHD"))
                .contains("baselines");
        assertThat(refusal("a.pos", POS.replace("ellipsoidal", "geodetic"), "--to AVWS --replace"))
                .contains("geodetic");
        assertThat(refusal("a.pos", POS.replace("WGS84", "Tokyo"), "--to AHD")).contains("Tokyo");
        assertThat(refusal("a.pos", POS, "--from GDA94 --to EPSG:9463 --replace"))
                .contains("base station");
    }

    @ParameterizedTest
    @CsvSource({
        "demo5_ellipsoidal.pos, --to EGM96, 1",
        "geodetic_dms.pos, --from EGM96 --trust-from --to ellipsoidal, -1"
    })
    void rtklibReadsWhatWeWrite(String sample, String flags, int sign) throws IOException {
        Path in = Files.copy(External.data("formats/gnss/" + sample), folder.resolve("in.pos"));
        Path out = abroad(in, flags);
        assertLikeProj(track(in), track(out), "EPSG:4326", sign, 0.0011);
        assertEquals(Files.readAllLines(in).get(20), Files.readAllLines(out).get(20), "ref pos");
    }

    private static List<double[]> track(Path pos) throws IOException {
        Path kml = Path.of(pos + ".kml");
        External.run("pos2kml", "-a", "-p", "0", "-o", kml, pos);
        return numbers(kml, "(?m)^ *([-\\d.]+), *(\\S+), *(\\S+)$");
    }

    private static List<double[]> numbers(Path file, String pattern) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(file))
                .results()
                .map(found -> IntStream.of(1, 2, 3)
                        .mapToDouble(i -> Double.parseDouble(found.group(i)))
                        .toArray())
                .toList();
    }

    private Path abroad(Path in, String flags) throws IOException {
        Path world = Files.createDirectories(folder.resolve("grids"));
        Files.copy(External.systemGrid("egm96_15.gtx"), world.resolve("egm96_15.gtx"));
        Path out = folder.resolve("new-" + in.getFileName());
        Cli.ok(Stream.concat(Stream.of("convert", in, out, "--replace", "--grids", world), Stream.of(flags.split(" ")))
                .toArray());
        return out;
    }

    private static void assertLikeProj(
            List<double[]> before, List<double[]> after, String crs, int sign, double metres) {
        String points = before.stream()
                .map(at -> crs.endsWith("4326") ? at[1] + " " + at[0] + " 0\n" : at[0] + " " + at[1] + " 0\n")
                .collect(Collectors.joining());
        List<String> shifts = External.run(Map.of(), points, "cs2cs", "-d", "6", crs + "+5773", "EPSG:4979")
                .lines()
                .toList();
        assertThat(after).isNotEmpty().hasSameSizeAs(before);
        for (int i = 0; i < before.size(); i++) {
            double separation = Double.parseDouble(shifts.get(i).split("\\s+")[2]);
            assertEquals(before.get(i)[2] - sign * separation, after.get(i)[2], metres);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "gcp_list.txt > EPSG:4326 > (?m)^(-\\S+) (\\S+) (\\S+) > 0.0006",
                "gcp_list_copr.txt > EPSG:32611 > (?m)^(\\d\\S+)\\t(\\S+)\\t(\\S+) > 0.05",
                "metashape_cameras.txt > EPSG:32632 > jpg {7}(\\S+) (\\S+) (\\S+) > 0.0001",
                "metashape_markers.xml > EPSG:4326 > <reference x=\"(\\S+)\" y=\"(\\S+)\" z=\"(\\S+)\" > 0.0001"
            })
    void droneSamplesAgreeWithProjAndSayWhatTheyHold(String sample, String crs, String pattern, double metres)
            throws IOException {
        Path in = External.data("formats/drone/" + sample);
        Path out = abroad(in, "--from ellipsoidal --to EGM96");
        assertLikeProj(numbers(in, pattern), numbers(out, pattern), crs, 1, metres);
        assertThat(Cli.ok("info", out).out()).containsPattern("Datum +EGM96");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "EPSG:7855~500000 6237844 100.00 10.5 20.5 a.jpg > AHD > EPSG:7855+5711~500000 6237844 84.60 10.5 20.5 a.jpg",
                "EPSG:7843~a.jpg 147 -34 100.00 0 90 0~b.jpg 147 -34 > AVWS > EPSG:7844+9458~a.jpg 147 -34 85.00 0 90 0~b.jpg 147 -34",
                "WGS84 UTM 55S~500000 6237844 100.00 1 2 a.jpg~500000 6237844 NaN 1 2 b.jpg > AHD > WGS84 UTM 55S~# Heights: AHD~500000 6237844 84.60 1 2 a.jpg~500000 6237844 NaN 1 2 b.jpg"
            })
    void openDroneMap(String text, String datum, String expected) throws IOException {
        String converted = replaced("gcp_list.txt", text.replace("~", "\r\n"), "--from ellipsoidal --to " + datum);
        assertEquals(expected.replace("~", "\r\n"), converted);
        String back = replaced("back.txt", converted, "--to ellipsoidal");
        assertEquals(text.replace("~", "\r\n"), back.replace("# Heights: ellipsoidal\r\n", ""));
        assertEquals(
                converted.replaceAll("# .*\r\n", ""),
                replaced("again.txt", back, "--to " + datum).replaceAll("# .*\r\n", ""));
    }

    @ParameterizedTest
    @ValueSource(strings = {",", " ", "\t"})
    void metashapeHasBothItsHeightsConverted(String delimiter) throws IOException {
        String rows = """
                #Label,X/Longitude,Y/Latitude,Z/Altitude,Z_error,X_est,Y_est,Z_est
                a.jpg,147.000000,-34.000000,100.000,0.500,148.000000,-34.000000,100.500
                b.jpg,,,,,147.000000,-34.000000,50.000
                c.jpg,147.000000,-34.000000,20.000
                d.jpg
                #Total error,,,,0.500
                """.replace(",", delimiter);
        String ahd =
                replaced("cameras.txt", "# CoordinateSystem: " + WGS84 + "\n" + rows, "--from ellipsoidal --to AHD");
        assertThat(ahd)
                .startsWith("# CoordinateSystem: COMPD_CS[\"WGS 84 + AHD height\"," + WGS84 + ",VERT_CS[")
                .endsWith(rows.replace("100.000", "84.600")
                        .replace("100.500", "83.600")
                        .replace("50.000", "34.600")
                        .replace("20.000", "4.600"));
        assertEquals(
                "# CoordinateSystem: " + WGS84 + "\n# Heights: ellipsoidal\n" + rows,
                replaced("back.txt", ahd, "--to ellipsoidal"));
    }

    @Test
    void metashapeXmlKeepsItsLeverArms() throws IOException {
        String xml = """
                <?xml version="1.0" encoding="UTF-8"?>
                <document version="1.2.0"><chunk>
                  <sensors><sensor id="0"><antenna><reference x="0" y="0" z="0.2"/></antenna></sensor></sensors>
                  <markers><marker label="é > 1"><reference x="147" y="-34" z="100.0000" sz="0.02"/></marker></markers>
                  <reference>%s</reference>
                </chunk></document>
                """.formatted(WGS84);
        String ahd = replaced("markers.xml", xml, "--from ellipsoidal --to AHD");
        assertEquals(xml.replace("100.0000", "84.6000"), ahd.replaceFirst("COMPD_CS.*]", WGS84));
        assertEquals(
                xml.replace("</document>", "<!-- Heights: ellipsoidal --></document>"),
                replaced("back.xml", ahd, "--to ellipsoidal"));
        assertThat(refusal("far.xml", xml.replace("147", "10"), "--from ellipsoidal --to AHD"))
                .contains("line 4", "outside");
        assertThat(refusal("cut.xml", xml.substring(0, 300), "--from ellipsoidal --to AHD"))
                .contains("cut short");
    }

    @Test
    void djiIsATableWhoseRowsHaveEpochs() throws IOException {
        Path out = folder.resolve("out.csv");
        Cli run = convert(file("a.MRK", MRK + "2\tcut off"), out, "--from ITRF2014 --to EPSG:9463");
        assertThat(run.err()).contains("Converted 1 row; 1 row had no result", "line 2");
        List<String> cells = List.of(Files.readAllLines(out).get(1).split(","));
        assertThat(cells)
                .startsWith("1", "472678.940426", "2394", "-17", "-8", "164")
                .contains("2025-11-28");
        String[] moved = External.run(Map.of(), "-34 147 100 2025.9082", "cs2cs", "-d", "9", "EPSG:7912", "EPSG:7843")
                .split("\\s+");
        assertEquals(Double.parseDouble(moved[0]), Double.parseDouble(cells.get(14)), 2e-9);
        assertEquals(Double.parseDouble(moved[2]) - 15.4, Double.parseDouble(cells.get(16)), 2e-4);
    }

    @Test
    void djiIsRewrittenOnlyWhileItsTagStaysTrue() throws IOException {
        assertThat(refusal("a.MRK", MRK, "--to AHD --replace")).contains("Ellh");
        assertThat(refusal("a.MRK", MRK, "--to AHD")).contains(".csv");
        String[] moved = External.run(Map.of(), "-34 147 100", "cs2cs", "-d", "8", "EPSG:4939", "EPSG:7843")
                .split("\\s+");
        assertEquals(
                MRK.replace("-34.00000000", moved[0])
                        .replace("147.00000000", moved[1])
                        .replace("100.000", Text.fixed(Double.parseDouble(moved[2]), 3)),
                replaced("a.MRK", MRK, "--from EPSG:4939 --to EPSG:7843").replace("\t 99", "\t99"));
    }

    @Test
    void theDjiSampleIsDescribed() {
        assertThat(Cli.ok("info", External.data("formats/drone/101_Timestamp.MRK"))
                        .out())
                .contains("50 values")
                .containsPattern("Datum +ellipsoidal");
    }
}
