package org.ausheight.format.ascii;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.ausheight.cli.Main;
import org.ausheight.format.FileDescription;
import org.ausheight.format.HeightFiles;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.External;
import org.ausheight.testing.GdalRaster;
import org.ausheight.testing.Jvm;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** AHD is 0.4 m below AVWS at 34 S, and a bar is a line end. */
class AsciiGridTest extends ConversionTestBase {
    private static final String HEADER = "ncols 3|nrows 2|xllcorner 500000|yllcorner 6237844|cellsize 10|";
    private static final String TO_AVWS = "--from EPSG:7855+5711 --to AVWS";

    private Path grid(String text) throws IOException {
        return Files.write(folder.resolve("in.asc"), text.replace('|', '\n').getBytes(ISO_8859_1));
    }

    private Path out() {
        return folder.resolve("out.asc");
    }

    private String written() throws IOException {
        return Files.readString(out(), ISO_8859_1).replace('\n', '|');
    }

    private String ok(Path in, String flags) {
        Cli run = convert(in, out(), flags + " --overwrite");
        assertThat(run.status()).as(run.err()).isZero();
        return run.err();
    }

    private void assertRefused(Path in, String flags, String words) {
        Cli run = convert(in, out(), flags);
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains(words).doesNotContain("Unexpected");
        assertThat(folder.toFile().list()).allMatch(name -> name.startsWith("in."));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "NODATA_value -9999|1 2 -9999|4 -0.4 -6|; NODATA_value -9999|1.4000 2.4000 -9999|4.4000 0.0000 -5.6000|",
                "1 2|3 4|5|6; 1.4000 2.4000|3.4000 4.4000|5.4000|6.4000",
                "NODATA_value -9999,0|1,5 2 -9999,00|4 5 6|; NODATA_value -9999,0|1,9000 2,4000 -9999,00|4,4000 5,4000 6,4000|",
                "NODATA_value nan|nan 1e1 -NaN|1.#QNAN +.5 1.0D+01|; NODATA_value nan|nan 10.4000 -NaN|1.#QNAN 0.9000 10.4000|",
                "null 1 2|-9999 * 3|; null 1.4000 2.4000|-9999 * 3.4000|",
                "nodata_value -3.4028234663852886e+38|-3.402823e+38 1 2|3 4 -32768|;"
                        + "nodata_value -3.4028234663852886e+38|-3.402823e+38 1.4000 2.4000|3.4000 4.4000 -32768|",
                "NODATA_value 0|0 1 2|3 4 5|; NODATA_value 0|0 1.4000 2.4000|3.4000 4.4000 5.4000|",
                "NODATA_value 0|0 1 2|3 4 -0.4|; NODATA_value -9999|-9999 1.4000 2.4000|3.4000 4.4000 0.0000|",
                "1 2 3|4 5 -999|; 1.4000 2.4000 3.4000|4.4000 5.4000 -998.6000|"
            })
    void onlyTheHeightsChange(String before, String after) throws IOException {
        ok(grid(HEADER + before), TO_AVWS);
        assertThat(written()).isEqualTo(HEADER + after);
    }

    @Test
    void oddHeadersAndEndsAreKept() throws IOException {
        String header =
                "\357\273\277 NROWS\t1 \r|NCOLS  2\r|\r|DY 5\r|DX 1e1\r|YLLCENTER 6237844\r|XLLCORNER 500000.\r|";
        ok(grid(header + "\t1  2 \r|\r|\032"), TO_AVWS);
        assertThat(written()).isEqualTo(header + "\t1.4000  2.4000 \r|\r|\032");
    }

    @Test
    void aCellBeyondTheGridsGainsANodataLine() throws IOException {
        String header =
                "NCOLS         2\r|NROWS         1\r|XLLCENTER     147\r|YLLCENTER     -34\r|CELLSIZE      9\r|";
        assertThat(ok(grid(header + "1 2\r|"), "--from EPSG:9463 --to AVWS"))
                .contains("1 cells became nodata", "gained a NODATA_value");
        assertThat(written()).isEqualTo(header + "NODATA_VALUE  -9999\r|1.4000 -9999\r|");
    }

    @Test
    void aGivenNodataIsMarked() throws IOException {
        Path in = grid(HEADER + "1 2 3|4 5 -999|");
        assertThat(ok(in, TO_AVWS + " --cog")).contains("add --nodata -999", "--cog does not apply");
        ok(in, TO_AVWS + " --nodata -999");
        assertThat(written()).endsWith("NODATA_value -9999|1.4000 2.4000 3.4000|4.4000 5.4000 -9999|");
    }

    @Test
    void aScaleAndUnitBesideItAreAppliedAndNotLeftOnTheOutput() throws IOException {
        String aux = "<PAMDataset><PAMRasterBand band='1'><Scale>10</Scale><Offset>100</Offset>"
                + "<UnitType>ft</UnitType></PAMRasterBand></PAMDataset>";
        file("in.asc.aux.xml", aux);
        Path stale = file("out.asc.aux.xml", aux);
        ok(grid(HEADER + "0 0 0|0 0 90|"), TO_AVWS);
        assertThat(written()).endsWith("30.8800 305.2000|");
        assertThat(stale).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "1 2 3|4 5; truncated",
                "; truncated",
                "1 2 3|4 5 6|7; remove what follows",
                "1 2 3|4 x5 6; row 2, column 2 is 'x5'",
                "1,2,3|4,5,6; part the cells with spaces",
                "1 2 3|4 5.5 1,234.5; both commas and points",
                "998 999 1,000|1,001 1,002 1,003; --decimal comma",
                "ncols 3|1 2 3|4 5 6; twice",
                "byteorder LSBFIRST; binary grid",
                "zunit feet|1 2 3|4 5 6; 'zunit'",
                "NODATA_value none|1 2 3|4 5 6; not a number"
            })
    void aFaultIsNamed(String body, String words) throws IOException {
        assertRefused(grid(HEADER + (body == null ? "" : body)), TO_AVWS, words);
    }

    @ParameterizedTest
    @CsvSource({
        "ncols 3, ncols 2000000000, whole number",
        "cellsize 10, cellsize 0, above 0",
        "cellsize 10, cellsize=10, not a keyword",
        "yllcorner 6237844|, '', no yllcorner",
        "ncols, # AHD levels|ncols, correct or remove"
    })
    void aFaultOfTheHeaderIsNamed(String right, String wrong, String words) throws IOException {
        assertRefused(grid(HEADER.replace(right, wrong) + "1 2 3|4 5 6|"), TO_AVWS, words);
    }

    @Test
    void utf16IsNotTakenForATable() throws IOException {
        byte[] text = (HEADER + "1 2 3|4 5 6|").replace('|', '\n').getBytes(UTF_16);
        assertRefused(Files.write(folder.resolve("in.txt"), text), TO_AVWS, "UTF-16");
    }

    @Test
    void itsPrjNeedsAFileOfItsOwn() throws IOException {
        Path in = grid(HEADER + "1 2 3|4 5 6|");
        assertThat(convert(in, "-", TO_AVWS).err()).contains("cannot go to standard output");
        assertThat(convert(in, folder.resolve("in.txt"), TO_AVWS).err()).contains("would belong to the input");
        assertThat(convert(in, folder.resolve("out.tif"), TO_AVWS).err()).contains("does not change formats");
        assertThat(convert(in, folder.resolve("out.txt"), TO_AVWS).status()).isZero();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.asc", "out.txt", "out.prj");
        Path misnamed = Files.copy(in, folder.resolve("grid.tif"));
        assertThat(convert(misnamed, folder.resolve("out.tif"), TO_AVWS).err()).contains("does not change formats");
    }

    @Test
    void aTableMayStillBeCalledAsc() throws IOException {
        ok(grid("lat,lon,h|-34,147,100|"), "--from EPSG:7843 --to AVWS");
        assertThat(written()).contains("85.0000");
    }

    @ParameterizedTest
    @ValueSource(strings = {"AVWS", "ellipsoidal", "AUSH:28355_ELLIPSOIDAL"})
    void theOutputSaysWhatItHolds(String target) throws IOException {
        ok(grid(HEADER + "1 2 3|4 5 6|"), "--from EPSG:7855+5711 --to " + target);
        Path back = folder.resolve("back.asc");
        assertThat(convert(out(), back, "--to EPSG:7855+5711").status()).isZero();
        List<String> lines = Files.readAllLines(back);
        assertThat(Double.parseDouble(lines.get(2).split(" ")[1])).isCloseTo(500_000, within(0.001));
        assertThat(Double.parseDouble(lines.get(6).split(" ")[2])).isCloseTo(6, within(0.0002));
    }

    /** Over several of the parts that threads share, with rows wrapped anywhere and every way to write a number. */
    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4, 5, 6})
    void randomGridsMatchThePlaneAtTheCentresOfTheirCells(int seed) throws IOException {
        Random random = new Random(seed);
        int width = seed == 1 ? 1 : seed == 2 ? 90_000 : 1 + random.nextInt(900);
        int height = 150_000 / width + 1;
        double dx = 5.0 / width;
        double dy = 4.0 / height;
        double half = seed % 2 == 0 ? 0.5 : 0;
        String header = "ncols %d\nnrows %d\nxll%s 142\nyll%<s -36\ndx %s\ndy %s\nNODATA_value -99999"
                .formatted(width, height, half == 0 ? "center" : "corner", dx, dy);
        StringBuilder text = new StringBuilder(header);
        String[] blanks = {" ", " ", "  ", "\t", "\r\n", " \n"};
        String[] forms = {"%.0f", "%.3f", "%.18e", "%.20f"};
        double[] values = new double[width * height];
        for (int i = 0; i < values.length; i++) {
            double value = random.nextInt(20) == 0 ? -99_999 : random.nextDouble(-500, 2500);
            String word = String.format(Locale.ROOT, forms[random.nextInt(forms.length)], value);
            values[i] = Double.parseDouble(word);
            text.append(blanks[random.nextInt(blanks.length)]).append(word);
        }
        Path in = grid(text.toString());
        List<Double> shares = new ArrayList<>();
        HeightFiles files = HeightFiles.using(TestGrids.settings(grids)).from("EPSG:7843");
        files.to("AVWS").onProgress(shares::add).convert(in, out());

        String result = Files.readString(out());
        assertThat(result).startsWith(header);
        assertThat(result.replaceAll("\\S+", "x").equals(text.toString().replaceAll("\\S+", "x")))
                .isTrue();
        String[] words = result.substring(header.length()).strip().split("\\s+");
        double worst = 0;
        for (int i = 0; i < values.length; i++) {
            double n = TestGrids.agqg(142 + (i % width + half) * dx, -36 + (height - 1 - i / width + half) * dy);
            worst = Math.max(worst, Math.abs(Double.parseDouble(words[i]) - values[i] + (values[i] < -9e4 ? 0 : n)));
        }
        assertThat(worst).isLessThan(0.0001);
        assertThat(shares).hasSizeGreaterThan(3).isSorted().endsWith(1.0);

        FileDescription described = files.describe(in).get(0);
        DoubleSummaryStatistics heights =
                DoubleStream.of(values).filter(value -> value > -9e4).summaryStatistics();
        assertThat(described.count()).isEqualTo(heights.getCount());
        assertThat(described.highest()).isCloseTo(heights.getMax(), within(1e-9));
    }

    @Test
    void aDamagedFileIsConvertedOrRefusedInWords() throws IOException {
        Random random = new Random(7);
        byte[] whole = (HEADER + "NODATA_value -9999|1.5 2 3e0|4 -9999 6|").getBytes(ISO_8859_1);
        String junk = "|, .-e9n\0\377";
        for (int i = 0; i < 150; i++) {
            byte[] bytes = Arrays.copyOf(whole, i % 5 == 0 ? 1 + random.nextInt(whole.length) : whole.length);
            bytes[random.nextInt(bytes.length)] = (byte) junk.charAt(random.nextInt(junk.length()));
            String text = new String(bytes, ISO_8859_1);
            assertThat(convert(grid(text), out(), TO_AVWS + " --overwrite").err())
                    .as(text)
                    .doesNotContain("Unexpected");
        }
    }

    @Test
    void checkFindsTheDatum() throws IOException {
        StringBuilder marks = new StringBuilder("name,easting,northing,ahd\n");
        for (int i = 0; i < 6; i++) {
            marks.append("M%d,%d,%d,%s\n".formatted(i, 500_005 + i % 3 * 10, 6_237_859 - i / 3 * 10, i + 1));
        }
        ok(grid(HEADER + "1 2 3|4 5 6|"), TO_AVWS);
        Path file = file("marks.csv", marks.toString());
        assertThat(Cli.ok("check", out(), "--marks", file, "--marks-from", "EPSG:7855+5711", "--grids", grids, "--json")
                        .out())
                .containsPattern("\"fits\" *: *\"AVWS\"");
    }

    /** GDAL reads the grid, and reads a GeoTIFF of it that has had the same conversion. */
    @ParameterizedTest
    @CsvSource({
        "AVWS, corner",
        "AUSH:7856_AVWS, corner",
        "AUSH:7856_AVWS, center",
        "EPSG:9463, center",
        "EPSG:7855+5711, corner"
    })
    void theRealSampleMatchesItsGeoTiffInGdal(String target, String origin) throws IOException {
        Path in = grid(
                Files.readString(External.data("formats/asc/topography1.asc")).replace("corner", origin));
        Path tiff = folder.resolve("in.tif");
        External.run("gdal_translate", "-q", "-a_srs", "EPSG:28356", in, tiff);
        String flags = "--from EPSG:28356+5711 --to " + target;
        ok(in, flags);
        assertThat(convert(tiff, folder.resolve("twin.tif"), flags).status()).isZero();
        GdalRaster ours = GdalRaster.read(out());
        GdalRaster twin = GdalRaster.read(folder.resolve("twin.tif"));
        assertThat(ours.width()).isEqualTo(twin.width());
        assertThat(ours.geoTransform()).containsExactly(twin.geoTransform(), within(twin.geoTransform()[1] / 1e4));
        assertThat(IntStream.range(0, twin.values().length)
                        .filter(i -> Double.isNaN(twin.values()[i])
                                ? !Double.isNaN(ours.values()[i])
                                : !(Math.abs(ours.values()[i] - twin.values()[i]) < 0.0002)))
                .isEmpty();
        assertThat(ours.wkt())
                .contains(target.contains("AVWS") ? "Australian Vertical Working" : "Australian Height Datum");
    }

    @Test
    void theRealSampleIsPlacedByItsKeywords() {
        assertThat(Cli.ok("info", External.data("formats/asc/topography1.asc"), "--grids", grids)
                        .out())
                .contains("an ESRI ASCII grid", "56S", "nodata: -9999");
    }

    @Test
    void memoryDoesNotGrowWithTheGrid() throws IOException {
        Path in = folder.resolve("in.asc");
        try (Writer text = Files.newBufferedWriter(in)) {
            text.write(HEADER.replace("3|nrows 2", "4000|nrows 3000").replace('|', '\n'));
            for (int row = 0; row < 3000; row++) {
                text.write("1 ".repeat(3999) + "1\n");
            }
        }
        Jvm.run(
                "-Xmx64m",
                Main.class,
                "convert",
                in,
                out(),
                "--from",
                "EPSG:7855+5711",
                "--to",
                "AVWS",
                "--grids",
                grids);
        assertThat(Files.size(out()) - Files.size(in)).isEqualTo(12_000_000L * ".4000".length());
    }
}
