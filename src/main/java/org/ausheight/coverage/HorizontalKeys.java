package org.ausheight.coverage;

import java.awt.image.DataBuffer;
import java.awt.image.RenderedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.ausheight.grid.Window;
import org.ausheight.grid.tiff.GeoKeys;
import org.ausheight.grid.tiff.TiffDirectory;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCodes;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.Locator;
import org.ausheight.referencing.NationalCrs;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.ProjectedCRS;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/** A GeoTIFF's horizontal CRS. An EPSG code is handled here; gt-geotiff handles a CRS that is spelt out in keys. */
final class HorizontalKeys {
    private HorizontalKeys() {}

    /** Longitude or easting first, as a GeoTIFF's positions are. Null if the file has none. */
    static @Nullable SingleCRS read(Path file, GeoKeys keys) throws IOException {
        int code = code(keys);
        if (code != 0 && code != GeoKeys.USER_DEFINED) {
            return NationalCrs.of(code).orElseGet(() -> HeightCrs.horizontalOf(HeightCodes.parse("EPSG:" + code)));
        }
        if (keys.code(GeoKeys.MODEL_TYPE) != GeoKeys.MODEL_PROJECTED
                && keys.code(GeoKeys.MODEL_TYPE) != GeoKeys.MODEL_GEOGRAPHIC) {
            return null;
        }
        GeoTiffReader reader =
                new GeoTiffReader(file.toFile(), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true));
        try {
            return HeightCrs.horizontalOf(reader.getCoordinateReferenceSystem());
        } finally {
            reader.dispose();
        }
    }

    private static int code(GeoKeys keys) {
        boolean projected =
                keys.code(GeoKeys.MODEL_TYPE) == GeoKeys.MODEL_PROJECTED || keys.code(GeoKeys.PROJECTED_CRS) != 0;
        return keys.code(projected ? GeoKeys.PROJECTED_CRS : GeoKeys.GEOGRAPHIC_CRS);
    }

    /** The file's own keys where they will do: a 3D geographic code would go on saying that heights are ellipsoidal. */
    static GeoKeys keep(GeoKeys keys, HeightCrs crs) throws IOException {
        return code(keys) == GeoKeys.USER_DEFINED ? keys : write(crs);
    }

    static GeoKeys write(HeightCrs crs) throws IOException {
        boolean projected = crs.horizontal() instanceof ProjectedCRS;
        int code = crs.horizontalCode() != 0 ? crs.horizontalCode() : lookUp(crs.horizontal());
        if (code != 0 && code < GeoKeys.USER_DEFINED) {
            return GeoKeys.EMPTY
                    .with(GeoKeys.MODEL_TYPE, projected ? GeoKeys.MODEL_PROJECTED : GeoKeys.MODEL_GEOGRAPHIC)
                    .with(projected ? GeoKeys.PROJECTED_CRS : GeoKeys.GEOGRAPHIC_CRS, code);
        }
        GeoKeys spelt = spellOut(crs.horizontal());
        // Without its code, the frame would be lost with the name of its datum.
        return HeightCrs.frameOf(crs.horizontal())
                .filter(frame -> frame != Frame.WGS84)
                .map(frame -> spelt.with(GeoKeys.GEOGRAPHIC_CRS, frame == Frame.GDA94 ? 4283 : 7844))
                .orElse(spelt);
    }

    /** Recognises MGA and the two geographic CRSs in any spelling, as from a .prj, by what they do. */
    private static int lookUp(SingleCRS crs) {
        Frame frame =
                HeightCrs.frameOf(crs).filter(found -> found != Frame.WGS84).orElse(null);
        if (frame == null) {
            return 0;
        }
        double[] probes = crs instanceof ProjectedCRS
                ? new double[] {500_000, 7_000_000, 300_000, 6_000_000}
                : new double[] {130, -20, 140, -30};
        double[] degrees = locate(crs, probes);
        int code = crs instanceof ProjectedCRS
                ? NationalCrs.mgaCode(frame, (int) Math.round((degrees[0] + 183) / 6))
                : frame == Frame.GDA94 ? 4283 : 7844;
        if (code == 0) {
            return 0;
        }
        double[] expected = locate(NationalCrs.of(code).orElseThrow(), probes);
        return IntStream.range(0, 4).allMatch(i -> Math.abs(degrees[i] - expected[i]) < 1e-9) ? code : 0;
    }

    private static double[] locate(CoordinateReferenceSystem crs, double[] probes) {
        double[] degrees = new double[probes.length];
        Locator.of(HeightCrs.of(crs, HeightDatum.AHD)).locate(probes, degrees, probes.length / 2);
        return degrees;
    }

    /** Has gt-geotiff write one cell in the CRS, and takes its keys. */
    private static GeoKeys spellOut(SingleCRS crs) throws IOException {
        Path sample = Files.createTempFile("ausheight", ".tif");
        try {
            GeoTiffWriter writer = new GeoTiffWriter(sample.toFile());
            try {
                RenderedImage cell = new CellImage(
                        new Window(0, 0, 1, 1), (window, cells) -> {}, DataBuffer.TYPE_FLOAT, Double.NaN, null);
                writer.write(
                        new GridCoverageFactory().create("sample", cell, new ReferencedEnvelope(0, 1, 0, 1, crs)),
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
