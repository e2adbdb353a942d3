package org.ausheight.coverage;

import java.awt.image.DataBuffer;
import java.awt.image.RenderedImage;
import java.util.Map;
import javax.measure.Unit;
import org.ausheight.io.CellSource;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.ausheight.io.Window;
import org.ausheight.model.HeightException;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridGeometry2D;
import org.jspecify.annotations.Nullable;
import si.uom.NonSI;
import si.uom.SI;

/**
 * The band of a coverage that a store or a process hands out. All are float32 with one nodata value, because GeoServer
 * records a layer's band once, when it is published, and puts that on every later read.
 */
@Internal
public enum ServedBand {
    HEIGHT("height", SI.METRE),
    SIGMA("sigma", SI.METRE),
    SEPARATION("separation", SI.METRE),
    DIFFERENCE("difference", SI.METRE),
    XI("xi", NonSI.SECOND_ANGLE),
    ETA("eta", NonSI.SECOND_ANGLE);

    public static final double NODATA = -9999;

    /** The metadata item in which a reader of ours names a coverage's band, so that it need not be read to be described. */
    public static final String METADATA = "AUSHEIGHT_BAND";

    /** The same for the datum of its heights. */
    public static final String DATUM_METADATA = "AUSHEIGHT_DATUM";

    /** The same for the epoch of a DEM that has one. */
    public static final String EPOCH_METADATA = "AUSHEIGHT_EPOCH";

    /** The same for what the coverage is made from, as text that changes when its values would. */
    public static final String SOURCE_METADATA = "AUSHEIGHT_SOURCE";

    /** The dimension by which a reader of ours is asked for a datum. */
    public static final String DATUM_DIMENSION = "VDATUM";

    /** The vendor of our formats, whose readers alone know those items. */
    public static final String VENDOR = "gt-ausheight";

    private static final String QUANTITY_PROPERTY = "ausheight.quantity";

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Unit<?> unit;

    ServedBand(String label, Unit<?> unit) {
        this.label = label;
        this.unit = unit;
    }

    /** {@code source} is the coverage that the cells come from, if any, for hosts that dispose of a chain of them. */
    public GridCoverage2D coverage(
            CharSequence name,
            GridGeometry2D geometry,
            CellSource cells,
            @Nullable GridCoverage2D source,
            Map<String, Object> properties) {

        if (this != HEIGHT) {
            properties.put(QUANTITY_PROPERTY, label);
        }
        return new Band(label, unit, DataBuffer.TYPE_FLOAT, NODATA).coverage(name, geometry, cells, source, properties);
    }

    /** Such as "separation". */
    public String label() {
        return label;
    }

    /** One tile, laid out as those of every such coverage are. */
    public static RenderedImage sampleImage() {
        return new CellImage(new Window(0, 0, 256, 256), (window, cells) -> {}, DataBuffer.TYPE_FLOAT, NODATA, null);
    }

    /** Refuses a coverage that is one of ours, but not of heights: no declaration can make it so. */
    public static void requireHeights(GridCoverage2D coverage) {
        if (coverage.getProperty(QUANTITY_PROPERTY) instanceof String quantity) {
            throw new HeightException("The coverage " + Text.quote(String.valueOf(coverage.getName())) + " holds "
                    + quantity + " values, which are not heights and cannot be converted. Ask for it in a 2D CRS.");
        }
    }
}
