package org.ausheight.format.shapefile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.testing.TestShapefile.beside;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ausheight.cli.Main;
import org.ausheight.format.HeightFiles;
import org.ausheight.model.HeightException;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.External;
import org.ausheight.testing.Jvm;
import org.ausheight.testing.TestGrids;
import org.ausheight.testing.TestShapefile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.Timeout.ThreadMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** On the planes of the test grids, AGQG is 15 at 147 E 34 S, 18 at 149 E 34 S, and 16 at 149 E 35 S. */
class ShapefileTest extends ConversionTestBase {
    private static final String TO_AVWS = "--from ellipsoidal --to AVWS";

    private Path in;
    private Path out;

    @BeforeEach
    void name() {
        in = folder.resolve("in.shp");
        out = folder.resolve("out.shp");
    }

    private String ok(Path from, Path to, String flags) {
        Cli run = convert(from, to, flags);
        assertThat(run.status()).as(run.err()).isZero();
        return run.err();
    }

    private void assertSame(TestShapefile expected, String... extensions) throws IOException {
        Path wanted = expected.write(folder.resolve("wanted.shp"));
        for (String extension : extensions) {
            assertThat(beside(out, extension)).hasSameBinaryContentAs(beside(wanted, extension));
        }
    }

    /** With each height less a multiple of AGQG. */
    private static TestShapefile sample(int type, boolean measured, int geoids) {
        double[] ring = {
            147,
            -34,
            100 - 15 * geoids,
            149,
            -34,
            90 - 18 * geoids,
            149,
            -35,
            101 - 16 * geoids,
            147,
            -34,
            100 - 15 * geoids
        };
        TestShapefile file = new TestShapefile(type)
                .add("1", type == 11 ? Arrays.copyOf(ring, 3) : ring)
                .add("2")
                .add("*3", Arrays.copyOfRange(ring, 3, type == 11 ? 6 : 12));
        return measured ? file.measured() : file;
    }

    @ParameterizedTest
    @ValueSource(ints = {11, 13, 15, 18, 31})
    void changesOnlyTheHeightsAndTheirRanges(int type) throws IOException {
        for (boolean measured : List.of(false, true)) {
            sample(type, measured, 0).write(in);
            assertThat(ok(in, out, TO_AVWS + " --overwrite"))
                    .contains("Converted 1 feature;", "feature 2: no geometry");
            assertSame(sample(type, measured, 1), "shp", "shx", "dbf");
            assertThat(beside(out, "prj")).content().startsWith(TestShapefile.GDA2020 + ",VERTCS[\"AVWS_height\"");
        }
        Path back = folder.resolve("back.shp");
        assertThat(convert(out, back, TO_AVWS).err()).contains("declares AVWS heights (its .prj)");
        ok(out, back, "--to ellipsoidal");
        assertThat(back).hasSameBinaryContentAs(in);
        assertThat(Cli.ok("info", back, "--grids", grids).out())
                .contains("a shapefile", "Datum      ellipsoidal", " to 10");
    }

    @Test
    void aVertexWithNoValueLosesItsHeightAlone() throws IOException {
        new TestShapefile(13)
                .add("1", 147, -34, 100, 147, -20, 500, 149, -34, -9999)
                .add("2", 149, -34, 20, 149, -35, 0)
                .add("3", 149, -34, 20, 149, -35, 20)
                .write(in);
        assertThat(convert(in, out, TO_AVWS + " --outside fail").status()).isOne();
        assertThat(folder).isDirectoryNotContaining("glob:**/{out.*,.aus*}");
        assertThat(ok(in, out, TO_AVWS + " --nodata 0"))
                .contains("feature 1: outside AGQG", "feature 2: height is the marker");
        assertSame(
                new TestShapefile(13)
                        .add("1", 147, -34, 85, 147, -20, Double.NaN, 149, -34, Double.NaN)
                        .add("2", 149, -34, 2, 149, -35, Double.NaN)
                        .add("3", 149, -34, 2, 149, -35, 4),
                "shp",
                "shx");
    }

    @Test
    void followsTheIndexAndAlsoConvertsWhatAnEditLeftBehind() throws IOException {
        new TestShapefile(11)
                .add("1", 147, -34, 100)
                .add("2", 149, -34, 100)
                .add("3", 149, -35, 100)
                .write(in);
        ByteBuffer index = ByteBuffer.wrap(Files.readAllBytes(beside(in, "shx")));
        index.putInt(100, index.getInt(116)).putInt(24, 58);
        Files.write(beside(in, "shx"), Arrays.copyOf(index.array(), 116));
        assertThat(ok(in, out, TO_AVWS)).contains("Converted 2 features.");
        Path wanted = new TestShapefile(11)
                .add("1", 147, -34, 85)
                .add("2", 149, -34, 82)
                .add("3", 149, -35, 84)
                .write(folder.resolve("w.shp"));
        assertThat(Arrays.copyOfRange(Files.readAllBytes(out), 100, 208))
                .isEqualTo(Arrays.copyOfRange(Files.readAllBytes(wanted), 100, 208));
    }

    @Test
    void aDeletedRecordIsNoReasonToFail() throws IOException {
        new TestShapefile(11).add("1", 147, -34, 100).add("*2", 10, 50, 100).write(in);
        ok(in, out, TO_AVWS + " --outside fail");
        assertSame(new TestShapefile(11).add("1", 147, -34, 85).add("*2", 10, 50, Double.NaN), "shp");
    }

    @Test
    void takesCompanionsInCapitalsOrGoesWithout() throws IOException {
        sample(13, false, 0).write(in);
        Files.move(beside(in, "prj"), beside(in, "PRJ"));
        Files.move(beside(in, "dbf"), beside(in, "DBF"));
        Files.writeString(beside(in, "CPG"), "1252");
        Files.delete(beside(in, "shx"));
        assertThat(ok(in, out, TO_AVWS)).contains("no .shx file");
        assertThat(beside(out, "cpg")).hasContent("1252");
        assertSame(sample(13, false, 1), "shp", "shx", "dbf");

        for (String extension : List.of("PRJ", "DBF", "CPG")) {
            Files.delete(beside(in, extension));
        }
        assertThat(convert(in, out, TO_AVWS + " --overwrite").err()).contains("has no CRS");
        assertThat(ok(in, out, "--from EPSG:7843 --to AVWS --overwrite")).contains("no .dbf file");
        assertThat(folder).isDirectoryNotContaining("glob:**/out.{dbf,cpg}");
    }

    @Test
    void saysWhichFileToName() throws IOException {
        sample(11, false, 0).write(in);
        for (String part : List.of("shx", "dbf", "prj")) {
            assertThat(convert(beside(in, part), out, TO_AVWS).err())
                    .containsPattern("Give the (.shp )?file that (it )?lies beside");
        }
        Path renamed = Files.copy(beside(in, "dbf"), folder.resolve("table.txt"));
        assertThat(Cli.run("info", renamed).err()).contains("is a dBase table");
        assertThat(convert(in, "-", TO_AVWS).err()).contains("cannot go to standard output");
        assertThat(convert(in, beside(out, "gpkg"), TO_AVWS).err()).contains("End the output's name with .shp");
    }

    @Test
    void leavesOutWhatWouldMislead() throws IOException {
        sample(13, false, 0).write(in);
        for (String extension : List.of("qix", "sbn", "sbx", "qpj", "shp.xml")) {
            Files.writeString(beside(in, extension), "old");
        }
        assertThat(ok(in, out, TO_AVWS)).contains("were left out: .qpj, .shp.xml.");
        assertThat(beside(out, "qix")).hasContent("old");
        Files.writeString(beside(out, "QPJ"), "old");
        assertThat(ok(in, out, "--from ellipsoidal --to EPSG:7855+9458 --overwrite"))
                .contains(".qix, .sbn, .sbx");
        assertThat(folder).isDirectoryNotContaining("glob:**/out.{qix,sbn,sbx,qpj,QPJ,shp.xml}");
    }

    @Test
    void flatLayersAreRefusedOrWarnedOf() throws IOException {
        Path many = Files.createDirectory(folder.resolve("many"));
        Path flat = new TestShapefile(1)
                .fields("ID N 2 0", "WELL C 2 0", "US_IL N 5 2")
                .add("1|a|3.5", 147, -34, 0)
                .write(many.resolve("flat.shp"));
        Path zero = new TestShapefile(11)
                .fields("ELEVATION N 5 2")
                .add("3.5", 147, -34, 0)
                .write(many.resolve("zero.shp"));
        assertThat(convert(flat, out, TO_AVWS).err())
                .contains("is 2D", "--height US_IL.")
                .doesNotContain("WELL");
        assertThat(Cli.run("info", flat).err()).contains("--height US_IL");
        assertThat(ok(zero, out, TO_AVWS))
                .contains("is zero, so its heights may be in an attribute", "--height ELEVATION");
        assertThat(Cli.ok("info", zero).out()).contains("may be in an attribute");

        Path results = folder.resolve("results");
        assertThat(ok(many, results, TO_AVWS)).contains("flat.shp", "1 converted", "0 failed");
        assertThat(results).isDirectoryContaining("glob:**/zero.dbf").isDirectoryNotContaining("glob:**/flat.*");
        assertThat(ok(many, results, TO_AVWS)).contains("1 already done");
        assertThat(convert(many, results, "--from AHD --to AVWS").err()).contains("is not this conversion");

        Path fields = folder.resolve("fields");
        assertThat(ok(many, fields, TO_AVWS + " --height US_IL,ELEVATION")).contains("2 converted");
        assertThat(ok(many, fields, TO_AVWS + " --height US_IL,ELEVATION")).contains("2 already done");
    }

    @Test
    void aCouncilsZipKeepsItsLabels() throws IOException {
        Path many = Files.createDirectory(folder.resolve("many"));
        new TestShapefile(1).fields("IL N 7 3").add("100", 147, -34, 0).write(many.resolve("pits.shp"));
        new TestShapefile(3)
                .fields("US_IL N 7 3")
                .add("50", 147, -34, 0, 149, -34, 0)
                .write(many.resolve("pipes.shp"));
        new TestShapefile(1).add("1", 147, -34, 0).write(many.resolve("trees.shp"));
        Path zip = folder.resolve("assets.zip");
        try (ZipOutputStream packed = new ZipOutputStream(Files.newOutputStream(zip));
                Stream<Path> files = Files.list(many)) {
            for (Path file : files.sorted().toList()) {
                packed.putNextEntry(new ZipEntry(file.getFileName().toString()));
                Files.copy(file, packed);
            }
        }
        Path once = folder.resolve("once.zip");
        assertThat(ok(zip, once, TO_AVWS + " --height IL,US_IL@start")).contains("trees.shp");
        assertThat(Cli.ok("info", once, "--grids", grids).out())
                .contains("85.000 to 85.000", "35.000 to 35.000", "AVWS heights (its .heights file)");
        assertThat(convert(once, folder.resolve("twice.zip"), TO_AVWS + " --height IL,US_IL")
                        .err())
                .contains("declares AVWS heights");
    }

    @ParameterizedTest
    @CsvSource({
        "shp, 24, 7fffffff, its header calls for",
        "shp, 32, 07000000, unknown type 7",
        "shp, 104, 7fffffff, does not lie within the file",
        "shp, 108, 0b000000, 'is of type 11, in a file of type 13'",
        "shp, 144, ffffff7f, is too short",
        "shp, 148, ffffffff, 'is too short for its 4,294,967,295 positions'",
        "shx, 0, 00000000, does not start with a shapefile's header",
        "shx, 100, 00000001, does not lie within the file",
        "shx, 108, 00000032, shapes that overlap",
        "dbf, 4, ffffff7f, its header calls for",
        "dbf, 10, 02000000, fields are wider than its records"
    })
    void refusesALyingFile(String extension, int position, String bytes, String message) throws IOException {
        sample(13, false, 0).write(in);
        Path part = beside(in, extension);
        Files.write(
                part,
                ByteBuffer.wrap(Files.readAllBytes(part))
                        .put(position, HexFormat.of().parseHex(bytes))
                        .array());
        assertThat(convert(in, out, TO_AVWS).err()).contains("is damaged", message, "export the shapefile again");
        assertThat(out).doesNotExist();
    }

    @Test
    @Timeout(value = 120, threadMode = ThreadMode.SEPARATE_THREAD)
    void anyDamageGivesAResultOrARefusal() throws IOException {
        Random random = new Random(14);
        HeightFiles files =
                HeightFiles.using(TestGrids.settings(grids)).from("ellipsoidal").with("overwrite", "true");
        int refused = 0;
        int runs = Integer.getInteger("fuzz.runs", 600);
        for (int run = 0; run < runs; run++) {
            sample(new int[] {11, 13, 15, 18, 31, 3}[run % 6], random.nextBoolean(), 0)
                    .write(in);
            Path part = beside(in, List.of("shp", "shp", "shx", "dbf").get(random.nextInt(4)));
            byte[] bytes = Files.readAllBytes(part);
            for (int i = random.nextInt(4); i >= 0; i--) {
                bytes[random.nextInt(bytes.length)] =
                        (byte) (random.nextBoolean() ? random.nextInt() : -random.nextInt(2));
            }
            Files.write(part, random.nextInt(8) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes);
            if (random.nextInt(5) == 0) {
                Files.delete(beside(in, "shx"));
            }
            HeightFiles reader = random.nextBoolean() ? files : files.with("height", "z,ID");
            try {
                reader.describe(in);
                reader.to(random.nextBoolean() ? "AVWS" : "EPSG:7855+5711").convert(in, out);
                assertThat(out).hasSize(Files.size(in));
            } catch (IOException | HeightException refusal) {
                assertThat(refusal.getMessage()).as("run " + run).contains("in.shp");
                refused++;
            }
        }
        assertThat(refused).isBetween(runs / 10, runs * 9 / 10);
    }

    @Test
    void convertsAShapeThatIsLargerThanItsBuffers() throws IOException {
        Random random = new Random(3);
        double[] before = new double[3 * 20_001];
        double[] after = new double[before.length];
        for (int i = 0; i < before.length; i += 3) {
            int corner = random.nextInt(3);
            before[i] = after[i] = corner == 0 ? 147 : 149;
            before[i + 1] = after[i + 1] = corner == 2 ? -35 : -34;
            before[i + 2] = random.nextInt(900);
            after[i + 2] = before[i + 2] - new int[] {15, 18, 16}[corner];
        }
        new TestShapefile(13).measured().add("1", before).add("2", before).write(in);
        ok(in, out, TO_AVWS);
        assertSame(new TestShapefile(13).measured().add("1", after).add("2", after), "shp", "shx");
    }

    @Test
    void convertsAShapeThatIsLargerThanMemory() throws IOException {
        double[] vertices = new double[3 * 1_500_000];
        Arrays.setAll(vertices, i -> i % 3 == 0 ? 147 : i % 3 == 1 ? -34 : 100);
        new TestShapefile(18).add("1", vertices).write(in);
        Jvm.run("-Xmx24m", Main.class, "convert", in, out, "--from", "ellipsoidal", "--to", "AVWS", "--grids", grids);
        Arrays.setAll(vertices, i -> i % 3 == 2 ? 85 : vertices[i]);
        assertSame(new TestShapefile(18).add("1", vertices), "shp");
    }

    @Test
    void movesFromMga94ToMga2020AsProjDoes() throws IOException {
        new TestShapefile(13)
                .measured()
                .add("1", 500_000, 6_237_844, 100, 520_000, 6_200_000, 50)
                .write(in);
        Files.writeString(beside(in, "prj"), External.run("projinfo", "-q", "-o", "WKT1:ESRI", "EPSG:28355+5711"));
        External.run("ogrinfo", in, "-sql", "CREATE SPATIAL INDEX ON \"in\"");
        ok(in, out, "--to EPSG:7855+5711");
        double[] moved = numbers(External.run(
                Map.of(), "500000 6237844\n520000 6200000\n", "cs2cs", "-d", 6, "EPSG:28355", "EPSG:7855"));
        String info = External.run(
                "ogrinfo", "-al", out, "-spat", moved[3] - 0.01, moved[4] - 0.01, moved[3] + 1, moved[4] + 1);
        assertThat(info).contains("GDA2020 / MGA zone 55 + AHD height", "Feature Count: 1");
        assertThat(numbers(info.substring(info.indexOf("LINESTRING ZM"))))
                .containsExactly(
                        new double[] {moved[0], moved[1], 100, 7.5, moved[3], moved[4], 50, 7.5}, within(0.001));
        for (String extension : List.of("shp", "shx")) {
            double[] box = new double[4];
            ByteBuffer.wrap(Files.readAllBytes(beside(out, extension)), 36, 32)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer()
                    .get(box);
            assertThat(box).containsExactly(new double[] {moved[0], moved[4], moved[3], moved[1]}, within(0.001));
        }
    }

    private static double[] numbers(String text) {
        return Pattern.compile("-?\\d+(\\.\\d+)?(e[-+]\\d+)?")
                .matcher(text)
                .results()
                .mapToDouble(found -> Double.parseDouble(found.group()))
                .toArray();
    }

    /** A change of unit needs no grid, so it serves for the samples whose coordinates are invented. */
    @ParameterizedTest
    @ValueSource(strings = {"multipatch", "zmpoints", "zpolygons", "tasmania_roads"})
    void gdalReadsTheSamples(String name) throws IOException {
        Path sample = External.data("formats/shp/" + name + ".shp");
        Cli run = Cli.run(
                "convert",
                sample,
                out,
                "--from",
                "EPSG:3857 AHD feet",
                "--trust-from",
                "--to",
                "AHD",
                "--grids",
                grids);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err().contains("a copy of its y, so its heights may be in an attribute"))
                .isEqualTo(name.startsWith("tas"));
        String script = """
                import sys
                from osgeo import ogr
                def vertices(shape):
                    parts = [shape.GetGeometryRef(i) for i in range(shape.GetGeometryCount())]
                    return [shape.GetPointZM(i) for i in range(shape.GetPointCount())] if not parts else sum(map(vertices, parts), [])
                old, new = ogr.Open(sys.argv[1]), ogr.Open(sys.argv[2])
                count = 0
                for a, b in zip(old.GetLayer(), new.GetLayer(), strict=True):
                    assert a.items() == b.items()
                    for p, q in zip(vertices(a.geometry()), vertices(b.geometry()), strict=True):
                        assert p[:2] == q[:2] and p[3] == q[3] and abs(p[2] * 0.3048 - q[2]) < 1e-9, (p, q)
                        count += 1
                print(count)
                """;
        assertThat(Integer.parseInt(External.run(External.gdalPython(), "-c", script, sample, out)
                        .strip()))
                .isGreaterThan(10);
    }
}
