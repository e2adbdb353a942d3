package org.ausheight.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.ausheight.io.CellSource.Image;
import org.ausheight.io.PendingFile;
import org.ausheight.io.Window;

/** An image and its overviews, held in scratch files, because a cloud-optimized file stores the smallest first. */
final class Pyramid implements Closeable {
    private final Deque<Closeable> resources = new ArrayDeque<>();

    /** The image, then halvings of it down to one tile. They can be read until this is closed. */
    List<Image> build(Path beside, Image image, TiffWriter writer) throws IOException {
        List<Image> levels = new ArrayList<>();
        Image level = image;
        while (TiffWriter.tiles(level) > 1) {
            Image stored = store(beside, level, writer);
            levels.add(stored);
            level = new Image(
                    (level.width() + 1) / 2,
                    (level.height() + 1) / 2,
                    (window, cells) -> average(stored, window, cells));
        }
        levels.add(level);
        return levels;
    }

    private Image store(Path beside, Image level, TiffWriter writer) throws IOException {
        PendingFile scratch = new PendingFile(beside);
        resources.push(scratch);
        writer.write(scratch.path(), level);
        return new Image(
                level.width(),
                level.height(),
                TiffDirectory.readAll(scratch.path()).get(0).band(0, 0, 0));
    }

    private static void average(Image finer, Window window, double[] cells) throws IOException {
        Window under = new Window(2 * window.x(), 2 * window.y(), 2 * window.width(), 2 * window.height())
                .intersect(new Window(0, 0, finer.width(), finer.height()));
        double[] fine = new double[under.size()];
        finer.cells().read(under, fine);
        for (int y = 0; y < window.height(); y++) {
            for (int x = 0; x < window.width(); x++) {
                double sum = 0;
                int count = 0;
                for (int row = 2 * y; row < Math.min(2 * y + 2, under.height()); row++) {
                    for (int column = 2 * x; column < Math.min(2 * x + 2, under.width()); column++) {
                        double value = fine[row * under.width() + column];
                        if (!Double.isNaN(value)) {
                            sum += value;
                            count++;
                        }
                    }
                }
                cells[y * window.width() + x] = sum / count;
            }
        }
    }

    @Override
    public void close() throws IOException {
        while (!resources.isEmpty()) {
            resources.pop().close();
        }
    }
}
