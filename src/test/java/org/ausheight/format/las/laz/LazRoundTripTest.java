package org.ausheight.format.las.laz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.ausheight.format.las.laz.RandomRecords.Temper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class LazRoundTripTest extends ScratchTestBase {
    static Stream<Arguments> formatsAndVersions() {
        return RandomRecords.formatsAndVersions().stream().map(pair -> Arguments.of(pair[0], pair[1]));
    }

    @ParameterizedTest
    @MethodSource("formatsAndVersions")
    void recordsComeBackAsTheyWere(int format, int version) throws IOException {
        for (Temper temper : Temper.values()) {
            for (int extraBytes : new int[] {0, 1, 7}) {
                for (int count : new int[] {1, 2, 700}) {
                    assertRoundTrip(format, extraBytes, version, temper, count);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void modelsStayInStepOnceTheyForget(int version) throws IOException {
        assertRoundTrip(version < 3 ? 5 : 10, 1, version, Temper.MIXED, 45_000);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void theLongestRecordsComeBack(int version) throws IOException {
        assertRoundTrip(version < 3 ? 0 : 6, version < 3 ? 2028 : 2018, version, Temper.TAME, 40);
    }

    @ParameterizedTest
    @MethodSource("formatsAndVersions")
    void decodingInPiecesGivesTheSameRecords(int format, int version) throws IOException {
        LazCoding coding = RandomRecords.coding(format, 2, version);
        int length = coding.recordLength();
        byte[] records = RandomRecords.of(format, length, 500, Temper.MIXED, version);
        byte[] chunk = coding.encode(records, 500);
        ChunkDecoder decoder = new ChunkDecoder(coding, file.holding(chunk), new Chunk(0, chunk.length, 500));
        SplittableRandom random = new SplittableRandom(format);
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        byte[] piece = new byte[9 * length];
        for (int left = 500; left > 0; left = 500 - all.size() / length) {
            int count = Math.min(random.nextInt(10), left);
            random.nextBytes(piece);
            decoder.read(piece, count);
            all.write(piece, 0, count * length);
        }
        assertArrayEquals(records, all.toByteArray());
        assertThatThrownBy(() -> decoder.read(piece, 1)).isInstanceOf(IndexOutOfBoundsException.class);
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 7, 8, 9, 10})
    void replacingHeightsEqualsEncodingAfresh(int format) throws IOException {
        SplittableRandom random = new SplittableRandom(format);
        for (Temper temper : Temper.values()) {
            for (int count : new int[] {1, 2, 900}) {
                LazCoding coding = RandomRecords.coding(format, random.nextInt(3), 3 + random.nextInt(2));
                int length = coding.recordLength();
                byte[] records = RandomRecords.of(format, length, count, temper, random.nextLong());
                HeightLayer layer = file.heights(coding, coding.encode(records, count), count);
                ByteBuffer fields = ByteBuffer.wrap(records).order(ByteOrder.LITTLE_ENDIAN);
                for (int i = 0; i < count; i++) {
                    assertArrayEquals(
                            new int[] {
                                fields.getInt(i * length), fields.getInt(i * length + 4), fields.getInt(i * length + 8)
                            },
                            new int[] {layer.x()[i], layer.y()[i], layer.z()[i]});
                    layer.z()[i] += random.nextInt() >> random.nextInt(32);
                    fields.putInt(i * length + 8, layer.z()[i]);
                }
                assertArrayEquals(coding.encode(records, count), layer.with(layer.z()));
            }
        }
    }

    /**
     * A mistake in code that serves both directions would survive a round trip. LASzip 3.5.1 decoded the chunks that
     * have these lengths and checksums to the records that they were made from.
     */
    @ParameterizedTest
    @CsvSource({"5, 1, 57169, fa52c13f", "5, 2, 59331, e35a08e2", "10, 3, 88706, edd5433e", "10, 4, 87078, f4fa36a1"})
    void chunksAreThoseThatLaszipReads(int format, int version, int length, String checksum) throws IOException {
        LazCoding coding = RandomRecords.coding(format, 2, version);
        byte[] chunk =
                coding.encode(RandomRecords.of(format, coding.recordLength(), 3000, Temper.MIXED, version), 3000);
        CRC32 crc = new CRC32();
        crc.update(chunk);
        assertThat(chunk.length).isEqualTo(length);
        assertThat(Long.toHexString(crc.getValue())).isEqualTo(checksum);
    }

    @Test
    void generatedRecordsUseAllFourChannels() {
        byte[] records = RandomRecords.of(6, 30, 700, Temper.TAME, 1);
        assertThat(Stream.iterate(15, at -> at < records.length, at -> at + 30).map(at -> records[at] >> 4 & 3))
                .contains(0, 1, 2, 3);
    }

    @Test
    void aLonePointHasTwoStreamsOfNoValues() throws IOException {
        byte[] chunk = LazCoding.usual(6, 30).encode(new byte[30], 1);
        assertThat(HexFormat.of().formatHex(chunk, 30, chunk.length))
                .isEqualTo("01000000" + "04000000".repeat(2) + "00000000".repeat(7) + "01000000".repeat(2));
    }

    @Test
    void anEmptyHeightLayerMeansThatAllAreTheFirst() throws IOException {
        LazCoding coding = LazCoding.usual(6, 30);
        byte[] records = RandomRecords.of(6, 30, 50, Temper.STILL, 1);
        byte[] chunk = coding.encode(records, 50);
        ByteBuffer lengths = ByteBuffer.wrap(chunk.clone()).order(ByteOrder.LITTLE_ENDIAN);
        int heightBytes = lengths.getInt(38);
        byte[] level = Arrays.copyOf(lengths.putInt(38, 0).array(), chunk.length - heightBytes);
        assertArrayEquals(records, file.decode(coding, level, 50));
        HeightLayer layer = file.heights(coding, level, 50);
        assertArrayEquals(chunk, layer.with(layer.z()));
    }

    @Test
    void theSignOfAZeroTimeIsKept() throws IOException {
        LazCoding coding = LazCoding.usual(6, 30);
        byte[] records = new byte[90];
        records[59] = (byte) 0x80;
        assertArrayEquals(records, file.decode(coding, coding.encode(records, 3), 3));
    }

    /** Only long runs of ones pass a carry out of the encoder's window, and points hardly ever make them. */
    @Test
    void aCarryCrossesAnyNumberOfBytes() throws IOException {
        byte[] target = new byte[64];
        target[0] = 0x40;
        target[40] = 1;
        RangeDecoder follower = new RangeDecoder(file.holding(target), 0, target.length, "it");
        RangeEncoder encoder = new RangeEncoder();
        SymbolModel read = new SymbolModel(follower, 200);
        SymbolModel written = new SymbolModel(encoder, 200);
        for (int i = 0; i < 55; i++) {
            written.code(read.code(0));
        }
        assertThat(encoder.finish()).startsWith(Arrays.copyOf(target, 41));
    }

    private void assertRoundTrip(int format, int extraBytes, int version, Temper temper, int count) throws IOException {
        LazCoding coding = RandomRecords.coding(format, extraBytes, version);
        byte[] records = RandomRecords.of(format, coding.recordLength(), count, temper, 31L * format + extraBytes);
        byte[] given = records.clone();
        String what = count + " " + temper + " points with " + extraBytes + " extra bytes";
        assertArrayEquals(records, file.decode(coding, coding.encode(given, count), count), what);
        assertArrayEquals(records, given, what);
    }
}
