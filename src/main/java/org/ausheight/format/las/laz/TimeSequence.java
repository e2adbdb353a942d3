package org.ausheight.format.las.laz;

/** A run of GPS times, as integers, that tend to advance by multiples of one pace (README 6). */
final class TimeSequence {
    private static final int MOST_STRAYS = 4;

    long latest;
    int pace;
    private int strays;

    TimeSequence(long start) {
        latest = start;
    }

    boolean isNear(long time) {
        return time - latest == stepTo(time);
    }

    int stepTo(long time) {
        return (int) (time - latest);
    }

    /** How many paces away a near time is, in the single precision that decides its symbol (README 6.3). */
    float pacesTo(long time) {
        return (float) stepTo(time) / (float) pace;
    }

    /** Truncates as x86 processors do, so that the bytes are those of LASzip there. */
    static int truncate(double paces) {
        return paces >= 0x1p31 ? Integer.MIN_VALUE : (int) paces;
    }

    /** Codes the step to a near time, takes it, and returns it. */
    int advance(IntegerCoder steps, int context, int prediction, long time) {
        int step = steps.code(context, prediction, stepTo(time));
        latest += step;
        return step;
    }

    void settle(int newPace) {
        pace = newPace;
        strays = 0;
    }

    void stray(int step) {
        if (++strays == MOST_STRAYS) {
            settle(step);
        }
    }
}
