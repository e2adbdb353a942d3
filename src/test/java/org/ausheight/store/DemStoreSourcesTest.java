package org.ausheight.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.testing.Stores.area;
import static org.ausheight.testing.Stores.cell;
import static org.ausheight.testing.Stores.read;
import static org.ausheight.testing.Stores.vdatum;
import static org.ausheight.testing.Stores.worstError;
import static org.ausheight.testing.TestGrids.ausgeoid2020;

import java.awt.image.DataBuffer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ausheight.coverage.HeightCoverages;
import org.ausheight.format.geotiff.StockReading;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.testing.External;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.geotools.api.coverage.grid.Format;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.geotools.coverage.grid.io.AbstractGridFormat;
import org.geotools.coverage.grid.io.OverviewPolicy;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.image.util.ImageUtilities;
import org.geotools.parameter.DefaultParameterDescriptor;
import org.geotools.referencing.CRS;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** How the store reads the DEM that it wraps. */
class DemStoreSourcesTest extends DemStoreFixture {
    @Test
    void nodataVoidsAndCellsOffTheGridAreAllNodata() throws Exception {
        double[] stored = {600, Double.NaN, -10_000, -9999, 600};
        TestGrids.writeDem(
                folder.resolve("dem.tif"),
                7844,
                5711,
                new Placement(150, -35, 1, 0, 0, -1, false),
                5,
                1,
                (column, row) -> stored[(int) column]);
        AbstractGridCoverage2DReader reader = store("dem.tif");
        assertThat(worstError(
                        read(reader, "hill_ELLIPSOIDAL"), (x, y) -> x < 151 ? 600 + ausgeoid2020(x, y) : Double.NaN))
                .isLessThan(TOLERANCE);
        assertThat(worstError(read(reader, "hill_ELLIPSOIDAL_uncertainty"), (x, y) -> x < 151 ? 0.1 : Double.NaN))
                .isLessThan(TOLERANCE);
        assertThat(read(reader, "hill_AHD").getSampleDimension(0).getNoDataValues())
                .containsExactly(-9999);
    }

    @Test
    void theDatumIsNeverGuessedAndAContradictionNeedsSettling() throws Exception {
        dem(7855, 0);
        assertThatThrownBy(() -> store("dem.tif")).hasMessageContainingAll("hill.ausheight", "height_datum = AHD");
        assertThatThrownBy(() -> store("dem.tif", "height_datum = ADH")).hasMessageContaining("ADH is not known");
        assertThat(cell(read(store("dem.tif", "height_datum = pit"), "hill_ELLIPSOIDAL"), 0, 0))
                .isCloseTo(612, within(TOLERANCE));
        dem(7855, 9458);
        assertThatThrownBy(() -> store("dem.tif", "height_datum = AHD"))
                .hasMessageContainingAll("AVWS", "overrule_source");
        assertThatThrownBy(() -> store("dem.tif", "unit = ft")).hasMessageContaining("overrule_source");
        dem(7855, 5703);
        assertThatThrownBy(() -> store("dem.tif", "height_datum = AHD")).hasMessageContaining("NAVD88");
        GridCoverage2D overruled =
                read(store("dem.tif", "height_datum = AHD", "unit = ft", "overrule_source = true"), "hill_AHD");
        assertThat(cell(overruled, 0, 0)).isCloseTo(182.88, within(1e-4));
    }

    @Test
    void wrapsAnIntegerDemInAnotherFormat() throws Exception {
        Files.writeString(
                folder.resolve("dem.asc"),
                "ncols 2\nnrows 2\nxllcorner 690000\nyllcorner 6090000\ncellsize 25\nNODATA_value -1\n600 -1\n600 600\n");
        assertThatThrownBy(() -> store("dem.asc", "height_datum = AHD")).hasMessageContaining("CRS");
        Files.writeString(folder.resolve("dem.prj"), CRS.decode("EPSG:7855").toWKT());
        GridCoverage2D converted = read(store("dem.asc", "height_datum = AHD"), "hill_ELLIPSOIDAL");
        assertThat(converted.getRenderedImage().getSampleModel().getDataType()).isEqualTo(DataBuffer.TYPE_FLOAT);
        double[] gap = {690_037.5, 6_090_037.5};
        CRS.findMathTransform(CRS.decode("EPSG:7855"), CRS.decode("EPSG:7844", true))
                .transform(gap, 0, gap, 0, 1);
        assertThat(worstError(
                        converted,
                        (x, y) -> Math.hypot(x - gap[0], y - gap[1]) < 1e-6 ? Double.NaN : 600 + ausgeoid2020(x, y)))
                .isLessThan(TOLERANCE);
    }

    @Test
    void honoursGdalsScaleOffsetAndUnit() throws Exception {
        External.run(
                "gdal_translate",
                "-q",
                "-ot",
                "Int16",
                "-a_scale",
                "0.5",
                "-a_offset",
                "100",
                dem(7855, 0),
                folder.resolve("packed.tif"));
        External.run(
                External.gdalPython(),
                "-c",
                "import sys; from osgeo import gdal; d = gdal.Open(sys.argv[1], 1); d.GetRasterBand(1).SetUnitType('ft'); d = None",
                folder.resolve("packed.tif"));
        ParameterValue<Boolean> raw = AbstractGridFormat.RESCALE_PIXELS.createValue();
        raw.setValue(false);
        GridCoverage2D converted = read(store("packed.tif", "height_datum = AHD"), "hill_ELLIPSOIDAL", raw);
        assertThat(worstError(converted, (x, y) -> 400 * 0.3048 + ausgeoid2020(x, y)))
                .isLessThan(TOLERANCE);
    }

    @Test
    void readsTheDemsOverviews() throws Exception {
        Path dem = dem(7855, 5711);
        // An overview unlike the DEM shows which was read.
        TestGrids.writeDem(folder.resolve("dem.tif.ovr"), 7855, 0, CANBERRA, 75, 70, (column, row) -> 700);
        AbstractGridCoverage2DReader reader = store(dem.getFileName().toString());
        assertThat(reader.getResolutionLevels("hill_AVWS")).isDeepEqualTo(new double[][] {{25, 25}, {100, 100}});
        assertThat(reader.getReadingResolutions("hill_AVWS", OverviewPolicy.NEAREST, new double[] {110, 110}))
                .containsExactly(100, 100);
        ReferencedEnvelope all = new ReferencedEnvelope(reader.getOriginalEnvelope("hill_AVWS"));
        GridCoverage2D coarse = read(reader, "hill_ELLIPSOIDAL", area(all, 75, 70));
        assertThat(coarse.getRenderedImage().getWidth()).isEqualTo(75);
        assertThat(worstError(coarse, (x, y) -> 700 + ausgeoid2020(x, y))).isLessThan(TOLERANCE);
    }

    @Test
    void convertsOnlyTheTilesThatAreRead() throws Exception {
        // The eastern half is off the grids, where any conversion would throw.
        TestGrids.use(grids, "outside", "fail");
        TestGrids.writeDem(
                folder.resolve("dem.tif"),
                7844,
                5711,
                new Placement(151, -35, 0.01, 0, 0, -0.01, false),
                600,
                20,
                (column, row) -> 600);
        GridCoverage2D converted = read(store("dem.tif"), "hill_ELLIPSOIDAL");
        assertThat(cell(converted, 0, 0)).isCloseTo(600 + ausgeoid2020(151.005, -35.005), within(TOLERANCE));
        assertThatThrownBy(() -> cell(converted, 599, 0)).hasMessageContaining("outside AUSGeoid2020");
    }

    @Test
    void oneReaderServesDifferentDatumsAtOnce() throws Exception {
        dem(7855, 5711);
        AbstractGridCoverage2DReader reader = store("dem.tif");
        List<String> datums = List.of("AHD", "AVWS", "ELLIPSOIDAL", "PIT");
        List<Double> alone = new ArrayList<>();
        for (String datum : datums) {
            alone.add(cell(read(reader, "hill_" + datum), 9, 9));
        }
        assertThat(alone).doesNotHaveDuplicates();
        var threads = Executors.newFixedThreadPool(8);
        try {
            var results = IntStream.range(0, 64)
                    .mapToObj(i -> threads.submit(() ->
                            cell(read(reader, "hill_AHD", vdatum(reader, datums.get(i % 4))), 9, 9)))
                    .toList();
            for (int i = 0; i < results.size(); i++) {
                assertThat(results.get(i).get()).isEqualTo(alone.get(i % 4));
            }
        } finally {
            threads.shutdown();
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void disposingOfAConvertedImageClosesTheDem() throws Exception {
        Path dem = dem(7855, 5711).toRealPath();
        GridCoverage2D served = read(store("dem.tif"), "hill_AVWS");
        GridCoverage2D converted =
                HeightCoverages.convert(new GeoTiffReader(dem.toFile()).read(null), HeightDatum.AVWS);
        for (GridCoverage2D coverage : List.of(served, converted)) {
            cell(coverage, 0, 0);
            long open = timesOpen(dem);
            ImageUtilities.disposeImage(coverage.getRenderedImage());
            assertThat(timesOpen(dem)).isLessThan(open);
        }
    }

    private static long timesOpen(Path file) {
        return Stream.of(new File("/proc/self/fd").listFiles())
                .filter(link -> {
                    try {
                        return Files.readSymbolicLink(link.toPath()).equals(file);
                    } catch (IOException closedMeanwhile) {
                        return false;
                    }
                })
                .count();
    }

    /** GeoTools' mosaic module is not among the dependencies, so a reader with its parameters stands in. */
    @Test
    void aMosaicGetsTheWindowAndAVoidForItsGapsAndLosesItsFileProperty() throws Exception {
        Path file = dem(7855, 5711);
        var background = new DefaultParameterDescriptor<>("BackgroundValues", double[].class, null, null);
        Map<String, Object> received = new HashMap<>();
        GeoTiffReader mosaic = new GeoTiffReader(file.toFile()) {
            @Override
            public Format getFormat() {
                return new DemStoreFormat(
                        List.of(AbstractGridFormat.READ_GRIDGEOMETRY2D, AbstractGridFormat.TIME, background));
            }

            @Override
            public GridCoverage2D read(GeneralParameterValue[] parameters) throws IOException {
                for (GeneralParameterValue parameter : parameters) {
                    received.put(
                            parameter.getDescriptor().getName().getCode(), ((ParameterValue<?>) parameter).getValue());
                }
                GridCoverage2D tile = super.read(parameters);
                return coverageFactory.create(
                        "tile",
                        tile.getRenderedImage(),
                        tile.getGridGeometry(),
                        null,
                        null,
                        new HashMap<>(Map.of(FILE_SOURCE_PROPERTY, file.toString())));
            }
        };
        store("dem.tif");
        DemDescriptor descriptor = DemDescriptor.read(folder.resolve("hill.ausheight"));
        var reader = new DemStoreReader(
                descriptor,
                new WrappedDem(
                        mosaic,
                        "dem",
                        HeightCrs.of(CRS.decode("EPSG:7855"), HeightDatum.AHD),
                        StockReading.of(folder),
                        descriptor),
                new Hints());
        ParameterValue<double[]> zero = background.createValue();
        zero.setValue(new double[] {0});
        GridCoverage2D served =
                read(reader, "hill_AVWS", zero, area(new ReferencedEnvelope(reader.getOriginalEnvelope()), 30, 28));
        assertThat(received).containsKey("ReadGridGeometry2D").containsEntry("BackgroundValues", new double[] {-9999});
        assertThat(served.getPropertyNames()).doesNotContain("OriginalFileSource");
        assertThat(reader.getFormat().getReadParameters().getDescriptor().descriptors())
                .containsExactly(AbstractGridFormat.READ_GRIDGEOMETRY2D, AbstractGridFormat.TIME);
    }
}
