package org.ausheight.grid;

import java.util.Optional;
import org.ausheight.io.Text;

/** A range of longitudes and latitudes, in degrees. */
public record Box(double west, double south, double east, double north) {
    /** The extent of the widest model, AGQG. */
    public static final Box AUSTRALIA = new Box(93, -61, 174, -8);

    /** A box as a user gives it, if it is one. Its west is under 180, and its east is over 180 only across that meridian. */
    public static Optional<Box> ofDegrees(double west, double south, double east, double north) {
        boolean fits = -360 <= west
                && west < east
                && east <= Math.min(360, west + 360)
                && -90 <= south
                && south < north
                && north <= 90;
        double turn = 360 * Math.floor((west + 180) / 360);
        return fits ? Optional.of(new Box(west - turn, south, east - turn, north)) : Optional.empty();
    }

    public static Box of(Lattice lattice) {
        return new Box(lattice.west(), lattice.south(), lattice.east(), lattice.north());
    }

    /** Where a lattice gives values: among its nodes, and at every longitude if it goes round the world. */
    public static Box coveredBy(Lattice lattice) {
        return lattice.turn() > 0
                ? new Box(-180, Math.max(-90, lattice.south()), 180, Math.min(90, lattice.north()))
                : of(lattice);
    }

    public Box grown(double degrees) {
        return new Box(west - degrees, south - degrees, east + degrees, north + degrees);
    }

    /** The shared part; west passes east, or south passes north, when there is none. */
    public Box intersect(Box other) {
        return new Box(
                Math.max(west, other.west),
                Math.max(south, other.south),
                Math.min(east, other.east),
                Math.min(north, other.north));
    }

    public boolean contains(double longitude, double latitude) {
        return longitude >= west && longitude <= east && latitude >= south && latitude <= north;
    }

    @Override
    public String toString() {
        return "latitude " + Text.plain(south) + " to " + Text.plain(north) + ", longitude " + Text.plain(west) + " to "
                + Text.plain(east);
    }

    /** The least that holds some pairs of x and y. */
    public static Box around(double[] pairs) {
        Box box = new Box(pairs[0], pairs[1], pairs[0], pairs[1]);
        for (int at = 2; at < pairs.length; at += 2) {
            box = new Box(
                    Math.min(box.west, pairs[at]),
                    Math.min(box.south, pairs[at + 1]),
                    Math.max(box.east, pairs[at]),
                    Math.max(box.north, pairs[at + 1]));
        }
        return box;
    }
}
