package org.ausheight.export;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleBinaryOperator;
import org.ausheight.grid.Lattice;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A folder of analytic grids, and another for what is exported from them. */
abstract class ExportTestBase {
    /** 149 to 150 east and 35 to 35.5 south, at one minute. */
    static final Lattice SITE_NODES = new Lattice(149, -35, 1 / 60.0, 1 / 60.0, 61, 31);

    @TempDir
    Path folder;

    Path grids;

    @BeforeEach
    void install() throws IOException {
        grids = TestGrids.writeAll(Files.createDirectory(folder.resolve("grids")));
    }

    /** Of either sign, and with no symmetry that could hide a flip. */
    static double rough(double longitude, double latitude) {
        return 3 * Math.sin(9 * longitude) + 2 * Math.cos(13 * latitude + longitude);
    }

    /** Installs the site datum PIT. */
    void site(Lattice nodes, DoubleBinaryOperator surface) {
        TestGrids.write(grids.resolve("site_PIT.tif"), nodes, surface);
    }

    GridExport export(String from, String to, String... settings) {
        return GridExport.between(from, to, TestGrids.settings(grids, settings));
    }

    Path out(String name) {
        return folder.resolve(name);
    }
}
