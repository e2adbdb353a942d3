package org.ausheight.format.las;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ausheight.format.HeightFiles;
import org.ausheight.model.HeightException;
import org.ausheight.testing.Cloud;
import org.ausheight.testing.Cloud.Maker;
import org.ausheight.testing.Cloud.Vlr;
import org.ausheight.testing.Jvm;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DamagedCloudTest extends CloudTestBase {
    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "24|2|version 2.4",
                "25|5|version 1.5",
                "95|0|too few for LAS 1.4",
                "97|0|within its header",
                "99|127|limit of 16 MB",
                "103|1|runs into its points",
                "104|11|point format is 11",
                "104|134|no record that says how",
                "105|20|needs 30",
                "107|9|counts both 9 and 300",
                "138|255|impossible scale",
                "248|2|counts 556 points, but it holds 300",
                "248|0|counts 44 points, but it holds 300",
                "243|1|before its points",
                "246|1|limit is 10000"
            })
    void aLyingHeaderIsNamed(int at, int value, String message) throws IOException {
        Cloud cloud = new Maker(4, 6).make();
        cloud.bytes.put(at, (byte) value);

        assertThat(refusal(save(cloud), ".las", TO_AHD))
                .contains("cannot be read as a point cloud", message, "Copy or download it again");
    }

    @Test
    void zerosAfterThePointsAreKeptAsPadding() throws IOException {
        Cloud in = new Maker(2, 0).make();
        Cloud out = converted(new Cloud(Arrays.copyOf(in.bytes.array(), in.bytes.capacity() + 500)), TO_AHD);

        assertThat(out.bytes.capacity() - out.at(300)).isEqualTo(500);
    }

    @Test
    void anyDamageGivesAResultOrAPlainRefusalInASmallHeap() throws IOException {
        Path seeds = Files.createDirectory(folder.resolve("seeds"));
        for (int format : new int[] {1, 5, 7, 10}) {
            Maker maker = new Maker(format < 6 ? 3 : 4, format);
            maker.count = 40;
            maker.extraBytes = 2;
            if (format >= 6) {
                maker.extended.add(Vlr.text("a vendor", 1, "text"));
            }
            for (String ending : format == 7 ? List.of(".las", ".laz", ".copc.laz") : List.of(".las", ".laz")) {
                Files.move(converted(save(maker.make()), ending, TO_AHD), seeds.resolve(format + ending));
            }
        }
        String counts = Jvm.run("-Xmx96m", Fuzzer.class, seeds, grids, folder, Integer.getInteger("fuzz.rounds", 150));

        assertThat(counts).matches("[1-9]\\d+ converted, [1-9]\\d+ refused\\s*");
    }

    /** Its arguments are folders of seeds, of grids and for scratch, and the rounds for each seed. Any other failure ends it. */
    static final class Fuzzer {
        private static final long[] EXTREMES = {
            0, 1, -1, 255, 65_535, Integer.MAX_VALUE, Long.MAX_VALUE, Long.MIN_VALUE, 1L << 40
        };

        public static void main(String[] arguments) throws IOException {
            HeightFiles files =
                    HeightFiles.using(TestGrids.settings(Path.of(arguments[1]))).with("overwrite", "true");
            Path damaged = Path.of(arguments[2], "damaged.laz");
            int converted = 0;
            int refused = 0;
            Random random = new Random(14);
            try (Stream<Path> seeds = Files.list(Path.of(arguments[0]))) {
                for (Path seed : seeds.sorted().toList()) {
                    for (int round = 0; round < Integer.parseInt(arguments[3]); round++) {
                        Files.write(damaged, damage(Files.readAllBytes(seed), random));
                        try {
                            files.to(round % 7 == 0 ? "EPSG:9463" : "AVWS")
                                    .with("no-value", round % 2 == 0 ? "withhold" : "drop")
                                    .convert(
                                            damaged,
                                            damaged.resolveSibling("out"
                                                    + List.of(".las", ".laz", ".copc.laz")
                                                            .get(round % 3)));
                            converted++;
                        } catch (IOException | HeightException refusal) {
                            assertThat(refusal.getMessage())
                                    .as("%s, round %d", seed, round)
                                    .doesNotContain("Exception", "null")
                                    .containsPattern("[.?]");
                            refused++;
                        }
                    }
                }
            }
            System.out.println(converted + " converted, " + refused + " refused");
        }

        private static byte[] damage(byte[] file, Random random) {
            if (random.nextInt(8) == 0) {
                return Arrays.copyOf(file, random.nextInt(8, file.length));
            }
            for (int hits = random.nextInt(1, 4); hits > 0; hits--) {
                int at = random.nextBoolean() ? random.nextInt(90, 260) : random.nextInt(8, file.length);
                long value = random.nextBoolean() ? EXTREMES[random.nextInt(EXTREMES.length)] : random.nextLong();
                for (int i = 0, width = 1 << random.nextInt(4); i < width && at + i < file.length; i++) {
                    file[at + i] = (byte) (value >> 8 * i);
                }
            }
            return file;
        }
    }
}
