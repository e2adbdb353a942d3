package org.ausheight.format;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FolderRunTest extends ConversionTestBase {
    private static final String GRID = "ncols 2\nnrows 1\nxllcorner 147\nyllcorner -34\ncellsize 0.001\n1 2\n";
    private static final String TABLE = "lat,lon,height\n-34,147,10\n";
    private static final String FEATURE = "{\"type\":\"Point\",\"coordinates\":[147,-34,10]}";
    private static final String TO_AVWS = "--from EPSG:9463 --to AVWS";

    private Path in;
    private Path out;

    @BeforeEach
    void makeFolder() throws IOException {
        in = Files.createDirectory(folder.resolve("in"));
        out = folder.resolve("out");
        file("in/readme.txt", "Flown 12 March 2020 at 1 m.");
    }

    private void geoTiff() {
        Placement place = new Placement(147, -34, 0.001, 0, 0, -0.001, false);
        TestGrids.writeDem(in.resolve("dem.tif"), 7844, 0, place, 2, 2, (x, y) -> 7);
    }

    private void zip(String name, String member, String content) throws IOException {
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(in.resolve(name)))) {
            zip.putNextEntry(new ZipEntry(member));
            zip.write(content.getBytes(StandardCharsets.UTF_8));
        }
    }

    private String run(int status, String flags) {
        Cli run = convert(in, out, flags);
        assertThat(run.status()).as(run.err()).isEqualTo(status);
        return run.err();
    }

    @Test
    void whatLiesBesideGeoTiffsIsNamedAndCannotFailTheRun() throws IOException {
        geoTiff();
        file("in/control.csv", TABLE);
        file("in/index.geojson", FEATURE);
        file("in/points.asc", TABLE);
        file("in/broken.zip", "PK\3\4 and no more");
        zip("metadata.zip", "list.csv", TABLE);
        assertThat(run(0, TO_AVWS))
                .contains("control.csv", "index.geojson", "points.asc", "readme.txt", "--height or --replace")
                .containsPattern("Passed over: .*broken.zip.*truncated")
                .containsPattern("Passed over: .*metadata.zip holds no file with heights")
                .contains("1 tiles: 1 converted, 0 already done, 0 failed.");
        assertThat(out.toFile().list()).containsExactly("dem.tif");
    }

    @Test
    void gridsAndZipsAreAlwaysTakenAndABadOneFails() throws IOException {
        file("in/a.ASC", GRID);
        file("in/b.txt", GRID);
        file("in/c.asc", "");
        file("in/control.csv", TABLE);
        file("in/broken.zip", "PK\3\4 and no more");
        zip("d.zip", "d.asc", GRID);
        assertThat(run(1, TO_AVWS)).contains("3 converted, 0 already done, 2 failed.");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("a.ASC", "a.PRJ", "b.txt", "b.prj", "d.zip");
    }

    @Test
    void tablesAreTakenOnRequest() throws IOException {
        geoTiff();
        file("in/control.csv", TABLE);
        run(0, TO_AVWS + " --height height");
        assertThat(out.toFile().list()).containsExactlyInAnyOrder("dem.tif", "control.csv");
    }

    @Test
    void tablesAreTakenWhereNothingElseHasHeights() throws IOException {
        zip("report.zip", "report.pdf", "%PDF-");
        assertThat(run(1, TO_AVWS)).contains("holds no file with heights", "report.zip", "readme.txt");
        assertThat(out).doesNotExist();
        file("in/control.csv", TABLE + "-10,147,10\n");
        file("in/pit.geojson", FEATURE);
        file("in/package.json", "{\"name\": \"survey\"}");
        assertThat(run(0, TO_AVWS)).contains("2 files: 2 converted").containsPattern("control.csv: no result.*line 3");
    }

    @ParameterizedTest
    @CsvSource({
        "a.asc, --to AVWS",
        "a.asc, --to AUSH:7855_AVWS",
        "a.zip, --to AVWS",
        "a.zip, --to AUSH:28355_ELLIPSOIDAL",
        "a.csv, --to AVWS",
        "a.csv, --to AVWS --replace",
        "a.geojson, --to AVWS"
    })
    void aRerunPassesOverOnlyTheSameConversion(String name, String to) throws IOException {
        Path file = in.resolve(name);
        switch (name) {
            case "a.zip" -> zip(name, "a.asc", GRID);
            case "a.csv" -> Files.writeString(file, TABLE);
            default -> Files.writeString(file, name.equals("a.asc") ? GRID : FEATURE);
        }
        run(0, "--from EPSG:9463 " + to);
        byte[] first = Files.readAllBytes(out.resolve(name));
        assertThat(run(0, "--from EPSG:9463 " + to)).contains("0 converted, 1 already done");
        assertThat(run(1, "--from EPSG:7843 " + to)).contains("is not this conversion");
        assertThat(run(1, "--from EPSG:9463 --to ellipsoidal")).contains("is not this conversion");
        Files.setLastModifiedTime(file, FileTime.fromMillis(System.currentTimeMillis() + 60_000));
        assertThat(run(1, "--from EPSG:9463 " + to)).contains("older than its input");
        assertThat(out.resolve(name)).hasBinaryContent(first);
    }

    @Test
    void anOutputThatHasLostItsLabelIsNotDone() throws IOException {
        file("in/a.asc", GRID);
        run(0, TO_AVWS);
        Files.delete(out.resolve("a.prj"));
        assertThat(run(1, TO_AVWS)).contains("is not this conversion");
    }

    @Test
    void aRerunLooksAtEveryMemberOfAZip() throws IOException {
        String large = GRID.replace("ncols 2", "ncols 600").replace("1 2", "1 ".repeat(600));
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(in.resolve("a.zip")))) {
            for (String name : List.of("a.asc", "b.asc", "c.csv")) {
                zip.putNextEntry(new ZipEntry(name));
                zip.write((name.endsWith("csv") ? TABLE : large).getBytes(StandardCharsets.UTF_8));
            }
        }
        run(0, TO_AVWS + " --layer a.asc");
        assertThat(run(1, TO_AVWS)).contains("is not this conversion");
        run(0, TO_AVWS + " --overwrite");
        assertThat(run(0, TO_AVWS)).contains("1 already done");
        assertThat(run(1, TO_AVWS + " --replace")).contains("is not this conversion");
        run(0, TO_AVWS + " --replace --overwrite");
        assertThat(run(0, TO_AVWS + " --replace")).contains("1 already done");
    }

    @Test
    void aTableWithNewColumnsIsNotOneWhoseHeightsWereReplaced() throws IOException {
        file("in/a.csv", TABLE.replace("height", "AHD height"));
        run(0, "--to AVWS");
        assertThat(run(1, "--to AVWS --replace")).contains("is not this conversion");
    }

    @Test
    void excelsLockFileIsNoWorkbook() throws IOException {
        file("in/a.asc", GRID);
        file("in/~$marks.xlsx", "\5owner");
        assertThat(run(0, TO_AVWS)).doesNotContain("marks.xlsx");
    }

    @Test
    void aDjiFileBecomesATable() throws IOException {
        file(
                "in/a.MRK",
                "1\t472678.9\t[2394]\t-17,N\t-8,E\t164,V\t-34.0,Lat\t147.0,Lon\t100.0,Ellh\t0.1, 0.1, 0.2\t50,Q\n");
        run(0, "--to AHD");
        assertThat(out.resolve("a.MRK.csv")).content().contains("ahd_height", ",84.6000,");
        assertThat(run(0, "--to AHD")).contains("1 already done");
    }

    @Test
    void aGridIsNotWrittenUnderATablesName() throws IOException {
        Path grid = file("a.asc", GRID);
        for (String name : List.of("b.csv", "b.xyz")) {
            assertThat(convert(grid, folder.resolve(name), TO_AVWS).err()).contains("does not change formats");
        }
        assertThat(convert(grid, folder.resolve("b.txt"), TO_AVWS).status()).isZero();
        assertThat(convert(file("c.xyz", GRID), folder.resolve("d.xyz"), TO_AVWS)
                        .status())
                .isZero();
    }
}
