package org.ausheight.format.las.laz;

/** Codes the steps in x and y from one point to the next, from version 2 (README 5.2). */
final class StepCoder {
    private final IntegerCoder xs;
    private final IntegerCoder ys;
    private final RunningMedians medians;

    StepCoder(RangeCoder stream, int groups) {
        xs = new IntegerCoder(stream, 32, 2);
        ys = new IntegerCoder(stream, 32, 22);
        medians = new RunningMedians(2 * groups);
    }

    /** Moves the point to the next one's x and y, and returns the context for its z. */
    int code(int group, int returns, byte[] next, byte[] point) {
        int single = returns == 1 ? 1 : 0;
        step(xs, single, 2 * group, CoreFields.X, next, point);
        step(ys, single + Math.min(xs.magnitude() & ~1, 20), 2 * group + 1, CoreFields.Y, next, point);
        return single + Math.min(((xs.magnitude() + ys.magnitude()) >> 1) & ~1, 18);
    }

    private void step(IntegerCoder coder, int context, int median, int at, byte[] next, byte[] point) {
        int from = Words.getInt(point, at);
        int step = coder.code(context, medians.get(median), Words.getInt(next, at) - from);
        medians.add(median, step);
        Words.putInt(point, at, from + step);
    }
}
