package org.ausheight.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ausheight.testing.GdalRaster;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;

/** Makes tiles, and checks converted ones with GDAL and PROJ. */
final class Tiles {
    private Tiles() {}

    /** The n-th of a row of tiles in MGA zone 55, whose AHD heights are declared unless the vertical code is 0. */
    static Path write(Path file, int n, int vertical) throws IOException {
        Files.createDirectories(file.getParent());
        Placement placement = new Placement(600_000 + 1000 * n, 6_100_000, 25, 0, 0, -25, false);
        return TestGrids.writeDem(
                file, 7855, vertical, placement, 40, 30, (column, row) -> 500 + 10 * n + column - row);
    }

    /** Every cell is within the 0.5 mm that the raster path promises. */
    static void assertEllipsoidal(Path grids, Path input, String inputCrs, Path output) throws IOException {
        GdalRaster before = read(input);
        GdalRaster after = read(output);
        double[] expected = Proj.cs2cs(grids, inputCrs, "EPSG:7843", before.points(1));
        assertThat(after.geoTransform()).containsExactly(before.geoTransform());
        for (int i = 0; i < before.values().length; i++) {
            assertThat(after.values()[i]).isCloseTo(expected[3 * i + 2], within(5e-4));
        }
    }

    /** Leaves nothing of GDAL's beside the file. */
    static GdalRaster read(Path file) throws IOException {
        GdalRaster raster = GdalRaster.read(file);
        for (String ending : List.of(".raw", ".hdr", ".raw.aux.xml")) {
            Files.deleteIfExists(file.resolveSibling("gdal-band" + ending));
        }
        return raster;
    }

    /** The paths of the files under a folder. */
    static List<String> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> folder.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }
}
