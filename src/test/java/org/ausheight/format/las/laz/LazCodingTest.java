package org.ausheight.format.las.laz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.ausheight.testing.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LazCodingTest {
    /** Format 1 with two extra bytes, unchunked, with a chunk size of 0, and with one special record at byte 4096. */
    private static final String OLD = "0100" + "0000" + "01020300" + "01000000" + "00000000" + "0100000000000000"
            + "0010000000000000" + "0300" + "060014000100" + "070008000100" + "000002000100";

    @Test
    void aPayloadIsKeptButForWhatACopyWouldMakeFalse() throws IOException {
        LazCoding coding = LazCoding.parse(HexFormat.of().parseHex(OLD), 1, 30);
        assertThat(HexFormat.of().formatHex(coding.payload()))
                .isEqualTo(OLD.substring(0, 24) + "ff".repeat(20) + OLD.substring(64));
        assertThat(coding.isChunked()).isFalse();
        assertThat(coding.chunkSize()).isEqualTo(LazCoding.VARIABLE);
    }

    @Test
    void aChunkSizeMakesACodingChunkedAndKeepsItsItems() throws IOException {
        LazCoding coding = LazCoding.parse(HexFormat.of().parseHex(OLD), 1, 30).withChunkSize(5000);
        assertThat(coding.isChunked()).isTrue();
        assertThat(coding.isLayered()).isFalse();
        assertThat(LazCoding.parse(coding.payload(), 1, 30).chunkSize()).isEqualTo(5000);
        assertThat(HexFormat.of().formatHex(coding.payload())).endsWith(OLD.substring(64));
        LazCoding layered = LazCoding.usual(6, 30);
        assertThat(layered.chunkSize()).isEqualTo(50_000);
        assertThat(layered.withChunkSize(LazCoding.VARIABLE).isLayered()).isTrue();
        assertThat(layered.withChunkSize(LazCoding.VARIABLE).chunkSize()).isEqualTo(LazCoding.VARIABLE);
    }

    @Test
    void layeredItemsOfVersion2AreThoseOfVersion3() throws IOException {
        byte[] records = RandomRecords.of(8, 40, 300, RandomRecords.Temper.TAME, 1);
        assertThat(RandomRecords.coding(8, 2, 2).encode(records, 300))
                .isEqualTo(RandomRecords.coding(8, 2, 3).encode(records, 300))
                .isNotEqualTo(RandomRecords.coding(8, 2, 4).encode(records, 300));
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, names compressor 0",
        "0, 3, names compressor 3",
        "2, 1, unknown entropy coder",
        "32, 2, does not describe the header's points",
        "32, 4, it has only 52 bytes",
        "40, 8, does not describe the header's points",
        "48, 3, does not describe the header's points",
        "38, 0, 'unknown version, 0, of LAZ item 6'",
        "44, 3, 'unknown version, 3, of LAZ item 7'"
    })
    void aPayloadThatWeCannotFollowIsRefused(int at, byte value, String message) {
        byte[] payload = HexFormat.of().parseHex(OLD);
        payload[at] = value;
        assertThatIOException()
                .isThrownBy(() -> LazCoding.parse(payload, 1, 30))
                .withMessageContaining(message);
    }

    @ParameterizedTest
    @CsvSource({"11, 70, only formats 0 to 10", "1, 27, format 1 needs 28", "6, 2049, the limit for LAZ is 2048"})
    void recordsThatLazCannotHoldAreRefused(int format, int length, String message) {
        assertThatIOException()
                .isThrownBy(() -> LazCoding.usual(format, length))
                .withMessageContaining(message);
    }

    @Test
    void everyShortenedPayloadIsRefused() {
        byte[] payload = HexFormat.of().parseHex(OLD);
        for (int length = 0; length < payload.length; length++) {
            byte[] shortened = Arrays.copyOf(payload, length);
            assertThatIOException().isThrownBy(() -> LazCoding.parse(shortened, 1, 30));
        }
    }

    /** The README's section 9.2 says why. */
    @ParameterizedTest
    @ValueSource(classes = {SymbolModel.class, IntegerCoder.class})
    void theInnermostMethodsAreTooLongToBeInlined(Class<?> type) {
        StringWriter text = new StringWriter();
        PrintWriter out = new PrintWriter(text, true);
        ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-c", "-cp", Jvm.plugin(), type.getName());
        String method = text.toString().split(" int code\\(", -1)[1].split("\\R\\R", -1)[0];
        assertThat(Pattern.compile("(\\d+): ireturn").matcher(method).results())
                .anyMatch(last -> Integer.parseInt(last.group(1)) > 325);
    }
}
