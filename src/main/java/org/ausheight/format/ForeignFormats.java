package org.ausheight.format;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** The formats that are not read, so that each is named with a remedy, and none is taken for a table. */
final class ForeignFormats {
    private static final String RASTER = "Make a GeoTIFF of it: gdal_translate IN OUT.tif";
    private static final String FEATURES = "Make a GeoPackage of it: ogr2ogr OUT.gpkg IN";
    private static final String SHAPES = "Give the .shp file that lies beside it";
    private static final String EXPORT = "Export its points as CSV from the program that made it";
    private static final String CLOUD = "Make a LAZ file of it: pdal translate IN OUT.laz";

    /** {@code start} matches the first bytes, less any byte-order mark and the zeros of UTF-16 if it is text. */
    record Foreign(String name, String remedy, String start, String extensions) {}

    private static final List<Foreign> ALL = List.of(
            new Foreign("a GDAL virtual raster (VRT)", RASTER, "(?s)(?=\\s*<).*<VRTDataset", ""),
            new Foreign("an OGR virtual layer (VRT)", FEATURES, "(?s)(?=\\s*<).*<OGRVRTDataSource", "vrt"),
            new Foreign("LandXML", EXPORT, "(?s)(?=\\s*<).*<(\\w+:)?LandXML", ""),
            new Foreign("KML", FEATURES, "(?s)(?=\\s*<).*<(\\w+:)?kml", "kml kmz"),
            new Foreign("GPX", FEATURES + ". Convert that with --height ele", "(?s)(?=\\s*<).*<(\\w+:)?gpx", "gpx"),
            new Foreign("GML", FEATURES, "(?s)(?=\\s*<).*opengis\\.net/gml", "gml"),
            new Foreign("12d XML", EXPORT, "(?s)(?=\\s*<).*<xml12d", ""),
            new Foreign(
                    "a web page",
                    "It may be the error page of a failed download: fetch the file again",
                    "(?is)\\s*<(!doctype html|html)",
                    ""),
            new Foreign("XML", EXPORT, "\\s*<(\\?xml|[\\w:]+( [^\\n>]*=[^\\n>]*)?>\\s*<)", ""),
            new Foreign(
                    "a DXF drawing",
                    FEATURES + ". If GDAL refuses it, export its points as CSV from the program that made it",
                    "(?s)(\\s*999\\r?\\n[^\\n]*\\n)*\\s*0\\s*\\nSECTION\\s|AutoCAD Binary DXF",
                    "dxf"),
            new Foreign("a CAD drawing", EXPORT, "AC10\\d\\d\\x00", "dwg dgn"),
            new Foreign(
                    "a 12d archive",
                    EXPORT,
                    "(?is)(.*\\n)?\\s*(string\\s+(super|\\dd|polyline|alignment|drainage|arc|text)|(full_)?tin|(project_)?attributes)\\s*\\{",
                    "12da 12daz 12dxml 4da"),
            new Foreign(
                    "an NMEA log",
                    "Make a table of it: gpsbabel -t -i nmea -f IN -o unicsv -F OUT.csv. That rounds heights to 0.1 m, which -o gpx does not",
                    "(?s)(.*\\n)?[^\\n,]{0,40}\\$(G[A-Z]|BD)[A-Z]{3},",
                    "nmea"),
            new Foreign("RINEX, which holds observations", "Process it to positions first", "[^\\n]*RINEX VERSION", ""),
            new Foreign("a Leica GSI file", EXPORT, "\\*?[14]1[\\d.]{4}[-+][\\w.-]{8,16} \\d\\d[\\d.]{4}[-+]", "gsi"),
            new Foreign("a Carlson or TDS raw file", EXPORT, "(?s)(.*\\n)?JB,NM", "rw5"),
            new Foreign("a ZMap grid", RASTER, "(?s)(!.*\\n)?@[^\\n]*,\\s*GRID\\s*,", "zmap"),
            new Foreign("SINEX", EXPORT, "%=SNX", ""),
            new Foreign(
                    "a raster",
                    RASTER,
                    "DS(AA|BB|RB)\\s|EHFA_HEADER|CDF[\\x01\\x02]|\\x89HDF|\\x00\\x00\\x00\\x0CjP|DatasetHeader Begin|ENVI\\s|(?s).*begin_of_head|(?i)north:\\s*\\S+\\s+south:",
                    "ecw jp2 img adf bil flt hgt dt0 dt1 dt2 sid grd ers bag nc"),
            new Foreign(
                    "a picture",
                    "Give the elevation raster that it was drawn from",
                    "\\x89PNG|\\xFF\\xD8\\xFF|GIF8[79]a",
                    ""),
            new Foreign("a point cloud or a mesh", CLOUD, "ply\\s+format|# \\.PCD|ASTM-E57", "e57 obj stl"),
            new Foreign("the index of a shapefile", SHAPES, "\\x00\\x00\\x27\\x0A", "shx"),
            new Foreign(
                    "a dBase table",
                    SHAPES + ". If there is none, make a table of it: ogr2ogr OUT.csv IN",
                    "(?s)[\\x03\\x83].[\\x00-\\x0C][\\x00-\\x1F].{8}\\x00\\x00",
                    "dbf"),
            new Foreign(
                    "a file of features",
                    FEATURES,
                    "fgb\\x03|PAR1|(?i)!table\\s|version \\d+\\s+charset|\\x1E\\{",
                    "mif gdbtable geojsonl geojsons"),
            new Foreign(
                    "a CRS alone", "Give the file that it lies beside", "\\s*(PROJ|GEOG|COMPD_|COMPOUND)CR?S\\[", ""),
            new Foreign("an office document", "Save its table as .xlsx or CSV", "(?!)", "docx pptx"),
            new Foreign("a PDF document", EXPORT, "%PDF-", ""),
            new Foreign(
                    "an old Excel spreadsheet, or one with a password",
                    "Save it as .xlsx with no password, or as CSV",
                    "\\xD0\\xCF\\x11\\xE0",
                    "xls"),
            new Foreign(
                    "an OpenDocument spreadsheet or document",
                    "Save it as .xlsx or CSV",
                    "(?s)PK\\x03\\x04.{26}mimetype",
                    "ods"),
            new Foreign("a spreadsheet or a zip archive", "Save it as CSV, or unpack it", "PK\\x03\\x04", "xlsm xlsb"),
            new Foreign("compressed with gzip", "Unpack it, or pipe it in and give - as its name", "\\x1F\\x8B", ""));

    private ForeignFormats() {}

    /** By its content or, where that has no signature, by its name. {@code start} is its first bytes, as Latin-1. */
    static void refuse(String start, String name) throws IOException {
        Foreign format = find(start, name).orElse(null);
        if (format != null) {
            throw refusal(format, name);
        }
    }

    static Optional<Foreign> find(String start, String name) {
        String text = start.replaceFirst("^(\\xEF\\xBB\\xBF|\\xFF\\xFE|\\xFE\\xFF)", "")
                .replace("\0", "");
        for (Foreign format : ALL) {
            Pattern signature = Pattern.compile(format.start);
            if (signature.matcher(start).lookingAt() || signature.matcher(text).lookingAt()) {
                return Optional.of(format);
            }
        }
        return named(name);
    }

    /** For a file whose content shows which extension it should have. */
    static IOException refusalAs(String extension, String name) {
        return refusal(named("." + extension).orElseThrow(), name);
    }

    /** Whether it is for people to read or look at, or is a label. */
    static boolean isDocument(String start, String name) {
        return name.matches("(?is).*\\.(docx?|pptx?|odt|rtf|md|css|js|db|lyrx?|qml|sld|tfw|jgw|pgw|wld)")
                || find(start, name)
                        .filter(format -> format.name.matches("XML|a (web page|picture|CRS alone|PDF document)"))
                        .isPresent();
    }

    static boolean isNamed(String name) {
        return named(name).isPresent();
    }

    private static Optional<Foreign> named(String name) {
        return ALL.stream()
                .filter(format -> name.contains(".")
                        && List.of(format.extensions.split(" ")).contains(Format.extension(name))
                        && !format.extensions.isEmpty())
                .findFirst();
    }

    private static IOException refusal(Foreign format, String name) {
        return new IOException(name + " is " + format.name + ", which is not read here. " + format.remedy + ".");
    }
}
