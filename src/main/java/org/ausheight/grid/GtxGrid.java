package org.ausheight.grid;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.ausheight.io.FileBytes;
import org.ausheight.tiff.GdalMetadata;

/** NOAA's GTX: a 40-byte header, then big-endian floats from the south-west. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is a whole array.
final class GtxGrid implements GridWriter {
    private static final int HEADER = 40;
    private static final float NODATA = -88.8888f;

    /** In metres. GDAL takes any value this near to the nodata for it. */
    private static final double NEAR_NODATA = 1e-4;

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

    @Override
    public String name() {
        return "GTX";
    }

    @Override
    public List<Trait> traits() {
        return List.of(Trait.NODATA, Trait.READ_BY_PROJ);
    }

    /** PROJ's own limit is 1000. */
    @Override
    public double limit() {
        return NodeFile.IMPLAUSIBLE;
    }

    /** The geoid passes through the nodata value in the Indian Ocean. */
    @Override
    public double stored(double value) {
        double apart = value - NODATA;
        return (float) (Math.abs(apart) < NEAR_NODATA ? NODATA + Math.copySign(NEAR_NODATA, apart) : value);
    }

    @Override
    public void write(Path file, OutgoingGrid grid) throws IOException {
        ByteBuffer header = putHeader(
                ByteBuffer.allocate(HEADER), grid.lattice(), grid.lattice().west());
        writeFloats(file, header, grid, value -> Double.isNaN(value) ? NODATA : stored(value));
    }

    static ByteBuffer putHeader(ByteBuffer header, Lattice nodes, double west) {
        // Rounding may leave the last row a hair beyond the pole, which PROJ refuses.
        return header.putDouble(Math.max(-90, nodes.south()))
                .putDouble(west)
                .putDouble(nodes.latitudeStep())
                .putDouble(nodes.longitudeStep())
                .putInt(nodes.rows())
                .putInt(nodes.columns());
    }

    /** In the header's byte order. */
    static void writeFloats(Path file, ByteBuffer header, OutgoingGrid grid, DoubleUnaryOperator stored)
            throws IOException {
        grid.writeRows(file, header.array(), OutgoingGrid.RowOrder.FROM_SOUTH, row -> {
            ByteBuffer bytes = ByteBuffer.allocate(4 * grid.lattice().columns()).order(header.order());
            for (double value : grid.row(grid.values(), row)) {
                bytes.putFloat((float) stored.applyAsDouble(value));
            }
            return bytes.array();
        });
    }
}
