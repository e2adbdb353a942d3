package org.ausheight.grid;

import java.io.IOException;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/** Where a grid's nodes are, in degrees. Node (0, 0) is the north-west one; columns run east and rows south. */
public record Lattice(double west, double north, double longitudeStep, double latitudeStep, int columns, int rows) {
    /** Room for the whole globe at one minute. */
    static final long MAX_NODES = 250_000_000;

    /** The largest longitude, east or west, at which a lattice round the world is read. */
    static final double FURTHEST = 540;

    /** Of a step. */
    private static final double ROUNDING = 1e-6;

    /** A lattice from the claims of a file's header. */
    static Lattice checked(
            double west, double north, double longitudeStep, double latitudeStep, long columns, long rows)
            throws IOException {
        if (columns < 2 || rows < 2 || columns > MAX_NODES / rows) {
            throw new IOException("its header claims " + columns + " by " + rows
                    + " nodes; a grid has at least 2 by 2, and at most " + MAX_NODES);
        }
        Lattice lattice = new Lattice(west, north, longitudeStep, latitudeStep, (int) columns, (int) rows);
        if (!(longitudeStep > 1e-9
                && latitudeStep > 1e-9
                && west >= -181
                && lattice.east() <= 361
                && north <= 90.01
                && lattice.south() >= -90.01)) {
            throw new IOException("its nodes are not at longitudes and latitudes in degrees");
        }
        return lattice;
    }

    public double east() {
        return longitude(columns - 1);
    }

    public double south() {
        return latitude(rows - 1);
    }

    public double longitude(double column) {
        return west + column * longitudeStep;
    }

    public double latitude(double row) {
        return north - row * latitudeStep;
    }

    public double column(double longitude) {
        return (longitude - west) / longitudeStep;
    }

    /** A longitude, turned by whole circles to be nearest the lattice's middle. */
    public double nearest(double longitude) {
        return near(longitude, (west + east()) / 2);
    }

    /** The same meridian, within half a turn of another. */
    public static double near(double longitude, double other) {
        return longitude - 360 * Math.rint((longitude - other) / 360);
    }

    /** How many columns make a whole turn, if the lattice has that many; else 0. A last column may repeat the first. */
    public int turn() {
        double cells = 360 / longitudeStep;
        return Math.abs(cells - Math.rint(cells)) < 1e-3 && Math.rint(cells) <= columns ? (int) Math.rint(cells) : 0;
    }

    /**
     * The same meridian as {@link #nearest}, of a longitude from -180 to 180 or from 0 to 360. Any other is a slip, and
     * is left as it is, except that a lattice round the world takes rasters that run on past those limits.
     */
    public double own(double longitude) {
        if (turn() > 0 && Math.abs(longitude) <= FURTHEST) {
            return near(longitude, west + 180);
        }
        return longitude >= -180 && longitude <= 360 ? nearest(longitude) : longitude;
    }

    /** Whether a position is among the nodes, with its longitude in either convention. */
    public boolean covers(double longitude, double latitude) {
        return turn() > 0
                ? Box.coveredBy(this).contains(near(longitude, 0), latitude) && Math.abs(longitude) <= FURTHEST
                : Box.of(this).contains(own(longitude), latitude);
    }

    public double row(double latitude) {
        return (north - latitude) / latitudeStep;
    }

    /** Whether the nodes are halfway between multiples of the step. At two minutes, those are still whole minutes. */
    public boolean isBetweenWholeSteps() {
        return Math.abs(Math.abs(column(0) % 1) - 0.5) < 0.01 && Math.abs(Math.abs(row(0) % 1) - 0.5) < 0.01;
    }

    /** Whether every node is on a whole minute of arc, as those of the official grids are. */
    public boolean isOnWholeMinutes() {
        for (double degrees : new double[] {west, north, east(), south(), longitudeStep, latitudeStep}) {
            if (Math.abs(60 * degrees - Math.rint(60 * degrees)) > 0.01) {
                return false;
            }
        }
        return true;
    }

    /** Whether a user may ask for a step: from 1 second to 5 degrees. */
    public static boolean isUsualStep(double degrees) {
        return degrees >= 1 / 3600.0 && degrees <= 5;
    }

    /** Such as 1' or 2.5" by 5". */
    public String spacing() {
        String across = arc(longitudeStep);
        return across.equals(arc(latitudeStep)) ? across : across + " by " + arc(latitudeStep);
    }

    private static String arc(double degrees) {
        double seconds = seconds(degrees);
        return seconds >= 60 && seconds % 30 == 0 ? Text.plain(seconds / 60) + "'" : Text.plain(seconds) + '"';
    }

    /** Seconds of arc, without the error that a round number of them has as degrees. */
    public static double seconds(double degrees) {
        double round = Math.rint(3_600_000 * degrees) / 1000;
        return Math.abs(round - 3600 * degrees) <= 1e-12 * Math.max(1000, Math.abs(round)) ? round : 3600 * degrees;
    }

    /**
     * The nodes in line with these that just cover a box, but stay within some data. They keep the box's longitudes,
     * though the data's may be a turn away. There may be fewer than one.
     *
     * @param box null for all the data
     */
    public Lattice covering(@Nullable Box box, Box data) {
        Box wanted = box == null ? data : box;
        double middle = (data.west() + data.east()) / 2;
        double turn = near(middle, (wanted.west() + wanted.east()) / 2) - middle;
        double left = Math.floor(column(wanted.west() - turn) + ROUNDING);
        double right = Math.ceil(column(wanted.east() - turn) - ROUNDING);
        if (box == null || data.east() - data.west() <= 360 - ROUNDING) {
            left = Math.max(left, Math.ceil(column(data.west()) - ROUNDING));
            right = Math.min(right, Math.floor(column(data.east()) + ROUNDING));
        }
        double top = Math.max(
                Math.floor(row(wanted.north()) + ROUNDING), Math.ceil(row(Math.min(90, data.north())) - ROUNDING));
        double bottom = Math.min(
                Math.ceil(row(wanted.south()) - ROUNDING), Math.floor(row(Math.max(-90, data.south())) + ROUNDING));
        if (box == null && Math.abs(longitude(left)) > 180 + ROUNDING && Math.abs(middle) >= 90) {
            // Programs look for a grid that starts between -180 and 180.
            turn = -Math.copySign(360, longitude(left));
        }
        int across = (int) (right - left + 1);
        int down = (int) (bottom - top + 1);
        return new Lattice(longitude(left) + turn, latitude(top), longitudeStep, latitudeStep, across, down);
    }
}
