package org.ausheight.format.ascii;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Voids;
import org.ausheight.io.CellSource;
import org.ausheight.io.InOrder;
import org.ausheight.io.Window;
import org.ausheight.raster.ShiftedCells;

/**
 * One attempt at writing a converted grid. Its header comes first, so the attempt ends if the cells turn out to need a
 * NODATA_value that it lacks, or another one.
 */
final class AsciiWriter {
    private static final int CELLS_PER_PART = 1 << 16;
    private static final int MOST_RUNS_PER_PART = 64;
    private static final int BYTES_PER_CELL = 10;
    private static final byte[] SPACE = {' '};

    /** The cells do not fit the header's nodata. */
    static final class UnfitNodataException extends IOException {
        private static final long serialVersionUID = 1;

        /** Whether a height came out equal to it. If not, there was none, and a cell needs one. */
        final boolean isTaken;

        UnfitNodataException(boolean isTaken) {
            super("A converted height equals each value that could mark nodata. Check the unit of --to.");
            this.isTaken = isTaken;
        }
    }

    /** It counts the cells as they are written. */
    final ShiftedCells shifted;

    final ShiftedCells.Moved result;

    private final AsciiGrid grid;
    private final Conversion conversion;
    private final AsciiHeader header;
    private final byte[] nodataWord;
    private final double nodata;
    private final boolean keepsNodata;

    /** {@code otherNodata} replaces the grid's own. */
    AsciiWriter(AsciiGrid grid, Conversion conversion, Optional<String> otherNodata) throws IOException {
        this.grid = grid;
        this.conversion = conversion;
        AsciiHeader own = grid.header;
        ShiftedCells fetching = new ShiftedCells(grid, conversion, own.centres);
        result = fetching.moved(own.width, own.height);
        // Cells that stay where they are in the text are parsed here, and are shifted in the array that they come in.
        shifted = result.resampled() ? fetching : new ShiftedCells((window, cells) -> {}, conversion, own.centres);
        CellSource.Image image = result.image();
        AsciiHeader placed =
                own.placed(image.width(), image.height(), result.centres(), conversion.horizontalDecimals());
        header = otherNodata.isPresent() ? placed.withNodata(otherNodata.get()) : placed;
        String word = header.nodata().orElse(AsciiGrid.USUAL_NODATA);
        nodata = GridNumbers.parse(word);
        keepsNodata = word.equals(own.nodata().orElse(AsciiGrid.USUAL_NODATA));
        nodataWord = word.replace(grid.mark == '.' ? ',' : '.', grid.mark).getBytes(StandardCharsets.ISO_8859_1);
    }

    void write(Path file, int threads, DoubleConsumer progress) throws IOException {
        List<Callable<CellBuffer>> parts = result.resampled() ? resampledParts() : rewrittenParts();
        AtomicInteger done = new AtomicInteger();
        try (OutputStream out = Files.newOutputStream(file);
                InOrder<CellBuffer> work = new InOrder<>(threads, threads + 1, part -> {
                    part.writeTo(out);
                    progress.accept((double) done.incrementAndGet() / parts.size());
                })) {
            out.write(header.bytes());
            for (Callable<CellBuffer> part : parts) {
                work.submit(part);
            }
            work.finish();
            if (result.resampled()) {
                out.write(header.lineEnd().getBytes(StandardCharsets.ISO_8859_1));
            }
        }
    }

    private List<Callable<CellBuffer>> rewrittenParts() {
        int runs = grid.index.runs;
        long cellsPerRun = 1 + grid.index.firstCell(runs) / runs;
        int step = (int) Math.max(1, Math.min(MOST_RUNS_PER_PART, CELLS_PER_PART / cellsPerRun));
        return IntStream.iterate(0, run -> run < runs, run -> run + step)
                .<Callable<CellBuffer>>mapToObj(run -> () -> rewrite(grid.index.read(run, Math.min(runs, run + step))))
                .toList();
    }

    /** Only the cells that change are written anew. */
    private CellBuffer rewrite(CellText text) throws IOException {
        double[] before = grid.heights(text);
        double[] after = shift(before, text.first);
        CellBuffer out = new CellBuffer(grid.mark, text.bytes.length + BYTES_PER_CELL / 2 * after.length);
        boolean keepsWords = conversion.keepsHeights() && !grid.isScaled();
        int copied = 0;
        for (int cell = 0; cell < after.length; cell++) {
            boolean isKept = Double.isNaN(before[cell])
                    ? keepsNodata && (grid.hasOneNodata() || grid.isDeclaredVoid(text.number(cell)))
                    : after[cell] == before[cell] && (keepsWords || isUndeclaredVoid(before[cell]));
            if (!isKept) {
                out.add(text.bytes, copied, text.starts[cell]);
                add(after[cell], out);
                copied = text.ends[cell];
            }
        }
        out.add(text.bytes, copied, text.bytes.length);
        return out;
    }

    private boolean isUndeclaredVoid(double height) {
        return !grid.isScaled() && Voids.isVoid(height, conversion.source().metresPerUnit());
    }

    /** Consecutive cells are the end of a row, some whole rows, and the start of another. */
    private double[] shift(double[] heights, long first) throws IOException {
        int width = grid.header.width;
        double[] shiftedHeights = new double[heights.length];
        int done = 0;
        while (done < heights.length) {
            int column = (int) ((first + done) % width);
            int left = heights.length - done;
            int columns = Math.min(width - column, left);
            Window window =
                    new Window(column, (int) ((first + done) / width), columns, columns == width ? left / width : 1);
            double[] cells = Arrays.copyOfRange(heights, done, done + window.size());
            shifted.read(window, cells);
            System.arraycopy(cells, 0, shiftedHeights, done, cells.length);
            done += cells.length;
        }
        return shiftedHeights;
    }

    /** Bands of whole rows, or parts of one row that is very long. */
    private List<Callable<CellBuffer>> resampledParts() {
        int columns = Math.min(header.width, CELLS_PER_PART);
        return new Window(0, 0, header.width, header.height)
                .tiles(columns, CELLS_PER_PART / columns).stream()
                        .<Callable<CellBuffer>>map(window -> () -> resample(window))
                        .toList();
    }

    private CellBuffer resample(Window window) throws IOException {
        double[] cells = new double[window.size()];
        result.image().cells().read(window, cells);
        byte[] lineEnd = header.lineEnd().getBytes(StandardCharsets.ISO_8859_1);
        CellBuffer out = new CellBuffer(grid.mark, BYTES_PER_CELL * cells.length);
        for (int cell = 0; cell < cells.length; cell++) {
            out.add(window.x() == 0 && cell % window.width() == 0 ? lineEnd : SPACE);
            add(cells[cell], out);
        }
        return out;
    }

    private void add(double height, CellBuffer out) throws UnfitNodataException {
        if (!Double.isNaN(height)) {
            if (CellBuffer.resembles(height, nodata)) {
                throw new UnfitNodataException(true);
            }
            out.add(height);
        } else if (header.nodata().isPresent()) {
            out.add(nodataWord);
        } else {
            throw new UnfitNodataException(false);
        }
    }
}
