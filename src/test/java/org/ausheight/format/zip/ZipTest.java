package org.ausheight.format.zip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.ausheight.format.FileDescription;
import org.ausheight.format.HeightFiles;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.External;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Java's own zip classes make the inputs and read the outputs. Contents are given as Latin-1. */
class ZipTest extends ConversionTestBase {
    private static final String GRID = grid(500_000, "1 2\n3 4\n");
    private static final String CONVERTED = grid(500_000, "1.4000 2.4000\n3.4000 4.4000\n");
    private static final String TO_AVWS = "--from EPSG:7855+5711 --to AVWS";
    private static final String MARKS = "easting,northing,ahd\n500000,6237844,10\n";
    private static final int FLAGS_AT = 8;
    private static final int METHOD_AT = 10;
    private static final int CHECKSUM_AT = 16;
    private static final int PACKED_SIZE_AT = 20;
    private static final int SIZE_AT = 24;

    private static String grid(int west, String cells) {
        return "ncols 2\nnrows 2\nxllcorner " + west + "\nyllcorner 6237844\ncellsize 10\n" + cells;
    }

    private static String zip(Charset names, String... pathsAndContents) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(bytes, names)) {
            for (int i = 0; i < pathsAndContents.length; i += 2) {
                out.putNextEntry(new ZipEntry(pathsAndContents[i]));
                out.write(pathsAndContents[i + 1].getBytes(ISO_8859_1));
            }
        }
        return bytes.toString(ISO_8859_1);
    }

    private static String zip(String... pathsAndContents) throws IOException {
        return zip(UTF_8, pathsAndContents);
    }

    private static Map<String, String> members(String zip) throws IOException {
        Map<String, String> members = new LinkedHashMap<>();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip.getBytes(ISO_8859_1)), ISO_8859_1)) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                members.put(entry.getName(), new String(in.readAllBytes(), ISO_8859_1));
            }
        }
        return members;
    }

    private Path save(String name, String content) throws IOException {
        return Files.writeString(folder.resolve(name), content, ISO_8859_1);
    }

    private Path out() {
        return folder.resolve("out.zip");
    }

    private Map<String, String> written() throws IOException {
        return members(Files.readString(out(), ISO_8859_1));
    }

    private String ok(String zip, String flags) throws IOException {
        Cli run = convert(save("in.zip", zip), out(), flags + " --overwrite");
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).doesNotContain("ausheight-");
        return run.err();
    }

    private void assertRefused(String zip, String... words) throws IOException {
        Cli run = convert(save("in.zip", zip), out(), TO_AVWS);
        assertThat(run.status()).isOne();
        assertThat(run.err()).contains(words).doesNotContain("Unexpected", "ausheight-");
        assertThat(folder.toFile().list()).containsExactly("in.zip");
    }

    /** With a field of the directory's first entry changed. */
    private static String lying(String zip, int field, int value) {
        ByteBuffer bytes = ByteBuffer.wrap(zip.getBytes(ISO_8859_1)).order(ByteOrder.LITTLE_ENDIAN);
        int at = zip.indexOf("PK\1\2") + field;
        return new String(
                (field < CHECKSUM_AT ? bytes.putShort(at, (short) value) : bytes.putInt(at, value)).array(),
                ISO_8859_1);
    }

    private String geoTiff() throws IOException {
        Placement place = new Placement(500_000, 6_237_864, 10, 0, 0, -10, false);
        return Files.readString(
                TestGrids.writeDem(folder.resolve("made.tif"), 7855, 0, place, 2, 2, (x, y) -> 7), ISO_8859_1);
    }

    @Test
    void aDeliveryKeepsItsShapeAndNamesWhatWasNotConverted() throws IOException {
        String[] delivery = {
            "NSW/", "",
            "NSW/dem.PRJ", "EPSG:7855",
            "NSW/DEM.ASC", GRID,
            "NSW/grid.txt", GRID,
            "NSW/c.tif", geoTiff(),
            "NSW/c.tif.aux.xml", "<PAMDataset/>",
            "NSW/c.tfw", "10\n0\n0\n-10\n500005\n6237859\n",
            "NSW/DEM_Metadata.xml", "<?xml version='1.0'?><datum>AHD</datum>",
            "report.pdf", "%PDF-1.4 1 2 3",
            "readme.txt", "Flown 12 March 2020 at 1 m",
            "control.csv", MARKS,
            "contours.dxf", "0\nSECTION\n2\nENTITIES",
            "__MACOSX/NSW/._DEM.ASC", "\0\5\26\7",
            "more.zip", zip("d.asc", GRID)
        };
        String said = ok(zip(delivery), TO_AVWS);
        Map<String, String> after = written();
        assertThat(List.copyOf(after.keySet()))
                .startsWith(
                        "NSW/", "NSW/dem.PRJ", "NSW/DEM.ASC", "NSW/grid.txt", "NSW/grid.prj", "NSW/c.tif", "NSW/c.tfw")
                .hasSize(14);
        for (int i = 12; i < delivery.length - 2; i += 2) {
            assertThat(after).containsEntry(delivery[i], delivery[i + 1]);
        }
        assertThat(after).containsEntry("NSW/DEM.ASC", CONVERTED).containsEntry("NSW/grid.txt", CONVERTED);
        assertThat(members(after.get("more.zip"))).containsEntry("d.asc", CONVERTED);
        assertThat(said)
                .contains("4 files converted")
                .containsPattern("Kept unchanged.*report.pdf; NSW/c.tfw; readme.txt; NSW/DEM_Metadata.xml")
                .containsPattern("Left out.*c.tif.aux.xml")
                .containsPattern("Warning.*unconverted.*control.csv; contours.dxf")
                .doesNotContain("MACOSX");

        List<FileDescription> layers =
                HeightFiles.using(TestGrids.settings(grids)).describe(out());
        assertThat(layers)
                .extracting(layer -> layer.name().substring(out().toString().length()) + ", " + layer.format() + ", "
                        + layer.datum().orElseThrow() + ", " + Math.round(10 * layer.highest()))
                .containsExactly(
                        "/NSW/DEM.ASC, an ESRI ASCII grid, AVWS, 44",
                        "/NSW/grid.txt, an ESRI ASCII grid, AVWS, 44",
                        "/NSW/c.tif, a GeoTIFF, AVWS, 74",
                        "/more.zip/d.asc, an ESRI ASCII grid, AVWS, 44");
        assertThat(layers.get(0).command()).contains("convert " + out() + " ", "_ahd.zip");
        assertThat(layers.get(0).notes()).anyMatch(note -> note.matches("Not read.*contours.dxf."));
    }

    @Test
    void shapefilesAreConvertedAndATileIndexIsKept() throws IOException {
        Path made = Files.createDirectory(folder.resolve("made"));
        Path points = file("p.csv", "x,y,z\n500000,6237844,10\n");
        for (String dimensions : List.of("XYZ", "XY")) {
            External.run(
                    "ogr2ogr",
                    made.resolve(dimensions + ".shp"),
                    points,
                    "-a_srs",
                    "EPSG:7855",
                    "-dim",
                    dimensions,
                    "-oo",
                    "X_POSSIBLE_NAMES=x",
                    "-oo",
                    "Y_POSSIBLE_NAMES=y",
                    "-oo",
                    "Z_POSSIBLE_NAMES=z");
        }
        List<String> delivery = new ArrayList<>(List.of("GIS/XYZ.shp.xml", "<metadata/>"));
        for (String name : made.toFile().list()) {
            delivery.addAll(
                    List.of("GIS/" + name.toUpperCase(Locale.ROOT), Files.readString(made.resolve(name), ISO_8859_1)));
        }
        String before = zip(delivery.toArray(String[]::new));
        assertThat(ok(before, "--from AHD --to AVWS")).contains("1 file converted", "XY.SHP is 2D", "XYZ.shp.xml");
        Map<String, String> kept = members(before);
        kept.keySet().removeIf(path -> path.matches("GIS/XYZ\\.(SHP|SHX|PRJ)"));
        assertThat(written()).containsAllEntriesOf(kept).hasSize(9);
        assertThat(External.run("ogrinfo", "-al", "/vsizip/" + out() + "/GIS/XYZ.SHP"))
                .containsPattern("POINT Z \\(500000 6237844 10\\.(4|3999)")
                .contains("Australian Vertical Working");
    }

    @Test
    void aLabelThatTwoFilesShareIsNotChangedForOne() throws IOException {
        Cli run = convert(
                save("in.zip", zip("a.asc", GRID, "a.prj", "", "a.txt", GRID)), out(), TO_AVWS + " --layer a.asc");
        assertThat(run.err()).contains("a.prj belongs to both a.asc and a.txt");
        ok(zip("a.asc", GRID, "a.prj", "", "a.txt", GRID), TO_AVWS);
        assertThat(written()).containsOnlyKeys("a.asc", "a.prj", "a.txt");
    }

    @Test
    void aWorldFileGoesWhenItsCellsMove() throws IOException {
        ok(zip("c.tif", geoTiff(), "c.tfw", "10\n0\n0\n-10\n500005\n6237859\n"), "--from AHD --to EPSG:28355+5711");
        assertThat(written()).containsOnlyKeys("c.tif");
    }

    @Test
    void tablesAreTakenWhenTheyAreMeant() throws IOException {
        ok(zip("a.asc", GRID, "marks.csv", MARKS), TO_AVWS + " --height ahd");
        assertThat(written().get("marks.csv")).contains("10.4000");
        ok(zip("marks.csv", MARKS, "notes.txt", "Levelled in 2020."), TO_AVWS);
        assertThat(written().get("marks.csv")).contains("10.4000");
        String tables = zip("marks.csv", MARKS);
        assertThat(ok(zip("a.asc", GRID, "qa.zip", tables), TO_AVWS)).containsPattern("unconverted.*qa.zip");
        assertThat(written()).containsEntry("qa.zip", tables);
    }

    @Test
    void layerPicksAMember() throws IOException {
        assertThat(ok(zip("x/a.asc", GRID, "x/b.asc", GRID), TO_AVWS + " --layer b.asc"))
                .containsPattern("unconverted.*x/a.asc");
        assertThat(written()).containsEntry("x/a.asc", GRID).containsEntry("x/b.asc", CONVERTED);
    }

    /** The second is UTF-8 that is not marked as such. */
    @ParameterizedTest
    @CsvSource({
        "ISO-8859-1, Caf\351/\200\377",
        "ISO-8859-1, Caf\303\251",
        "UTF-8, Café/標高",
        "UTF-8, a b/-$(x)'",
        "UTF-8, old\\style"
    })
    void namesKeepTheirBytes(String charset, String stem) throws IOException {
        ok(zip(Charset.forName(charset), stem + ".asc", GRID, stem + ".pdf", "%PDF-"), TO_AVWS);
        String kept = stem.replace('\\', '/');
        assertThat(written().keySet()).containsExactly(kept + ".asc", kept + ".prj", kept + ".pdf");
    }

    @Test
    void aLargeMemberIsDeflatedInBlocksThatJoin() throws IOException {
        Random random = new Random(1);
        StringBuilder cells = new StringBuilder();
        random.ints(600 * 600, 0, 2000).forEach(height -> cells.append(height).append(' '));
        String large = grid(500_000, cells.toString()).replaceAll("s 2\n", "s 600\n");
        ok(zip("a.asc", large), TO_AVWS);
        Path alone = folder.resolve("alone.asc");
        convert(save("a.asc", large), alone, TO_AVWS);
        assertThat(written().get("a.asc").equals(Files.readString(alone))).isTrue();
    }

    @Test
    void gdalReadsTheResult() throws IOException {
        ok(zip("x/a.asc", GRID), TO_AVWS);
        assertThat(External.run("gdalinfo", "-mm", "/vsizip/" + out() + "/x/a.asc"))
                .contains("Min/Max=1.400,4.400", "Australian Vertical Working");
    }

    @Test
    void aPipeIsAnArchiveToo() throws IOException {
        byte[] result = pipe(zip("a.asc", GRID).getBytes(ISO_8859_1), TO_AVWS);
        assertThat(members(new String(result, ISO_8859_1))).containsEntry("a.asc", CONVERTED);
    }

    @Test
    void checkTakesTilesAsOneSurfaceButNotAnotherProduct() throws IOException {
        String[] tiles = new String[16];
        StringBuilder marks = new StringBuilder("easting,northing,ahd\n");
        for (int i = 0; i < 8; i++) {
            tiles[2 * i] = i + ".asc";
            tiles[2 * i + 1] = i < 7 ? grid(500_000 + 20 * i, (i + ".4 ").repeat(4)) : grid(500_000, "9 9 9 9");
            marks.append(i < 7 ? (500_010 + 20 * i) + ",6237854," + i + "\n" : "");
        }
        Path in = save("in.zip", zip(tiles));
        Path control = save("marks.csv", marks.toString());
        assertThat(Cli.ok(
                                "check",
                                in,
                                "--from",
                                "EPSG:7855",
                                "--marks",
                                control,
                                "--marks-from",
                                "EPSG:7855+5711",
                                "--grids",
                                grids)
                        .out())
                .contains("7 tiles", "The marks support AVWS");
    }

    @Test
    void oneBadMemberFailsTheWholeByItsName() throws IOException {
        assertRefused(zip("a.asc", GRID, "x/é b.asc", grid(500_000, "1 2 3")), "in.zip/x/é b.asc", "truncated");
        assertRefused(zip("x.zip", zip("é.tif", "II*\0junk")), "in.zip/x.zip/é.tif");
        assertRefused(zip("a.pdf", "%PDF-", "b.ecw", "x"), "no file with heights", "b.ecw");
        assertRefused(zip(), "no file with heights");
    }

    @ParameterizedTest
    @ValueSource(strings = {"../a.asc", "/a.asc", "x/../../a.pdf", "C:a.asc", "x\\..\\..\\a.asc"})
    void aNameMayNotLeaveTheFolder(String name) throws IOException {
        assertRefused(zip("b.asc", GRID, name, GRID), "leads out of its folder");
    }

    @Test
    void theLimitsAreHeld() throws IOException {
        String sound = zip("a.asc", GRID, "b.asc", GRID);
        assertRefused(lying(sound, FLAGS_AT, 1), "encrypted");
        assertRefused(lying(sound, METHOD_AT, 14), "method");
        assertRefused(lying(sound, CHECKSUM_AT, 1), "damaged");
        assertRefused(lying(sound, SIZE_AT, 10), "damaged");
        assertRefused(lying(sound, SIZE_AT, 2_000_000_000), "would unpack to");
        assertRefused(sound.replace("b.asc", "a.asc"), "twice");
        assertRefused(sound.substring(0, sound.length() / 2), "truncated");
        assertRefused(zip("1.zip", zip("2.zip", zip("3.zip", sound))), "within 3 other archives");
    }

    @Test
    void membersMayNotShareTheirBytes() throws IOException {
        String noise = new String(new Random(2).ints(5000, 0, 256).toArray(), 0, 5000);
        assertRefused(lying(zip("a.asc", GRID, "b.bin", noise), PACKED_SIZE_AT, 5000), "overlap");
    }

    @Test
    void aDamagedZipIsConvertedOrRefusedInWords() throws IOException {
        Random random = new Random(3);
        byte[] whole = zip("a.asc", GRID, "a.prj", "EPSG:7855", "b.xml", "<b/>").getBytes(ISO_8859_1);
        for (int i = 0; i < 300; i++) {
            byte[] bytes = Arrays.copyOf(whole, whole.length);
            int at = random.nextInt(bytes.length);
            bytes[at] = (byte) (i % 3 == 0 ? 255 : random.nextInt(256));
            Cli run = convert(Files.write(folder.resolve("in.zip"), bytes), out(), TO_AVWS + " --overwrite");
            assertThat(run.err()).as("byte " + at).doesNotContain("Unexpected");
        }
    }

    /** What tells them apart lies past the first few kilobytes. */
    @Test
    void formatsThatAreZipsInsideAreNotArchives() throws IOException {
        String noise = new String(new Random(2).ints(9000, 0, 256).toArray(), 0, 9000);
        String workbook = zip("a.png", noise, "a.asc", GRID, "[Content_Types].xml", "<a/>", "xl/workbook.xml", "<a/>");
        String document =
                zip("a.png", noise, "a.asc", GRID, "[Content_Types].xml", "<a/>", "word/document.xml", "<a/>");
        String kmz = zip("files/a.png", noise, "a.asc", GRID, "doc.kml", "<kml/>");
        assertThat(Cli.run("info", save("in.bin", workbook)).err()).containsPattern("workbook|spreadsheet");
        assertThat(Cli.run("info", save("in.bin", document)).err()).contains("office document");
        assertThat(Cli.run("info", save("in.bin", kmz)).err()).contains("KML");
        assertThat(Cli.run("info", save("in.kmz", zip("a.asc", GRID))).err()).contains("KML");
        assertThat(ok(kmz, TO_AVWS)).containsPattern("unconverted.*doc.kml");
    }
}
