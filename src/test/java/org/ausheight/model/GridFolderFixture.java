package org.ausheight.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import org.ausheight.grid.Grid;
import org.ausheight.grid.GridFile;
import org.ausheight.grid.Lattice;
import org.ausheight.testing.Cli;
import org.ausheight.tiff.GdalMetadata;
import org.junit.jupiter.api.io.TempDir;

/** A folder of grids, and a second that is searched after it. */
abstract class GridFolderFixture {
    static final Lattice NATIONAL = new Lattice(108, -8, 0.25, 0.25, 209, 153);
    static final Lattice SYDNEY = new Lattice(150, -33, 1 / 60.0, 1 / 60.0, 91, 91);

    @TempDir
    Path folder;

    @TempDir
    Path later;

    static DoubleBinaryOperator geoid(double aboveEgm96) {
        return (x, y) -> ApproximateModel.egm96(x, y) + aboveEgm96;
    }

    /** The name may be a path. The metadata is names and values in turn. */
    Path write(Object name, Lattice nodes, DoubleBinaryOperator values, String... metadata) throws IOException {
        GdalMetadata items = GdalMetadata.EMPTY;
        for (int i = 0; i < metadata.length; i += 2) {
            items = items.with(metadata[i], metadata[i + 1]);
        }
        Path file = folder.resolve(name.toString());
        GridFile.write(file, Grid.of(nodes, values), items);
        return file;
    }

    Path copy(Path file, String name) throws IOException {
        return Files.copy(file, folder.resolve(name));
    }

    GridCatalog catalog() {
        return new GridCatalog(Settings.exactly(List.of(folder, later), Map.of("approximate", "true")));
    }

    Cli grids(String command) {
        return Cli.run("grids", command, "--grids", folder + File.pathSeparator + later);
    }

    void assertRefused(Model model, String cause) {
        assertThatThrownBy(() -> catalog().open(model).uncertaintyGrid())
                .isInstanceOf(HeightException.class)
                .hasMessageContainingAll("is refused as", cause, "Remove it");
        assertReported(cause);
    }

    void assertReported(String fault) {
        assertThat(grids("list").out()).contains(fault);
        Cli verify = grids("verify");
        assertThat(verify.out()).contains("FAILED", fault);
        assertThat(verify.status()).isEqualTo(1);
    }

    void assertUses(Model model, Path file, String warning) {
        Surface surface = catalog().open(model);
        assertThat(surface.file()).contains(file);
        assertThat(catalog().file(model, false)).contains(file);
        assertThat(String.join(" ", surface.warnings())).contains(warning);
        assertReported(warning);
    }
}
