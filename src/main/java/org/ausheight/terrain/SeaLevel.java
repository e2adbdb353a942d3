package org.ausheight.terrain;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.ausheight.model.Frame;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Route;
import org.ausheight.model.Settings;
import org.ausheight.model.Surface;

/**
 * The ellipsoidal height of the sea, for posts to which a DEM and its datum give none. It is the zero of AHD where that is
 * installed and has a value, else that of AVWS, else the embedded EGM96. Beyond them all it is the ellipsoid.
 */
final class SeaLevel {
    private final Settings settings;

    SeaLevel(Settings settings) {
        this.settings = settings;
    }

    /** Gives a height to each post that has none. A grid is opened only if some post needs it. */
    void fill(Posts posts, double[] heights) {
        for (HeightDatum datum : List.of(HeightDatum.AHD, HeightDatum.AVWS)) {
            if (hasGaps(heights)) {
                Route route = Route.between(Frame.GDA2020, datum, Frame.GDA2020, HeightDatum.ELLIPSOIDAL, settings);
                if (route.models().stream().allMatch(new GridCatalog(settings)::has)) {
                    double[] zeros = posts.offsets(HeightShift.along(route, settings));
                    replaceGaps(heights, post -> zeros[post]);
                }
            }
        }
        if (hasGaps(heights)) {
            Surface geoid = Surface.embedded();
            int side = posts.side();
            replaceGaps(heights, post -> geoid.separation(posts.longitude(post % side), posts.latitude(post / side)));
            replaceGaps(heights, post -> 0);
        }
    }

    private static boolean hasGaps(double[] heights) {
        for (double height : heights) {
            if (Double.isNaN(height)) {
                return true;
            }
        }
        return false;
    }

    static void replaceGaps(double[] heights, IntToDoubleFunction ofPost) {
        for (int post = 0; post < heights.length; post++) {
            if (Double.isNaN(heights[post])) {
                heights[post] = ofPost.applyAsDouble(post);
            }
        }
    }
}
