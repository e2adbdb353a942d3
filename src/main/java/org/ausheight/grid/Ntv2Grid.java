package org.ausheight.grid;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.ausheight.io.FileBytes;
import org.ausheight.tiff.GdalMetadata;

/**
 * Geoscience Australia's use of NTv2: each node has a separation, two deflections and a spare. Records start in the
 * south-east and run west, and longitudes are positive west.
 */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is a whole array, allocated or wrapped.
final class Ntv2Grid implements GridWriter {
    private static final int RECORD = 16;
    private static final int HEADER = 22 * RECORD;

    /** A horizontal NTv2 names a horizontal datum as its target; a geoid model names a height datum or itself. */
    private static final Pattern HORIZONTAL_DATUM =
            Pattern.compile("(GDA|AGD|WGS|NAD|ETRS|NZGD|RGF|ITRF|ATRF|SIRGAS|CH|ED|DHDN|OSGB).*");

    private static final float NODATA = -999;
    private static final double END_MARK = 3.33e32;
    private static final double SEMI_MAJOR = 6_378_137;

    static GridFile open(NodeFile file) throws IOException {
        ByteBuffer header = file.header(HEADER);
        header.order(header.getInt(8) == 11 ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        if (header.getInt(value(0)) != 11 || header.getInt(value(1)) != 11) {
            throw new IOException("it is not a binary NTv2 file");
        }
        String from = text(header, 5);
        String to = text(header, 6);
        String version = text(header, 4);
        boolean isExport = version.equals(GridHeading.EXTRACT) || version.equals(GridHeading.DERIVED);
        if (!isExport && !from.equals(to) && HORIZONTAL_DATUM.matcher(to).matches()) {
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
        GdalMetadata metadata = GdalMetadata.EMPTY
                .with("VERSION", version)
                .with("SYSTEM_F", from)
                .with("SYSTEM_T", to);
        return new GridFile(
                field(file, lattice, order, 0),
                field(file, lattice, order, 1),
                field(file, lattice, order, 2),
                isExport
                        ? metadata.with(GridHeading.MARK, version).with(GridHeading.MODEL, text(header, 11))
                        : metadata);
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

    @Override
    public String name() {
        return "NTv2";
    }

    @Override
    public List<Trait> traits() {
        return List.of(Trait.NODATA, Trait.DEFLECTIONS, Trait.HEADING);
    }

    @Override
    public double limit() {
        return NodeFile.IMPLAUSIBLE;
    }

    @Override
    public void write(Path file, OutgoingGrid grid) throws IOException {
        OutgoingGrid.RowEncoder records = row -> {
            double[] values = grid.row(grid.values(), row);
            double[] xis = grid.row(grid.xi(), row);
            double[] etas = grid.row(grid.eta(), row);
            ByteBuffer bytes = ByteBuffer.allocate(RECORD * values.length).order(ByteOrder.LITTLE_ENDIAN);
            for (int i = values.length - 1; i >= 0; i--) {
                bytes.putFloat(orNodata(values[i]))
                        .putFloat(orNodata(xis[i]))
                        .putFloat(orNodata(etas[i]))
                        .putFloat(0);
            }
            return bytes.array();
        };
        byte[] end = put(ByteBuffer.allocate(RECORD).order(ByteOrder.LITTLE_ENDIAN), "END")
                .putDouble(END_MARK)
                .array();
        grid.writeRows(file, header(grid.lattice(), grid.heading()), OutgoingGrid.RowOrder.FROM_SOUTH, records, end);
    }

    private static float orNodata(double value) {
        return Double.isNaN(value) ? NODATA : (float) value;
    }

    private static byte[] header(Lattice nodes, GridHeading heading) {
        ByteBuffer header = ByteBuffer.allocate(HEADER).order(ByteOrder.LITTLE_ENDIAN);
        double semiMinor = heading.positions() == GridFile.Ellipsoid.WGS84 ? 6_356_752.314245 : 6_356_752.31414;
        String date = heading.date().format(DateTimeFormatter.ofPattern("ddMMyyyy", Locale.ROOT));
        // An int and its four bytes of padding are a little-endian long.
        put(header, "NUM_OREC").putLong(11);
        put(header, "NUM_SREC").putLong(11);
        put(header, "NUM_FILE").putLong(1);
        put(header, "GS_TYPE", "SECONDS", "VERSION", heading.mark());
        put(header, "SYSTEM_F", system(heading.from()), "SYSTEM_T", system(heading.to()));
        put(header, "MAJOR_F").putDouble(SEMI_MAJOR);
        put(header, "MINOR_F").putDouble(semiMinor);
        put(header, "MAJOR_T").putDouble(SEMI_MAJOR);
        put(header, "MINOR_T").putDouble(semiMinor);
        put(header, "SUB_NAME", subName(heading), "PARENT", "NONE", "CREATED", date, "UPDATED", date);
        put(header, "S_LAT").putDouble(Lattice.seconds(nodes.south()));
        put(header, "N_LAT").putDouble(Lattice.seconds(nodes.north()));
        put(header, "E_LONG").putDouble(Lattice.seconds(-nodes.east()));
        put(header, "W_LONG").putDouble(Lattice.seconds(-nodes.west()));
        put(header, "LAT_INC").putDouble(Lattice.seconds(nodes.latitudeStep()));
        put(header, "LONG_INC").putDouble(Lattice.seconds(nodes.longitudeStep()));
        return put(header, "GS_COUNT")
                .putLong((long) nodes.columns() * nodes.rows())
                .array();
    }

    /** AHD is spelled as in Geoscience Australia's files. */
    private static String system(GridHeading.Heights heights) {
        return heights.name().equals("AHD") ? "AHD_1971" : heights.name().replace(" ", "");
    }

    private static String subName(GridHeading heading) {
        return heading.quantity() == GridHeading.Quantity.OFFSET ? "OFFSET" : GridHeading.abbreviated(heading.model());
    }

    /** Each word is cut or padded to eight characters. */
    private static ByteBuffer put(ByteBuffer header, String... words) {
        for (String word : words) {
            header.put((word + " ".repeat(8)).getBytes(StandardCharsets.US_ASCII), 0, 8);
        }
        return header;
    }
}
