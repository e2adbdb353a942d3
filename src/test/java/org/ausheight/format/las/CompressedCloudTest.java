package org.ausheight.format.las;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ausheight.format.las.laz.LazCoding;
import org.ausheight.testing.Cloud;
import org.ausheight.testing.Cloud.Maker;
import org.ausheight.testing.Cloud.Vlr;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompressedCloudTest extends CloudTestBase {
    private static final String SAME = "--from EPSG:7843 --to ellipsoidal";

    private Cloud unpacked(Path file) throws IOException {
        return Cloud.read(converted(file, ".las", "--to AHD"));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
    void compressionChangesNoResult(int format) throws IOException {
        Maker maker = inDegrees(format < 6 ? 3 : 4, format);
        maker.extraBytes = format % 2 * 3;
        maker.count = format % 5 == 1 ? 50_100 : 500;
        Cloud in = maker.make();
        Path laz = converted(converted(save(in), ".laz", SAME), ".laz", "--to AHD");

        assertThat(Cloud.read(laz).bytes.get(104)).isEqualTo((byte) (128 + format));
        assertThat(unpacked(laz).bytes).isEqualTo(converted(converted(in, SAME), "--to AHD").bytes);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3, 6, 7, 8})
    void lazPerfReadsWhatWeWrite(int format) throws IOException {
        Maker maker = inDegrees(format < 6 ? 2 : 4, format);
        maker.count = format % 5 == 1 ? 50_100 : 500;
        maker.extraBytes = format % 2 * 3;
        Cloud in = maker.make();
        Path laz = converted(converted(save(in), ".laz", SAME), ".laz", "--to AHD");

        assertThat(LazPerf.records(laz)).isEqualTo(converted(in, DEGREES_TO_AHD).points());
    }

    @ParameterizedTest
    @CsvSource({"1,drop", "1,withhold", "6,drop", "6,withhold"})
    void pointsWithNoValueAreTreatedAsInLas(int format, String choice) throws IOException {
        Maker maker = partlyOutside(4, format);
        maker.count = 60_000;
        Cloud in = maker.make();
        Path packed = converted(save(in), ".laz", SAME);
        Path laz = converted(packed, ".laz", "--to AHD --no-value " + choice);

        assertThat(unpacked(laz).points())
                .isEqualTo(
                        converted(in, DEGREES_TO_AHD + " --no-value " + choice).points());
        assertThat(refusal(packed, ".laz", "--to AHD")).contains("6,000 points with no result");
    }

    @Test
    void aChunkTooLargeToHoldIsReadInPieces() throws IOException {
        Maker maker = inDegrees(4, 6);
        maker.count = PointBlock.MOST_BYTES / 30 + 1;
        Cloud in = maker.make();
        LazCoding coding = LazCoding.usual(6, 30).withChunkSize(Integer.MAX_VALUE);
        Path huge = Files.createFile(folder.resolve("huge.laz"));
        try (LasFile plain = LasFile.open(save(in), "");
                LasWriter writer = new LasWriter(huge, plain.header, coding)) {
            plain.header.setLayout(plain.layout, true);
            writer.start(List.of(new LasRecord(RecordId.LAZ, "", coding.payload())), new byte[0]);
            writer.appendChunk(ByteBuffer.wrap(coding.encode(in.points(), in.count())), in.count());
            writer.endPoints();
            writer.finish(plain.channel, plain.trailer, null);
        }
        Path laz = converted(huge, ".laz", DEGREES_TO_AHD);

        assertThat(LazCoding.parse(Cloud.read(laz).find("laszip encoded 22204").payload(), 6, 30)
                        .chunkSize())
                .isEqualTo(50_000);
        assertThat(unpacked(laz).points())
                .isEqualTo(converted(in, DEGREES_TO_AHD).points());
    }

    private static List<ByteBuffer> sorted(Cloud cloud) {
        return IntStream.range(0, cloud.count())
                .mapToObj(i -> cloud.bytes.slice(cloud.at(i), cloud.length()))
                .sorted()
                .toList();
    }

    private Maker uneven() {
        Maker maker = new Maker(4, 7);
        maker.count = 260_000;
        IntFunction<double[]> even = maker.points;
        // Terrain, with a heap of duplicates that no thinning can part.
        maker.points = i -> i % 2 == 0 ? new double[] {500_010, 6_237_020, 105} : flat(even.apply(i));
        return maker;
    }

    private static double[] flat(double[] point) {
        return new double[] {point[0], point[1], 100 + point[2] / 100};
    }

    @Test
    void anOctreeHoldsEveryPointOnceAndPlainLazDropsIt() throws IOException {
        Cloud in = uneven().make();
        Path copc = converted(save(in), ".copc.laz", TO_AHD);
        Path plain = converted(copc, ".laz", "--to AHD");

        assertThat(sorted(unpacked(copc))).isEqualTo(sorted(converted(in, TO_AHD)));
        assertThat(unpacked(plain).points()).isEqualTo(unpacked(copc).points());
        assertThat(Cloud.read(copc).records()).map(Vlr::id).startsWith("copc 1").endsWith("copc 1000");
        assertThat(Cloud.read(plain).records()).noneMatch(each -> each.user().equals("copc"));
        assertThat(folder).isDirectoryNotContaining("glob:**.part");
    }

    @Test
    void movedPointsAreInTheirNewCubes() throws IOException {
        Path first = converted(save(uneven().make()), ".copc.laz", "--from AUSH:28355_ELLIPSOIDAL --to ellipsoidal");
        Path moved = converted(first, ".copc.laz", "--to EPSG:7855+5711");
        List<LazPerf.Node> nodes = LazPerf.nodes(moved);

        assertThat(nodes).hasSizeGreaterThan(5).allMatch(node -> node.faults() == 0);
        assertThat(nodes.stream().mapToInt(LazPerf.Node::count).sum()).isEqualTo(260_000);
        assertThat(nodes.get(0).count())
                .as("one from each of about 128 by 128 cells")
                .isBetween(16_000, 20_000);
        assertThat(LazPerf.records(converted(moved, ".laz", "--to AVWS")))
                .isEqualTo(Cloud.read(converted(moved, ".las", "--to AVWS")).points());
    }

    @ParameterizedTest
    @CsvSource({"0,6", "1,6", "2,7", "3,7"})
    void anOlderFormatIsWidenedForCopc(int format, int wider) throws IOException {
        Maker maker = new Maker(2, format);
        maker.count = 1;
        maker.extraBytes = 2;
        maker.records.add(Vlr.keys(1024, 1, 3072, 7855, 4096, 5711));
        Cloud in = maker.make();
        // Return 2 of 3, at the edge of the line; a key point of class 9; 30 degrees to the left.
        in.bytes.put(in.at(0) + 14, new byte[] {(byte) 0b10_011_010, 0b010_01001, -30, 77, 5, 1});
        Cloud out = unpacked(converted(save(in), ".copc.laz", "--to AHD"));
        int timed = format % 2 * 8;

        assertThat(out.format()).isEqualTo(wider);
        assertThat(out.slice(out.at(0), out.at(0) + 14)).isEqualTo(in.slice(in.at(0), in.at(0) + 14));
        assertThat(out.slice(out.at(0) + 14, out.at(0) + 22))
                .containsExactly(0x32, 0x82, 9, 77, -5000 & 0xff, -5000 >> 8, 5, 1);
        assertThat(out.bytes.getLong(out.at(0) + 22)).isEqualTo(timed == 0 ? 0 : in.bytes.getLong(in.at(0) + 20));
        assertThat(out.slice(out.at(0) + 30, out.at(1))).isEqualTo(in.slice(in.at(0) + 20 + timed, in.at(1)));
        assertThat(out.records()).map(Vlr::id).containsExactly("LASF_Projection 2112");
        assertThat(out.bytes.getLong(263)).isEqualTo(1);
    }

    @Test
    void waveformsAreNotLostToCopc() throws IOException {
        assertThat(refusal(save(new Maker(4, 9).make()), ".copc.laz", TO_AHD)).contains("waveforms", ".laz alone");
    }

    @Test
    void aSpatialIndexIsKeptOnlyWhileItIsTrue() throws IOException {
        Maker maker = new Maker(4, 6);
        maker.extended.add(Vlr.text("LAStools", 30, "an index"));
        Cloud in = maker.make();

        assertThat(converted(in, TO_AHD).records()).map(Vlr::id).contains("LAStools 30");
        assertThat(converted(in, "--from EPSG:28355+5711 --to EPSG:7855+5711").records())
                .map(Vlr::id)
                .doesNotContain("LAStools 30");
    }
}
