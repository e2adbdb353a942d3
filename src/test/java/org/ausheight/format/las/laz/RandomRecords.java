package org.ausheight.format.las.laz;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Seeded point records, and the codings for them. */
final class RandomRecords {
    static final int[] FORMAT_BYTES = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};

    enum Temper {
        /** Every record is the first. */
        STILL,
        /** Small steps and rare changes, with interleaved times. */
        TAME,
        /** Random bytes, and the extremes of each field. */
        WILD,
        /** Tame, with a few wild bytes in some records. */
        MIXED
    }

    private static final long[] EXTREMES = {
        0, -1, 1, Long.MIN_VALUE, Long.MAX_VALUE, 1L << 31, (1L << 31) - 1, 0x7FF8L << 48, 0x8000_8000_8000_8000L
    };
    private static final int[] PACES = {0, 1, 1, 1, 1, 2, 9, 10, 49, 50, 499, 500, 509, 900, -1, -9, -10, -40};

    private final SplittableRandom random;
    private final int format;
    private final ByteBuffer point;
    private final long[] clocks;

    private RandomRecords(int format, int length, long seed) {
        random = new SplittableRandom(seed);
        this.format = format;
        point = ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
        random.nextBytes(point.array());
        clocks = random.longs(6).toArray();
    }

    static byte[] of(int format, int length, int count, Temper temper, long seed) {
        RandomRecords maker = new RandomRecords(format, length, seed);
        ByteBuffer records = ByteBuffer.allocate(count * length);
        for (int i = 0; i < count; i++) {
            records.put(maker.point.array());
            maker.advance(temper, i);
        }
        return records.array();
    }

    /** The usual coding, with every item in the given version or the nearest that it has. */
    static LazCoding coding(int format, int extraBytes, int version) throws IOException {
        int length = FORMAT_BYTES[format] + extraBytes;
        byte[] payload = LazCoding.usual(format, length).payload();
        for (int at = 34; at < payload.length; at += 6) {
            payload[at + 4] = (byte) (payload[at] == 9 ? 1 : version);
        }
        return LazCoding.parse(payload, format, length);
    }

    /** Each point format with each of its two versions. */
    static List<int[]> formatsAndVersions() {
        List<int[]> all = new ArrayList<>();
        for (int format = 0; format <= 10; format++) {
            all.add(new int[] {format, format < 6 ? 1 : 3});
            all.add(new int[] {format, format < 6 ? 2 : 4});
        }
        return all;
    }

    private void advance(Temper temper, int index) {
        if (temper == Temper.WILD) {
            random.nextBytes(point.array());
            for (int at = 0; at + 8 <= point.limit(); at += 1 + random.nextInt(8)) {
                point.putLong(at, EXTREMES[random.nextInt(EXTREMES.length)]);
            }
        } else if (temper != Temper.STILL) {
            step(index);
            if (temper == Temper.MIXED && random.nextInt(4) == 0) {
                point.put(random.nextInt(point.limit()), (byte) random.nextInt());
            }
        }
    }

    private void step(int index) {
        for (int at = 0; at < 12; at += 4) {
            point.putInt(at, point.getInt(at) + (random.nextInt() >> (18 + random.nextInt(14))));
        }
        for (int at = 12; at < point.limit(); at++) {
            // The returns change often, and so does the byte that has the channel.
            if (random.nextInt(at == 14 || at == 15 ? 3 : 12) == 0) {
                point.put(at, (byte) (point.get(at) + random.nextInt(-20, 21)));
            }
        }
        if (format != 0 && format != 2) {
            int clock = random.nextInt(20) == 0 ? random.nextInt(clocks.length) : index / 50 % clocks.length;
            clocks[clock] += 1000L * PACES[random.nextInt(PACES.length)];
            point.putLong(format < 6 ? 20 : 22, clocks[clock]);
        }
        int colour = format == 2
                ? 20
                : format == 3 || format == 5 ? 28 : format == 7 || format == 8 || format == 10 ? 30 : 0;
        if (colour > 0 && index / 20 % 3 == 0) {
            point.putShort(colour + 2, point.getShort(colour)).putShort(colour + 4, point.getShort(colour));
        }
        if (format == 4 || format == 5 || format >= 9) {
            int offset = FORMAT_BYTES[format] - 28;
            // A size is unsigned, and this adds it both ways.
            long size =
                    random.nextBoolean() ? point.getInt(offset + 8) : Integer.toUnsignedLong(point.getInt(offset + 8));
            point.putLong(offset, point.getLong(offset) + size * random.nextInt(2));
        }
    }
}
