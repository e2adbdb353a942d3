package org.ausheight.format.las.laz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.ausheight.testing.External;
import org.junit.jupiter.api.Test;

/** Real files from many writers, against what LASzip makes of them. */
class LazSamplesTest {
    private static final int HASH = 7;
    private static final int REENCODES = 9;

    @Test
    void everyFileDecodesToTheRecordsThatLaszipGives() throws Exception {
        for (String[] row : rows()) {
            byte[] hash =
                    MessageDigest.getInstance("SHA-256").digest(sample(row).records());
            assertThat(HexFormat.of().formatHex(hash)).as(row[0]).isEqualTo(row[HASH]);
        }
    }

    @Test
    void whatLaszipReproducesSoDoWe() throws IOException {
        List<String[]> reproduced =
                rows().stream().filter(row -> row[REENCODES].equals("yes")).toList();
        assertThat(reproduced).hasSizeGreaterThan(15);
        for (String[] row : reproduced) {
            LazSample sample = sample(row);
            byte[] recoded = sample.recoded();
            // Two of the files have stray bytes after their table.
            int stray = row[0].endsWith(".las.laz") ? 32 : 0;
            assertThat(Arrays.mismatch(recoded, Arrays.copyOf(sample.coded(), sample.coded().length - stray)))
                    .as(row[0])
                    .isEqualTo(-1);
        }
    }

    @Test
    void heightLayersHoldTheRecordsCoordinatesAndGiveTheirChunksBack() throws IOException {
        int checked = 0;
        for (String[] row : rows()) {
            LazSample sample = sample(row);
            if (sample.coding().isLayered()) {
                for (Chunk chunk : sample.chunks()) {
                    checkHeightLayer(sample, chunk);
                    checked++;
                }
            }
        }
        assertThat(checked).isGreaterThan(10);
    }

    @Test
    void usualItemsAreThoseOfEveryChunkedFile() throws IOException {
        for (String[] row : rows()) {
            LazSample sample = sample(row);
            if (sample.coding().isChunked()) {
                byte[] usual = LazCoding.usual(Integer.parseInt(row[2]), Integer.parseInt(row[3]))
                        .payload();
                assertThat(sample.payload())
                        .as(row[0])
                        .startsWith(Arrays.copyOf(usual, 4))
                        .endsWith(Arrays.copyOfRange(usual, 32, usual.length));
            }
        }
    }

    private static void checkHeightLayer(LazSample sample, Chunk chunk) throws IOException {
        ByteBuffer records = ByteBuffer.wrap(sample.records(chunk)).order(ByteOrder.LITTLE_ENDIAN);
        int[][] expected = new int[3][(int) chunk.count()];
        for (int axis = 0; axis < 3; axis++) {
            int at = 4 * axis;
            Arrays.setAll(
                    expected[axis], i -> records.getInt(i * sample.coding().recordLength() + at));
        }
        try (FileChannel file = FileChannel.open(sample.path())) {
            HeightLayer layer = HeightLayer.read(sample.coding(), file, chunk);
            assertThat(new int[][] {layer.x(), layer.y(), layer.z()}).isDeepEqualTo(expected);
            assertThat(layer.with(layer.z())).isEqualTo(Arrays.copyOfRange(sample.bytes(), (int) chunk.start(), (int)
                    (chunk.start() + chunk.length())));
        }
    }

    private static List<String[]> rows() throws IOException {
        List<String[]> rows = Files.readAllLines(folder().resolve("points.csv")).stream()
                .map(line -> line.split(",", -1))
                .filter(row -> row[0].endsWith(".laz"))
                .toList();
        assertThat(rows).hasSizeGreaterThan(20);
        return rows;
    }

    private static LazSample sample(String[] row) throws IOException {
        return LazSample.of(folder().resolve(row[0]));
    }

    private static Path folder() {
        return External.data("formats/lidar");
    }
}
