package org.ausheight.acceptance;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.ausheight.testing.External;

/** Expected values, from GDAL and a copy of the server's grids. GDAL's cubic kernel is Catmull-Rom, as ours is. */
final class Reference {
    /** Metres: the 0.5 mm allowed to the raster path, and single-precision rounding on both sides. */
    static final double TOLERANCE = 0.0007;

    /** A surface to subtract from ellipsoidal heights. */
    enum Surface {
        ELLIPSOID("", ""),
        AHD("ausgeoid2020", "EPSG:7844"),
        AVWS("agqg_20201120", "EPSG:7844"),
        AHD_FROM_GDA94("ausgeoid09", "EPSG:4283"),
        AVWS_UNCERTAINTY("agqg_uncertainty", "EPSG:7844");

        private final String file;
        private final String crs;

        Surface(String file, String crs) {
            this.file = file;
            this.crs = crs;
        }
    }

    private final Path grids;
    private final Path scratch;
    private final Map<String, double[]> known = new ConcurrentHashMap<>();

    Reference(Path grids, Path scratch) {
        this.grids = grids;
        this.scratch = scratch;
    }

    /** Easting or longitude first. */
    double[] project(String from, String to, double x, double y) {
        return known.computeIfAbsent(from + to + x + " " + y, key -> {
            String line = External.run(Map.of(), x + " " + y + "\n", "gdaltransform", "-s_srs", from, "-t_srs", to);
            return Arrays.stream(line.trim().split("\\s+"))
                    .limit(2)
                    .mapToDouble(Double::parseDouble)
                    .toArray();
        });
    }

    double separation(Surface surface, double longitude, double latitude) {
        if (surface == Surface.ELLIPSOID) {
            return 0;
        }
        double cell = 1e-5;
        double[] around = {longitude - cell / 2, cell, 0, latitude + cell / 2, 0, -cell};
        return known.computeIfAbsent(surface + " " + longitude + " " + latitude, key -> new double[] {
            separations(surface, surface.crs, new Raster(1, 1, around, "", "", null))
                    .cells()[0]
        })[0];
    }

    /** The surface at the centre of each cell of a north-up raster. */
    Raster separations(Surface surface, String crs, Raster like) {
        double[] t = like.transform();
        if (surface == Surface.ELLIPSOID) {
            return new Raster(like.width(), like.height(), t, "", "", new float[like.cells().length]);
        }
        try {
            Path out = Files.createTempDirectory(scratch, "surface").resolve("surface.tif");
            Stream<Object> command = Stream.of(
                            List.of("gdalwarp", "-q", "-r", "cubic", "-et", 0, "-novshift", "-ot", "Float32"),
                            List.of("-s_srs", surface.crs, "-t_srs", crs, "-ts", like.width(), like.height()),
                            List.of("-te", t[0], t[3] + t[5] * like.height(), t[0] + t[1] * like.width(), t[3]),
                            List.of(file(surface), out))
                    .flatMap(List::stream);
            External.run(command.toArray());
            return Raster.read(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    Path file(Surface surface) throws IOException {
        try (Stream<Path> files = Files.list(grids)) {
            return files.filter(file -> {
                        String name = file.getFileName().toString().toLowerCase(Locale.ROOT);
                        return name.contains(surface.file) && name.endsWith(".tif") && !name.contains("err");
                    })
                    .findFirst()
                    .orElseThrow(() -> new IOException(grids + " has no GeoTIFF whose name contains " + surface.file
                            + ". Point -Dgeoserver.grids at a copy of the server's grids."));
        }
    }
}
