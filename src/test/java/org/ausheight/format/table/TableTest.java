package org.ausheight.format.table;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ausheight.conversion.Declaration;
import org.ausheight.format.Options;
import org.ausheight.model.PointPath;
import org.ausheight.testing.External;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableTest {
    private static final Column HEIGHT = Column.named("height", "h", "ellipsoid height");
    private static final Column ID = Column.named("id");

    private Options options = Options.NONE;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "lat,lon,h\n-36.5,145.25,1100.5\n",
                "\uFEFFLAT,Long,H\r\n-36.5,145.25,1100.5",
                "Longitude (deg),Latitude_GDA2020,Ellipsoid Height (m)\r145.25,-36.5,1100.5\r",
                "lat;lon;h\n-36,5;145,25;1100,5\n",
                "lat;lon;h\n-36,5;145,25;1.100,5\n",
                "lat;lon;h\n-36,5;145,25;1\u00A0100,5\n",
                "lat,lon,h\n\"-36,5\",\"145,25\",\"1100,5\"\n",
                "lat,lon,h\n-36.5,145.25,\"1,100.5\"\n",
                "lat\tlon\th\n-36,5\t145,25\t1100,5\n",
                "lat|lon|h\n-36.5|145.25|1100.5 m\n",
                "  lat    lon  h\n -36.5 \t 145.25   1100.5  \n",
                "# lat lon h\n-36.5 145.25 1100.5\n",
                "Point ID  Lat  Lon  Ellipsoid Height (m)\nA  -36.5  145.25  1100.5\n",
                "id, lat, lon, h\n\"a, b\", \"-36.5\", 145.25, 1100.5\n",
                "id,\tlat,\tlon,\th\na,\t-36.5,\t145.25,\t1100.5\n",
                "\"Pit\" survey; lat, lon and height\nZone,55\n\n,,\nlat,lon,h\n\n,,\n-36.5,145.25,1100.5\n  \n,,\n",
                "sep=;\nlat;lon;h\n-36.5;145.25;1100.5\n",
                "```csv\nlat,lon,h\n-36.5,145.25,1100.5\n```\n",
                "Position,,Level\nlat,lon,h\ndeg,deg,mm\n-36.5,145.25,1100500\n",
                "lat,lon,\"Height\n(cm)\"\n-36.5,145.25,110050\n",
                "lat,lon,h,H\n−36.5,１４５.25,1.1005E3,7\n",
                "lat,lon,h\n36°30'00\"S,145°15'E,1100.5\n",
                "lat,lon,h\nS 36 30 0,E 145 15 00.0,1100.5\n",
                "lat lon h\n36° 30' 00\" S   145° 15′ 0″ E  1100.5\n",
                "lat lon h remark\n-36.5 145.25 1100.5 near gate 3\n",
                "lat,lon,H (m),h (m)\n-36.5,145.25,7,1100.5\n",
                "Lat,Lon,EllipsoidHeightMm\n(°),(°),\n-36.5,145.25,1100500\n",
                "x,y,h\n145.25,-36.5,1100.5\n",
                "-36.5,145.25,1100.5\n",
                "145.25,-36.5,1100.5\n",
                "A,-36.5,145.25,1100.5,near the gate\n",
                "120,-36.5,145.25,1100.5\n",
                "-36.5,145.25,1100.5,4\n",
                "My points\n-36.5 145.25 1100.5\n",
                "-36,5 145,25 1100,5\n",
                "N;-36,5;145,25;1100,5\n",
                "-36 30 00.0,145 15 00.0,1100.5\n",
                "36°30'S 145°15'E 1100.5\n",
                "lat,lon,h\n-36.5,145.25,1100.5\n\032"
            })
    void readsTheSamePointHoweverItIsWritten(String text) throws IOException {
        assertThat(points(text.getBytes(UTF_8))).singleElement().isEqualTo(new double[] {145.25, -36.5, 1100.5});
    }

    @Test
    void decodesEachUsualEncoding() throws IOException {
        String text = "id,lat,lon,h\nCafé – 1,36°30'S,145°15'E,3\n";
        for (Charset charset : List.of(UTF_8, UTF_16, UTF_16LE, UTF_16BE, Charset.forName("windows-1252"))) {
            try (Table table = open(text.getBytes(charset))) {
                assertThat(table.readAll().get(0).text(table.require(ID))).isEqualTo("Café – 1");
            }
        }
    }

    @Test
    void readsALegacyByteThatComesLongAfterTheStart() throws IOException {
        String text = "id,lat,lon,h\n" + "a,-36,145,1\n".repeat(30_000) + "é,-36,145,1\n";
        try (Table table = open(text.getBytes("windows-1252"))) {
            Row last = table.readAll().get(30_000);
            assertThat(last.text(table.require(ID))).isEqualTo("é");
            assertThat(last.line()).isEqualTo(30_002);
            assertThat(table.notes()).singleElement().asString().contains("Windows-1252", "--encoding");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            quoteCharacter = '~',
            value = {
                "~~ > is empty",
                "~lat,lon,h\n~ > no rows",
                "~PK\3\4xxxx~ > spreadsheet",
                "~a,b,c\n1,2,3~ > no latitude column among 'a', 'b', 'c'",
                "~lat,lon,h,height\n-36,145,1,2~ > Pick one with --height",
                "~lat,lon,h\n-36,145,1\n\"x,145,1\n-36,145,1~ > line 3: a quote opens",
                "~lat,lon,h\n-36,145,1\n\"x\"y,145,1~ > line 3: a quote is out of place",
                "~lat,lon,h\n-36,145,1,5~ > line 2: more cells than the header",
                "~lat,lon,h\n-36.5,145.5,\"1,234\"~ > --decimal",
                "~title\nlat,lon,h\n\n-36,145,n/a~ > line 4: height 'n/a' is not a number",
                "~lat,lon,h\n-36,145,NaN~ > is not a number",
                "~lat,lon,h\n-36,145,1e999~ > is not a number",
                "~lat,lon,h\n145,-36,1~ > swapped",
                "~lat,lon,h\n36 30 E,145,1~ > swapped",
                "~lat,lon,h\n-36 30 N,145,1~ > both a minus sign",
                "~lat,lon,h\n-36 61 0,145,1~ > 60 or more",
                "~lat lon h sigma\n-36 145 1 0.1\n-36 145 0.1~ > line 3: fewer cells",
                "~lat lon Geoid Sep h sigma\n-36 145 9 100 0.1~ > line 2: fewer cells",
                "~lat lon name h\n-36 145 PM 47 100~ > line 2: more cells",
                "~lat,lon,h\n-36,145,1\nlat,lon,h,zone~ > line 3: more cells",
                "~lat,lon,h\n-36,,1~ > longitude is missing",
                "~easting,northing,h\n300000,6000000,1~ > --zone",
                "~easting,northing,zone,h\n6000000,300000,55,1~ > swapped"
            })
    void namesWhatIsWrong(String text, String message) {
        assertThatThrownBy(() -> points(text.getBytes(UTF_8))).hasMessageContaining(message);
    }

    @Test
    void flagsSettleWhatTheFileCannot() throws IOException {
        flags("--lat", "b", "--lon", "1", "--height", "C", "--decimal", "point");
        assertThat(points("a,b,c\n145.5,-36.5,\"1,234\"".getBytes(UTF_8)))
                .singleElement()
                .isEqualTo(new double[] {145.5, -36.5, 1234});
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            quoteCharacter = '~',
            value = {
                "-0°30' > -0.5",
                "36d30m36s S > -36.51",
                "36d30m36s > 36.51",
                "36 30 36s > -36.51",
                "36:30:36,0 S > -36.51",
                "36-30-36S > -36.51",
                "-36º 30.6’ > -36.51",
                "36°30'36''S > -36.51",
                "36.51° S > -36.51",
                "-3.651e1 > -36.51"
            })
    void readsAngles(String text, double degrees) throws BadRowException {
        assertThat(Angles.parse(text, 'N', 'S', false)).isCloseTo(degrees, within(1e-12));
    }

    @Test
    void unpacksAnglesInDecimalArithmetic() throws BadRowException {
        assertThat(Angles.parse("-36.3", 'N', 'S', true)).isEqualTo(-36.5);
        assertThat(Angles.parse("-36.3036", 'N', 'S', true)).isCloseTo(-36.51, within(1e-12));
    }

    @Test
    void suggestsTheFlagForDynAdjustsPackedFileOnly() throws IOException {
        for (String name : List.of("dynadjust_input.csv", "victoria_ausgeoid09.csv", "great_slave_lake.csv")) {
            try (Table table = open(Files.readAllBytes(External.data("points/" + name)))) {
                Positions.find(table, options, Declaration.NOTHING, "height");
                assertThat(table.notes().toString().contains("--packed-dms")).isEqualTo(name.startsWith("dyn"));
            }
        }
    }

    @Test
    void placesMgaCoordinatesAsProjDoes() throws IOException {
        // cs2cs -d 9 EPSG:7855 EPSG:7844
        double[] point = points("E,N,Zone,h\n273741.297,5796489.777,55H,1".getBytes(UTF_8))
                .get(0);
        assertThat(point).containsExactly(new double[] {144.424867893, -37.951033416, 1}, within(1e-8));
    }

    private void flags(String... flags) {
        for (int i = 0; i < flags.length; i += 2) {
            options = options.with(Options.Flag.valueOf(flags[i].substring(2).toUpperCase(Locale.ROOT)), flags[i + 1]);
        }
    }

    private Table open(byte[] bytes) throws IOException {
        return Table.open(
                new ByteArrayInputStream(bytes), "in.csv", options, Georeference.columnsWith(options, height()));
    }

    private Column height() {
        return HEIGHT.chosenBy("--height", options.text(Options.Flag.HEIGHT));
    }

    private List<double[]> points(byte[] bytes) throws IOException {
        try (Table table = open(bytes)) {
            Georeference positions = new Georeference(table, options, Declaration.NOTHING, "height", "note");
            Field height = table.require(height());
            List<double[]> points = new ArrayList<>();
            for (Row row : table.readAll()) {
                PointPath.Point at = positions.locate(row);
                points.add(new double[] {at.x, at.y, row.metres(height)});
            }
            return points;
        }
    }
}
