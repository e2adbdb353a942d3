package org.ausheight.geoserver;

import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.RenderedImage;
import java.util.Optional;
import org.ausheight.coverage.HeightCoverages;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.coverage.grid.io.StructuredGridCoverage2DReader;

/** Converts a layer's coverages on their own cells. */
final class ConvertedCoverages {
    private ConvertedCoverages() {}

    static GridCoverage2D convert(GridCoverage2D coverage, HeightCrs stored, HeightCrs target) {
        return HeightCoverages.convert(coverage, stored, target, Settings.current());
    }

    /** The same reader, converting all that it reads. Pictures pass, so that a base map can lie under a DEM. */
    static GridCoverage2DReader reader(GridCoverage2DReader reader, LayerHeights layer, HeightCrs target) {
        Class<? extends GridCoverage2DReader> type = reader instanceof StructuredGridCoverage2DReader
                ? StructuredGridCoverage2DReader.class
                : GridCoverage2DReader.class;
        return Proxies.override(
                type,
                reader,
                method -> !method.getName().equals("read")
                        ? null
                        : arguments -> {
                            if (!(method.invoke(reader, arguments) instanceof GridCoverage2D coverage)) {
                                return null;
                            }
                            Optional<HeightCrs> stored = layer.find(coverage, reader);
                            if (stored.isEmpty() && isPicture(coverage.getRenderedImage())) {
                                return coverage;
                            }
                            return convert(coverage, stored.orElseThrow(layer::undeclared), target);
                        });
    }

    private static boolean isPicture(RenderedImage image) {
        return image.getSampleModel().getDataType() == DataBuffer.TYPE_BYTE
                && (image.getSampleModel().getNumBands() >= 3 || image.getColorModel() instanceof IndexColorModel);
    }
}
