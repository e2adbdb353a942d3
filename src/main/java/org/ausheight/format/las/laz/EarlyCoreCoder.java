package org.ausheight.format.las.laz;

import static org.ausheight.format.las.laz.CoreFields.INTENSITY;
import static org.ausheight.format.las.laz.CoreFields.Narrow.ANGLE;
import static org.ausheight.format.las.laz.CoreFields.Narrow.CLASS;
import static org.ausheight.format.las.laz.CoreFields.Narrow.SOURCE;
import static org.ausheight.format.las.laz.CoreFields.RETURNS;
import static org.ausheight.format.las.laz.CoreFields.USER_DATA;
import static org.ausheight.format.las.laz.ItemCoder.differs;
import static org.ausheight.format.las.laz.Words.getU16;

/** The core of point formats 0 to 5, in version 1 (README 5.1). */
final class EarlyCoreCoder implements ItemCoder {
    private static final int NEW_INTENSITY = 32;
    private static final int NEW_RETURNS = 16;
    private static final int NEW_CLASS = 8;
    private static final int NEW_ANGLE = 4;
    private static final int NEW_USER_DATA = 2;
    private static final int NEW_SOURCE = 1;
    private static final int CONTEXTS = 20;

    private final Axis xs;
    private final Axis ys;
    private final IntegerCoder heights;
    private final SymbolModel masks;
    private final IntegerCoder intensities;
    private final SymbolFamily returnBytes;
    private final SymbolFamily classes;
    private final IntegerCoder angles;
    private final SymbolFamily userData;
    private final IntegerCoder sources;

    EarlyCoreCoder(RangeCoder stream) {
        xs = new Axis(stream, CoreFields.X);
        ys = new Axis(stream, CoreFields.Y);
        heights = new IntegerCoder(stream, 32, CONTEXTS);
        masks = new SymbolModel(stream, 64);
        intensities = new IntegerCoder(stream, 16, 1);
        returnBytes = new SymbolFamily(stream, 256, 256);
        classes = new SymbolFamily(stream, 256, 256);
        angles = new IntegerCoder(stream, 8, 2);
        userData = new SymbolFamily(stream, 256, 256);
        sources = new IntegerCoder(stream, 16, 1);
    }

    @Override
    public void code(byte[] next, byte[] point) {
        int kx = xs.code(0, next, point);
        int kz = (kx + ys.code(Math.min(kx, CONTEXTS - 1), next, point)) / 2;
        heights.codeInt(Math.min(kz, CONTEXTS - 1), next, point, CoreFields.Z);
        int mask = masks.code(changes(next, point));
        if ((mask & NEW_INTENSITY) != 0) {
            intensities.codeU16(0, next, point, INTENSITY);
        }
        if ((mask & NEW_RETURNS) != 0) {
            returnBytes.codeByPrevious(next, point, RETURNS);
        }
        if ((mask & NEW_CLASS) != 0) {
            classes.codeByPrevious(next, point, CLASS);
        }
        if ((mask & NEW_ANGLE) != 0) {
            angles.codeU8(kz < 3 ? 1 : 0, next, point, ANGLE);
        }
        if ((mask & NEW_USER_DATA) != 0) {
            userData.codeByPrevious(next, point, USER_DATA);
        }
        if ((mask & NEW_SOURCE) != 0) {
            sources.codeU16(0, next, point, SOURCE);
        }
    }

    private static int changes(byte[] next, byte[] point) {
        return differs(getU16(next, INTENSITY), getU16(point, INTENSITY), NEW_INTENSITY)
                | differs(next[RETURNS], point[RETURNS], NEW_RETURNS)
                | differs(next[CLASS], point[CLASS], NEW_CLASS)
                | differs(next[ANGLE], point[ANGLE], NEW_ANGLE)
                | differs(next[USER_DATA], point[USER_DATA], NEW_USER_DATA)
                | differs(getU16(next, SOURCE), getU16(point, SOURCE), NEW_SOURCE);
    }

    /** Steps in x or y, predicted by the median of the last three. */
    private static final class Axis {
        private final IntegerCoder coder;
        private final int at;
        private int oldest;
        private int older;
        private int latest;

        Axis(RangeCoder stream, int at) {
            coder = new IntegerCoder(stream, 32, CONTEXTS);
            this.at = at;
        }

        /** Returns the magnitude with which the step was coded. */
        int code(int context, byte[] next, byte[] point) {
            int median = Math.max(Math.min(oldest, older), Math.min(Math.max(oldest, older), latest));
            int from = Words.getInt(point, at);
            oldest = older;
            older = latest;
            latest = coder.code(context, median, Words.getInt(next, at) - from);
            Words.putInt(point, at, from + latest);
            return coder.magnitude();
        }
    }
}
