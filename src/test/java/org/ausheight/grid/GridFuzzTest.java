package org.ausheight.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ausheight.testing.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damaged grids and DEMs are read or refused with a message: never a crash, a hang or a large allocation. */
class GridFuzzTest {
    private static final int ROUNDS = 2500;

    @Test
    void damagedFilesUnderAMemoryCap(@TempDir Path folder) {
        String[] counts = Jvm.run("-Xmx64m", GridFuzzTest.class, folder).strip().split(" ");
        assertThat(Integer.parseInt(counts[0])).as("read").isGreaterThan(ROUNDS / 2);
        assertThat(Integer.parseInt(counts[1])).as("refused").isGreaterThan(ROUNDS / 2);
    }

    public static void main(String[] arguments) throws IOException {
        Path file = Path.of(arguments[0], "fuzz.gtx");
        List<byte[]> seeds = List.of(
                GridSamples.gtx(GridSamples.TINY),
                GridSamples.ntv2(GridSamples.TINY, ByteOrder.LITTLE_ENDIAN, "AHD"),
                GridSamples.winter(GridSamples.TINY).getBytes(StandardCharsets.UTF_8),
                Files.readAllBytes(GridSamples.geoTiff(file, GridSamples.TINY)));
        Random random = new Random(7);
        int read = 0;
        int refused = 0;
        for (int round = 0; round < ROUNDS * seeds.size(); round++) {
            Files.write(file, damage(seeds.get(round % seeds.size()), random));
            try {
                Grid grid = GridFile.open(file).values();
                grid.value(grid.lattice().west(), grid.lattice().north(), Interpolation.BICUBIC);
                grid.value(grid.lattice().east(), grid.lattice().south(), Interpolation.BICUBIC);
                read++;
            } catch (UncheckedIOException explained) {
                refused++;
            }
        }
        System.out.println(read + " " + refused);
    }

    private static byte[] damage(byte[] seed, Random random) {
        byte[] bytes = Arrays.copyOf(seed, random.nextInt(10) == 0 ? 1 + random.nextInt(seed.length) : seed.length);
        int[] extremes = {0, 1, 2, 3, 5, 8, 16, 0x7f, 0x80, 0xff};
        for (int change = random.nextInt(4); change >= 0; change--) {
            int at = random.nextInt(Math.min(bytes.length, random.nextBoolean() ? 300 : bytes.length));
            int value = random.nextBoolean() ? extremes[random.nextInt(extremes.length)] : random.nextInt();
            Arrays.fill(bytes, at, Math.min(bytes.length, at + (random.nextInt(4) == 0 ? 4 : 1)), (byte) value);
        }
        return bytes;
    }
}
