package org.ausheight.grid;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The US National Geodetic Survey's .bin: GTX's header and then an int 1, by which a reader learns the byte order.
 * Longitudes are from 0 to 360, and there is no nodata.
 */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is a whole array.
final class NgsGrid implements GridWriter {
    private static final int HEADER = 44;

    @Override
    public String name() {
        return "NGS bin";
    }

    @Override
    public List<Trait> traits() {
        return List.of();
    }

    @Override
    public double limit() {
        return GeoTiffGrid.LARGEST;
    }

    @Override
    public @Nullable String whyNot(Lattice nodes) {
        return nodes.south() + nodes.rows() * nodes.latitudeStep() > 90 || !endsInTime(nodes, west(nodes))
                ? "GDAL cannot read an NGS bin grid that comes within a step of the North Pole, or that crosses"
                        + " both 180 degrees and Greenwich. Give a smaller --bbox, or write another format."
                : null;
    }

    /** Negative only for a grid that reaches Greenwich from the west, which the format has no other way to hold. */
    private static double west(Lattice nodes) {
        return nodes.west() < 0 && endsInTime(nodes, nodes.west() + 360) ? nodes.west() + 360 : nodes.west();
    }

    private static boolean endsInTime(Lattice nodes, double west) {
        return west >= -180 && west + nodes.columns() * nodes.longitudeStep() <= 360;
    }

    @Override
    public void write(Path file, OutgoingGrid grid) throws IOException {
        ByteBuffer header = ByteBuffer.allocate(HEADER).order(ByteOrder.LITTLE_ENDIAN);
        GtxGrid.putHeader(header, grid.lattice(), west(grid.lattice())).putInt(1);
        GtxGrid.writeFloats(file, header, grid, value -> value);
    }
}
