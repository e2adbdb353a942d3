package org.ausheight.coverage;

import it.geosolutions.imageio.stream.AccessibleStream;
import java.awt.image.RenderedImage;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import javax.imageio.ImageReader;
import org.geotools.coverage.grid.GridCoverage2D;

/** Finds the file that one of GeoTools' readers took a coverage from, since they drop what it says of its heights. */
final class SourceFile {
    /** Set by the mosaic reader. GeoServer sends that file, unconverted, for a coverage that keeps the property. */
    static final String PROPERTY = "OriginalFileSource";

    private SourceFile() {}

    static Optional<Path> of(GridCoverage2D coverage) {
        if (coverage.getProperty(PROPERTY) instanceof String file) {
            return Optional.of(new File(file)).filter(File::isFile).map(File::toPath);
        }
        RenderedImage image = coverage.getRenderedImage();
        for (String name : Objects.requireNonNullElse(image.getPropertyNames(), new String[0])) {
            if (name.toLowerCase(Locale.ROOT).endsWith(".imagereader")
                    && image.getProperty(name) instanceof ImageReader reader
                    && reader.getInput() instanceof AccessibleStream<?> stream
                    && stream.getTarget() instanceof File file) {
                return Optional.of(file.toPath());
            }
        }
        return Optional.empty();
    }

    /** The tiles that a mosaic was read from. The property lists them with commas, which a name may also hold. */
    static List<Path> tiles(GridCoverage2D mosaic) {
        List<Path> tiles = new ArrayList<>();
        if (mosaic.getProperty(PROPERTY) instanceof String list) {
            String pending = "";
            for (String part : list.split(",", -1)) {
                File file = new File((pending + part).replaceFirst("(?i)\\.ovr$", ""));
                pending = file.isFile() ? "" : pending + part + ",";
                if (file.isFile()) {
                    tiles.add(file.toPath());
                }
            }
        }
        return tiles;
    }
}
