package org.ausheight.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.grid.Internal;
import org.ausheight.grid.tiff.Compression;
import org.ausheight.grid.tiff.GeoKeys;
import org.ausheight.grid.tiff.Placement;
import org.ausheight.grid.tiff.SampleType;
import org.ausheight.grid.tiff.TiffField;
import org.ausheight.grid.tiff.TiffWriter;

/** Runs the commonest commands on scratch files, so that the launcher can archive the classes that they load. */
@Internal
public final class Rehearsal {
    private Rehearsal() {}

    /**
     * Runs them, and exits.
     *
     * @param arguments a small DEM that declares its heights
     */
    public static void main(String[] arguments) throws IOException {
        Path folder = Files.createTempDirectory("ausheight");
        String grids = folder.toString();
        try {
            Files.writeString(folder.resolve("in.csv"), "lat,lon,height\n-35.3,149.1,600\n");
            run("convert", arguments[0], grids + "/out.tif", "--to", "AVWS", "--approximate", "--grids", grids);
            run(
                    "convert",
                    grids + "/in.csv",
                    grids + "/out.csv",
                    "--from",
                    "EPSG:7843",
                    "--to",
                    "AHD",
                    "--approximate",
                    "--grids",
                    grids);
            List<TiffField> fields = new Placement(149, -35, 1, 0, 0, -1, true).toFields(GeoKeys.EMPTY);
            new TiffWriter(SampleType.FLOAT32, Compression.DEFLATE, Double.NaN, fields, 1)
                    .write(folder.resolve("AGQG.tif"), new TiffWriter.Image(2, 2, (window, cells) -> {}));
            run("point", "-35.3", "149.1", "600", "--json", "--grids", grids);
            run("point", "-35.3", "149.1", "600", "--approximate", "--grids", grids);
        } finally {
            try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
                for (Path file : files) {
                    Files.delete(file);
                }
            }
            Files.delete(folder);
        }
        System.exit(0);
    }

    private static void run(String... arguments) {
        Main.run(new PrintWriter(new StringWriter()), new PrintWriter(new StringWriter()), arguments);
    }
}
