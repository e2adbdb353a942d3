package org.ausheight.format.las.laz;

import static org.ausheight.format.las.laz.CoreFields.INTENSITY;
import static org.ausheight.format.las.laz.CoreFields.Narrow.ANGLE;
import static org.ausheight.format.las.laz.CoreFields.Narrow.CLASS;
import static org.ausheight.format.las.laz.CoreFields.Narrow.SOURCE;
import static org.ausheight.format.las.laz.CoreFields.RETURNS;
import static org.ausheight.format.las.laz.CoreFields.USER_DATA;
import static org.ausheight.format.las.laz.CoreFields.Z;
import static org.ausheight.format.las.laz.ItemCoder.differs;
import static org.ausheight.format.las.laz.Words.getU16;

/** The core of point formats 0 to 5, in version 2 (README 5.2). */
final class CoreCoder implements ItemCoder {
    private static final int NEW_RETURNS = 32;
    private static final int NEW_INTENSITY = 16;
    private static final int NEW_CLASS = 8;
    private static final int NEW_ANGLE = 4;
    private static final int NEW_USER_DATA = 2;
    private static final int NEW_SOURCE = 1;

    /** A row for each number of returns, and a column for each return number. */
    private static final byte[] GROUPS = {
        15, 14, 13, 12, 11, 10, 9, 8, //
        14, 0, 1, 3, 6, 10, 10, 9, //
        13, 1, 2, 4, 7, 11, 11, 10, //
        12, 3, 4, 5, 8, 12, 12, 11, //
        11, 6, 7, 8, 9, 13, 13, 12, //
        10, 10, 11, 12, 13, 14, 14, 13, //
        9, 10, 11, 12, 13, 14, 15, 14, //
        8, 9, 10, 11, 12, 13, 14, 15
    };

    private final boolean decodes;
    private final SymbolModel masks;
    private final SymbolFamily returnBytes;
    private final IntegerCoder intensities;
    private final SymbolFamily classes;
    private final SymbolFamily angles;
    private final SymbolFamily userData;
    private final IntegerCoder sources;
    private final StepCoder steps;
    private final HeightCoder heights;
    private final char[] groupIntensities = new char[16];

    CoreCoder(RangeCoder stream) {
        decodes = stream.decodes;
        masks = new SymbolModel(stream, 64);
        returnBytes = new SymbolFamily(stream, 256, 256);
        intensities = new IntegerCoder(stream, 16, 4);
        classes = new SymbolFamily(stream, 256, 256);
        angles = new SymbolFamily(stream, 256, 2);
        userData = new SymbolFamily(stream, 256, 256);
        sources = new IntegerCoder(stream, 16, 1);
        steps = new StepCoder(stream, groupIntensities.length);
        heights = new HeightCoder(stream, 0);
    }

    @Override
    public void code(byte[] next, byte[] point) {
        int mask = masks.code(decodes ? 0 : changes(next, point));
        if ((mask & NEW_RETURNS) != 0) {
            returnBytes.codeByPrevious(next, point, RETURNS);
        }
        int group = group(point);
        if ((mask & NEW_INTENSITY) != 0) {
            groupIntensities[group] =
                    (char) intensities.code(Math.min(group, 3), groupIntensities[group], getU16(next, INTENSITY));
        }
        Words.putU16(point, INTENSITY, groupIntensities[group]);
        if ((mask & NEW_CLASS) != 0) {
            classes.codeByPrevious(next, point, CLASS);
        }
        if ((mask & NEW_ANGLE) != 0) {
            int scanDirection = (point[RETURNS] >> 6) & 1;
            point[ANGLE] = angles.by(scanDirection).codeByte(point[ANGLE], next[ANGLE]);
        }
        if ((mask & NEW_USER_DATA) != 0) {
            userData.codeByPrevious(next, point, USER_DATA);
        }
        if ((mask & NEW_SOURCE) != 0) {
            sources.codeU16(0, next, point, SOURCE);
        }
        int returns = (point[RETURNS] >> 3) & 7;
        int context = steps.code(group, returns, next, point);
        int level = HeightCoder.level(point[RETURNS] & 7, returns);
        Words.putInt(point, Z, heights.code(level, context, Words.getInt(next, Z)));
    }

    private int changes(byte[] next, byte[] point) {
        return differs(next[RETURNS], point[RETURNS], NEW_RETURNS)
                | differs(getU16(next, INTENSITY), groupIntensities[group(next)], NEW_INTENSITY)
                | differs(next[CLASS], point[CLASS], NEW_CLASS)
                | differs(next[ANGLE], point[ANGLE], NEW_ANGLE)
                | differs(next[USER_DATA], point[USER_DATA], NEW_USER_DATA)
                | differs(getU16(next, SOURCE), getU16(point, SOURCE), NEW_SOURCE);
    }

    private static int group(byte[] record) {
        return GROUPS[record[RETURNS] & 63];
    }
}
