package org.ausheight.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ausheight.spark.LocalSpark.SESSION;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.ausheight.grid.Lattice;
import org.ausheight.testing.External;
import org.ausheight.testing.GdalRaster;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConvertTilesTest {
    @TempDir
    static Path grids;

    @TempDir
    Path folder;

    private Path in;
    private Path out;
    private String mount;

    @BeforeAll
    static void writeGrids() {
        TestGrids.writeAll(grids);
    }

    /** Hadoop's viewfs stands for the file systems that are not local: the job can reach it only through the API. */
    @BeforeEach
    void writeTilesAndMountThem() throws IOException {
        in = folder.resolve("in");
        out = folder.resolve("out");
        Tiles.write(in.resolve("a.tif"), 0, 5711);
        Tiles.write(in.resolve("zone 55/b 100%.TIFF"), 1, 5711);
        mount = UUID.randomUUID().toString();
        Configuration hadoop = SESSION.sparkContext().hadoopConfiguration();
        hadoop.set(
                "fs.viewfs.mounttable." + mount + ".link./data", folder.toUri().toString());
    }

    private String address(String scheme, Path path) {
        return scheme.equals("file") ? path.toString() : "viewfs://" + mount + "/data/" + folder.relativize(path);
    }

    private String convert(int status, String scheme, Object... flags) {
        Object[] fixed = {address(scheme, in), address(scheme, out), "--grids", grids};
        return run(status, Stream.concat(Stream.of(fixed), Stream.of(flags)).toArray());
    }

    private static String run(int status, Object... arguments) {
        StringWriter said = new StringWriter();
        int actual = ConvertTiles.run(
                new PrintWriter(said), Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        assertThat(actual).as(said.toString()).isEqualTo(status);
        return said.toString();
    }

    private static String after(String label, String said) {
        return said.split(label, 2)[1].lines().findFirst().orElseThrow();
    }

    private List<String> report(String said) throws IOException {
        return Files.readAllLines(out.resolve("_ausheight").resolve(after("Report: .*/", said)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"file", "viewfs"})
    void mirrorsTheTreeWithProjsHeights(String scheme) throws IOException {
        Files.writeString(in.resolve("._a.tif"), "a Mac's leftover");

        String said = convert(0, scheme, "--to", "ellipsoidal");

        assertThat(said).contains("2 tiles: 2 converted, 0 already done, 0 failed.");
        assertThat(report(said))
                .containsExactly(
                        "tile,status,model,message",
                        "a.tif,converted,AUSGeoid2020,",
                        "zone 55/b 100%.TIFF,converted,AUSGeoid2020,");
        assertThat(Tiles.files(out).stream().filter(name -> scheme.equals("file") || !name.endsWith(".crc")))
                .as("the tiles and the report, and nothing else")
                .hasSize(3);
        assertThat(ShippedGrids.workFolder()).isDirectoryNotContaining("glob:**/ausheight-tile-*");
        for (String tile : List.of("a.tif", "zone 55/b 100%.TIFF")) {
            Tiles.assertEllipsoidal(grids, in.resolve(tile), "EPSG:7855+5711", out.resolve(tile));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"file", "viewfs"})
    void badTilesAreReportedAndARerunDoesOnlyWhatIsLeft(String scheme) throws IOException {
        Files.write(in.resolve("cut.tif"), Arrays.copyOf(Files.readAllBytes(in.resolve("a.tif")), 100));
        Tiles.write(in.resolve("undeclared.tif"), 2, 0);

        String said = convert(1, scheme, "--to", "AVWS");

        assertThat(said)
                .contains("Failed: cut.tif: ", "undeclared.tif does not declare its height datum")
                .contains("4 tiles: 2 converted, 0 already done, 2 failed.")
                .doesNotContain("ausheight-tile-", "Unexpected");
        assertThat(out.resolve("cut.tif")).doesNotExist();
        FileTime written = Files.getLastModifiedTime(out.resolve("a.tif"));

        assertThat(convert(1, scheme, "--to", "AVWS", "--from", "AHD", "--list", after("--list ", said)))
                .contains("2 tiles: 1 converted, 0 already done, 1 failed.");
        Tiles.write(in.resolve("cut.tif"), 3, 5711);
        assertThat(convert(0, scheme, "--to", "AVWS", "--from", "AHD"))
                .contains("4 tiles: 1 converted, 3 already done, 0 failed.");
        assertThat(Files.getLastModifiedTime(out.resolve("a.tif"))).isEqualTo(written);
    }

    @ParameterizedTest
    @ValueSource(strings = {"file", "viewfs"})
    void anotherConversionsOutputIsReplacedOnlyWhenAsked(String scheme) throws IOException {
        convert(0, scheme, "--to", "AVWS");
        byte[] first = Files.readAllBytes(out.resolve("a.tif"));
        Path stale = Files.writeString(out.resolve("a.tif.ovr"), "old cells");

        assertThat(convert(1, scheme, "--to", "ellipsoidal")).contains("a.tif exists, and is not this conversion");
        assertThat(convert(1, scheme, "--to", "AVWS", "--interpolation", "bilinear"))
                .contains("2 failed");
        assertThat(out.resolve("a.tif")).hasBinaryContent(first);

        convert(0, scheme, "--to", "ellipsoidal", "--overwrite");
        assertThat(stale).doesNotExist();
        Tiles.assertEllipsoidal(grids, in.resolve("a.tif"), "EPSG:7855+5711", out.resolve("a.tif"));
    }

    @Test
    void anOutputOlderThanItsInputIsNotDone() throws IOException {
        convert(0, "file", "--to", "AVWS");
        Files.setLastModifiedTime(out.resolve("a.tif"), FileTime.fromMillis(1_000_000));

        assertThat(convert(1, "file", "--to", "AVWS")).contains("a.tif is older than its input", "1 already done");
    }

    @Test
    void sidecarsComeWithARemoteTile() throws IOException {
        Files.writeString(
                in.resolve("a.tif.aux.XML"),
                "<PAMDataset><PAMRasterBand band='1'><NoDataValue>500</NoDataValue></PAMRasterBand></PAMDataset>");
        // Moves the tile 50 km east.
        Files.writeString(
                in.resolve("zone 55/b 100%.TIFF.aux.xml"),
                "<PAMDataset><GeoTransform>651000, 25, 0, 6100000, 0, -25</GeoTransform></PAMDataset>");

        convert(0, "viewfs", "--to", "ellipsoidal");

        assertThat(Tiles.read(out.resolve("a.tif")).values()[0]).isNaN();
        assertThat(Tiles.read(out.resolve("zone 55/b 100%.TIFF")).geoTransform()[0])
                .isEqualTo(651_000);
    }

    @Test
    void theFlagsReachTheExecutors() throws IOException {
        convert(
                0,
                "file",
                "--to",
                "AHD",
                "--from",
                "AVWS",
                "--trust-from",
                "--nodata",
                500,
                "--cog",
                "--compress",
                "zstd");

        GdalRaster result = Tiles.read(out.resolve("a.tif"));
        assertThat(result.metadata("AUSHEIGHT_MODEL")).isEqualTo("AGQG+AUSGeoid2020");
        assertThat(result.values()[0]).isNaN();
        assertThat(External.run("gdalinfo", out.resolve("a.tif"))).contains("COMPRESSION=ZSTD", "LAYOUT=COG");
    }

    @Test
    void cellsOutsideTheGridAreCountedOrFailTheTile() throws IOException {
        // The grids end at 154 east, after the fourth column.
        Placement astride = new Placement(153.96, -30, 0.01, 0, 0, -0.01, false);
        TestGrids.writeDem(in.resolve("edge.tif"), 7844, 5711, astride, 10, 10, (column, row) -> 5);

        assertThat(convert(1, "file", "--to", "AVWS", "--outside", "fail"))
                .contains("Failed: edge.tif: No AVWS height");
        assertThat(convert(0, "file", "--to", "AVWS")).contains("Note: edge.tif: 60 cells became nodata.");
    }

    @Test
    void aListTakesPathsAndAddressesOnceEach() throws IOException {
        Path list = folder.resolve("list.txt");
        Files.writeString(
                list, "\ufeffa.tif\r\n\r\n./a.tif\r\n" + in + "/a.tif\r\nfile://" + in + "/a.tif\r\nabsent.tif\r\n");

        assertThat(convert(1, "file", "--to", "AVWS", "--list", list))
                .contains("Failed: absent.tif: There is no file", "2 tiles: 1 converted");
        assertThat(out.resolve("zone 55")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"../a.tif", "x/../../in2/a.tif", "/elsewhere/a.tif", "viewfs://other/a.tif", "notes.txt"})
    void aListCannotReachOutsideTheInput(String line) throws IOException {
        Path list = Files.writeString(folder.resolve("list.txt"), "a.tif\n" + line);

        assertThat(convert(1, "file", "--to", "AVWS", "--list", list)).contains("is not a .tif or .tiff file under");
        assertThat(Tiles.files(out)).isEmpty();
    }

    @Test
    void anInputIsNeverReplacedUnderAnyName() throws IOException {
        List<String> before = Tiles.files(in);
        byte[] original = Files.readAllBytes(in.resolve("a.tif"));
        Path link = Files.createSymbolicLink(folder.resolve("link"), in);

        for (Object same : List.of(in, in + "/", folder, link, address("viewfs", in), in.resolve("a.tif"))) {
            assertThat(run(1, in, same, "--grids", grids, "--to", "AVWS", "--overwrite"))
                    .contains("OUT must be another folder");
        }
        Files.createSymbolicLink(Files.createDirectory(out).resolve("zone 55"), in.resolve("zone 55"));
        assertThat(convert(1, "file", "--to", "AVWS", "--overwrite")).contains("TIFF is the input");

        assertThat(Tiles.files(in)).isEqualTo(before);
        assertThat(in.resolve("_ausheight")).doesNotExist();
        assertThat(in.resolve("a.tif")).hasBinaryContent(original);
    }

    @Test
    void anOutputInsideTheInputIsNotConvertedAgain() {
        out = in.resolve("avws");

        convert(0, "file", "--to", "AVWS");
        assertThat(convert(0, "file", "--to", "AVWS")).contains("2 tiles: 0 converted, 2 already done");
    }

    @Test
    void aColonMayBeInAName() throws IOException {
        Tiles.write(in.resolve("1:25000/10:30.tif"), 2, 5711);

        assertThat(convert(0, "file", "--to", "AVWS")).contains("3 converted");
        assertThat(out.resolve("1:25000/10:30.tif")).exists();
    }

    @Test
    void whatWouldFailEveryTileStopsTheJobFirst(@TempDir Path empty) throws IOException {
        assertThat(run(1, in, out, "--to", "AVWS", "--grids", empty))
                .contains("The AGQG grid is not installed", empty.toString());
        assertThat(run(1, folder.resolve("absent"), out, "--to", "AVWS", "--grids", grids))
                .contains("is not a folder");
        assertThat(run(1, empty, out, "--to", "AVWS", "--grids", grids)).contains("holds no .tif");
        assertThat(run(1, "nosuch://a/b", out, "--to", "AVWS", "--grids", grids))
                .contains("No FileSystem for scheme");
        assertThat(convert(1, "file", "--to", "AVWS", "--list", empty)).contains("is not a file");
        assertThat(convert(2, "file")).contains("--to");
        assertThat(convert(2, "file", "--to", "EPSG:7855"))
                .contains("has no ellipsoidal, AHD, AVWS, EGM96 or EGM2008 heights");
        assertThat(convert(2, "file", "--to", "AHD", "--outside", "skip")).contains("Use nodata or fail");
        Files.createSymbolicLink(in.resolve("loop"), in);
        assertThat(convert(1, "file", "--to", "AVWS")).contains("loop of links");

        assertThat(Tiles.files(out)).isEmpty();
    }

    @Test
    void namesWhatItPassesOverAndGridsThatDisagree(@TempDir Path twoOfAKind) throws IOException {
        for (String name : List.of("c.ecw", "d.asc", "e.laz", "f.zip", "g.shp")) {
            Files.writeString(in.resolve(name), "");
        }
        TestGrids.writeAll(twoOfAKind);
        TestGrids.write(
                twoOfAKind.resolve("AUSGeoid2020_old.tif"),
                new Lattice(146, -33, 0.25, 0.25, 9, 9),
                (x, y) -> TestGrids.ausgeoid2020(x, y) + 0.2);
        assertThat(run(0, in, out, "--grids", twoOfAKind, "--to", "AVWS"))
                .contains("Passed over", "c.ecw", "d.asc", "e.laz", "f.zip", "g.shp")
                .contains("Two files of AUSGeoid2020 disagree", "2 converted");
    }
}
