package org.ausheight.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;

/** One tag and its values. Immutable. */
@SuppressWarnings("ByteBufferBackingArray") // Each buffer is a whole array, allocated or wrapped.
final class TiffField {
    static final int ASCII = 2;
    static final int SHORT = 3;
    private static final int LONG = 4;
    private static final int RATIONAL = 5;
    private static final int UNDEFINED = 7;
    private static final int SIGNED_SHORT = 8;
    private static final int SIGNED_LONG = 9;
    private static final int FLOAT = 11;
    static final int DOUBLE = 12;
    private static final int LONG8 = 16;

    final int tag;
    final int type;
    final ByteBuffer values;

    TiffField(int tag, int type, ByteBuffer values) {
        this.tag = tag;
        this.type = type;
        this.values = values;
    }

    /** Bytes in one value of a field type, or 0 for a type that no tag of ours uses. */
    static int sizeOf(int type) {
        return switch (type) {
            case 1, ASCII, UNDEFINED -> 1;
            case SHORT, SIGNED_SHORT -> 2;
            case LONG, SIGNED_LONG, FLOAT -> 4;
            case RATIONAL, DOUBLE, LONG8 -> 8;
            default -> 0;
        };
    }

    static TiffField text(int tag, String text) {
        return new TiffField(tag, ASCII, ByteBuffer.wrap((text + '\0').getBytes(StandardCharsets.UTF_8)));
    }

    /** Values that belong to no tag. */
    static TiffField littleEndian(int type, byte[] values) {
        return new TiffField(0, type, ByteBuffer.wrap(values).order(ByteOrder.LITTLE_ENDIAN));
    }

    static TiffField shorts(int tag, int... numbers) {
        ByteBuffer values = allocate(SHORT, numbers.length);
        for (int number : numbers) {
            values.putShort((short) number);
        }
        return new TiffField(tag, SHORT, values);
    }

    static TiffField longs(int tag, boolean eightBytes, long... numbers) {
        int type = eightBytes ? LONG8 : LONG;
        ByteBuffer values = allocate(type, numbers.length);
        for (long number : numbers) {
            if (eightBytes) {
                values.putLong(number);
            } else {
                values.putInt((int) number);
            }
        }
        return new TiffField(tag, type, values);
    }

    static TiffField doubles(int tag, double... numbers) {
        ByteBuffer values = allocate(DOUBLE, numbers.length);
        values.asDoubleBuffer().put(numbers);
        return new TiffField(tag, DOUBLE, values);
    }

    private static ByteBuffer allocate(int type, int count) {
        return ByteBuffer.allocate(sizeOf(type) * count).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** Whether a tag is worth reading. Editors leave megabytes of their own in undefined ones. */
    static boolean isWanted(int tag, int type) {
        return sizeOf(type) != 0 && (type != UNDEFINED || Tag.DESCRIPTIVE.contains(tag));
    }

    /** The same values, in the order in which files are written. */
    TiffField littleEndian() {
        if (values.order() == ByteOrder.LITTLE_ENDIAN) {
            return this;
        }
        int lastByte = (type == RATIONAL ? 4 : sizeOf(type)) - 1;
        ByteBuffer swapped = allocate(type, count());
        for (int i = 0; i < swapped.capacity(); i++) {
            swapped.put(i, values.get(i ^ lastByte));
        }
        return new TiffField(tag, type, swapped);
    }

    int count() {
        return values.capacity() / sizeOf(type);
    }

    long integer(int index) {
        return switch (type) {
            case SHORT -> Short.toUnsignedLong(values.getShort(2 * index));
            case LONG -> Integer.toUnsignedLong(values.getInt(4 * index));
            case SIGNED_SHORT -> values.getShort(2 * index);
            case SIGNED_LONG, FLOAT -> values.getInt(4 * index);
            case LONG8, DOUBLE, RATIONAL -> values.getLong(8 * index);
            default -> Byte.toUnsignedLong(values.get(index));
        };
    }

    double[] reals() {
        double[] reals = new double[count()];
        for (int i = 0; i < reals.length; i++) {
            reals[i] = switch (type) {
                case DOUBLE -> values.getDouble(8 * i);
                case FLOAT -> values.getFloat(4 * i);
                case RATIONAL -> (double) values.getInt(8 * i) / values.getInt(8 * i + 4);
                default -> (double) integer(i);
            };
        }
        return reals;
    }

    /** Some of its bytes, as UTF-8 or else as Latin-1. */
    String text(int start, int length) {
        String text = new String(values.array(), start, length, StandardCharsets.UTF_8);
        return text.indexOf(0xfffd) < 0 ? text : new String(values.array(), start, length, StandardCharsets.ISO_8859_1);
    }

    String text() {
        String text = text(0, values.capacity());
        int end = text.indexOf('\0');
        return end < 0 ? text : text.substring(0, end);
    }
}
