package org.ausheight.coverage;

import java.awt.image.DataBuffer;
import java.awt.image.RenderedImage;
import java.util.Map;
import javax.measure.Unit;
import org.ausheight.grid.CellSource;
import org.ausheight.model.HeightException;
import org.ausheight.model.Text;
import org.geotools.api.coverage.grid.GridCoverage;
import org.geotools.coverage.Category;
import org.geotools.coverage.GridSampleDimension;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.GridCoverageFactory;
import org.geotools.coverage.grid.GridGeometry2D;
import org.geotools.coverage.util.CoverageUtilities;
import org.jspecify.annotations.Nullable;
import si.uom.NonSI;
import si.uom.SI;

/**
 * The band of a coverage that a store or a process hands out. All are float32 with one nodata value, because GeoServer
 * records a layer's band once, when it is published, and puts that on every later read.
 */
enum ServedBand {
    HEIGHT("height", SI.METRE),
    SIGMA("sigma", SI.METRE),
    SEPARATION("separation", SI.METRE),
    DIFFERENCE("difference", SI.METRE),
    XI("xi", NonSI.SECOND_ANGLE),
    ETA("eta", NonSI.SECOND_ANGLE);

    static final double NODATA = -9999;

    private static final String QUANTITY_PROPERTY = "ausheight.quantity";

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Unit<?> unit;

    ServedBand(String label, Unit<?> unit) {
        this.label = label;
        this.unit = unit;
    }

    /** @param source the coverage that the cells come from, if any, for hosts that dispose of a chain of them */
    GridCoverage2D coverage(
            CharSequence name,
            GridGeometry2D geometry,
            CellSource cells,
            @Nullable GridCoverage2D source,
            Map<String, Object> properties) {
        RenderedImage image = new CellImage(
                Rasters.window(geometry.getGridRange2D()),
                cells,
                DataBuffer.TYPE_FLOAT,
                NODATA,
                source == null ? null : source.getRenderedImage());
        CoverageUtilities.setNoDataProperty(properties, NODATA);
        Category[] categories =
                HeightCoverages.band(label, NODATA).getCategories().toArray(Category[]::new);
        GridSampleDimension[] bands = {new GridSampleDimension(label, categories, unit)};
        if (this != HEIGHT) {
            properties.put(QUANTITY_PROPERTY, label);
        }
        GridCoverage2D coverage = new GridCoverageFactory()
                .create(name, image, geometry, bands, source == null ? null : new GridCoverage[] {source}, properties);
        return source == null ? coverage : ImageChain.link(coverage, source);
    }

    /** @throws HeightException if the coverage is one of ours, but not of heights: no declaration can make it so */
    static void requireHeights(GridCoverage2D coverage) {
        if (coverage.getProperty(QUANTITY_PROPERTY) instanceof String quantity) {
            throw new HeightException("The coverage " + Text.quote(String.valueOf(coverage.getName())) + " holds "
                    + quantity + " values, which are not heights and cannot be converted. Ask for it in a 2D CRS.");
        }
    }
}
