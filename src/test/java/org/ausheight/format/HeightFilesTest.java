package org.ausheight.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.cli.Main;
import org.ausheight.format.geopackage.GeoPackageConversionTest;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Settings;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.External;
import org.ausheight.testing.Jvm;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeightFilesTest extends ConversionTestBase {
    private static final String POINT =
            "{\"type\": \"Feature\", \"properties\": {}, \"geometry\": {\"type\": \"Point\", \"coordinates\": [147, -34, 100]}}";

    private static HeightFiles files() {
        return HeightFiles.using(TestGrids.settings(grids));
    }

    /** 5,000 heights of 100 m, declared to be ellipsoidal. */
    private Path sample(String extension) throws IOException, SQLException {
        Path file = folder.resolve("in." + extension);
        switch (extension) {
            case "tif" ->
                TestGrids.writeDem(
                        file, 7844, 7843, new Placement(147, -34, 1e-5, 0, 0, -1e-5, false), 2500, 2, (x, y) -> 100);
            case "gpkg" -> GeoPackageConversionTest.writeSmall(file, 5000);
            case "csv" ->
                Files.writeString(
                        file,
                        "lat,lon,Ellipsoidal height,note\n" + ("-34,147,100," + "x".repeat(99) + "\n").repeat(5000));
            default ->
                Files.writeString(
                        file,
                        "{\"type\": \"FeatureCollection\", \"crs\": {\"type\": \"name\", \"properties\": {\"name\": \"EPSG:7843\"}}, \"features\": ["
                                + String.join(",", Collections.nCopies(5000, POINT)) + "]}");
        }
        return file;
    }

    @ParameterizedTest
    @ValueSource(strings = {"tif", "csv", "geojson", "gpkg"})
    void describesAndConvertsEveryFormatWithProgress(String extension) throws IOException, SQLException {
        Path in = sample(extension);
        FileDescription before = files().describe(in).get(0);
        assertThat(before.datum()).contains(HeightDatum.ELLIPSOIDAL);
        assertThat(before.problems()).isEmpty();
        assertThat(List.of(before.count(), before.lowest(), before.highest())).containsExactly(5000L, 100.0, 100.0);
        assertThat(before.coverage()).containsOnly(Map.entry("AUSGeoid2020", 1.0), Map.entry("AGQG", 1.0));
        assertThat(before.statements())
                .anyMatch(said ->
                        said.part().equals("height datum") && !said.evidence().isEmpty());

        List<Double> shares = Collections.synchronizedList(new ArrayList<>());
        Path out = folder.resolve("out." + extension);
        FileReport report = files().to("AVWS").onProgress(shares::add).convert(in, out);
        assertThat(List.of(report.converted(), report.missed(), report.models()))
                .containsExactly(5000L, 0L, "AGQG");
        assertThat(shares)
                .anyMatch(share -> share > 0 && share < 1)
                .allMatch(share -> share <= 1)
                .endsWith(1.0);

        FileDescription after = (extension.equals("csv") ? files().with("height", "avws_height") : files())
                .describe(out)
                .get(0);
        assertThat(after.datum()).contains(HeightDatum.AVWS);
        assertThat(after.highest()).isCloseTo(85, within(0.001));
    }

    @ParameterizedTest
    @CsvSource({"geojson, jackson-core", "gpkg, sqlite-jdbc"})
    void aMissingLibraryIsNamed(String extension, String library) throws IOException, SQLException {
        String without = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.contains(library))
                .collect(Collectors.joining(File.pathSeparator));
        assertThat(Jvm.run(without, List.of(), Describe.class, sample(extension)))
                .contains(library + " on the class path");
    }

    public static final class Describe {
        public static void main(String[] arguments) {
            try {
                HeightFiles.using(Settings.current()).describe(Path.of(arguments[0]));
            } catch (IOException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    @Test
    void aFolderRunNamesWhatItPassesOverButNotSidecars() throws IOException, SQLException {
        Path tiles = Files.createDirectory(folder.resolve("tiles"));
        Files.move(sample("tif"), tiles.resolve("a.tif"));
        for (String name : List.of("b.ecw", "c.laz", "a.tif.aux.xml", ".hidden")) {
            Files.writeString(tiles.resolve(name), "");
        }
        assertThat(convert(tiles, folder.resolve("out"), "--to AHD").err())
                .contains("Passed over", "b.ecw", "c.laz", "1 converted")
                .doesNotContain("aux.xml", "hidden");
    }

    /** A limit on the size of files stands in for the disk. */
    @ParameterizedTest
    @ValueSource(strings = {"tif", "csv", "geojson", "gpkg"})
    @EnabledOnOs(OS.LINUX)
    void aFullDiskLeavesNothingAndNamesTheUsersFile(String extension) throws IOException, SQLException {
        Path in = extension.equals("gpkg") ? largeGeoPackage() : sample(extension);
        Path out = Files.createDirectory(folder.resolve("full")).resolve("out." + extension);
        String said = External.run(
                "bash",
                "-c",
                "ulimit -f " + (extension.equals("gpkg") ? 1500 : 100) + "; \"$@\" 2>&1; echo status $?",
                "bash",
                Jvm.JAVA,
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "convert",
                in,
                out,
                "--to",
                "AHD",
                "--grids",
                grids,
                extension.equals("tif") ? "--compress=none" : "--overwrite");
        assertThat(said)
                .contains("Cannot write " + out, "disk is full", "status 1")
                .doesNotContain(".part");
        assertThat(out.getParent()).isEmptyDirectory();
    }

    /** Larger than SQLite's own library, which its driver must be able to unpack. */
    private Path largeGeoPackage() throws SQLException {
        GeoPackageConversionTest.writeSmall(folder.resolve("in.gpkg"), 45_000);
        return folder.resolve("in.gpkg");
    }
}
