package org.ausheight.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.model.HeightDatum.EGM2008;
import static org.ausheight.model.HeightDatum.EGM96;
import static org.ausheight.model.HeightDatum.ELLIPSOIDAL;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import org.ausheight.grid.Grid;
import org.ausheight.grid.GridFile;
import org.ausheight.grid.Interpolation;
import org.ausheight.grid.Lattice;
import org.ausheight.testing.External;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorldGeoidTest {
    private static final String OFFICIAL = "formats/geoid/us_nga_egm96_15.tif";

    @TempDir
    Path folder;

    /** Longitude, latitude and height: the seam and the poles, and then anywhere. */
    private static double[] everywhere() {
        Random random = new Random(96);
        double[] points = new double[3 * 3000];
        double[] longitudes = {-180, 180, 179.99, 179.8, -179.99, 0, -0.01};
        double[] latitudes = {90, -90, 89.99, -89.9, -17};
        for (int i = 0; i < 3000; i++) {
            points[3 * i] = i < 350 ? longitudes[i % 7] : random.nextDouble(-180, 180);
            points[3 * i + 1] = i < 35 ? latitudes[i % 5] : random.nextDouble(-90, 90);
            points[3 * i + 2] = 100;
        }
        return points;
    }

    private static void assertMatchesProj(Path grid, HeightDatum datum, Settings settings) {
        double[] points = everywhere();
        double[] expected = Proj.cct("+step +proj=vgridshift +multiplier=-1 +grids=" + grid, points);
        HeightConverter converter = HeightConverter.between(Frame.WGS84, ELLIPSOIDAL, datum, settings);
        assertThat(converter.warnings()).isEmpty();
        for (int at = 0; at < points.length; at += 3) {
            double longitude = points[at];
            assertThat(expected[at + 2]).isNotNaN();
            for (double same : new double[] {longitude, longitude < 0 ? longitude + 360 : longitude}) {
                assertThat(converter.convert(points[at + 1], same, 100).metres())
                        .as("%s %s", same, points[at + 1])
                        .isCloseTo(expected[at + 2], within(0.0001));
            }
        }
    }

    @Test
    void egm96MatchesProjAllOverTheWorld() throws IOException {
        Path grid = Files.copy(External.data(OFFICIAL), folder.resolve("us_nga_egm96_15.tif"));
        assertMatchesProj(grid, EGM96, TestGrids.settings(folder));
    }

    @Test
    void debiansFileIsFoundWithNoSetting() {
        Path grid = External.systemGrid("egm96_15.gtx");
        assertMatchesProj(grid, EGM96, Settings.resolve(Map.of(), Map.of("XDG_DATA_HOME", folder.toString()), false));
    }

    /** The real file is not among the reference data. This has its 8640 by 4321 nodes, and EGM96 with a ripple. */
    @Test
    void aGridOfEgm2008sLayoutMatchesProj() throws IOException {
        Grid egm96 = GridFile.open(External.data(OFFICIAL)).values();
        Path grid = gtx(
                "egm08_25.gtx",
                new Lattice(-180, 90, 1 / 24.0, 1 / 24.0, 8640, 4321),
                (x, y) -> egm96.value(x, y, Interpolation.BILINEAR) + 0.3 * Math.abs((x + y + 360) % 1 - 0.4));
        assertMatchesProj(grid, EGM2008, TestGrids.settings(folder));
    }

    @ParameterizedTest
    @CsvSource({"-180, 360", "-180, 361", "0, 360", "0, 361"})
    void bicubicIsAsGoodAtTheSeamAndThePolesAsElsewhere(double west, int columns) {
        DoubleBinaryOperator smooth = (longitude, latitude) -> 50
                * (Math.cos(Math.toRadians(latitude)) * Math.cos(Math.toRadians(longitude - 40))
                        + Math.sin(Math.toRadians(latitude)));
        Grid grid = Grid.of(new Lattice(west, 90, 1, 1, columns, 181), smooth);
        double[] points = everywhere();
        for (int at = 0; at < points.length; at += 3) {
            // Bilinear would be 4 mm out, and a cubic that repeated the edge's nodes 60 mm.
            assertThat(grid.value(points[at], points[at + 1], Interpolation.BICUBIC))
                    .isCloseTo(smooth.applyAsDouble(points[at], points[at + 1]), within(0.00005));
        }
        assertThat(grid.value(0, 90.1, Interpolation.BICUBIC)).isNaN();
        assertThat(grid.value(1345, 0, Interpolation.BICUBIC)).isNaN();
    }

    @Test
    void aGeoidThatPassesThroughGtxsNodataValueHasNoHole() throws IOException {
        Lattice nodes = new Lattice(-180, 90, 10, 10, 36, 19);
        Grid grid = GridFile.open(gtx("g.gtx", nodes, (x, y) -> y == 10 ? -88.8888 : -88.8888 + (x - 80) / 100))
                .values();
        assertThat(grid.nodeAt(80, 0)).isCloseTo(-88.8888, within(1e-5));
        assertThat(grid.nodeAt(80, 10)).isNaN();
    }

    @Test
    void theExtractStandsInOnlyWhenAsked() {
        for (HeightDatum geoid : List.of(EGM96, EGM2008)) {
            assertThatThrownBy(
                            () -> HeightConverter.between(Frame.WGS84, ELLIPSOIDAL, geoid, TestGrids.settings(folder)))
                    .hasMessageContainingAll("not installed", "grids fetch " + geoid, ".gtx");
        }
        Height height = HeightConverter.between(
                        Frame.WGS84, ELLIPSOIDAL, EGM96, TestGrids.settings(folder, "approximate", "true"))
                .convert(-23.6701, 133.8855, 603.244);
        assertThat(height.metres()).isCloseTo(587.8659, within(0.001));
        assertThat(height.model()).isEqualTo("EGM96-approximate");
    }

    @Test
    void oneGeoidUnderTheOthersNameIsRefused() throws IOException {
        Files.move(TestGrids.writeEgm96(folder), folder.resolve("egm08_25.gtx"));
        Files.move(TestGrids.writeEgm2008(folder), folder.resolve("us_nga_egm96_15.tif"));
        assertThatThrownBy(() -> open(Model.EGM2008)).hasMessageContainingAll("refused", "15-minute nodes of EGM96");
        assertThatThrownBy(() -> open(Model.EGM96)).hasMessageContainingAll("refused", "2.5-minute nodes of EGM2008");
    }

    @Test
    void metadataAndValuesAreHeldAgainstTheName() throws IOException {
        Path file = TestGrids.write(folder.resolve("egm2008.tif"), TestGrids.SOUTH_EAST, TestGrids::agqg);
        assertThat(open(Model.EGM2008).warnings()).singleElement().asString().contains("not those of EGM2008");
        TestGrids.write(folder.resolve("egm96.tif"), TestGrids.SOUTH_EAST, (x, y) -> 300 + 100 * Math.sin(5 * x));
        assertThatThrownBy(() -> open(Model.EGM96)).hasMessageContaining("refused");
        Files.copy(External.data(OFFICIAL), file, StandardCopyOption.REPLACE_EXISTING);
        assertThatThrownBy(() -> open(Model.EGM2008)).hasMessageContaining("gives EGM96 heights");
    }

    @Test
    void aSiteDatumOfRelease1KeepsItsNameAndTheConstantIsTheGeoid() {
        TestGrids.writeEgm96(folder);
        assertThat(HeightDatum.of("egm96")).isEqualTo(EGM96).isNotEqualTo(EGM96.asSite());
        assertThat(alice(HeightDatum.of("EGM96")).metres()).isCloseTo(587.8659, within(0.001));
        TestGrids.write(folder.resolve("site_EGM96.tif"), new Lattice(133, -23, 1, 1, 3, 3), (x, y) -> 3.244);
        assertThat(alice(HeightDatum.of("EGM96")).metres()).isCloseTo(600, within(0.001));
        assertThat(alice(HeightDatum.of("EGM96")).warnings()).anyMatch(said -> said.contains("here is the site datum"));
        assertThat(alice(EGM96).metres()).isCloseTo(587.8659, within(0.001));
        assertThat(alice(EGM96).warnings()).anyMatch(said -> said.contains("here is the world geoid"));
    }

    private Height alice(HeightDatum to) {
        return HeightConverter.between(Frame.WGS84, ELLIPSOIDAL, to, TestGrids.settings(folder))
                .convert(-23.6701, 133.8855, 603.244);
    }

    private Surface open(Model model) {
        return new GridCatalog(TestGrids.settings(folder)).open(model);
    }

    private Path gtx(String name, Lattice nodes, DoubleBinaryOperator surface) throws IOException {
        Path file = folder.resolve(name);
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
            for (double degrees : List.of(nodes.south(), nodes.west(), nodes.latitudeStep(), nodes.longitudeStep())) {
                out.writeDouble(degrees);
            }
            out.writeInt(nodes.rows());
            out.writeInt(nodes.columns());
            for (int row = nodes.rows() - 1; row >= 0; row--) {
                ByteBuffer values = ByteBuffer.allocate(4 * nodes.columns());
                for (int column = 0; column < nodes.columns(); column++) {
                    values.putFloat((float) surface.applyAsDouble(nodes.longitude(column), nodes.latitude(row)));
                }
                out.write(values.array());
            }
        }
        return file;
    }
}
