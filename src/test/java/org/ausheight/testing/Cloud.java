package org.ausheight.testing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** An uncompressed LAS file, made and taken apart by the standard alone. It shares no code with the format. */
public final class Cloud {
    public static final int[] LENGTHS = {20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67};

    public final ByteBuffer bytes;

    public record Vlr(String user, int number, byte[] payload) {
        public static Vlr keys(int... keysAndCodes) {
            ByteBuffer values = buffer(8 + 4 * keysAndCodes.length);
            values.putChar((char) 1).putChar((char) 1).putChar((char) 0).putChar((char) (keysAndCodes.length / 2));
            for (int i = 0; i < keysAndCodes.length; i += 2) {
                values.putChar((char) keysAndCodes[i])
                        .putChar((char) 0)
                        .putChar((char) 1)
                        .putChar((char) keysAndCodes[i + 1]);
            }
            return new Vlr("LASF_Projection", 34_735, values.array());
        }

        public static Vlr text(String user, int number, String text) {
            return new Vlr(user, number, (text + '\0').getBytes(UTF_8));
        }

        public String text() {
            return new String(payload, UTF_8).replace("\0", "");
        }

        public String id() {
            return user + " " + number;
        }

        private void put(ByteBuffer out, boolean extended) {
            int at = out.position();
            out.put(at + 2, user.getBytes(UTF_8)).putChar(at + 18, (char) number);
            out.put(at + (extended ? 28 : 22), "made for a test".getBytes(UTF_8));
            (extended ? out.putLong(at + 20, payload.length) : out.putChar(at + 20, (char) payload.length))
                    .position(at + (extended ? 60 : 54))
                    .put(payload);
        }
    }

    /** By default, points in a square of 500 m near 147 E, 34 S in zone 55, with noise in all their other fields. */
    public static final class Maker {
        public int minor;
        public int format;
        public int extraBytes;
        public int encoding;
        public int count = 300;
        public int padding;
        public double[] scale = {0.001, 0.001, 0.001};
        public double[] offset = {500_000, 6_237_000, 0};
        public final List<Vlr> records = new ArrayList<>();
        public final List<Vlr> extended = new ArrayList<>();
        public final Random random = new Random(14);
        public IntFunction<double[]> points = i -> new double[] {
            500_000 + random.nextDouble(500), 6_237_000 + random.nextDouble(500), random.nextDouble(100, 200)
        };

        public Maker(int minor, int format) {
            this.minor = minor;
            this.format = format;
        }

        public Cloud make() {
            int size = minor == 4 ? 375 : minor == 3 ? 235 : 227;
            int length = LENGTHS[format] + extraBytes;
            int start = size
                    + padding
                    + records.stream()
                            .mapToInt(each -> 54 + each.payload.length)
                            .sum();
            int end = start + count * length;
            ByteBuffer out = buffer(end
                    + extended.stream()
                            .mapToInt(each -> 60 + each.payload.length)
                            .sum());
            out.put("LASF".getBytes(UTF_8)).putChar((char) 7).putChar((char) encoding);
            out.put(24, (byte) 1).put(25, (byte) minor).put(26, "a scanner".getBytes(UTF_8));
            out.putChar(94, (char) size).putInt(96, start).putInt(100, records.size());
            out.put(104, (byte) format).putChar(105, (char) length).putInt(107, format < 6 ? count : 0);
            for (int axis = 0; axis < 3; axis++) {
                out.putDouble(131 + 8 * axis, scale[axis]).putDouble(155 + 8 * axis, offset[axis]);
            }
            if (minor == 4) {
                out.putLong(235, extended.isEmpty() ? 0 : end)
                        .putInt(243, extended.size())
                        .putLong(247, count);
            }
            out.position(size);
            records.forEach(each -> each.put(out, false));
            out.position(start);
            byte[] noise = new byte[length];
            for (int i = 0; i < count; i++) {
                random.nextBytes(noise);
                noise[15] &= (byte) (format < 6 ? 0x7f : ~4);
                double[] point = points.apply(i);
                int at = out.position();
                out.put(noise);
                for (int axis = 0; axis < 3; axis++) {
                    out.putInt(at + 4 * axis, Math.toIntExact(Math.round((point[axis] - offset[axis]) / scale[axis])));
                }
            }
            extended.forEach(each -> each.put(out, true));
            return new Cloud(out.array());
        }
    }

    public Cloud(byte[] file) {
        bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
    }

    public static Cloud read(Path file) throws IOException {
        return new Cloud(Files.readAllBytes(file));
    }

    public Path write(Path file) throws IOException {
        return Files.write(file, bytes.array());
    }

    private static ByteBuffer buffer(int size) {
        return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
    }

    public int format() {
        return bytes.get(104) & 0x3f;
    }

    public int length() {
        return bytes.getChar(105);
    }

    public int count() {
        return bytes.get(25) == 4 ? (int) bytes.getLong(247) : bytes.getInt(107);
    }

    /** Where a point's record starts. */
    public int at(int point) {
        return bytes.getInt(96) + point * length();
    }

    public byte[] slice(int from, int to) {
        return Arrays.copyOfRange(bytes.array(), from, to);
    }

    public byte[] points() {
        return slice(at(0), at(count()));
    }

    /** All the records, with zeros for x, y and z from an axis on. */
    public byte[] pointsWithout(int firstAxis) {
        byte[] points = points();
        for (int at = 0; at < points.length; at += length()) {
            Arrays.fill(points, at + 4 * firstAxis, at + 12, (byte) 0);
        }
        return points;
    }

    public double scale(int axis) {
        return bytes.getDouble(131 + 8 * axis);
    }

    public double value(int point, int axis) {
        return bytes.getInt(at(point) + 4 * axis) * scale(axis) + bytes.getDouble(155 + 8 * axis);
    }

    public double[] values(int axis) {
        return IntStream.range(0, count())
                .mapToDouble(point -> value(point, axis))
                .toArray();
    }

    /** The header's least and most. */
    public double[] bounds(int axis) {
        return new double[] {bytes.getDouble(187 + 16 * axis), bytes.getDouble(179 + 16 * axis)};
    }

    public boolean isWithheld(int point) {
        return (bytes.get(at(point) + 15) & (format() < 6 ? 128 : 4)) != 0;
    }

    /** The ordinary records, and then the extended ones. This serves for LAZ too. */
    public List<Vlr> records() {
        List<Vlr> all = new ArrayList<>();
        addRecords(all, bytes.getChar(94), bytes.getInt(100), 54);
        if (bytes.get(25) == 4) {
            addRecords(all, (int) bytes.getLong(235), bytes.getInt(243), 60);
        }
        return all;
    }

    private void addRecords(List<Vlr> all, int start, int count, int head) {
        for (int i = 0, at = start; i < count; i++) {
            int end = at + head + (head == 54 ? bytes.getChar(at + 20) : (int) bytes.getLong(at + 20));
            String user = new String(slice(at + 2, at + 18), UTF_8).replaceFirst("(?s)\0.*", "");
            all.add(new Vlr(user, bytes.getChar(at + 18), slice(at + head, end)));
            at = end;
        }
    }

    public Vlr find(String id) {
        return records().stream()
                .filter(each -> each.id().equals(id))
                .findFirst()
                .orElseThrow();
    }
}
