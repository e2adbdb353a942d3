package org.ausheight.format.las.laz;

import java.util.Arrays;

/** The description of a point's waveform, alike in all versions (README 7.3). */
final class WavePacketCoder implements ItemCoder {
    private static final int OFFSET = 1;
    private static final int SIZE = 9;
    private static final int LOCATION = 13;
    private static final int DIRECTION = 17;
    private static final int END = 29;

    // The kinds of offset.
    private static final int SAME = 0;
    private static final int ADJOINING = 1;
    private static final int NEAR = 2;
    private static final int FAR = 3;

    private final RangeCoder stream;
    private final int at;
    private final SymbolModel descriptors;
    private final SymbolFamily kinds;
    private final IntegerCoder jumps;
    private final IntegerCoder sizes;
    private final IntegerCoder locations;
    private final IntegerCoder directions;
    private int kind;
    private int jump;

    WavePacketCoder(RangeCoder stream, int at) {
        this.stream = stream;
        this.at = at;
        descriptors = new SymbolModel(stream, 256);
        kinds = new SymbolFamily(stream, 4, 4);
        jumps = new IntegerCoder(stream, 32, 1);
        sizes = new IntegerCoder(stream, 32, 1);
        locations = new IntegerCoder(stream, 32, 1);
        directions = new IntegerCoder(stream, 32, 3);
    }

    @Override
    public void code(byte[] next, byte[] point) {
        if (!stream.takes(!Arrays.equals(next, at, at + END, point, at, at + END))) {
            return;
        }
        point[at] = (byte) descriptors.code(Words.getU8(next, at));
        long previous = Words.getLong(point, at + OFFSET);
        long offset = codeOffset(previous, Words.getU32(point, at + SIZE), Words.getLong(next, at + OFFSET));
        Words.putLong(point, at + OFFSET, offset);
        sizes.codeInt(0, next, point, at + SIZE);
        locations.codeInt(0, next, point, at + LOCATION);
        for (int axis = 0; axis < 3; axis++) {
            directions.codeInt(axis, next, point, at + DIRECTION + Float.BYTES * axis);
        }
    }

    private long codeOffset(long previous, long previousSize, long offset) {
        long step = offset - previous;
        kind = kinds.by(kind)
                .code(step != (int) step ? FAR : step == 0 ? SAME : step == previousSize ? ADJOINING : NEAR);
        return switch (kind) {
            case SAME -> previous;
            case ADJOINING -> previous + previousSize;
            case NEAR -> {
                jump = jumps.code(0, jump, (int) step);
                yield previous + jump;
            }
            default -> stream.raw64(offset);
        };
    }
}
