package org.ausheight.model;

import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.ausheight.grid.GridFile;
import org.ausheight.io.FileStamp;
import org.ausheight.io.Text;

/** Shares each open grid, its verdict and the blocks it has loaded, until its file changes or memory runs short. */
final class OpenGrids {
    /** The metadata item that gives a site datum's format, and the newest format that this release reads. */
    private static final String SITE_FORMAT_ITEM = "site_datum_format";

    private static final int SITE_FORMAT = 1;

    private record Opened(String stamp, SoftReference<Candidate> grid) {}

    private static final Map<Path, Opened> OPENED = new HashMap<>();

    private OpenGrids() {}

    /** @throws HeightException if the file is unreadable */
    static synchronized Candidate open(InstalledGrid claim) {
        Path file = claim.file();
        String stamp = FileStamp.of(file);
        Opened known = OPENED.get(file);
        Candidate candidate = known != null && known.stamp.equals(stamp) ? known.grid.get() : null;
        if (candidate == null) {
            try {
                candidate = new Candidate(claim, GridFile.open(file));
            } catch (UncheckedIOException e) {
                throw new HeightException(String.valueOf(e.getMessage()), e);
            }
            if (claim.model().datum().isSite()) {
                checkSiteFormat(file, candidate.grid());
            }
            OPENED.put(file, new Opened(stamp, new SoftReference<>(candidate)));
        }
        return candidate;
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
}
