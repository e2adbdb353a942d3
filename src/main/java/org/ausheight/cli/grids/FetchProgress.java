package org.ausheight.cli.grids;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.ausheight.cli.common.Progress;
import org.ausheight.cli.fetch.Downloader;
import org.ausheight.grid.GridException;
import org.ausheight.grid.GridFile;
import org.jspecify.annotations.Nullable;

/** Shows one grid's download, with a bar if there is a terminal, and checks that what came is a grid. */
final class FetchProgress implements Downloader.Observer, AutoCloseable {
    private final String name;
    private final PrintWriter err;
    private @Nullable Progress bar;

    FetchProgress(String name, PrintWriter err) {
        this.name = name;
        this.err = err;
    }

    @Override
    public void progress(long done, long total) {
        if (bar == null) {
            bar = new Progress(name + " (kB)", total < 0 ? -1 : total / 1000);
        }
        bar.reach(done / 1000);
    }

    @Override
    public void retrying(String reason) {
        close();
        err.println(name + ": " + reason + "; trying again");
        err.flush();
    }

    @Override
    public void inspect(Path whole) throws IOException {
        try {
            GridCheck.readEveryNode(GridFile.open(whole).values());
        } catch (GridException e) {
            throw new IOException(
                    e.getCause() == null ? "it is not a grid" : e.getCause().getMessage(), e);
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            bar = null;
        }
    }
}
