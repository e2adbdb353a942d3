package org.ausheight.format.las;

import java.math.BigDecimal;
import java.math.RoundingMode;
import org.ausheight.conversion.Units;

/** How one coordinate is stored: as a 32-bit count of steps from an offset. */
record Ruler(double step, double offset) {
    static final int X = 0;
    static final int Y = 1;
    static final int Z = 2;

    /** A step or an offset in full, with no exponent. */
    static String text(double number) {
        return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }

    double value(int steps) {
        return steps * step + offset;
    }

    /** The nearest count. It means nothing unless the ruler {@link #spans} the value. */
    int steps(double value) {
        return (int) Math.rint((value - offset) / step);
    }

    double rounded(double value) {
        return value(steps(value));
    }

    boolean spans(double least, double most) {
        return Math.rint((least - offset) / step) >= Integer.MIN_VALUE
                && Math.rint((most - offset) / step) <= Integer.MAX_VALUE;
    }

    /** One that spans a finite range. Its offset is a round number, and its step grows only if no offset would do. */
    Ruler spanning(double least, double most) {
        Ruler ruler = this;
        for (int power = 0; !ruler.spans(least, most); power++) {
            BigDecimal coarser = BigDecimal.valueOf(step).scaleByPowerOfTen(power);
            int decimals = coarser.scale() - coarser.precision() - 5;
            BigDecimal middle = BigDecimal.valueOf(least / 2 + most / 2).setScale(decimals, RoundingMode.HALF_EVEN);
            ruler = new Ruler(coarser.doubleValue(), middle.doubleValue());
        }
        return ruler;
    }

    /** One for another unit, which is {@code ratio} times smaller. Its step is a power of ten, and no coarser. */
    Ruler inUnit(double ratio) {
        return Units.areSame(ratio, 1)
                ? this
                : new Ruler(
                        BigDecimal.ONE
                                .scaleByPowerOfTen((int) Math.floor(Math.log10(step * ratio) + 1e-5))
                                .doubleValue(),
                        0);
    }
}
