package org.ausheight.format;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.io.CellSource;
import org.ausheight.io.Internal;
import org.ausheight.io.PendingFile;
import org.ausheight.io.Text;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.ausheight.tiff.Compression;
import org.ausheight.tiff.GdalMetadata;
import org.ausheight.tiff.GeoKeys;
import org.ausheight.tiff.GeoTiff;
import org.ausheight.tiff.Placement;
import org.ausheight.tiff.TiffWriter;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.gce.geotiff.GeoTiffWriter;
import org.geotools.geometry.jts.ReferencedEnvelope;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/** The horizontal CRS in the keys of a GeoTIFF or a LAS file. An EPSG code is handled here; gt-geotiff handles a CRS that is spelt out in keys. */
@Internal
public final class HorizontalKeys {
    private static final String ESRI_STRING = "ESRI PE String = ";

    private HorizontalKeys() {}

    /** Longitude or easting first, as a GeoTIFF's positions are. */
    public static Declaration read(GeoKeys keys) throws IOException {
        int code = code(keys);
        int model = keys.code(GeoKeys.MODEL_TYPE);
        boolean modelled = model == GeoKeys.MODEL_PROJECTED || model == GeoKeys.MODEL_GEOGRAPHIC;
        Declaration coded = code == 0 || code == GeoKeys.USER_DEFINED ? null : coded(keys, code);
        String esri = esriString(keys);
        if (!esri.isEmpty() && (coded == null || !modelled)) {
            Declaration said = Declaration.ofLabel(esri, "its ESRI PE string");
            // Only the code can label an output.
            return coded != null && names(coded, said.find(Declaration.PLACE).orElse(null))
                    ? coded.and(said.without(Declaration.PLACE))
                    : said;
        }
        return coded != null ? coded : modelled && keys.hasHorizontal() ? speltOut(keys) : Declaration.NOTHING;
    }

    private static Declaration coded(GeoKeys keys, int code) {
        String evidence = "GeoTIFF key " + (isProjected(keys) ? GeoKeys.PROJECTED_CRS : GeoKeys.GEOGRAPHIC_CRS);
        int unit = keys.code(GeoKeys.PROJECTED_UNITS);
        boolean rescaled = isProjected(keys) && unit != 0 && unit != VerticalKeys.METRE;
        return rescaled && HorizontalCrs.usual(code).isPresent()
                ? Declaration.NOTHING.unclear(Declaration.PLACE, "EPSG:" + code + " in the unit EPSG:" + unit, evidence)
                : Declaration.ofLabel("EPSG:" + code, evidence);
    }

    private static boolean names(Declaration said, @Nullable HorizontalCrs place) {
        return place != null
                && said.find(Declaration.PLACE).filter(place::isSameAs).isPresent();
    }

    /** The WKT that ArcGIS leaves in a citation, or "". */
    public static String esriString(GeoKeys keys) {
        return Stream.of(GeoKeys.PROJECTED_CITATION, GeoKeys.GEOGRAPHIC_CITATION, GeoKeys.CITATION)
                .map(keys::text)
                .filter(text -> text.contains(ESRI_STRING))
                .map(text -> text.substring(text.indexOf(ESRI_STRING) + ESRI_STRING.length())
                        .replaceFirst("\\|+$", ""))
                .findFirst()
                .orElse("");
    }

    /** Has gt-geotiff read one cell with these keys. It might not open the file itself, and would prefer a .prj. */
    private static Declaration speltOut(GeoKeys keys) throws IOException {
        try (PendingFile sample = PendingFile.scratch()) {
            new TiffWriter(false, Compression.NONE, Double.NaN, 1)
                    .label(new Placement(0, 1, 1, 0, 0, -1, false), keys.horizontalOnly(), GdalMetadata.EMPTY)
                    .write(sample.path(), new CellSource.Image(1, 1, (window, cells) -> {}));
            SingleCRS crs = crsOf(sample.path());
            return crs == null
                    ? Declaration.NOTHING.unclear(Declaration.PLACE, keys.text(GeoKeys.CITATION), "its GeoTIFF keys")
                    : Declaration.NOTHING.with(
                            Declaration.PLACE, HorizontalCrs.of(crs).eastFirst(), "its GeoTIFF keys");
        }
    }

    private static @Nullable SingleCRS crsOf(Path sample) {
        try {
            GeoTiffReader reader =
                    new GeoTiffReader(sample.toFile(), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true));
            try {
                return HeightCrs.horizontalOf(reader.getCoordinateReferenceSystem());
            } finally {
                reader.dispose();
            }
        } catch (IOException notUnderstood) {
            return null;
        }
    }

    private static boolean isProjected(GeoKeys keys) {
        return keys.code(GeoKeys.MODEL_TYPE) == GeoKeys.MODEL_PROJECTED || keys.code(GeoKeys.PROJECTED_CRS) != 0;
    }

    private static int code(GeoKeys keys) {
        return keys.code(isProjected(keys) ? GeoKeys.PROJECTED_CRS : GeoKeys.GEOGRAPHIC_CRS);
    }

    /**
     * The keys for a CRS.
     *
     * @param earlier those of the source, which are kept if they spell out the same CRS and it has no code
     */
    public static GeoKeys write(HorizontalCrs dated, GeoKeys earlier) throws IOException {
        HorizontalCrs crs = dated.undated();
        boolean projected = crs.isProjected();
        int code = dated.identified().code();
        if (code != 0 && code < GeoKeys.USER_DEFINED) {
            return GeoKeys.EMPTY
                    .with(GeoKeys.MODEL_TYPE, projected ? GeoKeys.MODEL_PROJECTED : GeoKeys.MODEL_GEOGRAPHIC)
                    .with(projected ? GeoKeys.PROJECTED_CRS : GeoKeys.GEOGRAPHIC_CRS, code);
        }
        // An ESRI string could go on naming the old heights.
        boolean kept =
                code(earlier) == GeoKeys.USER_DEFINED && esriString(earlier).isEmpty() && names(read(earlier), crs);
        GeoKeys spelt = kept ? earlier : spellOut(crs);
        // Without its code, the frame would be lost with the name of its datum.
        return dated.datedFrame()
                .filter(frame -> !frame.isWorldWide() || (frame.isDated() && frame.realisation() != null))
                .map(frame -> spelt.with(
                        GeoKeys.GEOGRAPHIC_CRS, HorizontalCrs.geographic(frame).code()))
                .orElse(spelt);
    }

    /** Has gt-geotiff write one cell in the CRS, and takes its keys. */
    private static GeoKeys spellOut(HorizontalCrs crs) throws IOException {
        try (PendingFile sample = PendingFile.scratch()) {
            GeoTiffWriter writer = new GeoTiffWriter(sample.path().toFile());
            try {

                writer.write(
                        new GridCoverageFactory()
                                .create("sample", new float[1][1], new ReferencedEnvelope(0, 1, 0, 1, crs.crs())),
                        null);
            } catch (IllegalArgumentException e) {
                throw new IOException(
                        Text.quote(crs.toString())
                                + " has no EPSG code, and its projection cannot be written as GeoTIFF keys."
                                + " Give its code with --from, or convert to another CRS.",
                        e);
            } finally {
                writer.dispose();
            }
            return GeoTiff.read(sample.path()).keys();
        }
    }
}
