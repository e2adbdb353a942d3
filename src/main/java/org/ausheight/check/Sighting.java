package org.ausheight.check;

/**
 * What a file gives at a mark.
 *
 * @param height in metres; NaN if the file does not reach the mark
 * @param how it was found, or why it was not, in words that marks share
 */
record Sighting(double height, String how) {
    static Sighting missed(String why) {
        return new Sighting(Double.NaN, why);
    }

    boolean isReached() {
        return !Double.isNaN(height);
    }
}
