package org.ausheight.format.las.laz;

/** Numbered approximations to the median of the last five values (README 3.2). */
final class RunningMedians {
    /** Each has five values in order, and then its mood: 0 to discard the greatest next, or 1 for the least. */
    private static final int STRIDE = 6;

    private static final int MIDDLE = 2;
    private static final int MOOD = 5;

    private final int[] state;

    RunningMedians(int count) {
        state = new int[STRIDE * count];
    }

    int get(int which) {
        return state[STRIDE * which + MIDDLE];
    }

    /** Has no branches, since where a value falls cannot be foreseen. */
    void add(int which, int value) {
        int at = STRIDE * which;
        int mood = state[at + MOOD];
        state[at + MOOD] = (int) (((long) state[at + MIDDLE] - value - 1 + mood) >>> 63);
        int a = state[at + mood];
        int b = state[at + mood + 1];
        int c = state[at + mood + 2];
        int d = state[at + mood + 3];
        state[at] = Math.min(a, value);
        state[at + 1] = Math.max(a, Math.min(b, value));
        state[at + 2] = Math.max(b, Math.min(c, value));
        state[at + 3] = Math.max(c, Math.min(d, value));
        state[at + 4] = Math.max(d, value);
    }
}
