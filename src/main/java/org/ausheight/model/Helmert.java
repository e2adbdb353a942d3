package org.ausheight.model;

import java.util.Objects;
import org.ausheight.io.Internal;

/**
 * A similarity transformation between two of our frames, in metres and radians, with the rotations of the coordinate frame
 * convention. The frames are within metres of each other, so parameters add, and a point on the ellipsoid is simply
 * displaced. The terms left out are a few micrometres.
 */
@Internal
public record Helmert(double tx, double ty, double tz, double rx, double ry, double rz, double scale) {
    static final Helmert NONE = new Helmert(0, 0, 0, 0, 0, 0, 0);

    private static final double MILLIARCSECOND = Math.PI / 180 / 3_600_000;

    /** EPSG:8048, to GDA2020. */
    private static final Helmert FROM_GDA94 =
            of(61.55, -10.87, -40.19, -9.994).plus(turn(-39.4924, -32.7221, -32.8979), 1);

    /** EPSG:8049, from ITRF2014 to GDA2020: the plate's rotation in a year, undone. */
    private static final Helmert PLATE = turn(1.50379, 1.18346, 1.20716);

    private static final double SEMI_MAJOR = 6_378_137;
    private static final double FLATTENING = 1 / 298.257222101;
    private static final double E2 = FLATTENING * (2 - FLATTENING);

    /** A position in the other frame, in degrees, and the metres by which its ellipsoidal height is greater there. */
    public record Moved(double longitude, double latitude, double rise) {}

    /** From millimetres and parts per billion. */
    static Helmert of(double tx, double ty, double tz, double scale) {
        return new Helmert(tx / 1e3, ty / 1e3, tz / 1e3, 0, 0, 0, scale / 1e9);
    }

    /** From milliarcseconds. */
    private static Helmert turn(double rx, double ry, double rz) {
        return new Helmert(0, 0, 0, rx * MILLIARCSECOND, ry * MILLIARCSECOND, rz * MILLIARCSECOND, 0);
    }

    /** By way of GDA2020, so that a change of epoch follows the plate. */
    public static Helmert between(DatedFrame from, DatedFrame to) {
        return from.equals(to) && !from.awaitsEpoch()
                ? NONE
                : toGda2020(from.taken()).plus(toGda2020(to.taken()), -1);
    }

    private static Helmert toGda2020(DatedFrame frame) {
        if (!frame.isDated()) {
            return frame.frame() == Frame.GDA94 ? FROM_GDA94 : NONE;
        }
        Epoch epoch = Objects.requireNonNull(frame.epoch());
        return frame.realised().toItrf2014(epoch).plus(PLATE, epoch.year() - DatedFrame.GDA2020.fixedYear());
    }

    Helmert plus(Helmert other, double times) {
        return new Helmert(
                tx + times * other.tx,
                ty + times * other.ty,
                tz + times * other.tz,
                rx + times * other.rx,
                ry + times * other.ry,
                rz + times * other.rz,
                scale + times * other.scale);
    }

    /** Whether it moves nothing. */
    public boolean isNone() {
        return tx == 0 && ty == 0 && tz == 0 && rx == 0 && ry == 0 && rz == 0 && scale == 0;
    }

    /** Moves longitudes and latitudes in place. */
    public void move(double[] degrees, int first, int count) {
        for (int at = first; at < first + 2 * count; at += 2) {
            Moved moved = at(degrees[at], degrees[at + 1]);
            degrees[at] = moved.longitude;
            degrees[at + 1] = moved.latitude;
        }
    }

    /** What it does at a place. The rise also grows with height, by {@link #scale}. */
    public Moved at(double longitude, double latitude) {
        double sinLat = Math.sin(Math.toRadians(latitude));
        double cosLat = Math.cos(Math.toRadians(latitude));
        double sinLon = Math.sin(Math.toRadians(longitude));
        double cosLon = Math.cos(Math.toRadians(longitude));
        double w2 = 1 - E2 * sinLat * sinLat;
        double primeVertical = SEMI_MAJOR / Math.sqrt(w2);
        double x = primeVertical * cosLat * cosLon;
        double y = primeVertical * cosLat * sinLon;
        double z = primeVertical * (1 - E2) * sinLat;
        double dx = tx + scale * x + rz * y - ry * z;
        double dy = ty - rz * x + scale * y + rx * z;
        double dz = tz + ry * x - rx * y + scale * z;
        double outward = cosLon * dx + sinLon * dy;
        double east = cosLon * dy - sinLon * dx;
        double north = cosLat * dz - sinLat * outward;
        return new Moved(
                longitude + Math.toDegrees(east / (primeVertical * cosLat)),
                latitude + Math.toDegrees(north * w2 / (primeVertical * (1 - E2))),
                cosLat * outward + sinLat * dz);
    }
}
