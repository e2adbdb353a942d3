package org.ausheight.cli.feature;

import java.util.ArrayList;
import java.util.List;
import org.ausheight.cli.table.PositionOptions;
import org.ausheight.cli.table.TableOptions;
import org.ausheight.grid.Internal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of {@code convert} that apply to points and features. A picocli mixin. */
@Internal
public final class PointOptions {
    @Mixin
    PositionOptions positions = new PositionOptions();

    @Option(names = "--height", paramLabel = "COLUMN", description = "The height column.")
    @Nullable
    String height;

    @Option(
            names = "--sigma",
            paramLabel = "COLUMN",
            description = "The heights' own 1-sigma uncertainty: a column, or metres such as 0.02.")
    @Nullable
    String sigma;

    @Mixin
    TableOptions table = new TableOptions();

    @Option(
            names = "--layer",
            paramLabel = "NAME",
            description = "A GeoPackage layer to convert. Default: all that are 3D.")
    List<String> layers = new ArrayList<>();
}
