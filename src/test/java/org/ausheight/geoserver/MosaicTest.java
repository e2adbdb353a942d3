package org.ausheight.geoserver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.WritableRaster;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.media.jai.ImageLayout;
import org.ausheight.coverage.HeightCoverages;
import org.ausheight.model.Epoch;
import org.ausheight.model.HeightDatum;
import org.ausheight.testing.External;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.geotools.api.coverage.grid.Format;
import org.geotools.api.parameter.GeneralParameterDescriptor;
import org.geotools.api.parameter.GeneralParameterValue;
import org.geotools.api.parameter.ParameterDescriptor;
import org.geotools.api.parameter.ParameterValue;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.parameter.DefaultParameterDescriptor;
import org.geotools.parameter.DefaultParameterDescriptorGroup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A reader that behaves as GeoTools' mosaic does: it has a background, and names the tiles that it has read. */
class MosaicTest extends Replay {
    private static final ParameterDescriptor<double[]> BACKGROUND =
            new DefaultParameterDescriptor<>("BackgroundValues", double[].class, null, null);

    @TempDir
    Path folder;

    /** One cell of 100 m, and one of background. */
    private GridCoverage2DReader mosaic(int type, Path... tiles) {
        return mosaic("EPSG:7844", type, tiles);
    }

    private GridCoverage2DReader mosaic(String code, int type, Path... tiles) {
        ComponentColorModel grey = new ComponentColorModel(
                ColorSpace.getInstance(ColorSpace.CS_GRAY), false, false, Transparency.OPAQUE, type);
        Format format = Proxies.override(
                Format.class,
                new Object(),
                method -> call -> method.getName().equals("getReadParameters")
                        ? new DefaultParameterDescriptorGroup("read", new GeneralParameterDescriptor[] {BACKGROUND})
                                .createValue()
                        : null);
        return Proxies.override(GridCoverage2DReader.class, new Object(), method -> call -> switch (method.getName()) {
            case "getFormat" -> format;
            case "getSource" -> folder.toFile();
            case "getGridCoverageNames" -> new String[] {"tiles"};
            case "getCoordinateReferenceSystem" -> crs(code);
            case "getImageLayout" ->
                new ImageLayout(new BufferedImage(grey, grey.createCompatibleWritableRaster(2, 1), false, null));
            case "read" -> {
                WritableRaster cells = grey.createCompatibleWritableRaster(2, 1);
                cells.setSample(0, 0, 0, 100);
                for (GeneralParameterValue parameter : (GeneralParameterValue[]) call[0]) {
                    cells.setSample(1, 0, 0, ((double[]) ((ParameterValue<?>) parameter).getValue())[0]);
                }
                String names = Stream.of(tiles).map(Path::toString).collect(Collectors.joining(","));
                yield new GridCoverageFactory()
                        .create(
                                "tiles",
                                new BufferedImage(grey, cells, false, null),
                                new ReferencedEnvelope(145.9995, 146.0015, -37.0005, -36.9995, crs(code)),
                                null,
                                null,
                                new HashMap<>(Map.of("OriginalFileSource", names)));
            }
            default -> null;
        });
    }

    private Path tile(String name, int vertical) {
        return TestGrids.writeDem(
                folder.resolve(name),
                7844,
                vertical,
                new Placement(146, -37, 0.001, 0, 0, -0.001, false),
                2,
                2,
                (column, row) -> 100);
    }

    private static GridCoverage2D read(GridCoverage2DReader mosaic, String... keywords) throws IOException {
        return new LayerRaster(layer("EPSG:7844", keywords), mosaic)
                .readHeights(new GeneralParameterValue[0])
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(ints = {DataBuffer.TYPE_FLOAT, DataBuffer.TYPE_SHORT, DataBuffer.TYPE_USHORT, DataBuffer.TYPE_BYTE})
    void aGapIsNotConverted(int type) throws IOException {
        GridCoverage2D ahd = HeightCoverages.convert(read(mosaic(type), "height_datum=ellipsoidal"), HeightDatum.AHD);
        double[] cells = ahd.getRenderedImage().getData().getSamples(0, 0, 2, 1, 0, (double[]) null);
        assertThat(cells[0]).isCloseTo(100 - N, within(5e-4));
        assertThat(ahd.getSampleDimension(0).getNoDataValues()).containsExactly(cells[1]);
        assertThat(cells[1]).as("a value that interpolation knows for nodata").isFinite();
    }

    private Path dated(String name, double epoch) {
        Path plain = tile("plain", 0);
        External.run("gdal_translate", "-a_srs", "EPSG:4979", "-a_coord_epoch", epoch, plain, folder.resolve(name));
        return folder.resolve(name);
    }

    @Test
    void tilesMustShareTheirEpoch() throws IOException {
        var mosaic = mosaic("EPSG:4326", DataBuffer.TYPE_FLOAT, dated("a.tif", 2026.9), dated("b.tif", 2010.5));
        LayerRaster raster = new LayerRaster(layer("EPSG:4326"), mosaic);
        assertThatThrownBy(() -> raster.readHeights(new GeneralParameterValue[0]))
                .hasMessageContainingAll("a.tif", "2026.9", "b.tif", "2010.5");
        Files.setLastModifiedTime(dated("b.tif", 2026.9), FileTime.fromMillis(0));
        assertThat(raster.heightsOf(
                                raster.readHeights(new GeneralParameterValue[0]).orElseThrow())
                        .epoch())
                .isEqualTo(Epoch.of(2026.9));
    }

    @Test
    void tilesThatAgreeDeclareTheMosaic() throws IOException {
        var mosaic = mosaic(DataBuffer.TYPE_FLOAT, tile("a,1.tif", 9458), tile("b.tif", 9458));
        assertThat(HeightCoverages.datumOf(read(mosaic))).contains(HeightDatum.AVWS);
    }

    @Test
    void tilesThatDifferAreRefusedWhateverTheKeywordUntilTheyAreMended() throws IOException {
        var mosaic = mosaic(DataBuffer.TYPE_FLOAT, tile("a,1.tif", 5711), tile("b.tif", 9458));
        assertThatThrownBy(() -> read(mosaic, "height_datum=AHD"))
                .hasMessageContainingAll("a,1.tif", "AHD", "b.tif", "AVWS");
        Files.setLastModifiedTime(tile("b.tif", 5711), FileTime.fromMillis(0));
        assertThat(HeightCoverages.datumOf(read(mosaic))).contains(HeightDatum.AHD);
    }

    @Test
    void aSilentTileNeedsAKeywordThatAgreesWithTheOthers() throws IOException {
        var mosaic = mosaic(DataBuffer.TYPE_FLOAT, tile("a.tif", 5711), tile("b.tif", 0));
        assertThatThrownBy(() -> read(mosaic)).hasMessageContaining("declares no datum");
        assertThatThrownBy(() -> read(mosaic, "height_datum=AVWS")).hasMessageContaining("declares no datum");
        assertThat(HeightCoverages.datumOf(read(mosaic, "height_datum=AHD"))).contains(HeightDatum.AHD);
    }
}
