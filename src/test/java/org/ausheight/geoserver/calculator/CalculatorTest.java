package org.ausheight.geoserver.calculator;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.testing.TestGrids.agqg;
import static org.ausheight.testing.TestGrids.ausgeoid09;
import static org.ausheight.testing.TestGrids.ausgeoid2020;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.ausheight.geoserver.web.Endpoint;
import org.ausheight.geoserver.web.WebReply;
import org.ausheight.geoserver.web.WebRequest;
import org.ausheight.io.Secrecy;
import org.ausheight.testing.Cli;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The routes, on planes. At 147 E, 34 S: AGQG 15, AUSGeoid2020 15.4, AUSGeoid09 16.4. */
class CalculatorTest {
    private static final double ROUNDING = 1e-4;
    private static final String GNSS = "from=GDA2020+ellipsoidal";

    @TempDir
    static Path grids;

    private final Endpoint calculator = Calculator.endpoint();

    @BeforeAll
    static void writeGrids() {
        TestGrids.writeAll(grids);
    }

    @BeforeEach
    void useGrids() {
        TestGrids.use(grids);
    }

    @AfterEach
    void forgetGrids() {
        Secrecy.concealPaths(null);
        TestGrids.forget();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lat=-34&lon=147&height=100                                  | -34 147 100
            LAT=34:30:00S&lon=147:15:00E&height=100&from=AHD&sigma=0.02 | 34:30:00S 147:15:00E 100 --from AHD --sigma 0.02
            lat=-34&lon=153&height=5&from=EPSG:9464&sigma=&_=1          | -34 153 5 --from EPSG:9464
            lat=-34&lon=147&height=9&from=ITRF2020&epoch=2026-11-24     | -34 147 9 --from ITRF2020 --epoch 2026-11-24
            lat=-34&lon=147&height=9&from=EPSG:4979@2010&epoch=         | -34 147 9 --from EPSG:4979@2010
            easting=500000&northing=6200000&height=9&from=EPSG:7855+5711 | 500000 6200000 9 --from EPSG:7855+5711
            """)
    void aPointIsWhatTheCommandPrints(String query, String arguments) {
        Object[] command = Stream.concat(
                        Stream.of("point", "--json", "--grids", grids), Stream.of(arguments.split(" ")))
                .toArray();
        assertThat(text(get("heights/point", query), 200))
                .isEqualToNormalizingNewlines(Cli.ok(command).out());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lat=-34&lon=147                                   | height is missing
            lat=-34&lon=147&height=1&form=AHD                 | 'form' is not a parameter
            lat=-34&lon=147&height=1&from=AHD&from=AVWS       | given twice
            lat=-34&lon=147&height=1&from=EPSG:7855%2B5711    | give easting, northing and height
            lat=34&lon=147&height=1                           | did you mean -34
            lat=-34&lon=147&height=NaN                        | not a number
            lat=-34&lon=147&height=1&sigma=-1                 | 0 or more
            lat=-34&lon=147&height=1&sigma=2cm                | Give metres
            lat=-34&lon=147&height=1&from=ADH                 | ADH is not known
            lat=-34&lon=147&height=1%                         | badly escaped
            """)
    void aBadPointIsRefusedWithItsReason(String query, String reason) {
        assertThat(text(get("heights/point", query), 400)).contains(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-34.5, 147.25, 100",
                "-34.5 147.25 100 m\r\n",
                "\n-34.5\t147.25\t100\t\n\n",
                "(\u221234.5, 147.25) 100",
                "-34,5; 147,25; 100,0",
                "34°30'00\"S 147°15'00\"E 100",
                "34° 30′ 00″ S, 147° 15′ 00″ E, 100",
                "-34 30 00\t147 15 00\t100",
                "S34 30 E147 15 100",
                "147.25,-34.5,100",
                "7,-34.5,147.25,100",
                "Mark A\t-34.5\t147.25\t100",
                "Height;Lon;Lat\n100,0;147,25;-34,5"
            })
    void aPositionIsReadHoweverItIsWritten(String typed) throws IOException {
        JsonNode answer = table(GNSS, typed);
        assertThat(answer.get("count").asInt()).isEqualTo(1);
        assertThat(height(answer, 0, "AHD")).isCloseTo(100 - ausgeoid2020(147.25, -34.5), within(ROUNDING));
        assertThat(height(answer, 0, "AVWS")).isCloseTo(100 - agqg(147.25, -34.5), within(ROUNDING));
    }

    @Test
    void randomRowsAgreeWithThePlanesAsAListAndAsAFile() throws IOException {
        Random random = new Random(11);
        StringBuilder lines = new StringBuilder();
        double[][] points = new double[600][];
        for (int i = 0; i < points.length; i++) {
            points[i] = new double[] {-29 - random.nextInt(9000) / 1e3, 141 + random.nextInt(9000) / 1e3, i};
            lines.append(String.format(Locale.ROOT, "%.3f,%.3f,%d\n", points[i][0], points[i][1], i));
        }
        for (String file : List.of("", "&file=marks.csv")) {
            JsonNode answer = table("from=AVWS&sigma=1" + file, lines.toString());
            List<NamedCsvRecord> rows = csv(answer.get("csv").asText());
            assertThat(answer.get("rows")).hasSize(500);
            assertThat(rows).hasSize(points.length);
            for (int i = 0; i < points.length; i++) {
                double ellipsoidal = i + agqg(points[i][1], points[i][0]);
                assertThat(number(rows.get(i), "ellipsoidal_height")).isCloseTo(ellipsoidal, within(ROUNDING));
                assertThat(number(rows.get(i), "ahd_height"))
                        .isCloseTo(ellipsoidal - ausgeoid2020(points[i][1], points[i][0]), within(ROUNDING));
                assertThat(number(rows.get(i), "ahd_sigma"))
                        .isCloseTo(Math.sqrt(1 + 0.06 * 0.06 + 0.1 * 0.1), within(ROUNDING));
            }
        }
    }

    @Test
    void eachRowsOwnZoneAndFrameHold() throws IOException {
        double[] first = Proj.cs2cs(grids, "EPSG:7855", "EPSG:7844", new double[] {600000, 6200000, 0});
        double[] second = Proj.cs2cs(grids, "EPSG:28356", "EPSG:4283", new double[] {300000, 6250000, 0});
        JsonNode answer = table("file=marks.csv", """
                name,easting,northing,zone,frame,AHD height (ft)
                a,600000,6200000,55,GDA2020,100
                b,300000,6250000,56,GDA94,100
                """);
        assertThat(height(answer, 0, "ellipsoidal"))
                .isCloseTo(30.48 + ausgeoid2020(first[1], first[0]), within(ROUNDING));
        assertThat(height(answer, 1, "ellipsoidal"))
                .isCloseTo(30.48 + ausgeoid09(second[1], second[0]), within(ROUNDING));
        assertThat(height(answer, 1, "AHD")).isEqualTo(30.48);
        NamedCsvRecord last = csv(answer.get("csv").asText()).get(1);
        assertThat(number(last, "longitude")).isCloseTo(second[1], within(1e-8));
        assertThat(last.getField("frame_2")).isEqualTo("GDA94");
    }

    @Test
    void aBadRowKeepsItsPlaceAndCostsNoOther() throws IOException {
        JsonNode answer =
                table(GNSS, "-34 147 100\n\n-34.5 147.5\n-20 147 100\n34 147 100\n-34 147 -9999\n-34 147 200");
        assertThat(answer.get("rows").findValuesAsText("line")).containsExactly("1", "3", "4", "5", "6", "7");
        assertThat(answer.get("incomplete").asInt()).isEqualTo(4);
        List<NamedCsvRecord> rows = csv(answer.get("csv").asText());
        assertThat(rows).map(row -> row.getField("ahd_height")).containsExactly("84.6000", "", "", "", "", "184.6000");
        assertThat(rows.get(1).getField("status")).contains("a latitude, a longitude and a height");
        assertThat(rows.get(2).getField("status")).contains("outside AUSGeoid2020");
        assertThat(rows.get(3).getField("status")).contains("did you mean -34");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lat,lon,AHD height\n", "# Heights are AHD\n"})
    void wordsAboveAListAreNeverPassedOver(String words) {
        assertThat(text(post("heights/table", GNSS, words + "-34,147,100\n-35,147,100\n-36,147,100\n"), 400))
                .contains("AHD", "ellipsoidal");
    }

    @Test
    void aTablesFlagHoldsForAListToo() throws IOException {
        JsonNode answer = table(GNSS + "&nodata=0", "-34,147,0\n-34,147,100");
        assertThat(answer.at("/rows/0/status").asText()).contains("no data");
        assertThat(height(answer, 1, "AHD")).isEqualTo(84.6);
    }

    @Test
    void aFileThatDoesNotSayItsDatumIsNotGuessedAt() {
        assertThat(text(post("heights/table", "file=a.csv", "-34,147,100\n"), 400))
                .contains("a.csv does not declare its height datum");
    }

    @Test
    void whatIsNoTableIsRefusedByName() throws IOException {
        byte[] grid = Files.readAllBytes(grids.resolve("AGQG_uncertainty_20201120.tif"));
        assertThat(text(post("heights/table", "file=dem.csv", grid), 400)).contains("dem.csv is a GeoTIFF");
        assertThat(text(post("heights/table", "file=a.csv", ""), 400)).contains("a.csv is empty");
        assertThat(text(post("heights/table", "file=a.csv", "1 ".repeat(20_000)), 400))
                .contains("as a table does");
        assertThat(text(post("heights/table", "file=a.csv", "lat,lon,ahd\n"), 400))
                .contains("no rows");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            -34 147 100                        ; from=EPSG:7909&epoch=2010.5
            lat,lon,h|-34,147,100              ; from=EPSG:7909@2010.5
            lat,lon,h,epoch|-34,147,100,2010.5 ; from=EPSG:7909
            """)
    void aTableIsConvertedAtItsEpoch(String table, String query) {
        String[] lines = text(
                        post(
                                "heights/table.csv",
                                query,
                                table.replace('|', '\n').getBytes(UTF_8)),
                        200)
                .split("\\R");
        String found = lines[1].split(",", -1)[List.of(lines[0].split(",")).indexOf("ahd_height")];
        assertThat(Double.parseDouble(found))
                .isCloseTo(100 + Proj.riseFromItrf2000(2010.5, -34, 147) - 15.4, within(5e-4));
    }

    @Test
    void theDownloadHoldsNoFormulaAndKeepsTheInputsStyle() {
        String table = "=cmd();lat;lon;ahd\n@SUM(A1);-34,5;147,0;1,5\n\"+1+é;\n2\";-34,0;147,0;2,5\n\t-2+3;x;;;=y\n";
        String written = text(post("heights/table.csv", "file=a.txt", table.getBytes(UTF_16)), 200);
        assertThat(written).startsWith("\uFEFF'=cmd();lat;").contains(";-34,0;147,0;2,5;17,9000;");
        assertThat(CsvReader.builder().fieldSeparator(';').allowExtraFields(true).ofCsvRecord(written).stream()
                        .flatMap(row -> row.getFields().stream()))
                .contains("'@SUM(A1)", "'+1+é;\n2", "'-2+3", "'=y")
                .noneMatch(cell -> cell.matches("(?s)\\s*[=@+].*"));
    }

    @Test
    void aMissingGridIsAReasonWithoutTheServersFolders(@TempDir Path fewer) throws IOException {
        Files.copy(grids.resolve("au_ga_AGQG_20201120.tif"), fewer.resolve("au_ga_AGQG_20201120.tif"));
        Secrecy.concealPaths(logged -> {});
        TestGrids.use(fewer);
        JsonNode answer = table(GNSS, "-34 147 100");
        assertThat(answer.at("/rows/0/heights/AHD/height").isNull()).isTrue();
        assertThat(answer.at("/rows/0/heights/AVWS/sigma").isNull()).isTrue();
        assertThat(height(answer, 0, "AVWS")).isEqualTo(85);
        assertThat(List.of(
                        answer.toString(),
                        text(get("heights/point", "lat=-34&lon=147&height=1&from=AHD"), 400),
                        text(get("heights/map", "of=AHD"), 400)))
                .allSatisfy(said -> assertThat(said)
                        .contains("AUSGeoid2020 grid is not installed")
                        .doesNotContain(fewer.getFileName().toString()));
    }

    @Test
    void aBatchMayReachEachLimitButNotPassIt() throws IOException {
        for (String header : List.of("", "lat,lon,height\n")) {
            String full = header + "-34,147,100\n".repeat(10_000);
            assertThat(table(GNSS, full).get("count").asInt()).isEqualTo(10_000);
            assertThat(text(post("heights/table", GNSS, full + "-34,147,100"), 413))
                    .contains("10,000 rows");
        }
        String wide = "lat,lon,height" + ",x".repeat(197);
        assertThat(height(table(GNSS, wide + "\n-34,147,100"), 0, "AHD")).isEqualTo(84.6);
        assertThat(text(post("heights/table", GNSS, wide + ",x\n-34,147,100"), 413))
                .contains("200 columns");
    }

    @Test
    void anOversizedBodyIsNotReadToItsEnd() {
        InputStream endless = new InputStream() {
            @Override
            public int read() {
                return '1';
            }

            @Override
            public int read(byte[] target, int offset, int length) {
                return length;
            }
        };
        assertThat(text(send("POST", "heights/table", "", Map.of(), endless), 413))
                .contains("2 MB");
        InputStream small = new ByteArrayInputStream(new byte[1]);
        assertThat(text(send("POST", "heights/table", "", Map.of("Content-Length", "2097153"), small), 413))
                .contains("2 MB");
    }

    @Test
    void theMapHasItsLegendsColoursAndFollowsItsGrid(@TempDir Path own) throws IOException {
        TestGrids.use(own);
        for (int lowered : new int[] {0, 50}) {
            TestGrids.write(
                    own.resolve("au_ga_AGQG_20201120.tif"),
                    TestGrids.SOUTH_EAST,
                    (longitude, latitude) -> longitude > 152 ? Double.NaN : agqg(longitude, latitude) - lowered);
            JsonNode map = json(get("heights/map", "of=avws"));
            BufferedImage image = ImageIO.read(new ByteArrayInputStream(
                    Base64.getDecoder().decode(map.get("image").asText().split(",", 2)[1])));
            assertThat(image.getRGB(image.getWidth() - 5, 5)).isZero();
            for (int y = 10; y < image.getHeight(); y += 97) {
                int x = y / 2;
                double value = agqg(140 + 14 * (x + 0.5) / image.getWidth(), -28 - 12 * (y + 0.5) / image.getHeight());
                int band = 0;
                while (map.get("edges").get(band + 1).asDouble() <= value - lowered) {
                    band++;
                }
                assertThat("#%06x".formatted(image.getRGB(x, y) & 0xFFFFFF))
                        .isEqualTo(map.get("colours").get(band).asText());
            }
        }
    }

    @Test
    void oneSettingTurnsEveryRouteOff() {
        TestGrids.use(grids, "web", "false");
        for (String route : List.of("", "/", "/calculator.js", "/point", "/table", "/map")) {
            assertThat(text(get("heights" + route, ""), 404)).contains("turned off");
        }
    }

    @Test
    void aRouteTakesOnlyItsOwnMethod() {
        assertThat(get("heights/table", "").headers()).containsEntry("Allow", "POST");
        assertThat(post("heights/point", "", "").status()).isEqualTo(405);
    }

    @Test
    void anUnforeseenFailureTellsTheClientNothing() {
        Endpoint failing = request -> {
            throw new IOException("/srv/data/secret.tif");
        };
        WebRequest request =
                new WebRequest("GET", "heights/", "", name -> Optional.empty(), InputStream::nullInputStream);
        assertThat(text(failing.reply(request), 500)).contains("log").doesNotContain("secret");
    }

    private WebReply send(String method, String path, String query, Map<String, String> headers, InputStream body) {
        assertThat(path).matches(Calculator.PATHS);
        return calculator.reply(
                new WebRequest(method, path, query, name -> Optional.ofNullable(headers.get(name)), () -> body));
    }

    private WebReply get(String path, String query) {
        return send("GET", path, query, Map.of(), InputStream.nullInputStream());
    }

    private WebReply post(String path, String query, byte[] body) {
        return send("POST", path, query, Map.of(), new ByteArrayInputStream(body));
    }

    private WebReply post(String path, String query, String body) {
        return post(path, query, body.getBytes(UTF_8));
    }

    private JsonNode table(String query, String body) throws IOException {
        return json(post("heights/table", query, body));
    }

    private static String text(WebReply reply, int status) {
        String text = new String(reply.body(), UTF_8);
        assertThat(reply.status()).as(() -> text).isEqualTo(status);
        return text;
    }

    private static JsonNode json(WebReply reply) throws IOException {
        return new ObjectMapper().readTree(text(reply, 200));
    }

    private static double height(JsonNode answer, int row, String datum) {
        JsonNode height = answer.at("/rows/" + row + "/heights/" + datum + "/height");
        assertThat(height.isNumber()).as(answer::toString).isTrue();
        return height.asDouble();
    }

    private static List<NamedCsvRecord> csv(String text) {
        return CsvReader.builder().ofNamedCsvRecord(text).stream().toList();
    }

    private static double number(NamedCsvRecord row, String heading) {
        return Double.parseDouble(row.getField(heading));
    }
}
