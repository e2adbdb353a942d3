package org.ausheight.format.las.laz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import org.ausheight.format.las.laz.RandomRecords.Temper;
import org.junit.jupiter.api.Test;

class ChunkTableTest extends ScratchTestBase {
    private final LazCoding fixed = LazCoding.usual(1, 28).withChunkSize(10);
    private final LazCoding variable = fixed.withChunkSize(LazCoding.VARIABLE);
    private final byte[] records = RandomRecords.of(1, 28, 25, Temper.TAME, 1);
    private final byte[] data = ScratchFile.pointData(fixed, records, 10, 10, 5);
    private final int tableAt = (int) edit(data).getLong(0);

    ChunkTableTest() throws IOException {}

    @Test
    void chunksFillTheSpaceBetweenThePointerAndTheTable() throws IOException {
        List<Chunk> chunks = file.table(fixed, data, 25);
        assertThat(chunks).extracting(Chunk::count).containsExactly(10L, 10L, 5L);
        long at = 8;
        for (Chunk chunk : chunks) {
            assertThat(chunk.start()).isEqualTo(at);
            at += chunk.length();
        }
        assertThat(at).isEqualTo(tableAt);
        assertThat(file.table(variable, ScratchFile.pointData(variable, records, 1, 20, 4), 25))
                .extracting(Chunk::count)
                .containsExactly(1L, 20L, 4L);
    }

    @Test
    void aWriterThatCouldNotSeekPutsThePointerLast() throws IOException {
        byte[] streamed = edit(Arrays.copyOf(data, data.length + 8))
                .putLong(0, -1)
                .putLong(data.length, tableAt)
                .array();
        assertThat(file.table(fixed, streamed, 25)).isEqualTo(file.table(fixed, data, 25));
    }

    @Test
    void aFileOfNoPointsHasNoChunks() throws IOException {
        assertThat(ChunkTable.encode(List.of(), fixed)).isEqualTo(new byte[8]);
        assertThat(file.table(fixed, ScratchFile.pointData(fixed, records), 0)).isEmpty();
        assertThat(file.table(fixed, new byte[0], 0)).isEmpty();
    }

    @Test
    void chunksOfNoPointsAreLeftOut() throws IOException {
        for (LazCoding coding : List.of(fixed, variable)) {
            byte[] table = ChunkTable.encode(List.of(new Chunk(8, 100, 10), new Chunk(108, 4, 0)), coding);
            byte[] bytes = edit(new byte[112 + table.length])
                    .putLong(112)
                    .put(112, table)
                    .array();
            assertThat(file.table(coding, bytes, 10)).containsExactly(new Chunk(8, 100, 10));
        }
    }

    @Test
    void anUnchunkedFileIsOneChunk() throws IOException {
        byte[] payload = fixed.payload();
        payload[0] = 1;
        LazCoding unchunked = LazCoding.parse(payload, 1, 28);
        assertThat(ChunkTable.read(file.holding(new byte[500]), unchunked, 100, 400, 25))
                .containsExactly(new Chunk(100, 300, 25));
        assertRefused(unchunked, data, 0, "its header counts 0 points, and its chunks hold more");
    }

    @Test
    void aCountThatTheTableContradictsIsRefused() {
        assertRefused(fixed, data, 0, "its header counts 0 points, and its chunks hold more");
        assertRefused(fixed, data, 20, "its header counts 20 points, and its chunks hold more");
        assertRefused(fixed, data, 31, "its header counts 31 points, and its chunks hold fewer");
        assertRefused(fixed, data, -1, "its header is damaged");
        byte[] varied = ScratchFile.pointData(variable, records, 5, 20);
        assertRefused(variable, varied, 5, "chunks hold more");
        assertRefused(variable, varied, 24, "chunks hold more");
        assertRefused(variable, varied, 26, "chunks hold fewer");
    }

    @Test
    void aMissingOrDamagedTableIsNamed() {
        assertRefused(fixed, edit(data).putLong(0, 0).array(), 25, "the program that wrote it did not finish");
        assertRefused(fixed, edit(data).putLong(0, 0).array(), 0, "the program that wrote it did not finish");
        assertRefused(fixed, Arrays.copyOf(data, tableAt - 1), 25, "its chunk table lies beyond the end of the file");
        assertRefused(fixed, Arrays.copyOf(data, data.length - 1), 25, "its chunk table is damaged: it ends too soon");
        assertRefused(fixed, edit(data).putLong(0, -7).array(), 25, "outside the point data");
        assertRefused(fixed, edit(data).putInt(tableAt, 1).array(), 25, "version 0");
        assertRefused(fixed, edit(data).putInt(tableAt + 4, -1).array(), 25, "4294967295 chunks, and the limit is");
        assertThatIOException()
                .isThrownBy(() -> ChunkTable.read(file.holding(data), fixed, 0, tableAt, 25))
                .withMessageContaining("outside the point data");
    }

    private void assertRefused(LazCoding coding, byte[] bytes, long count, String message) {
        assertThatIOException()
                .isThrownBy(() -> file.table(coding, bytes, count))
                .withMessageContaining(message);
    }

    private static ByteBuffer edit(byte[] bytes) {
        return ByteBuffer.wrap(bytes.clone()).order(ByteOrder.LITTLE_ENDIAN);
    }
}
