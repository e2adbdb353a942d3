package org.ausheight.model;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.ausheight.grid.Grid;
import org.ausheight.grid.GridFile;
import org.ausheight.io.Text;

/** Shares each open grid, and the blocks it has loaded, until its file changes or memory runs short. */
final class OpenGrids {
    /** The metadata item that gives a site datum's format, and the newest format that this release reads. */
    private static final String SITE_FORMAT_ITEM = "site_datum_format";

    private static final int SITE_FORMAT = 1;

    private record Opened(String stamp, SoftReference<GridFile> grid) {}

    private static final Map<Path, Opened> OPENED = new HashMap<>();

    private OpenGrids() {}

    static GridFile open(Path file, Model model) {
        return open(file, model, false);
    }

    static Grid openUncertainty(Path file, Model model) {
        return open(file, model, true).values();
    }

    private static synchronized GridFile open(Path file, Model model, boolean uncertainty) {
        String stamp = stamp(file);
        Opened known = OPENED.get(file);
        GridFile grid = known != null && known.stamp.equals(stamp) ? known.grid.get() : null;
        if (grid == null) {
            try {
                grid = GridFile.open(file);
            } catch (UncheckedIOException e) {
                throw new HeightException(String.valueOf(e.getMessage()), e);
            }
            if (model.datum().isSite()) {
                checkSiteFormat(file, grid);
            }
            grid = uncertainty ? withoutZeros(grid) : grid;
            OPENED.put(file, new Opened(stamp, new SoftReference<>(grid)));
        }
        return grid;
    }

    private static String stamp(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.size() + " " + attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS);
        } catch (IOException e) {
            // Opening it will say what is wrong.
            return "";
        }
    }

    private static void checkSiteFormat(Path file, GridFile grid) {
        String format = grid.metadata().get(SITE_FORMAT_ITEM).orElse("").strip();
        if (format.isEmpty()) {
            throw new HeightException(
                    file + " is named like a site datum but is not one. Make it with 'ausheight fit'.");
        }
        if (!format.matches("\\d{1,6}") || Integer.parseInt(format) > SITE_FORMAT) {
            throw new HeightException(file + " is a site datum of format " + Text.quote(format)
                    + ", and this release reads up to " + SITE_FORMAT + ". Upgrade gt-ausheight.");
        }
    }

    /** An error grid has 0 where it has no estimate. Interpolating towards that would understate the uncertainty. */
    private static GridFile withoutZeros(GridFile file) {
        Grid stored = file.values();
        Grid known = new Grid(stored.lattice(), (window, nodes) -> {
            for (int y = 0; y < window.height(); y++) {
                for (int x = 0; x < window.width(); x++) {
                    double sigma = stored.node(window.x() + x, window.y() + y);
                    nodes[y * window.width() + x] = sigma > 0 ? sigma : Double.NaN;
                }
            }
        });
        return new GridFile(known, null, null, file.metadata());
    }
}
