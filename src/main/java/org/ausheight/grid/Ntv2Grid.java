package org.ausheight.grid;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.regex.Pattern;
import org.ausheight.io.FileBytes;
import org.ausheight.tiff.GdalMetadata;

/**
 * Geoscience Australia's use of NTv2: each node has a separation, two deflections and a spare. Records start in the
 * south-east and run west, and longitudes are positive west.
 */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is a whole array, allocated or wrapped.
final class Ntv2Grid {
    private static final int RECORD = 16;
    private static final int HEADER = 22 * RECORD;

    /** A horizontal NTv2 names a horizontal datum as its target; a geoid model names a height datum or itself. */
    private static final Pattern HORIZONTAL_DATUM =
            Pattern.compile("(GDA|AGD|WGS|NAD|ETRS|NZGD|RGF|ITRF|ATRF|SIRGAS|CH|ED|DHDN|OSGB).*");

    private Ntv2Grid() {}

    static GridFile open(NodeFile file) throws IOException {
        ByteBuffer header = file.header(HEADER);
        header.order(header.getInt(8) == 11 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        if (header.getInt(value(0)) != 11 || header.getInt(value(1)) != 11) {
            throw new IOException("it is not a binary NTv2 file");
        }
        String from = text(header, 5);
        String to = text(header, 6);
        if (!from.equals(to) && HORIZONTAL_DATUM.matcher(to).matches()) {
            throw new IOException("it is a horizontal NTv2 grid (" + from + " to " + to + "), not a geoid model");
        }
        if (header.getInt(value(2)) != 1) {
            throw new IOException("it has " + header.getInt(value(2))
                    + " sub-grids, as a horizontal NTv2 grid may; a geoid model has one");
        }
        double perDegree =
                switch (text(header, 3)) {
                    case "SECONDS" -> 3600;
                    case "MINUTES" -> 60;
                    case "DEGREES" -> 1;
                    default -> throw new IOException("its limits are not in seconds, minutes or degrees");
                };
        double south = header.getDouble(value(15));
        double north = header.getDouble(value(16));
        double east = -header.getDouble(value(17));
        double west = -header.getDouble(value(18));
        double latitudeStep = header.getDouble(value(19));
        double longitudeStep = header.getDouble(value(20));
        Lattice lattice = Lattice.checked(
                west / perDegree,
                north / perDegree,
                longitudeStep / perDegree,
                latitudeStep / perDegree,
                Math.round((east - west) / longitudeStep) + 1,
                Math.round((north - south) / latitudeStep) + 1);
        long nodes = (long) lattice.columns() * lattice.rows();
        if (header.getInt(value(21)) != nodes) {
            throw new IOException(
                    "its header counts " + header.getInt(value(21)) + " nodes, and its limits give " + nodes);
        }
        file.requireSize(HEADER + nodes * RECORD);
        ByteOrder order = header.order();
        return new GridFile(
                field(file, lattice, order, 0),
                field(file, lattice, order, 1),
                field(file, lattice, order, 2),
                GdalMetadata.EMPTY
                        .with("VERSION", text(header, 4))
                        .with("SYSTEM_F", from)
                        .with("SYSTEM_T", to));
    }

    private static Grid field(NodeFile file, Lattice lattice, ByteOrder order, int field) {
        return file.grid(lattice, (channel, window, nodes) -> {
            int width = window.width();
            ByteBuffer row = ByteBuffer.allocate(width * RECORD).order(order);
            for (int y = 0; y < window.height(); y++) {
                long first =
                        (lattice.rows() - 1L - window.y() - y) * lattice.columns() + lattice.columns() - window.right();
                FileBytes.fill(channel, HEADER + first * RECORD, row);
                for (int x = 0; x < width; x++) {
                    nodes[y * width + x] = NodeFile.plausible(row.getFloat((width - 1 - x) * RECORD + 4 * field));
                }
            }
        });
    }

    /** Where a header record's value starts, after its name. */
    private static int value(int record) {
        return record * RECORD + 8;
    }

    private static String text(ByteBuffer header, int record) {
        return new String(header.array(), value(record), 8, StandardCharsets.US_ASCII)
                .replaceAll("[^ -~]", " ")
                .strip()
                .toUpperCase(Locale.ROOT);
    }
}
