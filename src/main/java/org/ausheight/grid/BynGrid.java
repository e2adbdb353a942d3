package org.ausheight.grid;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * Natural Resources Canada's BYN: an 80-byte header whose limits and steps are whole arc-seconds, then scaled integers
 * from the north-west. All is little-endian here, since GDAL reads no other header.
 */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is a whole array.
final class BynGrid implements GridWriter {
    private static final int HEADER = 80;
    private static final double PER_METRE = 10_000;
    private static final double NODATA = 9999;

    /** In arc-seconds: 3 mm on the ground. */
    private static final double ROUNDING = 1e-4;

    @Override
    public String name() {
        return "BYN";
    }

    @Override
    public List<Trait> traits() {
        return List.of(Trait.NODATA);
    }

    @Override
    public double limit() {
        return NODATA - 1;
    }

    @Override
    public double stored(double value) {
        return Math.rint(value * PER_METRE) / PER_METRE;
    }

    @Override
    public @Nullable String whyNot(Lattice nodes) {
        String remedy = " Give a --step of whole seconds, from 2s up, or write another format.";
        if (!isWhole(nodes.west(), nodes.longitudeStep(), nodes.columns())
                || !isWhole(nodes.north(), nodes.latitudeStep(), nodes.rows())) {
            return "BYN holds only nodes on whole seconds of arc. These are " + nodes.spacing() + " apart, from "
                    + Text.position(nodes.west(), nodes.north()) + "." + remedy;
        } else if (Math.min(seconds(nodes.longitudeStep()), seconds(nodes.latitudeStep())) < 2) {
            return "GDAL miscounts the rows and columns of a BYN grid whose step is 1 second." + remedy;
        } else if (Math.max(seconds(nodes.longitudeStep()), seconds(nodes.latitudeStep())) > Short.MAX_VALUE) {
            return "BYN holds no step over 9 degrees." + remedy;
        }
        return nodes.longitude(nodes.columns() - 0.5) > 360
                ? "BYN holds no longitude over 360 degrees. Give a --bbox from -180 to 180."
                : null;
    }

    /** The step's rounding builds up along the grid. */
    private static boolean isWhole(double first, double step, int count) {
        return Math.abs(3600 * first - seconds(first)) + count * Math.abs(3600 * step - seconds(step)) < ROUNDING;
    }

    private static int seconds(double degrees) {
        return (int) Math.round(3600 * degrees);
    }

    @Override
    public void write(Path file, OutgoingGrid grid) throws IOException {
        grid.writeRows(file, header(grid.lattice(), grid.heading()), OutgoingGrid.RowOrder.FROM_NORTH, row -> {
            ByteBuffer bytes = ByteBuffer.allocate(4 * grid.lattice().columns()).order(ByteOrder.LITTLE_ENDIAN);
            for (double value : grid.row(grid.values(), row)) {
                bytes.putInt((int) Math.rint(PER_METRE * (Double.isNaN(value) ? NODATA : value)));
            }
            return bytes.array();
        });
    }

    /** Zeros say: no vertical datum of North America's, values and not their errors, an ITRF frame, and point values. */
    private static byte[] header(Lattice nodes, GridHeading heading) {
        ByteBuffer header = ByteBuffer.allocate(HEADER).order(ByteOrder.LITTLE_ENDIAN);
        short isGlobal = (short) (nodes.turn() > 0 && nodes.north() - nodes.south() > 179 ? 1 : 0);
        short isSeparation = (short) (heading.quantity() == GridHeading.Quantity.OFFSET ? 0 : 1);
        short subType =
                switch (heading.quantity()) {
                    case GEOID, OFFSET -> 0;
                    case QUASIGEOID -> 1;
                    case HYBRID -> 2;
                };
        short littleEndian = 1;
        header.putInt(seconds(nodes.south()))
                .putInt(seconds(nodes.north()))
                .putInt(seconds(nodes.west()))
                .putInt(seconds(nodes.east()))
                .putShort((short) seconds(nodes.latitudeStep()))
                .putShort((short) seconds(nodes.longitudeStep()))
                .putShort(isGlobal)
                .putShort(isSeparation)
                .putDouble(PER_METRE)
                .putShort((short) Integer.BYTES)
                .putShort(42, subType)
                .putShort(48, littleEndian);
        // The ellipsoid's number, or the realisation of ITRF and the epoch that define the frame.
        return (switch (heading.positions()) {
                    case WGS84 -> header.putShort(46, (short) 1);
                    case GDA2020 -> header.putShort(70, (short) 2014).putFloat(72, 2020);
                    case GDA94 -> header.putShort(70, (short) 1992).putFloat(72, 1994);
                })
                .array();
    }
}
