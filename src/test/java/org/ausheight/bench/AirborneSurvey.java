package org.ausheight.bench;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.ausheight.testing.Cloud;

/** A LAS file such as an aircraft gathers: overlapping strips of zigzag lines over hills, with trees that give several returns. */
final class AirborneSurvey {
    private static final int PULSES_PER_LINE = 1500;
    private static final int LINES_PER_STRIP = 8000;
    /** In metres, along and across the strip. */
    private static final double SPACING = 0.35;

    private final Random random = new Random(1);
    private final boolean isExtended;
    private final ByteBuffer record;

    private AirborneSurvey(int format) {
        isExtended = format == 6;
        record = ByteBuffer.allocate(Cloud.LENGTHS[format]).order(ByteOrder.LITTLE_ENDIAN);
    }

    /** In MGA2020 zone 55 and AHD, to the millimetre. The format is 1 or 6. */
    static Path write(Path file, int format, int count) throws IOException {
        Cloud.Maker maker = new Cloud.Maker(format == 6 ? 4 : 2, format);
        maker.count = 0;
        maker.offset = new double[] {600_000, 6_100_000, 0};
        maker.records.add(Cloud.Vlr.keys(1024, 1, 3072, 7855, 4096, 5711));
        ByteBuffer header = maker.make().bytes;
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), 1 << 20)) {
            out.write((format == 6 ? header.putLong(247, count) : header.putInt(107, count)).array());
            AirborneSurvey survey = new AirborneSurvey(format);
            for (int pulse = 0, left = count; left > 0; pulse++) {
                left -= survey.fire(pulse, left, out);
            }
        }
        return file;
    }

    /** Returns how many points it wrote. */
    private int fire(int pulse, int most, OutputStream out) throws IOException {
        int line = pulse / PULSES_PER_LINE;
        int strip = line / LINES_PER_STRIP;
        int across = line % 2 == 0 ? pulse % PULSES_PER_LINE : PULSES_PER_LINE - 1 - pulse % PULSES_PER_LINE;
        double x = SPACING * (across + 0.8 * PULSES_PER_LINE * strip) + 0.02 * random.nextGaussian();
        double y = SPACING * (line % LINES_PER_STRIP) + 0.02 * random.nextGaussian();
        double ground = 400 + 30 * Math.sin(x / 300) * Math.cos(y / 200) + 0.03 * random.nextGaussian();
        int returns = Math.min(most, Math.sin(x / 17) * Math.sin(y / 23) > 0.4 ? random.nextInt(1, 4) : 1);
        double angle = 40.0 * across / PULSES_PER_LINE - 20;
        for (int number = 1; number <= returns; number++) {
            double above = (returns - number) * random.nextDouble(4, 8);
            record.clear()
                    .putInt((int) (1000 * (x - above * Math.toRadians(angle))))
                    .putInt((int) (1000 * y))
                    .putInt((int) (1000 * (ground + above)))
                    .putShort((short) (900 / returns + 40 * random.nextGaussian()));
            byte kind = (byte) (number == returns ? 2 : 5);
            if (isExtended) {
                record.put((byte) (number | returns << 4))
                        .put((byte) (line % 2 << 6))
                        .put(kind)
                        .put((byte) 0)
                        .putShort((short) (angle / 0.006));
            } else {
                record.put((byte) (number | returns << 3 | line % 2 << 6))
                        .put(kind)
                        .put((byte) angle)
                        .put((byte) 0);
            }
            out.write(record.putShort((short) strip)
                    .putDouble(4e8 + pulse * 2.5e-6)
                    .array());
        }
        return returns;
    }
}
