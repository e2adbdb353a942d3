package org.ausheight.survey.levelling;

import org.ausheight.survey.SurveyException;

/** A known height of a mark and its standard deviation, in metres. A sigma of 0 holds the mark fixed. */
public record Control(String id, double height, double sigma, Source source) {
    /** Where the height came from. */
    public enum Source {
        /** Given in the height system of the adjustment. */
        GIVEN,
        /** An ellipsoidal height less a model's separation. */
        GNSS,
        /** A height above mean sea level plus the sea-surface topography. */
        TIDE_GAUGE
    }

    public Control {
        if (!Double.isFinite(height) || !(sigma >= 0) || Double.isInfinite(sigma)) {
            throw new SurveyException("Control mark " + id + " needs a finite height and a sigma of 0 or more.");
        }
    }

    boolean isFixed() {
        return sigma == 0;
    }

    Control withHeight(double other) {
        return new Control(id, other, sigma, source);
    }
}
