package org.ausheight.grid;

/** A range of longitudes and latitudes, in degrees. */
@Internal
public record Box(double west, double south, double east, double north) {
    public static Box of(Lattice lattice) {
        return new Box(lattice.west(), lattice.south(), lattice.east(), lattice.north());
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
}
