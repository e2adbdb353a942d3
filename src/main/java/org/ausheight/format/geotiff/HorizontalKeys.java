package org.ausheight.format.geotiff;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ausheight.conversion.Declaration;
import org.ausheight.model.Frame;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.ausheight.tiff.GeoKeys;
import org.ausheight.tiff.TiffDirectory;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.util.factory.Hints;

/** A GeoTIFF's horizontal CRS. An EPSG code is handled here; gt-geotiff handles a CRS that is spelt out in keys. */
final class HorizontalKeys {
    private HorizontalKeys() {}

    /** Longitude or easting first, as a GeoTIFF's positions are. */
    static Declaration read(Path file, GeoKeys keys) throws IOException {
        int code = code(keys);
        if (code != 0 && code != GeoKeys.USER_DEFINED) {
            return Declaration.ofLabel(
                    "EPSG:" + code,
                    "GeoTIFF key " + (isProjected(keys) ? GeoKeys.PROJECTED_CRS : GeoKeys.GEOGRAPHIC_CRS));
        }
        if (keys.code(GeoKeys.MODEL_TYPE) != GeoKeys.MODEL_PROJECTED
                && keys.code(GeoKeys.MODEL_TYPE) != GeoKeys.MODEL_GEOGRAPHIC) {
            return Declaration.NOTHING;
        }
        GeoTiffReader reader =
                new GeoTiffReader(file.toFile(), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true));
        try {
            SingleCRS crs = HeightCrs.horizontalOf(reader.getCoordinateReferenceSystem());
            return crs == null
                    ? Declaration.NOTHING
                    : Declaration.NOTHING.with(
                            Declaration.PLACE, HorizontalCrs.of(crs).eastFirst(), "its GeoTIFF keys");
        } finally {
            reader.dispose();
        }
    }

    private static boolean isProjected(GeoKeys keys) {
        return keys.code(GeoKeys.MODEL_TYPE) == GeoKeys.MODEL_PROJECTED || keys.code(GeoKeys.PROJECTED_CRS) != 0;
    }

    private static int code(GeoKeys keys) {
        return keys.code(isProjected(keys) ? GeoKeys.PROJECTED_CRS : GeoKeys.GEOGRAPHIC_CRS);
    }

    static boolean areSpeltOut(GeoKeys keys) {
        return code(keys) == GeoKeys.USER_DEFINED;
    }

    static GeoKeys write(HorizontalCrs crs) throws IOException {
        boolean projected = crs.isProjected();
        int code = crs.eastFirst().code();
        if (code != 0 && code < GeoKeys.USER_DEFINED) {
            return GeoKeys.EMPTY
                    .with(GeoKeys.MODEL_TYPE, projected ? GeoKeys.MODEL_PROJECTED : GeoKeys.MODEL_GEOGRAPHIC)
                    .with(projected ? GeoKeys.PROJECTED_CRS : GeoKeys.GEOGRAPHIC_CRS, code);
        }
        GeoKeys spelt = spellOut(crs.crs());
        // Without its code, the frame would be lost with the name of its datum.
        return crs.frame()
                .filter(frame -> frame != Frame.WGS84)
                .map(frame -> spelt.with(
                        GeoKeys.GEOGRAPHIC_CRS, HorizontalCrs.geographic(frame).code()))
                .orElse(spelt);
    }

    /** Has gt-geotiff write one cell in the CRS, and takes its keys. */
    private static GeoKeys spellOut(SingleCRS crs) throws IOException {
        Path sample = Files.createTempFile("ausheight", ".tif");
        try {
            GeoTiffWriter writer = new GeoTiffWriter(sample.toFile());
            try {

                writer.write(
                        new GridCoverageFactory()
                                .create("sample", new float[1][1], new ReferencedEnvelope(0, 1, 0, 1, crs)),
                        null);
            } finally {
                writer.dispose();
            }
            return GeoKeys.of(TiffDirectory.readAll(sample).get(0));
        } finally {
            Files.delete(sample);
        }
    }
}
