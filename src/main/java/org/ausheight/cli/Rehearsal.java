package org.ausheight.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ausheight.grid.Grid;
import org.ausheight.grid.GridFile;
import org.ausheight.grid.Lattice;
import org.ausheight.tiff.GdalMetadata;

/** Runs the commonest commands on scratch files, so that the launcher can archive the classes that they load. */
final class Rehearsal {
    private Rehearsal() {}

    /** The argument is a small DEM that declares its heights. */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("ausheight");
        try {
            Path table = Files.writeString(folder.resolve("in.csv"), "lat,lon,height\n-35.3,149.1,600\n");
            run(folder, "convert", arguments[0], folder + "/out.tif", "--to=AVWS");
            run(folder, "convert", table.toString(), folder + "/out.csv", "--from=EPSG:7843", "--to=AHD");
            Grid grid = Grid.of(new Lattice(149, -35, 1, 1, 2, 2), (longitude, latitude) -> 19);
            GridFile.write(folder.resolve("AGQG.tif"), grid, GdalMetadata.EMPTY);
            run(folder, "point", "-35.3", "149.1", "600", "--json");
            run(folder, "point", "-35.3", "149.1", "600");
        } finally {
            Stream.of("in.csv", "out.csv", "out.tif", "AGQG.tif", "")
                    .forEach(name -> folder.resolve(name).toFile().delete());
        }
        System.exit(0);
    }

    private static void run(Path grids, String... arguments) {
        PrintWriter quiet = new PrintWriter(Writer.nullWriter());
        Main.run(
                quiet,
                quiet,
                Stream.concat(Stream.of(arguments), Stream.of("--approximate", "--grids=" + grids))
                        .toArray(String[]::new));
    }
}
