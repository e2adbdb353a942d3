package org.ausheight.terrain;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;

/**
 * A Web Mercator tile whose red, green and blue are the three bytes of a count of steps. It is written here because
 * ImageIO's writer tries every filter on every row, and a server may replace it with one that adds a colour profile.
 */
final class HeightPng {
    private static final int SIDE = 256;
    private static final long SIGNATURE = 0x89504E470D0A1A0AL;
    private static final byte TRUE_COLOUR = 2;
    private static final byte FILTER_SUB = 1;
    private static final int MOST_STEPS = 0xFFFFFF;

    private HeightPng() {}

    /** The centres of its pixels. */
    static Posts posts(int level, int x, int y) {
        double pixels = Math.scalb((double) SIDE, level);
        return new Posts(
                SIDE,
                360 / pixels,
                column -> ((double) x * SIDE + column + 0.5) / pixels * 360 - 180,
                row -> Math.toDegrees(Math.atan(
                        Math.sinh(Math.PI * (1 - 2 * ((double) y * SIDE + row + 0.5) / pixels)))),
                false);
    }

    /** @param black the height of the count 0, in metres */
    static byte[] encode(double[] heights, double black, double stepsPerMetre) {
        byte[] rows = new byte[SIDE * (1 + 3 * SIDE)];
        int at = 0;
        for (int row = 0; row < SIDE; row++) {
            rows[at++] = FILTER_SUB;
            int left = 0;
            for (int column = 0; column < SIDE; column++) {
                double exact = (heights[row * SIDE + column] - black) * stepsPerMetre;
                if (!(exact >= 0 && exact <= MOST_STEPS)) {
                    throw new HeightException("A height of " + Text.plain(heights[row * SIDE + column])
                            + " m is beyond this format. Use another datum, or quantized mesh.");
                }
                int steps = (int) (exact + 0.5);
                rows[at++] = (byte) ((steps >> 16) - (left >> 16));
                rows[at++] = (byte) ((steps >> 8) - (left >> 8));
                rows[at++] = (byte) (steps - left);
                left = steps;
            }
        }
        return png(rows);
    }

    private static byte[] png(byte[] rows) {
        ByteBuffer file = ByteBuffer.allocate(rows.length + 1024).putLong(SIGNATURE);
        chunk(file, "IHDR", () -> file.putInt(SIDE).putInt(SIDE).put(new byte[] {8, TRUE_COLOUR, 0, 0, 0}));
        chunk(file, "IDAT", () -> deflate(rows, file));
        chunk(file, "IEND", () -> {});
        return Arrays.copyOf(file.array(), file.position());
    }

    private static void deflate(byte[] rows, ByteBuffer into) {
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        try {
            deflater.setInput(rows);
            deflater.finish();
            while (!deflater.finished()) {
                deflater.deflate(into);
            }
        } finally {
            deflater.end();
        }
    }

    private static void chunk(ByteBuffer file, String type, Runnable content) {
        int start = file.position();
        file.putInt(0).put(type.getBytes(US_ASCII));
        content.run();
        int length = file.position() - start - 8;
        CRC32 check = new CRC32();
        check.update(file.slice(start + 4, length + 4));
        file.putInt(start, length).putInt((int) check.getValue());
    }
}
