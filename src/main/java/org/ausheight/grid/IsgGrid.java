package org.ausheight.grid;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.ausheight.io.Text;

/**
 * Version 2.0 of the International Service for the Geoid's text format: comments, a header, then rows from the north.
 * The limits are the edges of cells in decimal degrees, which is the one form that GDAL reads.
 */
final class IsgGrid implements GridWriter {
    private static final double NODATA = -9999;
    private static final int DECIMALS = 4;
    private static final double PER_METRE = 10_000;

    /** Of a value and the space after it. */
    private static final int WIDTH = 11;

    /** GDAL 3.6 looks no further into a file for the end of its header. */
    private static final int LONGEST_HEADER = 1020;

    private static final String UNKNOWN = "---";

    @Override
    public String name() {
        return "ISG";
    }

    @Override
    public List<Trait> traits() {
        return List.of(Trait.NODATA, Trait.HEADING);
    }

    @Override
    public double limit() {
        return -NODATA - 1;
    }

    @Override
    public double stored(double value) {
        return Math.rint(value * PER_METRE) / PER_METRE;
    }

    @Override
    public void write(Path file, OutgoingGrid grid) throws IOException {
        String header = header(grid.lattice(), grid.heading());
        for (String comment : List.of(grid.heading().credit(), grid.heading().meaning())) {
            if (!comment.isEmpty() && comment.length() + 1 + header.length() <= LONGEST_HEADER) {
                header = comment + "\n" + header;
            }
        }
        grid.writeRows(file, header.getBytes(StandardCharsets.US_ASCII), OutgoingGrid.RowOrder.FROM_NORTH, row -> {
            double[] values = grid.row(grid.values(), row);
            byte[] line = new byte[WIDTH * values.length];
            Arrays.fill(line, (byte) ' ');
            for (int i = 0; i < values.length; i++) {
                put(Double.isNaN(values[i]) ? NODATA : values[i], line, WIDTH * (i + 1) - 1);
            }
            line[line.length - 1] = '\n';
            return line;
        });
    }

    /** Digit by digit, since a national grid has too many values for String.format. */
    private static void put(double value, byte[] line, int end) {
        long units = (long) Math.rint(value * PER_METRE);
        long rest = Math.abs(units);
        int at = end;
        for (int digit = 0; digit <= DECIMALS || rest > 0; digit++, rest /= 10) {
            if (digit == DECIMALS) {
                line[--at] = '.';
            }
            line[--at] = (byte) ('0' + rest % 10);
        }
        if (units < 0) {
            line[at - 1] = '-';
        }
    }

    private static String header(Lattice nodes, GridHeading heading) {
        GridHeading.Quantity quantity = heading.quantity();
        boolean isOffset = quantity == GridHeading.Quantity.OFFSET;
        return String.format(
                Locale.ROOT,
                """
                begin_of_head ====
                model name     : %s
                model year     : ---
                model type     : %s
                data type      : %s
                data units     : meters
                data format    : grid
                data ordering  : N-to-S, W-to-E
                ref ellipsoid  : %s
                ref frame      : %s
                height datum   : %s
                tide system    : ---
                coord type     : geodetic
                coord units    : deg
                map projection : ---
                EPSG code      : %d
                lat min        = %s
                lat max        = %s
                lon min        = %s
                lon max        = %s
                delta lat      = %s
                delta lon      = %s
                nrows          = %11d
                ncols          = %11d
                nodata         = %11.4f
                creation date  = %11s
                ISG format     =         2.0
                end_of_head ======
                """,
                heading.model().isEmpty() ? UNKNOWN : heading.model(),
                isOffset ? UNKNOWN : quantity == GridHeading.Quantity.HYBRID ? "hybrid" : "gravimetric",
                isOffset ? UNKNOWN : quantity == GridHeading.Quantity.QUASIGEOID ? "quasi-geoid" : "geoid",
                heading.positions() == GridFile.Ellipsoid.WGS84 ? "WGS84" : "GRS80",
                heading.positions(),
                isOffset ? UNKNOWN : heading.to().name(),
                heading.positions().withHeights,
                Text.fixed(nodes.latitude(nodes.rows() - 0.5), 10),
                Text.fixed(nodes.latitude(-0.5), 10),
                Text.fixed(nodes.longitude(-0.5), 10),
                Text.fixed(nodes.longitude(nodes.columns() - 0.5), 10),
                // GDAL wants the steps to add up to the limits within 1e-8 degrees.
                Text.fixed(nodes.latitudeStep(), 15),
                Text.fixed(nodes.longitudeStep(), 15),
                nodes.rows(),
                nodes.columns(),
                NODATA,
                heading.date().format(DateTimeFormatter.ofPattern("dd/MM/yyyy", Locale.ROOT)));
    }
}
