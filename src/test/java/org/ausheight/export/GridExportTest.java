package org.ausheight.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.ausheight.cli.Main;
import org.ausheight.grid.Box;
import org.ausheight.grid.Grid;
import org.ausheight.grid.GridFile;
import org.ausheight.grid.Interpolation;
import org.ausheight.grid.Lattice;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightConverter;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.testing.Cli;
import org.ausheight.testing.Jvm;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which nodes and values an export has, what it reports, and what it refuses. */
class GridExportTest extends ExportTestBase {
    private Grid written(GridExport export) throws IOException {
        Path file = Files.createTempFile(folder, "export", ".gtx");
        export.overwriting().write(file);
        return GridFile.open(file).values();
    }

    @Test
    void aBoxIsGrownToTheNextNodesAndNoFurther() throws IOException {
        Random random = new Random(13);
        for (int i = 0; i < 20; i++) {
            double west = 141 + 10 * random.nextDouble();
            double south = -39 + 9 * random.nextDouble();
            Box box = new Box(west, south, west + 0.2 * random.nextDouble(), south + 0.2 * random.nextDouble());
            GridExport export = export("ellipsoidal", "AHD").within(west, south, box.east(), box.north());
            double step = i % 2 == 0 ? 1 / 30.0 : (10 + random.nextInt(600)) / 3600.0;
            Grid grid = written(i % 2 == 0 ? export : export.withStep(step));
            Lattice nodes = grid.lattice();
            assertThat(Stream.of(
                            west - nodes.west(),
                            south - nodes.south(),
                            nodes.east() - box.east(),
                            nodes.north() - box.north()))
                    .allSatisfy(margin -> assertThat(margin).isBetween(0.0, step));
            assertThat(Math.IEEEremainder(nodes.west(), step)).isCloseTo(0, within(1e-9));
            assertThat(grid.value(west, south, Interpolation.BILINEAR))
                    .isCloseTo(TestGrids.ausgeoid2020(west, south), within(1e-5));
        }
        assertThat(Box.of(written(export("ellipsoidal", "AHD").within(149.1, -35.3, 149.2, -35.1))
                        .lattice()))
                .hasToString("latitude -35.3 to -35.1, longitude 149.1 to 149.2");
    }

    @Test
    void aDifferenceHasTheFinerNodesInEitherDirection() throws IOException {
        site(SITE_NODES, (x, y) -> x > 149.9 ? Double.NaN : rough(x, y));
        Grid down = written(export("AHD", "PIT"));
        Grid up = written(export("PIT", "AHD"));
        assertThat(down.lattice()).isEqualTo(SITE_NODES).isEqualTo(up.lattice());
        for (int column = 0; column <= 53; column++) {
            double x = SITE_NODES.longitude(column);
            double y = SITE_NODES.latitude(7);
            assertThat(down.node(column, 7))
                    .isCloseTo(rough(x, y) - TestGrids.ausgeoid2020(x, y), within(1e-5))
                    .isEqualTo(-up.node(column, 7));
        }
    }

    @Test
    void gda94ToAvwsHasTheHelmertTermOutToTheModelsEdge() throws IOException {
        Grid grid = written(export("EPSG:4939", "AVWS"));
        Grid helmert = written(export("EPSG:4939", "EPSG:7843"));
        assertThat(grid.lattice()).isEqualTo(TestGrids.SOUTH_EAST);
        for (double[] node : new double[][] {{147, -34}, {154, -28}, {140, -40}}) {
            double[] moved = Proj.cct(
                    "+step +proj=unitconvert +xy_in=deg +xy_out=rad +step +proj=cart +ellps=GRS80 +step +proj=helmert"
                            + " +x=0.06155 +y=-0.01087 +z=-0.04019 +rx=-0.0394924 +ry=-0.0327221 +rz=-0.0328979 +s=-0.009994"
                            + " +convention=coordinate_frame +step +inv +proj=cart +ellps=GRS80"
                            + " +step +proj=unitconvert +xy_in=rad +xy_out=deg",
                    new double[] {node[0], node[1], 0});
            // The plane rises by 0.04 mm over the 2 m between the frames, which only an edge node misses.
            assertThat(grid.nodeAt(node[0], node[1]))
                    .isCloseTo(TestGrids.agqg(moved[0], moved[1]) - moved[2], within(node[0] == 147 ? 5e-6 : 5e-5));
            assertThat(helmert.nodeAt(node[0], node[1])).isCloseTo(-moved[2], within(1e-6));
        }
    }

    @ParameterizedTest
    @CsvSource({"1, bicubic", "5, bicubic", "5, bilinear", "0.25, bicubic"})
    void theErrorOfAParabolaIsAnEighthOfItsCurvatureTimesTheStepSquared(double minutes, String how) throws IOException {
        site(SITE_NODES, (x, y) -> 20 * (x - 149.5) * (x - 149.5));
        double step = minutes / 60;
        ExportReport report = export("ellipsoidal", "PIT", "interpolation", how)
                .within(149.25, -35.25, 149.75, -35.1)
                .withStep(step)
                .write(out("a.gtx"));
        // A bilinear source is itself above the parabola, by the same rule, in the middle of a 5' cell.
        double own = how.equals("bilinear") ? 40 / 3600.0 / 8 : 0;
        assertThat(report.worstError()).isCloseTo(40 * step * step / 8 - own, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 2.3, 7})
    void noRandomPointIsMuchWorseThanTheReportedErrorAndSomeComeNear(double minutes) throws IOException {
        site(SITE_NODES, (x, y) -> 0.1 * rough(7 * x, 5 * y));
        ExportReport report = export("ellipsoidal", "PIT", "interpolation", "bicubic")
                .withStep(minutes / 60)
                .write(out("a.gtx"));
        Grid file = GridFile.open(out("a.gtx")).values();
        HeightConverter converter = HeightConverter.between(
                Frame.GDA2020,
                HeightDatum.ELLIPSOIDAL,
                HeightDatum.of("PIT"),
                TestGrids.settings(grids, "interpolation", "bicubic"));
        Random random = new Random(1);
        double worst = 0;
        for (int i = 0; i < 100_000; i++) {
            double x = file.lattice()
                    .longitude(random.nextDouble() * (file.lattice().columns() - 1));
            double y = file.lattice()
                    .latitude(random.nextDouble() * (file.lattice().rows() - 1));
            double miss = file.value(x, y, Interpolation.BILINEAR)
                    + converter.convert(y, x, 0).metres();
            worst = Math.max(worst, Math.abs(miss));
        }
        assertThat(worst / report.worstError()).isBetween(0.9, 1.03);
    }

    @Test
    void whatTheModelsDoNotCoverIsAWarningOrUnderFailAnError() throws IOException {
        site(SITE_NODES, (x, y) -> Math.hypot(x - 149.55, y + 35.25) < 0.01 ? Double.NaN : 20);
        assertThat(export("ellipsoidal", "PIT")
                        .within(148, -35.1, 149.2, -35)
                        .write(out("a.gtx"))
                        .warnings())
                .anyMatch(line -> line.contains("does not cover all of --bbox"));
        assertThat(export("ellipsoidal", "PIT")
                        .withStep(0.1)
                        .write(out("b.gtx"))
                        .warnings())
                .anyMatch(line -> line.contains("The file does give one"));
        assertThat(export("ellipsoidal", "PIT").write(out("c.gtx")).warnings())
                .anyMatch(line -> line.contains("no value at 1 node"))
                .noneMatch(line -> line.contains("The file does give one") || line.contains("--bbox"));
        GridExport strict = export("ellipsoidal", "PIT", "outside", "fail");
        for (GridExport each : new GridExport[] {strict, strict.withStep(0.1), strict.within(148, -35.1, 149.2, -35)}) {
            assertThatThrownBy(() -> each.write(out("d.gtx"))).hasMessageContaining("outside=nodata");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "a.gtx|AHD|AHD||2|all zeros",
                "a.gtx|EPSG:9464|EPSG:9463||2|all zeros",
                "a.gtx|EPSG:4979|EPSG:7843||2|all zeros",
                "a.gtx|ellipsoidal|AHD depth||2|metres upwards",
                "a.gtx|AHD feet|AVWS||2|metres upwards",
                "a.gtx|EPSG:4202+5711|AVWS||2|GDA2020, GDA94 or WGS 84",
                "a.gtx|EPSG:9989@2026.9|AHD||2|a geoid file has no epoch",
                "a.gtx|EPSG:4979@2026.9|EGM96||2|a geoid file has no epoch",
                "a.gtx|AHD|EPSG:9989||2|ITRF2020, in which the land moves",
                "a.gtx|EPSG:7843|EPSG:7912@2026.9||2|a geoid file has no epoch",
                "a.ggf|ellipsoidal|AHD||2|.tif, .gtx",
                "-|ellipsoidal|AHD||2|.tif, .gtx",
                "a.gtx|ellipsoidal|NOWHERE||1|NOWHERE is not known",
                "a.gtx|ellipsoidal|AHD|--bbox=149,35,150,36|1|south of the equator is negative",
                "a.gtx|ellipsoidal|AHD|--bbox=150,-35,149,-36|2|west, south, east and north",
                "a.gtx|ellipsoidal|AHD|--step=1s|1|the limit is 50,000,000 nodes",
                "a.gtx|ellipsoidal|PIT|--step=1d|1|a smaller --step",
                "a.gtx|ellipsoidal|PIT|--bbox=149.8,-35.2,150,-35.1|1|No cell",
                "no/a.gtx|ellipsoidal|AHD||1|Create it first"
            })
    void refusalsNameTheCauseAndLeaveNothing(
            String name, String from, String to, String flag, int status, String words) {
        site(SITE_NODES, (x, y) -> x > 149.5 ? Double.NaN : 20);
        Cli run = Cli.run(Stream.of("grids", "export", out(name), "--from", from, "--to", to, "--grids", grids, flag)
                .filter(word -> word != null)
                .toArray());
        assertThat(run.err()).contains(words);
        assertThat(run.status()).isEqualTo(status);
        assertThat(folder.toFile().list()).containsExactly("grids");
    }

    @Test
    void theLibraryChecksItsOwnArguments() {
        GridExport export = export("ellipsoidal", "AHD");
        assertThatThrownBy(() -> export.withStep(Double.NaN)).isInstanceOf(HeightException.class);
        assertThatThrownBy(() -> export.within(149, -36, Double.NaN, -35)).isInstanceOf(HeightException.class);
    }

    @Test
    void projectionsFramesSignsAndTheApproximateModelAreSpokenOf() throws IOException {
        assertThat(export("EPSG:28355+4939", "EPSG:7855+5711")
                        .write(out("a.gtx"))
                        .warnings())
                .anyMatch(line -> line.contains("projection is not used"))
                .anyMatch(line -> line.contains("does not move them to GDA2020"))
                .anyMatch(line -> line.contains("AHD is not defined"));
        assertThat(export("AHD", "ellipsoidal").write(out("b.gtx")).warnings())
                .anyMatch(line -> line.contains("opposite sign"));
        assertThat(export("EPSG:4979", "AHD").write(out("w.gtx")).warnings())
                .anyMatch(line -> line.contains("taken as GDA2020"))
                .noneMatch(line -> line.contains("--epoch"));
        Files.delete(grids.resolve("au_ga_AGQG_20201120.tif"));
        assertThatThrownBy(() -> export("ellipsoidal", "AVWS").write(out("c.tif")))
                .hasMessageContaining("not installed");
        assertThat(export("ellipsoidal", "AVWS", "approximate", "true")
                        .write(out("c.tif"))
                        .warnings())
                .anyMatch(line -> line.contains("Not for survey work"));
        assertThat(GridFile.open(out("c.tif"))
                        .metadata()
                        .get("AUSHEIGHT_WARNING")
                        .orElseThrow())
                .contains("Not for survey work");
    }

    @Test
    void anOutputIsReplacedOnlyOnRequestAndAGridInUseNever() throws IOException {
        GridExport export = export("ellipsoidal", "AVWS").within(149, -36, 150, -35);
        Path old = Files.writeString(out("a.tif"), "old");
        Path sidecar = Files.writeString(out("a.tif.aux.xml"), "<PAMDataset/>");
        assertThatThrownBy(() -> export.write(old)).hasMessageContaining("--overwrite");
        assertThat(old).hasContent("old");
        export.overwriting().write(old);
        assertThat(sidecar).doesNotExist();
        assertThatThrownBy(() -> export.overwriting().write(grids.resolve("au_ga_AGQG_20201120.tif")))
                .hasMessageContaining("never replaced");
    }

    /** Installs an export alone under a name, and converts a GDA2020 height with it. */
    private double installed(GridExport export, String name, HeightDatum datum, String... settings) throws IOException {
        Path other = Files.createTempDirectory(folder, "other");
        Path file = other.resolve("export" + name.substring(name.lastIndexOf('.')));
        export.within(149, -36, 150, -35).write(file);
        Files.move(file, other.resolve(name));
        return HeightConverter.between(
                        Frame.GDA2020, HeightDatum.ELLIPSOIDAL, datum, TestGrids.settings(other, settings))
                .convert(-35.3, 149.1, 0)
                .metres();
    }

    @ParameterizedTest
    @ValueSource(strings = {".tif", ".gsb"})
    void onlyAnExtractCanBeInstalledAndOnlyAsItsOwnModel(String type) throws IOException {
        GridExport ahd = export("ellipsoidal", "AHD");
        assertThat(installed(ahd, "AUSGeoid2020" + type, HeightDatum.AHD))
                .isCloseTo(-TestGrids.ausgeoid2020(149.1, -35.3), within(1e-5));
        assertThatThrownBy(() -> installed(ahd, "AGQG" + type, HeightDatum.AVWS))
                .hasMessageContaining("an export of");
        assertThatThrownBy(() -> installed(
                        export("EPSG:4939", "AHD"), "AUSGeoid98" + type, HeightDatum.AHD, "model", "AUSGeoid98"))
                .hasMessageContaining("an export of");
        site(TestGrids.SOUTH_EAST, TestGrids::ausgeoid2020);
        GridExport approximate = GridExport.between(
                "ellipsoidal", "AHD", TestGrids.settings(folder.resolve("none"), "approximate", "true"));
        for (GridExport derived : new GridExport[] {
            ahd.withStep(1 / 60.0),
            approximate,
            export("EPSG:4939", "AHD", "model", "AUSGeoid2020"),
            export("ellipsoidal", "PIT"),
            export("AVWS", "AHD"),
            export("AHD", "ellipsoidal")
        }) {
            assertThatThrownBy(() -> installed(derived, "AUSGeoid2020" + type, HeightDatum.AHD))
                    .hasMessageMatching(".*is refused as AUSGeoid2020: (it is an export|its metadata says).*");
        }
    }

    @Test
    void aGtxFileIsNotGivenAnotherModelsName() throws IOException {
        GridExport ahd = export("EPSG:7843", "AHD").within(149, -36, 150, -35);
        for (String name : new String[] {"AGQG_act.gtx", "AUSGeoid09.gtx", "AUSGeoid2020_error.gtx"}) {
            assertThatThrownBy(() -> ahd.write(out(name))).hasMessageContaining("cannot say what it holds");
        }
        assertThat(ahd.write(out("AUSGeoid2020_act.gtx")).warnings()).isEmpty();
        assertThat(ahd.withStep(0.1).write(out("AUSGeoid2020_6m.gtx")).warnings())
                .anyMatch(line -> line.contains("Keep it out of those folders"));
    }

    @Test
    void aWorldGridLargerThanTheHeapIsExported() throws IOException {
        // 60 MB of nodes.
        Lattice world = new Lattice(-180, 90, 1 / 15.0, 1 / 15.0, 5400, 2701);
        site(world, (x, y) -> y);
        Jvm.run(
                "-Xmx56m",
                Main.class,
                "grids",
                "export",
                out("a.gtx"),
                "--from=ellipsoidal",
                "--to=PIT",
                "--grids",
                grids);
        Grid back = GridFile.open(out("a.gtx")).values();
        assertThat(back.lattice()).isEqualTo(world);
        assertThat(back.nodeAt(20, -90)).isEqualTo(-90);
    }
}
