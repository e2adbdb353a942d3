package org.ausheight.cli.survey;

import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightReference;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCodes;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HeightPlan;
import org.ausheight.referencing.Locator;
import org.ausheight.survey.collocation.Place;
import org.jspecify.annotations.Nullable;

/** Brings GNSS marks to GDA2020, the frame of every site datum. */
record ToGda2020(HeightShift heights, @Nullable Locator positions) {
    static ToGda2020 from(Frame frame, Settings settings) {
        HeightShift heights = HeightShift.between(
                new HeightReference(frame, HeightDatum.ELLIPSOIDAL),
                new HeightReference(Frame.GDA2020, HeightDatum.ELLIPSOIDAL),
                settings);
        if (frame != Frame.GDA94) {
            return new ToGda2020(heights, null);
        }
        HeightPlan plan = HeightPlan.between(ellipsoidal("EPSG:4283"), ellipsoidal("EPSG:7844"), settings);
        return new ToGda2020(heights, new Locator(plan.horizontal()));
    }

    Place place(double[] lonLat) {
        double[] moved = lonLat.clone();
        if (positions != null) {
            positions.locate(lonLat, moved, 1);
        }
        return new Place(moved[1], moved[0]);
    }

    /** What to add to an ellipsoidal height. */
    double rise(double[] lonLat, double height) {
        return heights.convert(lonLat[0], lonLat[1], height) - height;
    }

    private static HeightCrs ellipsoidal(String code) {
        return HeightCrs.of(HeightCodes.parse(code), HeightDatum.ELLIPSOIDAL);
    }
}
