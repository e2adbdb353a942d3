package org.ausheight.format.table;

import java.util.List;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.EveryDatum;
import org.ausheight.conversion.PointHeights;
import org.ausheight.conversion.Settlement;
import org.ausheight.io.Text;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.PointPath.Point;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;

/**
 * The question that {@code ausheight point} and a server's {@code heights/point} answer. Each step may throw {@link
 * HeightException}.
 */
public final class PointQuery {
    private final Settlement settlement;
    private final HeightCrs source;

    /** Settles what the point is. */
    public PointQuery(Declaration from) {
        settlement = Settlement.ofPositions(from.assumingEllipsoidal(), Settlement.Caller.FLAG);
        source = settlement.source();
    }

    /** Passes an uncertainty that a height could have. */
    public static double checkedSigma(double metres) {
        if (!Double.isFinite(metres) || metres < 0) {
            throw new HeightException("--sigma must be finite, and 0 or more.");
        }
        return metres;
    }

    /** The same for one that is still text. */
    public static double checkedSigma(String metres) {
        String text = Numbers.tidy(metres).strip();
        if (!text.matches("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
            throw new HeightException("--sigma is " + Text.quote(metres) + ". Give metres, such as 0.02.");
        }
        return checkedSigma(Double.parseDouble(text));
    }

    /** Whether it takes an easting and a northing. */
    public boolean isProjected() {
        return source.place().isProjected();
    }

    HeightCrs source() {
        return source;
    }

    List<String> notes() {
        return List.copyOf(settlement.notes());
    }

    /** For points that have been located. */
    EveryDatum converter(List<HeightDatum> further, Settings settings) {
        HeightCrs inDegrees = HeightCrs.of(HorizontalCrs.geographic(source.datedFrame()), source.datum())
                .withUnit(source.metresPerUnit());
        return new EveryDatum(inDegrees, further, settings);
    }

    /** Reads the three values, and gives the point's longitude, latitude and height. */
    public Point locate(List<String> typed, boolean packed) {
        TypedPoint read = TypedPoint.parse(
                typed,
                isProjected() ? TypedPoint.Form.METRES : packed ? TypedPoint.Form.PACKED : TypedPoint.Form.DEGREES);
        double[] degrees = {read.x(), read.y()};
        source.place().locator().apply(degrees, 1);
        if (!(Math.abs(degrees[1]) <= 90 && Math.abs(degrees[0]) <= 360)) {
            throw new HeightException(
                    "There is no " + Text.position(degrees[0], degrees[1])
                            + ". Give the latitude first; for an easting and northing, add a CRS such as --from 'MGA2020 zone 55 AHD'.");
        }
        return new Point().set(degrees[0], degrees[1], read.height());
    }

    /** Fails if nothing is converted, or if a datum that is demanded is not. Under {@code outside=fail}, all are. */
    public PointHeights answer(Point located, double sigma, List<HeightDatum> demanded, Settings settings) {
        PointHeights heights = converter(demanded, settings).at(located, sigma, notes());
        for (PointHeights.Result result : heights.results()) {
            if (result.height() == null && (demanded.contains(result.datum()) || settings.failsOutside())) {
                throw new HeightException(result.reason());
            }
        }
        if (!heights.isConverted()) {
            throw new HeightException(whyNothing(heights));
        }
        return heights;
    }

    static String whyNothing(PointHeights heights) {
        boolean slip = heights.latitude() >= 8 && heights.latitude() <= 61;
        return heights.reasons()
                + (slip ? " Australian latitudes are negative: did you mean -" + heights.latitude() + "?" : "");
    }
}
