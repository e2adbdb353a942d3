package org.ausheight.cli.table;

import java.util.ArrayList;
import java.util.List;
import org.ausheight.grid.Internal;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that pick a table's position columns. A picocli mixin. */
@Internal
public final class PositionOptions {
    @Option(names = "--lat", paramLabel = "COLUMN", description = "The latitude column, by name or by number from 1.")
    private @Nullable String latitude;

    @Option(names = "--lon", paramLabel = "COLUMN", description = "The longitude column.")
    private @Nullable String longitude;

    @Option(names = "--easting", paramLabel = "COLUMN", description = "The easting column.")
    private @Nullable String easting;

    @Option(names = "--northing", paramLabel = "COLUMN", description = "The northing column.")
    private @Nullable String northing;

    @Option(names = "--zone", paramLabel = "ZONE", description = "The MGA zone of all rows, or the name of its column.")
    private @Nullable String zone;

    /** The position columns and then {@code others}: what to tell {@link Table#open} to expect. */
    public List<Column> columnsWith(Column... others) {
        List<Column> all = new ArrayList<>(List.of(latitude(), longitude(), easting(), northing(), zone()));
        all.addAll(List.of(Positions.X, Positions.Y));
        all.addAll(List.of(others));
        return all;
    }

    Column latitude() {
        return Column.named("latitude", "lat", "latdd", "phi").chosenBy("--lat", latitude);
    }

    Column longitude() {
        return Column.named("longitude", "lon", "long", "lng", "londd", "longdd", "lambda")
                .chosenBy("--lon", longitude);
    }

    Column easting() {
        return Column.named("easting", "eastings", "east").orElse("E").chosenBy("--easting", easting);
    }

    Column northing() {
        return Column.named("northing", "northings", "north").orElse("N").chosenBy("--northing", northing);
    }

    Column zone() {
        return Column.named("zone", "mga zone", "utm zone", "zn").chosenBy("--zone", fixedZone() == 0 ? zone : null);
    }

    /** The zone given for all rows, or 0. */
    int fixedZone() {
        return zone != null && zone.matches("\\d\\d") ? Integer.parseInt(zone) : 0;
    }

    boolean picksAngles() {
        return latitude != null || longitude != null;
    }

    boolean picksGrid() {
        return easting != null || northing != null;
    }
}
