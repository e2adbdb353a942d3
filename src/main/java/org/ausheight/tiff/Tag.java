package org.ausheight.tiff;

import java.util.List;

/** Tag numbers, from TIFF 6.0, GeoTIFF 1.1 and GDAL. */
final class Tag {
    static final int SUBFILE_TYPE = 254;
    static final int WIDTH = 256;
    static final int HEIGHT = 257;
    static final int BITS_PER_SAMPLE = 258;
    static final int COMPRESSION = 259;
    static final int PHOTOMETRIC = 262;
    static final int FILL_ORDER = 266;
    static final int DESCRIPTION = 270;
    static final int STRIP_OFFSETS = 273;
    static final int SAMPLES_PER_PIXEL = 277;
    static final int ROWS_PER_STRIP = 278;
    static final int STRIP_BYTE_COUNTS = 279;
    static final int PLANAR_CONFIGURATION = 284;
    static final int PREDICTOR = 317;
    static final int TILE_WIDTH = 322;
    static final int TILE_HEIGHT = 323;
    static final int TILE_OFFSETS = 324;
    static final int TILE_BYTE_COUNTS = 325;
    static final int EXTRA_SAMPLES = 338;
    static final int SAMPLE_FORMAT = 339;
    static final int COPYRIGHT = 33432;
    static final int PIXEL_SCALE = 33550;
    static final int TIE_POINTS = 33922;
    static final int TRANSFORMATION = 34264;
    static final int GEO_KEYS = 34735;
    static final int GEO_DOUBLES = 34736;
    static final int GEO_TEXT = 34737;
    static final int GDAL_METADATA = 42112;
    static final int GDAL_NODATA = 42113;
    static final int LERC_PARAMETERS = 50674;

    /** Those that stay true when the heights change. */
    static final List<Integer> DESCRIPTIVE = List.of(
            269, // DocumentName
            DESCRIPTION,
            271, // Make
            272, // Model
            282, // XResolution
            283, // YResolution
            285, // PageName
            296, // ResolutionUnit
            305, // Software
            306, // DateTime
            315, // Artist
            316, // HostComputer
            700, // XMP
            COPYRIGHT,
            33723, // IPTC
            34675, // ICC profile
            50908, // DGIWG's TIFF_RSID
            50909); // DGIWG's GEO_METADATA

    private Tag() {}
}
