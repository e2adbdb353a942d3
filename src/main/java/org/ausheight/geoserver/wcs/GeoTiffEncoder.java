package org.ausheight.geoserver.wcs;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import org.ausheight.coverage.Dems;
import org.ausheight.geoserver.DispatcherApi;
import org.ausheight.geoserver.Proxies;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.tiff.Compression;
import org.geotools.coverage.grid.GridCoverage2D;
import org.jspecify.annotations.Nullable;

/** Writes the GeoTIFF of a converted coverage, since GeoServer's own encoder drops the vertical keys. */
final class GeoTiffEncoder {
    private static final int BEFORE_THE_STOCK_ENCODER = 0;

    private GeoTiffEncoder() {}

    /** A {@code CoverageResponseDelegate} that offers itself only while a conversion is under way on the thread. */
    static Object bean(BooleanSupplier converting) {
        return Proxies.implement(Map.of(
                DispatcherApi.PRIORITY, call -> BEFORE_THE_STOCK_ENCODER,
                WcsApi.IS_AVAILABLE, call -> converting.getAsBoolean(),
                WcsApi.CAN_PRODUCE, call -> converting.getAsBoolean() && isTiff(call[0]),
                WcsApi.OUTPUT_FORMATS, call -> List.of(),
                WcsApi.MIME_TYPE, call -> "image/tiff",
                WcsApi.FILE_EXTENSION, call -> "tif",
                WcsApi.CONFORMANCE_CLASS,
                        call -> "http://www.opengis.net/spec/GMLCOV_geotiff-coverages/1.0/conf/geotiff-coverage",
                WcsApi.ENCODE,
                        Proxies.refusing(call -> {
                            write((GridCoverage2D) call[0], ((Map<?, ?>) call[2]).get("compression"), (OutputStream)
                                    call[3]);
                            return null;
                        })));
    }

    private static boolean isTiff(@Nullable Object format) {
        return String.valueOf(format).toLowerCase(Locale.ROOT).matches("(image/)?(geo)?tiff?(;.*)?");
    }

    /** A TIFF's directory holds the places of its tiles, so it goes through a temporary file, a few tiles at a time. */
    static void write(GridCoverage2D coverage, @Nullable Object compression, OutputStream out) throws IOException {
        Compression method = compression(compression == null ? "None" : compression.toString());
        Path file = Files.createTempFile("ausheight", ".tif");
        try {
            // A server's cores belong to its other requests.
            Dems.write(coverage, file, method, 1);
            Files.copy(file, out);
        } finally {
            Files.deleteIfExists(file);
            coverage.dispose(false);
        }
    }

    private static Compression compression(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "none" -> Compression.NONE;
            case "deflate" -> Compression.DEFLATE;
            default ->
                throw new HeightException(
                        "Converted heights cannot be compressed as " + Text.quote(name) + ". Use Deflate or None.");
        };
    }
}
