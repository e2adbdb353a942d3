package org.ausheight.map;

import org.ausheight.io.Text;

/** Round steps that cover a range: edge i is (first + i) times the step, for i from 0 to count. */
record Scale(long first, int count, double step) {
    static Scale covering(double low, double high, int about) {
        double rough = Math.max(high - low, 1e-3) / about;
        double power = Math.pow(10, Math.floor(Math.log10(rough)));
        double step = power * (rough / power > 7 ? 10 : rough / power > 3 ? 5 : rough / power > 1.4 ? 2 : 1);
        long first = (long) Math.floor(low / step);
        return new Scale(first, (int) Math.max(1, Math.ceil(high / step) - first), step);
    }

    double edge(int index) {
        return (first + index) * step;
    }

    /** The band that holds a value, from 0. */
    int band(double value) {
        return (int) Math.max(0, Math.min(count - 1, Math.floor(value / step) - first));
    }

    /** A value with as many decimals as the step has. */
    String label(double value) {
        int decimals = (int) Math.max(0, -Math.floor(Math.log10(step) + 1e-9));
        return Text.fixed(value, decimals);
    }
}
