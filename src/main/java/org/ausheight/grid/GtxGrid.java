package org.ausheight.grid;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.ausheight.io.FileBytes;
import org.ausheight.tiff.GdalMetadata;

/** NOAA's GTX: a 40-byte header, then big-endian floats from the south-west. */
final class GtxGrid {
    private static final int HEADER = 40;
    private static final float NODATA = -88.8888f;

    private GtxGrid() {}

    private static Lattice lattice(ByteBuffer header) throws IOException {
        double latitudeStep = header.getDouble(16);
        int rows = header.getInt(32);
        int columns = header.getInt(36);
        double north = header.getDouble(0) + (rows - 1) * latitudeStep;
        return Lattice.checked(header.getDouble(8), north, header.getDouble(24), latitudeStep, columns, rows);
    }

    static Grid of(ByteBuffer bytes) throws IOException {
        Lattice lattice = lattice(bytes);
        return new Grid(lattice, (window, nodes) -> {
            for (int i = 0; i < window.size(); i++) {
                int row = lattice.rows() - 1 - window.y() - i / window.width();
                nodes[i] = bytes.getFloat(HEADER + 4 * (row * lattice.columns() + window.x() + i % window.width()));
            }
        });
    }

    static GridFile open(NodeFile file) throws IOException {
        Lattice lattice = lattice(file.header(HEADER));
        int rows = lattice.rows();
        int columns = lattice.columns();
        long size = HEADER + 4L * rows * columns;
        file.requireSize(size);
        if (file.size >= size + 4L * columns) {
            throw new IOException("it is longer than a GTX grid of " + columns + " by " + rows + " four-byte nodes");
        }
        boolean isGlobal = lattice.turn() > 0;
        Grid values = file.grid(lattice, (channel, window, nodes) -> {
            ByteBuffer row = ByteBuffer.allocate(4 * window.width());
            for (int y = 0; y < window.height(); y++) {
                FileBytes.fill(channel, HEADER + 4 * ((rows - 1L - window.y() - y) * columns + window.x()), row);
                for (int x = 0; x < window.width(); x++) {
                    float value = row.getFloat(4 * x);
                    nodes[y * window.width() + x] = value == NODATA && !(isGlobal && isAmongItsLike(row, x))
                            ? Double.NaN
                            : NodeFile.plausible(value);
                }
            }
        });
        return new GridFile(values, null, null, GdalMetadata.EMPTY);
    }

    /** The geoid passes through the nodata value south of India. There it has neighbours that are near it, but not equal. */
    private static boolean isAmongItsLike(ByteBuffer row, int x) {
        float beside = row.getFloat(4 * (x > 0 ? x - 1 : Math.min(1, row.capacity() / 4 - 1)));
        return beside != NODATA && Math.abs(beside - NODATA) < 2;
    }
}
