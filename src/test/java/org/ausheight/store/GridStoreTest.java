package org.ausheight.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.testing.Stores.area;
import static org.ausheight.testing.Stores.cell;
import static org.ausheight.testing.Stores.read;
import static org.ausheight.testing.Stores.worstError;
import static org.ausheight.testing.TestGrids.agqg;
import static org.ausheight.testing.TestGrids.ausgeoid2020;

import java.awt.Rectangle;
import java.awt.image.DataBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.ausheight.coverage.HeightCoverages;
import org.ausheight.coverage.ServedBand;
import org.ausheight.coverage.StockDem;
import org.ausheight.grid.Lattice;
import org.ausheight.model.HeightDatum;
import org.ausheight.testing.External;
import org.ausheight.testing.Stores;
import org.ausheight.testing.TestGrids;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.GridFormatFinder;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GridStoreTest {
    /** Float32 nodes, and float32 cells. */
    private static final double ROUNDING = 1e-5;

    @TempDir
    static Path grids;

    @TempDir
    Path folder;

    private static AbstractGridCoverage2DReader reader;

    @BeforeAll
    static void install() {
        TestGrids.use(TestGrids.writeAll(grids));
        reader = Stores.open(Stores.GRIDS, grids.toFile());
    }

    @AfterAll
    static void uninstall() {
        TestGrids.forget();
    }

    @Test
    void offersEachModelItsUncertaintyAndTheDifference() {
        assertThat(reader.getGridCoverageNames())
                .containsExactlyInAnyOrder(
                        "AGQG",
                        "AGQG_uncertainty",
                        "AUSGeoid2020",
                        "AUSGeoid2020_uncertainty",
                        "AUSGeoid09",
                        "AVWS_to_AHD",
                        "AVWS_to_AHD_uncertainty");
        assertThat(reader.getGridCoverageCount()).isEqualTo(7);
    }

    @Test
    void centresACellOnEachNodeInTheModelsOwnFrame() throws Exception {
        GridCoverage2D agqg = read(reader, "agqg");
        assertThat(agqg.getGridGeometry().getGridRange2D().getSize()).isEqualTo(new Rectangle(421, 361).getSize());
        assertThat(worstError(agqg, TestGrids::agqg)).isLessThan(ROUNDING);
        assertThat(reader.getOriginalEnvelope("AGQG").getMinimum(0)).isCloseTo(140 - 1 / 60.0, within(1e-9));
        assertThat(reader.getResolutionLevels("AGQG")[0])
                .containsExactly(new double[] {1 / 30.0, 1 / 30.0}, within(1e-12));
        assertThat(CRS.toSRS(reader.getCoordinateReferenceSystem("AGQG"))).isEqualTo("EPSG:7844");
        assertThat(CRS.toSRS(reader.getCoordinateReferenceSystem("AUSGeoid09"))).isEqualTo("EPSG:4283");
        assertThat(new StockDem(reader, "AGQG").sampleModel().orElseThrow().getDataType())
                .isEqualTo(DataBuffer.TYPE_FLOAT);
    }

    /** The tile cache goes by this, for a folder that the settings do not name. */
    @Test
    void saysWhenItsOwnGridsChange() throws Exception {
        AbstractGridCoverage2DReader own =
                Stores.open(Stores.GRIDS, TestGrids.writeAll(folder).toFile());
        String before = own.getMetadataValue("AGQG", ServedBand.SOURCE_METADATA);
        assertThat(before).isEqualTo(reader.getMetadataValue("AGQG", ServedBand.SOURCE_METADATA));
        TestGrids.write(folder.resolve("au_ga_AGQG_20201120.tif"), TestGrids.SOUTH_EAST, (x, y) -> agqg(x, y) + 0.01);
        assertThat(own.getMetadataValue("AGQG", ServedBand.SOURCE_METADATA)).isNotEqualTo(before);
    }

    @Test
    void theDifferenceIsWhatToAddToAnAvwsHeight() throws Exception {
        assertThat(worstError(read(reader, "AVWS_to_AHD"), (x, y) -> agqg(x, y) - ausgeoid2020(x, y)))
                .isLessThan(ROUNDING);
        assertThat(worstError(read(reader, "AVWS_to_AHD_uncertainty"), (x, y) -> Math.hypot(0.06, 0.1)))
                .isLessThan(ROUNDING);
    }

    @Test
    void anyWindowAtAnyResolutionIsTheSurfaceAndIsCovered() throws Exception {
        Random random = new Random(3);
        for (int i = 0; i < 60; i++) {
            double size = Math.pow(10, random.nextDouble(-3, 0.9));
            double west = random.nextDouble(140.5, 145);
            double south = random.nextDouble(-39.5, -37);
            ReferencedEnvelope box =
                    new ReferencedEnvelope(west, west + size, south, south + size, CRS.decode("EPSG:7844", true));
            int pixels = random.nextInt(1, 40);
            GridCoverage2D part = read(reader, "AGQG", area(box, pixels, pixels));
            assertThat(worstError(part, TestGrids::agqg)).as("%s", box).isLessThan(ROUNDING);
            assertThat(part.getEnvelope2D().covers(box)).as("%s", box).isTrue();
            assertThat(part.getRenderedImage().getWidth())
                    .as("%s", box)
                    .isBetween(Math.min(pixels / 2, 30), 2 * pixels + 2);
        }
    }

    @Test
    void takesAnAreaInAnotherCrsOrAxisOrder() throws Exception {
        var mga = new ReferencedEnvelope(690_000, 700_000, 6_090_000, 6_100_000, CRS.decode("EPSG:7855"));
        var latitudeFirst =
                new ReferencedEnvelope(-35.35, -35.2, 149.05, 149.2, CRS.decode("urn:ogc:def:crs:EPSG::7844"));
        for (ReferencedEnvelope box : List.of(mga, latitudeFirst)) {
            ReferencedEnvelope served = read(reader, "AGQG", area(box, 50, 50)).getEnvelope2D();
            assertThat(served.contains(149.1, -35.28)).isTrue();
            assertThat(served.getWidth()).isLessThan(0.2);
        }
        assertThat(read(reader, "AGQG", area(new ReferencedEnvelope(0, 1, 0, 1, CRS.decode("EPSG:4326", true)), 5, 5)))
                .isNull();
    }

    @Test
    void keepsNodesBesideNodataAndFindsAGridThatIsAddedLater() throws Exception {
        Lattice nodes = new Lattice(149, -35, 1 / 60.0, 1 / 60.0, 9, 9);
        DoubleBinaryOperator coast = (x, y) -> x > 149.07 ? Double.NaN : 19;
        TestGrids.write(folder.resolve("AUSGeoid2020.tif"), nodes, coast);
        AbstractGridCoverage2DReader growing = Stores.open(
                Stores.GRIDS, folder.resolve("AUSGeoid2020.tif").toUri().toURL());
        assertThat(worstError(read(growing, "AUSGeoid2020"), coast)).isZero();
        assertThatThrownBy(() -> read(growing, "site_PIT"))
                .hasMessageContainingAll("no coverage 'site_PIT'", "AUSGeoid2020");

        TestGrids.write(folder.resolve("site_pit.tif"), nodes, (x, y) -> 7);
        TestGrids.write(
                folder.resolve("AGQG.tif"), new Lattice(149.05, -34, 1 / 60.0, 1 / 60.0, 90, 90), (x, y) -> 18.5);
        assertThat(worstError(read(growing, "site_PIT"), (x, y) -> 7)).isZero();
        GridCoverage2D difference = read(growing, "AVWS_to_AHD");
        assertThat(difference.getRenderedImage().getWidth()).isEqualTo(6);
        assertThat(cell(difference, 0, 4)).isCloseTo(-0.5, within(ROUNDING));
        assertThat(cell(difference, 5, 4)).isEqualTo(-9999);
    }

    @Test
    void servesThePublishedDeflections() throws Exception {
        Path file = External.data("ausgeoid09-mildura/ausgeoid09_gda94_v1.01_clip_1x1.dat");
        AbstractGridCoverage2DReader mildura =
                Stores.open(Stores.GRIDS, file.getParent().toString());
        String[] second = Files.readAllLines(file).get(1).trim().split("\\s+");
        assertThat(cell(read(mildura, "AUSGeoid09"), 1, 0)).isCloseTo(Double.parseDouble(second[1]), within(ROUNDING));
        assertThat(cell(read(mildura, "AUSGeoid09_xi"), 1, 0))
                .isCloseTo(Double.parseDouble(second[8]), within(ROUNDING));
        assertThat(cell(read(mildura, "AUSGeoid09_eta"), 1, 0))
                .isCloseTo(Double.parseDouble(second[9]), within(ROUNDING));
    }

    @Test
    void aDamagedGridDoesNotTakeTheOthersWithIt() throws Exception {
        Files.writeString(folder.resolve("AGQG.tif"), "<html>");
        assertThatThrownBy(() -> Stores.open(Stores.GRIDS, folder)).hasMessageContainingAll("no usable", "HTML");
        Files.copy(grids.resolve("au_ga_AUSGeoid09_V1.01.tif"), folder.resolve("AUSGeoid09.tif"));
        AbstractGridCoverage2DReader partial = Stores.open(Stores.GRIDS, folder);
        assertThat(partial.getGridCoverageNames()).containsExactly("AUSGeoid09");
        assertThatThrownBy(() -> read(partial, "AGQG")).hasMessageContaining("HTML");
    }

    @Test
    void readsOnlyItsOwnFolderAndNeverClaimsAnotherFormatsSource() throws Exception {
        assertThatThrownBy(() -> Stores.open(Stores.GRIDS, folder)).hasMessageContaining("user_projections");
        Path tile = Files.copy(grids.resolve("au_ga_AGQG_20201120.tif"), folder.resolve("tile_AGQG.tif"));
        AbstractGridFormat format = Stores.format(Stores.GRIDS);
        assertThat(Stream.of(tile.toFile(), folder.toFile(), "cog://tile.tif", "\0", 7, null))
                .noneMatch(format::accepts);
        assertThat(GridFormatFinder.findFormat(grids.toFile()).getName()).isEqualTo(Stores.GRIDS);
    }

    @Test
    void separationsCannotBeConvertedAsIfTheyWereHeights() {
        assertThatThrownBy(() -> HeightCoverages.declare(read(reader, "AGQG"), HeightDatum.AHD))
                .hasMessageContaining("not heights");
    }
}
