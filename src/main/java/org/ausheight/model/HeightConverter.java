package org.ausheight.model;

import java.io.UncheckedIOException;
import java.util.List;
import org.ausheight.io.Text;

/**
 * Converts single heights, with their uncertainty. Immutable and thread-safe: make one and keep it.
 *
 * <pre>{@code
 * HeightConverter toAvws = HeightConverter.between(Frame.GDA2020, HeightDatum.ELLIPSOIDAL, HeightDatum.AVWS);
 * Height height = toAvws.convert(-23.6701, 133.8855, 603.244, 0.0035);
 * }</pre>
 *
 * <p>Geometries and coverages need no class of ours: use GeoTools' {@code CRS}, {@code JTS} and {@code Operations}.
 */
public final class HeightConverter {
    private final PointPath path;

    private HeightConverter(HeightShift shift) {
        shift.logWarnings();
        path = new PointPath(shift, 1, 1, PointPath.KEEP, PointPath.KEEP, false);
    }

    /**
     * {@return a converter under the settings in force}
     *
     * @param frame the frame of the positions, and of an ellipsoidal height at either end
     * @param from the datum of the given heights
     * @param to the datum of the results
     * @throws HeightException if a grid is missing or unreadable
     */
    public static HeightConverter between(Frame frame, HeightDatum from, HeightDatum to) {
        return between(frame, from, to, Settings.current());
    }

    /**
     * {@return a converter under the given settings}
     *
     * @param frame the frame of the positions, and of an ellipsoidal height at either end
     * @param from the datum of the given heights
     * @param to the datum of the results
     * @param settings where the grids are, and how to use them
     * @throws HeightException if a grid is missing or unreadable
     */
    public static HeightConverter between(Frame frame, HeightDatum from, HeightDatum to, Settings settings) {
        return new HeightConverter(HeightShift.between(frame, from, to, settings));
    }

    /**
     * {@return a converter for positions in a world-wide frame, as PPP services give them} To move the positions as well,
     * transform from a CRS such as {@code EPSG:9989@2026.9}.
     *
     * @param frame the name of the frame of the positions, and of an ellipsoidal height at either end, such as {@code
     *     ITRF2020}, {@code ATRF2014}, {@code WGS 84 (G2296)} or {@code WGS 84}
     * @param epoch when the coordinates held, as a decimal year
     * @param from the datum of the given heights
     * @param to the datum of the results
     * @param settings where the grids are, and how to use them
     * @throws HeightException if the frame or the epoch is not a possible one, or a grid is missing or unreadable
     */
    public static HeightConverter atEpoch(
            String frame, double epoch, HeightDatum from, HeightDatum to, Settings settings) {
        DatedFrame dated = DatedFrame.named(frame).at(Epoch.of(epoch));
        return new HeightConverter(HeightShift.between(dated, from, to, settings));
    }

    /**
     * {@return the converted height, whose uncertainty is the model's alone}
     *
     * @param latitude in degrees, negative in Australia
     * @param longitude in degrees east
     * @param height in metres
     * @throws HeightException as {@link #convert(double, double, double, double)} does
     */
    public Height convert(double latitude, double longitude, double height) {
        return convert(latitude, longitude, height, 0);
    }

    /**
     * {@return the converted height; NaN where a model has no value}
     *
     * @param latitude in degrees, negative in Australia
     * @param longitude in degrees east
     * @param height in metres
     * @param sigma the 1-sigma uncertainty of {@code height}, in metres
     * @throws HeightException if an argument is out of range, a grid is damaged, or there is no value under
     *     {@code outside=fail}
     */
    public Height convert(double latitude, double longitude, double height, double sigma) {
        if (!(Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360)) {
            throw new HeightException(
                    "There is no " + Text.position(longitude, latitude) + ". Give degrees, with the latitude first.");
        }
        if (!(sigma >= 0 && Double.isFinite(sigma)) || Double.isInfinite(height)) {
            throw new HeightException("The height " + height + " +/- " + sigma
                    + " is not valid. Give finite metres, and a sigma of 0 or more.");
        }
        try {
            PointPath.Point point = new PointPath.Point().set(longitude, latitude, height);
            path.convert(point);
            return path.describe(point, sigma);
        } catch (UncheckedIOException e) {
            throw new HeightException(String.valueOf(e.getMessage()), e);
        }
    }

    /** {@return what the user should be told: an approximate or withdrawn model, or a frame with no epoch taken as GDA2020} */
    public List<String> warnings() {
        return path.shift().warnings();
    }

    @Override
    public String toString() {
        return path.shift().toString();
    }
}
