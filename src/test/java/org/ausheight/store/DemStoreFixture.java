package org.ausheight.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ausheight.grid.Lattice;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.geotools.coverage.grid.io.AbstractGridCoverage2DReader;
import org.geotools.coverage.grid.io.GridFormatFinder;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Planes for grids, two site datums, and a level DEM with its descriptor. */
abstract class DemStoreFixture {
    /** What the raster path may differ from a point's conversion by, in metres. */
    static final double TOLERANCE = 0.0005;

    static final Placement CANBERRA = new Placement(690_000, 6_095_000, 25, 0, 0, -25, false);

    @TempDir
    static Path grids;

    @TempDir
    Path folder;

    @BeforeAll
    static void install() {
        TestGrids.writeAll(grids);
        TestGrids.write(grids.resolve("site_PIT.tif"), new Lattice(149, -35, 0.1, 0.1, 6, 6), (x, y) -> 12);
        TestGrids.write(grids.resolve("site_FAR.tif"), new Lattice(120, -25, 0.1, 0.1, 6, 6), (x, y) -> 3);
    }

    @BeforeEach
    void useGrids() {
        TestGrids.use(grids);
    }

    @AfterAll
    static void uninstall() {
        TestGrids.forget();
    }

    Path dem(int epsg, int vertical) {
        return TestGrids.writeDem(folder.resolve("dem.tif"), epsg, vertical, CANBERRA, 300, 280, (column, row) -> 600);
    }

    AbstractGridCoverage2DReader store(String source, String... lines) throws IOException {
        Path descriptor = Files.writeString(
                folder.resolve("hill.ausheight"),
                "descriptor_format = 1\nsource = " + source + "\n" + String.join("\n", lines));
        return GridFormatFinder.findFormat(descriptor.toFile()).getReader(descriptor.toFile());
    }
}
