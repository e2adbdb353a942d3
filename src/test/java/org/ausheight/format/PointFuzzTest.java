package org.ausheight.format;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.ausheight.conversion.Conversion;
import org.ausheight.format.geopackage.GeoPackageConversionTest;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.External;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;

/**
 * Damaged and oversized point files, in a JVM with little memory. Each must convert, or fail in one foreseen line and
 * leave no file. -Dfuzz.seed and -Dfuzz.rounds search further.
 */
class PointFuzzTest extends ConversionTestBase {
    private static final String POINT = "{\"type\":\"Point\",\"coordinates\":[147,-34,100]}";
    private static final List<String> SAMPLES = List.of(
            "Survey\nid,lat,lon,h (m),sigma\nA,-34.5,147.25,100.5,0.02\n\"B, c\",34°30'10\"S,147 15 0 E,1e2,\n",
            "sep=;\nE;N;zone;height\nm;m;;ft\n500000,5;6.237.844,0;55H;12,5\n",
            "# lat lon h note\n-34.3 147.3 5 a b\n34° 30' S  147° 15' E  7\n",
            "1\t-34.3015\t147.1\t5\r\n2\t-35\t148\t6\r\n",
            "{\"type\":\"FeatureCollection\",\"bbox\":[1,2,3,4,5,6],\"features\":[{\"type\":\"Feature\",\"properties\":{\"a\":"
                    + "[null,true]},\"geometry\":{\"type\":\"GeometryCollection\",\"geometries\":[" + POINT
                    + ",{\"type\":"
                    + "\"Polygon\",\"bbox\":[0,0,0,0,0,0],\"coordinates\":[[[147,-34,1],[148,-35,2,3]]]}]}}],"
                    + "\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"EPSG:7843\"}}}");
    private static final List<String> FRAGMENTS = List.of(
            "\"",
            ",",
            ";",
            "\t",
            " ",
            "\n",
            "\r",
            "\0",
            "\032",
            "-",
            "−",
            ".",
            "e999",
            "NaN",
            "-INF",
            "°",
            "'",
            "S",
            "m",
            "9".repeat(30),
            "[",
            "]",
            "{",
            "}",
            "[]",
            "null",
            "\\ud800",
            "\uFEFF",
            "٥٥",
            "#",
            "(");

    @Test
    void survivesUnderAMemoryCap() {
        String report = External.run(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-Xmx96m",
                "-XX:+UseSerialGC",
                "-cp",
                System.getProperty("java.class.path"),
                PointFuzzTest.class.getName(),
                grids,
                folder,
                Long.getLong("fuzz.seed", 1),
                Integer.getInteger("fuzz.rounds", 1000));
        assertThat(report).matches("[1-9]\\d* converted, [1-9]\\d* refused\\s*");
    }

    public static void main(String[] arguments) throws Exception {
        grids = Path.of(arguments[0]);
        Path folder = Path.of(arguments[1]);
        Random random = new Random(Long.parseLong(arguments[2]));
        int rounds = Integer.parseInt(arguments[3]);
        GeoPackageConversionTest.writeSmall(folder.resolve("in"), 3);
        byte[] geopackage = Files.readAllBytes(folder.resolve("in"));
        int converted = 0;
        for (int i = 0; i < rounds; i++) {
            byte[] text = SAMPLES.get(i % SAMPLES.size()).getBytes(i % 13 == 0 ? UTF_16 : UTF_8);
            converted += check(folder, i % 11 == 0 ? overwrite(geopackage, random) : mutate(text, random), i % 7 == 0);
        }
        checkGeometries(random, 20 * rounds);
        checkOversized(folder);
        System.out.println(converted + " converted, " + (rounds - converted) + " refused");
    }

    private static void checkOversized(Path folder) throws IOException {
        String table = "lat,lon,h\n-34,147,1\n";
        assertThat(check(folder, ("9".repeat(5_000_000)).getBytes(UTF_8), false))
                .isZero();
        assertThat(check(folder, (table + ",".repeat(100_000) + "1").getBytes(UTF_8), false))
                .isZero();
        assertThat(check(folder, (table + "\"" + "a\n".repeat(2_500_000)).getBytes(UTF_8), false))
                .isZero();
        assertThat(check(folder, ("{\"a\":" + "[".repeat(100_000)).getBytes(UTF_8), false))
                .isZero();
        assertThat(check(
                        folder,
                        ("lat,lon,h" + ",x".repeat(16_000) + "\n" + "-34,147,1\n".repeat(3000)).getBytes(UTF_8),
                        false))
                .isOne();
        assertThat(check(folder, (table + "-34,147,1\n".repeat(1_000_000)).getBytes(UTF_8), false))
                .isOne();
    }

    private static void checkGeometries(Random random, int rounds) {
        HeightCrs ahd = HeightCrs.usual(9463).orElseThrow();
        Conversion conversion = new Conversion(ahd, ahd.withDatum(HeightDatum.AVWS), TestGrids.settings(grids));
        ByteBuffer arcs =
                ByteBuffer.allocate(128).put(new byte[] {'G', 'P', 0, 4}).position(56);
        arcs.put((byte) 0).putInt(1007).putInt(1).put((byte) 0).putInt(1008).putInt(2);
        arcs.putDouble(147)
                .putDouble(-34)
                .putDouble(1)
                .putDouble(148)
                .putDouble(-35)
                .putDouble(2);
        for (int i = 0; i < rounds; i++) {
            byte[] blob = i % 2 == 0 ? overwrite(arcs.array(), random) : mutate(arcs.array(), random);
            try {
                GeoPackageConversionTest.convertBlob(blob, conversion);
            } catch (IOException refused) {
                assertThat(refused.getMessage()).matches("is .*|has .*");
            }
        }
    }

    /** Returns 1 if the file was converted. */
    private static int check(Path folder, byte[] file, boolean packed) throws IOException {
        Path out = folder.resolve("out");
        Cli run = convert(
                Files.write(folder.resolve("in"), file),
                out,
                "--from ellipsoidal --to AHD" + (packed ? " --packed-dms" : ""));
        String input = HexFormat.of().formatHex(file, 0, Math.min(file.length, 600));
        assertThat(run.err()).as(input).doesNotContain("Unexpected failure", "out of memory");
        assertThat(run.status()).as(input).isEqualTo(Files.deleteIfExists(out) ? 0 : 1);
        assertThat(run.status() == 0 || run.err().lines().count() == 1)
                .as(input)
                .isTrue();
        assertThat(folder.toFile().list()).as(input).containsExactly("in");
        return 1 - run.status();
    }

    private static byte[] overwrite(byte[] sample, Random random) {
        byte[] bytes = sample.clone();
        for (int edits = 1 + random.nextInt(2 + bytes.length / 500); edits > 0; edits--) {
            // SQLite fills its pages from the end.
            int at = bytes.length < 4096
                    ? random.nextInt(bytes.length)
                    : 4096 * (1 + random.nextInt(bytes.length / 4096))
                            - 1
                            - random.nextInt(4096) / (1 + random.nextInt(8));
            bytes[at] = (byte) (random.nextBoolean() ? 0x7F : random.nextInt());
        }
        return bytes;
    }

    private static byte[] mutate(byte[] sample, Random random) {
        byte[] bytes = sample;
        for (int edits = 1 + random.nextInt(3); edits > 0 && bytes.length > 0; edits--) {
            int at = random.nextInt(bytes.length);
            int removed =
                    random.nextInt(12) == 0 ? bytes.length - at : random.nextInt(Math.min(5, bytes.length - at + 1));
            ByteArrayOutputStream changed = new ByteArrayOutputStream();
            changed.write(bytes, 0, at);
            switch (random.nextInt(4)) {
                case 0 -> changed.write(random.nextInt());
                case 1 -> changed.write(bytes, at, random.nextInt(bytes.length - at));
                default ->
                    changed.writeBytes(
                            FRAGMENTS.get(random.nextInt(FRAGMENTS.size())).getBytes(UTF_8));
            }
            changed.write(bytes, at + removed, bytes.length - at - removed);
            bytes = changed.toByteArray();
        }
        return bytes;
    }
}
