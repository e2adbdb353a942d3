package org.ausheight.format.las.laz;

import static org.ausheight.format.las.laz.CoreFields.INTENSITY;
import static org.ausheight.format.las.laz.CoreFields.USER_DATA;
import static org.ausheight.format.las.laz.CoreFields.Wide.ANGLE;
import static org.ausheight.format.las.laz.CoreFields.Wide.CLASS;
import static org.ausheight.format.las.laz.CoreFields.Wide.FLAGS;
import static org.ausheight.format.las.laz.CoreFields.Wide.SOURCE;
import static org.ausheight.format.las.laz.CoreFields.Wide.TIME;
import static org.ausheight.format.las.laz.ItemCoder.differs;
import static org.ausheight.format.las.laz.Words.getU16;
import static org.ausheight.format.las.laz.Words.getU8;

import java.util.Arrays;

/** The core's layers after z, for one scanner channel of point formats 6 to 10 (README 5.3). */
final class AttributeCoder implements ItemCoder {
    private final PlanCoder plan;
    private final RangeCoder classLayer;
    private final RangeCoder flagLayer;
    private final RangeCoder intensityLayer;
    private final RangeCoder angleLayer;
    private final RangeCoder userDataLayer;
    private final RangeCoder sourceLayer;
    private final RangeCoder timeLayer;
    private final SymbolFamily classes;
    private final SymbolFamily flags;
    private final IntegerCoder intensities;
    private final IntegerCoder angles;
    private final SymbolFamily userData;
    private final IntegerCoder sources;
    private final TimeCoder times;
    private final char[] rememberedIntensities = new char[8];

    /** Takes all the core's layers (README 4.2). */
    AttributeCoder(PlanCoder plan, RangeCoder[] layers, byte[] seed) {
        this.plan = plan;
        classLayer = layers[2];
        flagLayer = layers[3];
        intensityLayer = layers[4];
        angleLayer = layers[5];
        userDataLayer = layers[6];
        sourceLayer = layers[7];
        timeLayer = layers[8];
        classes = new SymbolFamily(classLayer, 256, 64);
        flags = new SymbolFamily(flagLayer, 64, 64);
        intensities = new IntegerCoder(intensityLayer, 16, 4);
        angles = new IntegerCoder(angleLayer, 16, 2);
        userData = new SymbolFamily(userDataLayer, 256, 64);
        sources = new IntegerCoder(sourceLayer, 16, 1);
        times = new TimeCoder(timeLayer, true, seed, TIME);
        Arrays.fill(rememberedIntensities, (char) getU16(seed, INTENSITY));
    }

    /** The change bits that the plan layer carries for these layers. A NaN always differs (README 6.3). */
    static int changes(byte[] next, byte[] previous) {
        long time = Words.getLong(next, TIME);
        boolean newTime = time != Words.getLong(previous, TIME) || Double.isNaN(Double.longBitsToDouble(time));
        return differs(getU16(next, SOURCE), getU16(previous, SOURCE), PlanCoder.NEW_SOURCE)
                | (newTime ? PlanCoder.NEW_TIME : 0)
                | differs(getU16(next, ANGLE), getU16(previous, ANGLE), PlanCoder.NEW_ANGLE);
    }

    @Override
    public void code(byte[] next, byte[] point) {
        int position = (plan.isFirstReturn() ? 2 : 0) + (plan.isLastReturn() ? 1 : 0);
        if (classLayer.takes(next[CLASS] != point[CLASS])) {
            int context = 2 * (point[CLASS] & 31) + (position == 3 ? 1 : 0);
            point[CLASS] = (byte) classes.by(context).code(getU8(next, CLASS));
        }
        int flagBits = flagsOf(point);
        if (flagLayer.takes(flagsOf(next) != flagBits)) {
            flagBits = flags.by(flagBits).code(flagsOf(next));
        }
        point[FLAGS] = (byte) ((flagBits & 0x30) << 2 | plan.channel() << 4 | (flagBits & 15));
        if (intensityLayer.takes(getU16(next, INTENSITY) != getU16(point, INTENSITY))) {
            int which = 2 * position + plan.newTime();
            rememberedIntensities[which] =
                    (char) intensities.code(position, rememberedIntensities[which], getU16(next, INTENSITY));
            Words.putU16(point, INTENSITY, rememberedIntensities[which]);
        }
        if (plan.has(PlanCoder.NEW_ANGLE) && angleLayer.takes(true)) {
            angles.codeU16(plan.newTime(), next, point, ANGLE);
        }
        if (userDataLayer.takes(next[USER_DATA] != point[USER_DATA])) {
            point[USER_DATA] = (byte) userData.by(getU8(point, USER_DATA) / 4).code(getU8(next, USER_DATA));
        }
        if (plan.has(PlanCoder.NEW_SOURCE) && sourceLayer.takes(true)) {
            sources.codeU16(0, next, point, SOURCE);
        }
        if (plan.has(PlanCoder.NEW_TIME) && timeLayer.takes(true)) {
            times.code(next, point);
        }
    }

    /** The byte of flags, with the channel squeezed out. */
    private static int flagsOf(byte[] record) {
        return (record[FLAGS] & 0xC0) >> 2 | (record[FLAGS] & 15);
    }
}
