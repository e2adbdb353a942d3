package org.ausheight.grid;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ausheight.io.CellSource;
import org.ausheight.io.Window;
import org.jspecify.annotations.Nullable;

/**
 * A grid that is to be written. Its nodes are asked for a window at a time, and are not kept.
 *
 * @param values in metres
 * @param xi the north-south deflection of the vertical in arc-seconds, if it is known
 * @param eta the east-west deflection
 */
public record OutgoingGrid(
        Lattice lattice,
        CellSource values,
        @Nullable CellSource xi,
        @Nullable CellSource eta,
        GridHeading heading) {

    enum RowOrder {
        FROM_NORTH,
        FROM_SOUTH
    }

    @FunctionalInterface
    interface RowEncoder {
        byte[] encode(int row) throws IOException;
    }

    /** From west to east. Zeros stand for a source that is absent. */
    double[] row(@Nullable CellSource source, int row) throws IOException {
        double[] nodes = new double[lattice.columns()];
        if (source != null) {
            source.read(new Window(0, row, nodes.length, 1), nodes);
        }
        return nodes;
    }

    void writeRows(Path file, byte[] header, RowOrder order, RowEncoder encoder, byte... trailer) throws IOException {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 16)) {
            out.write(header);
            for (int i = 0; i < lattice.rows(); i++) {
                out.write(encoder.encode(order == RowOrder.FROM_NORTH ? i : lattice.rows() - 1 - i));
            }
            out.write(trailer);
        }
    }
}
