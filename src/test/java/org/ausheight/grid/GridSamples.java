package org.ausheight.grid;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;
import org.ausheight.testing.TestGrids;

/** One surface, written in each format from that format's published layout. */
final class GridSamples {
    /** Wider than one block, so that reads cross a block's edge. */
    static final Lattice NODES = new Lattice(142, -34, 1 / 60.0, 1 / 60.0, 300, 7);

    static final Lattice TINY = new Lattice(142, -34, 1 / 60.0, 1 / 60.0, 6, 5);

    private GridSamples() {}

    /** Whole millimetres, unlike in x and y. Node (3, 2) is nodata. */
    static double value(int column, int row) {
        return column == 3 && row == 2 ? Double.NaN : (5000 + 41 * column - 700 * row) / 1000.0;
    }

    private static double or(double value, double nodata) {
        return Double.isNaN(value) ? nodata : value;
    }

    static byte[] gtx(Lattice nodes) {
        ByteBuffer out = ByteBuffer.allocate(40 + 4 * nodes.columns() * nodes.rows());
        out.putDouble(nodes.south())
                .putDouble(nodes.west())
                .putDouble(nodes.latitudeStep())
                .putDouble(nodes.longitudeStep())
                .putInt(nodes.rows())
                .putInt(nodes.columns());
        for (int row = nodes.rows() - 1; row >= 0; row--) {
            for (int column = 0; column < nodes.columns(); column++) {
                out.putFloat((float) or(value(column, row), -88.8888));
            }
        }
        return out.array();
    }

    static byte[] ntv2(Lattice nodes, ByteOrder order, String target) {
        int count = nodes.columns() * nodes.rows();
        ByteBuffer out = ByteBuffer.allocate(16 * (23 + count)).order(order);
        Object[] header = {
            "NUM_OREC",
            11,
            "NUM_SREC",
            11,
            "NUM_FILE",
            1,
            "GS_TYPE",
            "SECONDS",
            "VERSION",
            "1",
            "SYSTEM_F",
            "GDA94",
            "SYSTEM_T",
            target,
            "MAJOR_F",
            0.0,
            "MINOR_F",
            0.0,
            "MAJOR_T",
            0.0,
            "MINOR_T",
            0.0,
            "SUB_NAME",
            "A",
            "PARENT",
            "NONE",
            "CREATED",
            "",
            "UPDATED",
            "",
            "S_LAT",
            nodes.south() * 3600,
            "N_LAT",
            nodes.north() * 3600,
            "E_LONG",
            -nodes.east() * 3600,
            "W_LONG",
            -nodes.west() * 3600,
            "LAT_INC",
            60.0,
            "LONG_INC",
            60.0,
            "GS_COUNT",
            count
        };
        for (Object item : header) {
            if (item instanceof Integer number) {
                out.putInt(number).putInt(0);
            } else if (item instanceof Double number) {
                out.putDouble(number);
            } else {
                out.put(String.format("%-8s", item).getBytes(StandardCharsets.US_ASCII));
            }
        }
        for (int row = nodes.rows() - 1; row >= 0; row--) {
            for (int column = nodes.columns() - 1; column >= 0; column--) {
                out.putFloat((float) or(value(column, row), -999))
                        .putFloat(-2.5f)
                        .putFloat(row)
                        .putFloat(0);
            }
        }
        return out.array();
    }

    static String winter(Lattice nodes) {
        StringBuilder text = new StringBuilder("AUSGeoid test extract   www.example.org\n");
        for (int row = 0; row < nodes.rows(); row++) {
            for (int column = 0; column < nodes.columns(); column++) {
                text.append(String.format(
                        Locale.ROOT,
                        "GEO%9.3f S%2d%3d%7.3f E%3d%3d%7.3f%10.2f%10.2f\n",
                        or(value(column, row), -999),
                        34 + row / 60,
                        row % 60,
                        0.0,
                        142 + column / 60,
                        column % 60,
                        0.0,
                        -2.5,
                        (double) row));
            }
        }
        return text.toString();
    }

    static Path geoTiff(Path file, Lattice nodes) {
        return TestGrids.write(
                file,
                nodes,
                (longitude, latitude) ->
                        value((int) Math.round((longitude - 142) * 60), (int) Math.round((-34 - latitude) * 60)));
    }
}
