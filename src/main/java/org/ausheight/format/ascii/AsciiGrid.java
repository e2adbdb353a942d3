package org.ausheight.format.ascii;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.ausheight.conversion.SuspectCells;
import org.ausheight.format.Options;
import org.ausheight.io.CellSource;
import org.ausheight.io.FileBytes;
import org.ausheight.io.Text;
import org.ausheight.io.Window;
import org.ausheight.tiff.GeoTiff;
import org.jspecify.annotations.Nullable;

/** The heights in an ASCII grid: scaled, and NaN for nodata. Thread-safe. */
final class AsciiGrid implements CellSource {
    /** The format's own, for a header that names none. */
    static final String USUAL_NODATA = "-9999";

    private static final long CACHED_CELLS =
            Math.min(256L << 20, Runtime.getRuntime().maxMemory() / 4) / Double.BYTES;

    final AsciiHeader header;
    final CellIndex index;

    /** The decimal mark of its cells. */
    final char mark;

    final SuspectCells suspects;

    private final String name;
    private final GeoTiff.Scaling scaling;
    private final float nodata;
    private final float givenNodata;
    private final float besideNodata;
    private final Map<Integer, double[]> cache = new LinkedHashMap<>(16, 0.75f, true);
    private long cached;

    /** Checks the header and counts the cells, which {@code progress} follows. */
    AsciiGrid(FileChannel file, String name, AsciiLabels labels, Options options, DoubleConsumer progress)
            throws IOException {
        this.name = name;
        scaling = labels.scaling();
        suspects = new SuspectCells(!scaling.isNone());
        try {
            int length = (int) Math.min(file.size(), AsciiHeader.LONGEST);
            header = new AsciiHeader(new String(
                    FileBytes.read(file, 0, length, ByteOrder.BIG_ENDIAN).array(), StandardCharsets.ISO_8859_1));
            index = new CellIndex(file, header.bytes().length, progress);
            mark = decimalMark(options.text(Options.Flag.DECIMAL));
        } catch (IOException e) {
            throw unreadable(name, e);
        }
        nodata = (float) CellSource.asFloat(GridNumbers.parse(header.nodata().orElse(USUAL_NODATA)));
        givenNodata = (float) CellSource.asFloat(options.nodata());
        besideNodata = (float) CellSource.asFloat(labels.nodata().orElse(Double.NaN));
        // A word that is no number explains a wrong count better than the count does.
        heights(index.read(0, Math.min(1, index.runs)));
        checkCount();
    }

    static IOException unreadable(String name, IOException cause) {
        return new IOException("Cannot read the ASCII grid " + name + ": " + cause.getMessage() + ".", cause);
    }

    private void checkCount() throws IOException {
        long wanted = (long) header.width * header.height;
        long found = index.firstCell(index.runs);
        if (found != wanted) {
            throw unreadable(
                    name,
                    new IOException("it has " + Text.count(found, "cell") + ", and its header calls for "
                            + header.width + " x " + header.height
                            + (found < wanted
                                    ? ", so it is truncated; fetch or export it again"
                                    : "; correct ncols and nrows, or remove what follows the last row")));
        }
    }

    private char decimalMark(@Nullable String given) throws IOException {
        boolean inHeader = header.values().stream().anyMatch(value -> value.contains(","));
        if (index.hasCommas && index.hasPoints) {
            throw new IOException("its cells have both commas and points; part them with spaces, and write no"
                    + " separators of thousands");
        } else if (given != null && (given.equals("point") ? inHeader || index.hasCommas : index.hasPoints)) {
            throw new IOException("its numbers have " + (given.equals("point") ? "commas" : "points")
                    + ", against --decimal " + given + "; leave that flag out, or remove any separators of thousands");
        } else if (given == null && (inHeader || index.hasCommas) && !provesDecimalComma()) {
            throw new IOException("its commas may mark decimals or thousands; give --decimal comma, or remove them");
        }
        return index.hasCommas || (!index.hasPoints && (inHeader || "comma".equals(given))) ? ',' : '.';
    }

    private boolean provesDecimalComma() throws IOException {
        if (header.values().stream().anyMatch(AsciiGrid::hasDecimalComma)) {
            return true;
        }
        for (int run = 0; index.hasCommas && run < index.runs; run++) {
            CellText text = index.read(run, run + 1);
            for (int cell = 0; cell < text.count(); cell++) {
                if (hasDecimalComma(text.word(cell))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean hasDecimalComma(String word) {
        return word.contains(",") && !GridNumbers.isAmbiguous(word);
    }

    boolean isScaled() {
        return !scaling.isNone();
    }

    /** Whether nothing but the header names a value for voids. */
    boolean hasOneNodata() {
        return Float.isNaN(givenNodata) && Float.isNaN(besideNodata);
    }

    /** Whether any reader of the header would take a stored value for no height. */
    boolean isDeclaredVoid(double stored) {
        return Double.isNaN(stored) || (float) CellSource.asFloat(stored) == nodata;
    }

    double[] heights(CellText text) throws IOException {
        double[] heights = new double[text.count()];
        for (int cell = 0; cell < heights.length; cell++) {
            double stored = text.number(cell);
            if (stored == GridNumbers.UNREADABLE) {
                long at = text.first + cell;
                throw unreadable(
                        name,
                        new IOException("row " + (at / header.width + 1) + ", column " + (at % header.width + 1)
                                + " is " + Text.quote(text.word(cell))
                                + ", which is not a number; correct it, and part the cells with spaces"));
            }
            float single = (float) CellSource.asFloat(stored);
            heights[cell] = single == nodata || single == givenNodata || single == besideNodata ? Double.NaN : stored;
        }
        if (header.nodata().isEmpty() && hasOneNodata()) {
            suspects.look(heights, heights.length);
        }
        for (int cell = 0; isScaled() && cell < heights.length; cell++) {
            heights[cell] = heights[cell] * scaling.scale() + scaling.offset();
        }
        return heights;
    }

    @Override
    public void read(Window window, double[] cells) throws IOException {
        for (int row = 0; row < window.height(); row++) {
            long first = (long) (window.y() + row) * header.width + window.x();
            int done = 0;
            while (done < window.width()) {
                int run = index.runOf(first + done);
                double[] heights = heightsOf(run);
                int from = (int) (first + done - index.firstCell(run));
                int count = Math.min(heights.length - from, window.width() - done);
                System.arraycopy(heights, from, cells, row * window.width() + done, count);
                done += count;
            }
        }
    }

    private double[] heightsOf(int run) throws IOException {
        synchronized (cache) {
            double[] kept = cache.get(run);
            if (kept != null) {
                return kept;
            }
        }
        double[] heights = heights(index.read(run, run + 1));
        synchronized (cache) {
            cached += cache.put(run, heights) == null ? heights.length : 0;
            for (var eldest = cache.values().iterator(); cached > CACHED_CELLS; eldest.remove()) {
                cached -= eldest.next().length;
            }
        }
        return heights;
    }
}
