package org.ausheight.format.las.laz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.ausheight.format.las.laz.RandomRecords.Temper;
import org.ausheight.testing.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LazDamageTest extends ScratchTestBase {
    private static final int POINTS = 100;

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void aWrongCountOrLengthIsNoticed(int format) throws IOException {
        LazCoding coding = LazCoding.usual(format, RandomRecords.FORMAT_BYTES[format]);
        byte[] chunk = chunk(coding, format);
        assertRefused(coding, chunk, POINTS - 1, format == 1 ? "bytes are left over" : "where 99 are expected");
        assertRefused(coding, chunk, POINTS + 1, format == 1 ? "damaged" : "where 101 are expected");
        assertRefused(coding, Arrays.copyOf(chunk, chunk.length + 1), POINTS, format == 1 ? "left over" : "add up");
        for (int length = 0; length < chunk.length; length++) {
            assertRefused(coding, Arrays.copyOf(chunk, length), POINTS, "its chunk at byte 0 is damaged");
        }
        assertThatIOException()
                .isThrownBy(() -> new ChunkDecoder(coding, file.holding(chunk), new Chunk(1, chunk.length, POINTS)))
                .withMessage("its chunk at byte 1 runs beyond the end of the file");
    }

    @Test
    void aLayeredChunkThatRepeatsAWrongCountIsStillCaught() throws IOException {
        LazCoding coding = LazCoding.usual(6, 30);
        ByteBuffer chunk = ByteBuffer.wrap(chunk(coding, 6)).order(ByteOrder.LITTLE_ENDIAN);
        for (int count : new int[] {POINTS - 1, POINTS + 1, 1_000_000}) {
            byte[] lying = chunk.putInt(30, count).array();
            assertRefused(coding, lying, count, "damaged");
            assertThatIOException()
                    .isThrownBy(() -> file.heights(coding, lying, count))
                    .withMessageContaining("damaged");
        }
        assertThatIOException()
                .isThrownBy(() ->
                        file.heights(coding, chunk.putInt(30, 2_000_000_000).array(), 2_000_000_000))
                .withMessageContaining("the limits are");
    }

    @Test
    void pointsCannotComeFromAnEmptyPlanLayer() throws IOException {
        LazCoding coding = LazCoding.usual(6, 30);
        ByteBuffer chunk = ByteBuffer.wrap(coding.encode(new byte[30], 1)).order(ByteOrder.LITTLE_ENDIAN);
        byte[] lying = chunk.putInt(30, 2).putInt(34, 0).putInt(38, 8).array();
        assertRefused(coding, lying, 2, "it ends too soon");
    }

    /** A change to a plain first record, or to a stream's last bytes, cannot be noticed. */
    @Test
    void mostFlippedBitsAreNoticed() throws IOException {
        SplittableRandom random = new SplittableRandom(2);
        for (int format : new int[] {3, 7}) {
            LazCoding coding = LazCoding.usual(format, RandomRecords.FORMAT_BYTES[format]);
            byte[] chunk = chunk(coding, format);
            int noticed = 0;
            for (int i = 0; i < 200; i++) {
                byte[] damaged = chunk.clone();
                damaged[random.nextInt(chunk.length)] ^= (byte) (1 << random.nextInt(8));
                try {
                    file.decode(coding, damaged, POINTS);
                } catch (IOException e) {
                    noticed++;
                }
            }
            assertThat(noticed).isGreaterThan(150);
        }
    }

    @Test
    void anyDamageIsDecodedOrRefusedInASmallHeap(@TempDir Path folder) {
        assertThat(Integer.parseInt(
                        Jvm.run("-Xmx48m", Fuzzer.class, folder, 1, 150).strip()))
                .as("refusals")
                .isGreaterThan(2000);
    }

    private static byte[] chunk(LazCoding coding, int format) {
        return coding.encode(RandomRecords.of(format, coding.recordLength(), POINTS, Temper.TAME, 5), POINTS);
    }

    private void assertRefused(LazCoding coding, byte[] chunk, int count, String message) {
        assertThatIOException()
                .isThrownBy(() -> file.decode(coding, chunk, count))
                .withMessageContaining(message);
    }

    /** Takes a folder, a seed and the rounds for each coding. Anything but a worded IOException ends it. */
    static final class Fuzzer {
        private Fuzzer() {}

        public static void main(String[] arguments) throws IOException {
            SplittableRandom random = new SplittableRandom(Long.parseLong(arguments[1]));
            int refusals = 0;
            try (ScratchFile file = new ScratchFile(Path.of(arguments[0]))) {
                for (int[] pair : RandomRecords.formatsAndVersions()) {
                    LazCoding coding = RandomRecords.coding(pair[0], 3, pair[1])
                            .withChunkSize(random.nextBoolean() ? 40 : LazCoding.VARIABLE);
                    int length = coding.recordLength();
                    byte[] records = RandomRecords.of(pair[0], length, POINTS, Temper.MIXED, random.nextLong());
                    byte[] data = ScratchFile.pointData(coding, records, 40, 40, 20);
                    for (int round = 0; round < Integer.parseInt(arguments[2]); round++) {
                        byte[] payload = round % 10 == 0 ? damage(coding.payload(), random) : coding.payload();
                        long count = round % 10 == 1 ? random.nextLong() >> random.nextInt(64) : POINTS;
                        try {
                            LazCoding parsed = LazCoding.parse(payload, pair[0], length);
                            readAll(file, parsed, round % 10 < 2 ? data : damage(data, random), count, round % 3 == 0);
                        } catch (IOException e) {
                            if (!e.getMessage().matches("its? .*")) {
                                throw e;
                            }
                            refusals++;
                        }
                    }
                }
                // The costliest header: the longest record, with all four slots in use.
                LazCoding widest = LazCoding.usual(6, 2048);
                byte[] records = RandomRecords.of(6, 2048, 40, Temper.WILD, 1);
                readAll(file, widest, ScratchFile.pointData(widest, records, 40), 40, false);
            }
            System.out.println(refusals);
        }

        private static void readAll(ScratchFile file, LazCoding coding, byte[] data, long count, boolean heightsOnly)
                throws IOException {
            byte[] records = new byte[16 * coding.recordLength()];
            for (Chunk chunk : file.table(coding, data, count)) {
                if (heightsOnly && coding.isLayered()) {
                    HeightLayer layer = HeightLayer.read(coding, file.channel, chunk);
                    layer.with(layer.z());
                } else {
                    ChunkDecoder decoder = new ChunkDecoder(coding, file.channel, chunk);
                    for (long left = chunk.count(); left > 0; left -= 16) {
                        decoder.read(records, (int) Math.min(left, 16));
                    }
                }
            }
        }

        private static byte[] damage(byte[] whole, SplittableRandom random) {
            byte[] bytes = whole.clone();
            // Fields that give sizes are near the two ends.
            int near = random.nextInt(Math.min(bytes.length, 150));
            int at =
                    switch (random.nextInt(3)) {
                        case 0 -> near;
                        case 1 -> bytes.length - 1 - near % 30;
                        default -> random.nextInt(bytes.length);
                    };
            int end = Math.min(bytes.length, at + (1 << random.nextInt(10)));
            switch (random.nextInt(5)) {
                case 0 -> bytes = Arrays.copyOf(bytes, at);
                case 1 -> Arrays.fill(bytes, at, end, (byte) -random.nextInt(2));
                case 2 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
                default -> {
                    for (int i = at; i < end; i++) {
                        bytes[i] = (byte) random.nextInt();
                    }
                }
            }
            return bytes;
        }
    }
}
