package org.ausheight.format.ascii;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.ausheight.io.FileBytes;

/**
 * Where a grid's cells are in its file. Rows may wrap anywhere, so only a count from the start can tell. The text is cut
 * at blanks into runs of a few kilobytes, which any thread can then read alone. Immutable.
 */
final class CellIndex {
    private static final int SHORTEST_RUN = 8192;

    /** Runs grow with the file, so that the index never passes 8 MB. */
    private static final int MOST_RUNS = 1 << 19;

    private static final int LONGEST_WORD = 512;

    private final FileChannel file;
    private final long[] offsets;
    private final long[] firstCells;
    final int runs;
    final boolean hasPoints;
    final boolean hasCommas;

    /** Counts the words from a place in the file to its end. */
    CellIndex(FileChannel file, long start, DoubleConsumer progress) throws IOException {
        this.file = file;
        long size = file.size();
        int length = Math.toIntExact(Math.max(SHORTEST_RUN, size / MOST_RUNS));
        offsets = new long[(int) (size / length) + 2];
        firstCells = new long[offsets.length];
        offsets[0] = start;
        byte[] text = new byte[length + LONGEST_WORD];
        boolean[] seen = new boolean[256];
        int run = 0;
        for (; offsets[run] < size; run++) {
            int read = (int) Math.min(text.length, size - offsets[run]);
            FileBytes.fill(file, offsets[run], ByteBuffer.wrap(text, 0, read));
            int end = Math.min(length, read);
            while (end < read && !GridNumbers.isBlank(text[end])) {
                end++;
            }
            if (end == text.length) {
                throw new IOException("it has a word of over " + LONGEST_WORD + " characters near byte "
                        + (offsets[run] + length) + "; part its cells with spaces");
            }
            offsets[run + 1] = offsets[run] + end;
            firstCells[run + 1] = firstCells[run] + countWords(text, end, seen);
            if (run % 256 == 0) {
                progress.accept((double) offsets[run] / size);
            }
        }
        runs = run;
        hasPoints = seen['.'];
        hasCommas = seen[','];
    }

    /** Without branches, which would be mispredicted at every word. */
    private static int countWords(byte[] text, int end, boolean[] seen) {
        int words = 0;
        int wasInWord = 0;
        for (int at = 0; at < end; at++) {
            int character = text[at] & 0xFF;
            int inWord = (' ' - character) >>> 31;
            words += inWord & ~wasInWord;
            wasInWord = inWord;
            seen[character] = true;
        }
        return words;
    }

    /** How many cells come before a run. One past the last run gives them all. */
    long firstCell(int run) {
        return firstCells[run];
    }

    int runOf(long cell) {
        int found = Arrays.binarySearch(firstCells, 0, runs, cell);
        int run = found >= 0 ? found : -found - 2;
        while (firstCells[run + 1] <= cell) {
            run++;
        }
        return run;
    }

    /** The words of the runs from one up to another. */
    CellText read(int from, int to) throws IOException {
        byte[] text = new byte[Math.toIntExact(offsets[to] - offsets[from])];
        FileBytes.fill(file, offsets[from], ByteBuffer.wrap(text));
        return new CellText(text, firstCells[from], (int) (firstCells[to] - firstCells[from]));
    }
}
