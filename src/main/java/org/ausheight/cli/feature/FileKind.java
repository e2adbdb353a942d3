package org.ausheight.cli.feature;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The kinds of file that hold points or features. */
enum FileKind {
    TABLE("a table", "row", "csv tsv tab txt xyz dat"),
    GEOJSON("GeoJSON", "feature", "geojson json"),
    GEOPACKAGE("a GeoPackage", "feature", "gpkg");

    private static final List<String> FOREIGN =
            List.of("tif", "tiff", "shp", "xlsx", "xls", "kml", "gml", "las", "laz");

    final String title;
    final String item;
    private final String extensions;

    FileKind(String title, String item, String extensions) {
        this.title = title;
        this.item = item;
        this.extensions = extensions;
    }

    /** By its first bytes, which are left to be read again. */
    static FileKind of(BufferedInputStream in, Path name) throws IOException {
        in.mark(256);
        String start = new String(in.readNBytes(256), ISO_8859_1);
        in.reset();
        if (start.startsWith("SQLite format 3")) {
            return GEOPACKAGE;
        }
        // Blanks, byte-order marks and the zeros of UTF-16 may come first. A table's first id may be a GUID in braces.
        boolean object = start.replaceAll("[\\x00-\\x20\\x80-\\xFF]", "").matches("\\{[\"}].*");
        return object ? GEOJSON : named(name).orElse(TABLE);
    }

    static Optional<FileKind> named(Path file) {
        String extension = extension(file);
        return Arrays.stream(values())
                .filter(kind -> List.of(kind.extensions.split(" ")).contains(extension))
                .findFirst();
    }

    /** Whether a file of this kind could honestly have the name. */
    boolean suits(Path file) {
        return named(file).orElse(this) == this && !FOREIGN.contains(extension(file));
    }

    String usualExtension() {
        return extensions.split(" ", -1)[0];
    }

    private static String extension(Path file) {
        String name = file.toString().toLowerCase(Locale.ROOT);
        return name.substring(name.lastIndexOf('.') + 1);
    }
}
