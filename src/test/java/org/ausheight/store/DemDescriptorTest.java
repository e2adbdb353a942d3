package org.ausheight.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.testing.External;
import org.ausheight.testing.Stores;
import org.ausheight.testing.TestGrids;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DemDescriptorTest {
    private static final Path SAMPLE = Path.of("test-data/dem.ausheight");

    @TempDir
    Path root;

    private Path folder;
    private Path file;

    @BeforeEach
    void layOut() throws IOException {
        folder = Files.createDirectories(root.resolve("dems"));
        file = folder.resolve("dem.ausheight");
        Files.copy(Path.of("test-data/dem_ahd.tif"), folder.resolve("dem_ahd.tif"));
    }

    @AfterEach
    void uninstall() {
        TestGrids.forget();
    }

    private DemDescriptor parse(String text) throws IOException {
        return DemDescriptor.read(Files.writeString(file, text));
    }

    private AbstractGridCoverage2DReader open(String source) throws IOException {
        return Stores.open(
                Stores.DEM,
                Files.writeString(file, "descriptor_format = 1\nsource = " + source)
                        .toFile());
    }

    @Test
    void readsTheSampleOfFormat1() throws Exception {
        assertThat(DemDescriptor.read(SAMPLE))
                .isEqualTo(new DemDescriptor(
                        SAMPLE,
                        Path.of("test-data/dem_ahd.tif").toAbsolutePath(),
                        "dem_ahd",
                        HeightDatum.AHD,
                        1.0,
                        null,
                        false,
                        List.of(HeightDatum.AVWS, HeightDatum.ELLIPSOIDAL),
                        0.15));
        TestGrids.use(TestGrids.writeAll(root));
        for (Object source : List.of(
                SAMPLE,
                SAMPLE.toFile(),
                SAMPLE.toString(),
                SAMPLE.toUri(),
                SAMPLE.toUri().toURL(),
                "file:" + SAMPLE)) {
            assertThat(Stores.open(Stores.DEM, source).getGridCoverageNames())
                    .containsExactly(
                            "dem_AHD",
                            "dem_AVWS",
                            "dem_ELLIPSOIDAL",
                            "dem_AHD_uncertainty",
                            "dem_AVWS_uncertainty",
                            "dem_ELLIPSOIDAL_uncertainty");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void readsItAsPeopleTypeAndSaveIt(String encoding) throws IOException {
        Path dem = Files.createFile(
                Files.createDirectories(folder.resolve("Léman #2")).resolve("a=b.tif"));
        String text = (encoding.startsWith("UTF") ? "\ufeff" : "")
                + "; typed\r\n  Source : “Léman #2\\a=b.tif” \r\nDescriptor-Format=1\r\rHeight Datum\u00a0=\t'avws' # surveyed\nSIGMA = .2 m\n\u001a";
        Files.write(file, text.getBytes(Charset.forName(encoding)));
        assertThat(DemDescriptor.read(file))
                .isEqualTo(new DemDescriptor(file, dem, null, HeightDatum.AVWS, null, null, false, List.of(), 0.2));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "heigth_datum = AHD | line 3, 'heigth_datum = AHD' is not understood",
                "height_datum = | has no value",
                "height_datum = EPSG:5711 | is not a height datum",
                "source = other.tif | given on line 2 too",
                "sigma = 0,15 | decimal point",
                "sigma = -1 | is not an uncertainty",
                "sigma = 15 cm | Give metres",
                "unit = yd | Use m, cm, mm or ft",
                "datums = , | no datum is listed",
                "overrule_source = maybe | neither true nor false",
                "overrule_source = true | needs a height_datum"
            })
    void namesTheLineAndTheRemedy(String line, String message) {
        assertThatThrownBy(() -> parse("descriptor_format = 1\nsource = dem_ahd.tif\n" + line))
                .hasMessageContainingAll(file.toString(), message);
    }

    @Test
    void aLaterFormatIsRefusedBeforeItsSettingsAre() {
        assertThatThrownBy(() -> parse("new_setting = 1\ndescriptor_format = 2"))
                .hasMessageContaining("Upgrade");
        assertThatThrownBy(() -> parse("descriptor_format = 1")).hasMessageContaining("names no DEM");
    }

    @Test
    void neverQuotesAFileThatIsNotADescriptor() {
        assertThatThrownBy(() -> parse("private = words"))
                .hasMessageContaining("descriptor_format = 1")
                .hasMessageNotContaining("words");
        assertThatThrownBy(() -> DemDescriptor.read(folder.resolve("dem_ahd.tif")))
                .hasMessageContaining("source = dem_ahd.tif");
        assertThatThrownBy(() -> parse("descriptor_format = 1\n" + "#".repeat(20_000)))
                .hasMessageContaining("over 16 kB");
    }

    @Test
    void readsNothingOutsideItsFolderAndDoesNotTellWhatIsThere() throws IOException {
        Path other = Files.copy(
                folder.resolve("dem_ahd.tif"),
                Files.createDirectory(root.resolve("dems2")).resolve("dem.tif"));
        for (String source : List.of(
                other.toString(),
                "../dems2/dem.tif",
                "..\\dems2\\dem.tif",
                "a/../../dems2/dem.tif",
                "../absent.tif",
                "..")) {
            assertThatThrownBy(() -> open(source))
                    .as(source)
                    .hasMessageContaining("is not under the descriptor's folder");
        }
        for (String source : List.of(other.toUri().toString(), "cog://dem.tif")) {
            assertThatThrownBy(() -> open(source)).hasMessageContaining("is a URL");
        }
        assertThat(open(folder.resolve("dem_ahd.tif").toString()).getGridCoverageNames())
                .startsWith("dem_AHD");
    }

    @Test
    @EnabledOnOs({OS.LINUX, OS.MAC})
    void followsALinkButNotOutOfItsTarget() throws IOException {
        Path archive = Files.createDirectories(root.resolve("archive/public"));
        Files.copy(folder.resolve("dem_ahd.tif"), archive.resolve("dem.tif"));
        Files.copy(folder.resolve("dem_ahd.tif"), archive.resolveSibling("private.tif"));
        Files.createSymbolicLink(folder.resolve("link"), archive);
        Files.createSymbolicLink(folder.resolve("here"), folder);
        assertThat(open("link/dem.tif").getGridCoverageNames()).startsWith("dem_AHD");
        assertThatThrownBy(() -> open("link/../private.tif")).hasMessageContaining("no readable");
        assertThatThrownBy(() -> open("here")).hasMessageContaining("own folder");
    }

    @Test
    void cannotLoop() throws IOException {
        Files.writeString(folder.resolve("b.ausheight"), "descriptor_format = 1\nsource = dem.ausheight");
        Files.writeString(folder.resolve("c.txt"), "descriptor_format = 1\nsource = dem.ausheight");
        assertThatThrownBy(() -> open("dem.ausheight")).hasMessageContaining("cannot wrap another");
        assertThatThrownBy(() -> open("b.ausheight")).hasMessageContaining("cannot wrap another");
        assertThatThrownBy(() -> open("c.txt")).hasMessageContaining("not a georeferenced raster");
        assertThatThrownBy(() -> open(".")).hasMessageContaining("own folder");
    }

    @Test
    void survivesSeededMutationsInASmallHeap() {
        String counts = External.run(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Xmx32m",
                "-cp",
                System.getProperty("java.class.path"),
                Fuzz.class.getName(),
                SAMPLE,
                file);
        assertThat(Stream.of(counts.strip().split(" ")).map(Integer::valueOf))
                .hasSize(2)
                .allMatch(count -> count > 100);
    }

    /** Prints how many mutants were read and how many refused. Any other outcome ends it with an error. */
    static final class Fuzz {
        private static final List<String> PIECES = List.of(
                "../",
                "/",
                "\\",
                "\n",
                "=",
                "#",
                "\"",
                "\0",
                "9999999999",
                "source = ",
                "\ufeff",
                ",",
                " ".repeat(15_000),
                "a/".repeat(5_000));

        public static void main(String[] arguments) throws IOException {
            byte[] sample = Files.readAllBytes(Path.of(arguments[0]));
            Path file = Path.of(arguments[1]);
            Random random = new Random(1);
            int refused = 0;
            int rounds = 5_000;
            for (int round = 0; round < rounds; round++) {
                byte[] mutant = sample;
                for (int edits = random.nextInt(1, 4); edits > 0; edits--) {
                    mutant = mutate(mutant, random);
                }
                try {
                    if (!DemDescriptor.read(Files.write(file, mutant)).source().startsWith(file.getParent())) {
                        throw new AssertionError("Round " + round + " left the folder");
                    }
                } catch (HeightException e) {
                    if (e.getMessage().length() > 1000 || e.getMessage().chars().anyMatch(Character::isISOControl)) {
                        throw new AssertionError("Round " + round + " has an unruly message", e);
                    }
                    refused++;
                }
            }
            System.out.println(rounds - refused + " " + refused);
        }

        private static byte[] mutate(byte[] bytes, Random random) {
            int at = random.nextInt(bytes.length + 1);
            int end = Math.min(bytes.length, at + random.nextInt(random.nextInt(8) == 0 ? 300 : 3));
            ByteArrayOutputStream mutant = new ByteArrayOutputStream();
            mutant.write(bytes, 0, at);
            mutant.writeBytes(
                    random.nextBoolean()
                            ? new byte[] {(byte) random.nextInt()}
                            : PIECES.get(random.nextInt(PIECES.size())).getBytes(StandardCharsets.UTF_8));
            mutant.write(bytes, end, bytes.length - end);
            return mutant.toByteArray();
        }
    }
}
