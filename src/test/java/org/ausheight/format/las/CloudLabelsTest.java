package org.ausheight.format.las;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ausheight.format.HeightFiles;
import org.ausheight.model.HeightDatum;
import org.ausheight.testing.Cli;
import org.ausheight.testing.Cloud;
import org.ausheight.testing.Cloud.Maker;
import org.ausheight.testing.Cloud.Vlr;
import org.ausheight.testing.External;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CloudLabelsTest extends CloudTestBase {
    private static final String ZONE = """
            PROJCS["GDA2020 / MGA zone 55",GEOGCS["GDA2020",DATUM["Geocentric_Datum_of_Australia_2020",\
            SPHEROID["GRS 1980",6378137,298.257222101]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],\
            PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",0],PARAMETER["central_meridian",147],\
            PARAMETER["scale_factor",0.9996],PARAMETER["false_easting",500000],PARAMETER["false_northing",10000000],\
            UNIT["metre",1]]""";
    private static final String AHD =
            "VERT_CS[\"AHD height\",VERT_DATUM[\"Australian Height Datum\",2005],UNIT[\"metre\",1],AXIS[\"H\",UP]]";
    private static final String COMPOUND = "COMPD_CS[\"zone and AHD\"," + ZONE + "," + AHD + "]";

    private static Vlr wkt(String text) {
        return Vlr.text("LASF_Projection", 2112, text);
    }

    private Path cloud(int format, Vlr... labels) throws IOException {
        Maker maker = new Maker(format < 6 ? 2 : 4, format);
        maker.records.addAll(List.of(labels));
        return save(maker.make());
    }

    @BeforeAll
    static void writeMoreGrids() {
        TestGrids.writeEgm96(grids);
        TestGrids.write(grids.resolve("site_PIT.tif"), TestGrids.SOUTH_EAST, (longitude, latitude) -> -1000);
    }

    static Stream<Arguments> targets() {
        return Stream.of(
                        "AHD",
                        "AVWS",
                        "EGM96",
                        "PIT",
                        "EPSG:7843",
                        "EPSG:9463",
                        "AUSH:28355_ELLIPSOIDAL",
                        "EPSG:9473+5711",
                        "EPSG:9989@2026.9",
                        "AUSH:32755_ELLIPSOIDAL@2025.5")
                .flatMap(target -> Stream.of(Arguments.of(target, 1), Arguments.of(target, 6)));
    }

    @ParameterizedTest
    @MethodSource("targets")
    void anOutputSaysAllThatIsNeededToConvertItBack(String target, int format) throws IOException {
        Path in = cloud(format);
        Path there = converted(in, ".las", "--from AUSH:7855_ELLIPSOIDAL --to " + target);
        Cloud back = Cloud.read(converted(there, ".las", "--to AUSH:7855_ELLIPSOIDAL"));

        for (int axis = 0; axis < 3; axis++) {
            assertThat(back.values(axis)).containsExactly(Cloud.read(in).values(axis), within(0.0011));
        }
    }

    @ParameterizedTest
    @CsvSource({"AHD,EPSG:7855+5711: 100 %", "AVWS,EPSG:7855+9458: 100 %", "ellipsoidal,'CS[Cartesian,3]'"})
    void projReadsTheWkt(String target, String heights) throws IOException {
        String wkt = Cloud.read(converted(cloud(6, wkt(COMPOUND)), ".las", "--to " + target))
                .find("LASF_Projection 2112")
                .text();

        assertThat(External.run("projinfo", "--identify", "-o", "PROJ,WKT2_2019", wkt))
                .contains("+zone=55")
                .containsIgnoringCase(heights)
                .doesNotContain("BOUNDCRS");
    }

    @Test
    void noLabelIsLeftStale() throws IOException {
        Maker maker = new Maker(4, 6);
        maker.records.addAll(List.of(
                Vlr.keys(1024, 1, 3072, 7855, 4096, 5711),
                Vlr.text("LASF_Projection", 34_737, "AHD|"),
                Vlr.text("liblas", 2112, COMPOUND),
                Vlr.text("LASF_Projection", 4224, COMPOUND),
                Vlr.text("PDAL", 4225, "{\"name\": \"AHD\"}")));
        maker.extended.add(wkt(COMPOUND));
        Cloud out = converted(maker.make(), "--to AVWS");

        assertThat(out.bytes.getChar(6) & 16).isEqualTo(16);
        assertThat(out.records())
                .filteredOn(label -> !label.user().equals("gt-ausheight"))
                .noneMatch(label -> label.text().contains("AHD"))
                .map(Vlr::id)
                .containsExactly(
                        "LASF_Projection 34735", "LASF_Projection 34737", "liblas 2112", "LASF_Projection 2112");
        assertThat(describe(save(out)).statements())
                .filteredOn(said -> said.part().equals("height datum"))
                .hasSize(2)
                .allMatch(said -> said.value().contains("AVWS"));
        assertThat(out.find("gt-ausheight 1").text()).contains("AUSHEIGHT_MODEL=AUSGeoid2020+AGQG");
    }

    @Test
    void labelsThatDisagreeAreBothQuoted() throws IOException {
        Path heights = cloud(1, Vlr.keys(1024, 1, 3072, 7855, 4096, 9458), wkt(COMPOUND));
        assertThat(refusal(heights, ".las", "--to ellipsoidal")).contains("key 4096", "record 2112", "--trust-from");
        assertThat(describe(converted(heights, ".las", "--from AHD --trust-from --to ellipsoidal"))
                        .datum())
                .contains(HeightDatum.ELLIPSOIDAL);
        assertThat(refusal(cloud(1, Vlr.keys(1024, 1, 3072, 28_355), wkt(COMPOUND)), ".las", "--to AVWS"))
                .contains("GDA94", "GDA2020");
    }

    @Test
    void eitherKindServesWhereTheOtherIsMissingOrBroken() throws IOException {
        for (Path file : List.of(
                cloud(1, wkt(COMPOUND)),
                cloud(6, Vlr.keys(3072, 7855, 4096, 5711)),
                cloud(6, wkt("''"), Vlr.keys(3072, 7855, 4096, 5711)),
                cloud(6, wkt(COMPOUND + "]"), Vlr.keys(3072, 7855)))) {
            assertThat(describe(file).datum()).contains(HeightDatum.AHD);
            assertThat(describe(file).crs()).contains("GDA2020 / MGA zone 55");
        }
    }

    @Test
    void keysThatGiveOnlyAKindAndUnitsNameNoCrs() throws IOException {
        Path file = cloud(1, Vlr.keys(1024, 1, 1025, 2, 2052, 9001, 3076, 32_632, 4096, 5030));
        assertThat(describe(converted(file, ".las", "--from EPSG:7855 --to AHD"))
                        .crs())
                .contains("GDA2020 / MGA zone 55");
    }

    @Test
    void aMisplacedVerticalCrsIsNotTakenForNone() throws IOException {
        String nested = ZONE.substring(0, ZONE.length() - 1) + "," + AHD.replace("AHD height", "Port Datum") + "]";
        assertThat(refusal(cloud(6, wkt(nested), Vlr.keys(3072, 7855)), ".las", "--from ellipsoidal --to AHD"))
                .contains("Port Datum");
    }

    @Test
    void heightsOverEastingsInFeetAreTakenAsFeetAndTheUserIsTold() throws IOException {
        Maker maker = new Maker(4, 6);
        maker.records.add(wkt(ZONE.replace("\"metre\",1", "\"foot\",0.3048").replace("10000000", "18600000")));
        Cloud in = maker.make();
        Cli run = convert(save(in), folder.resolve("feet.las"), "--from AHD --to AHD");

        assertThat(run.err()).contains("in the unit of the eastings");
        assertThat(Cloud.read(folder.resolve("feet.las")).value(0, 2)).isCloseTo(in.value(0, 2) * 0.3048, within(1e-4));
        Cli.ok("convert", save(in), folder.resolve("metres.las"), "--from", "AHD metres", "--to", "AHD");
        assertThat(Cloud.read(folder.resolve("metres.las")).values(2)).isEqualTo(in.values(2));
    }

    @Test
    void aPrjSuppliesWhatTheFileLacksAndStaleSidecarsGo() throws IOException {
        Path in = new Maker(2, 1).make().write(folder.resolve("tile.las"));
        file("tile.prj", COMPOUND);
        List<Path> stale = List.of(file("new.las", ""), file("new.lax", ""), file("new.prj", COMPOUND));
        convert(in, stale.get(0), "--to AVWS --overwrite");

        assertThat(stale).map(Files::exists).containsExactly(true, false, false);
        assertThat(convert(in, folder.resolve("other.laz"), "--to AVWS").err()).doesNotContain("shares");
        assertThat(convert(in, folder.resolve("tile.laz"), "--to AVWS").err()).contains("the output shares");
        assertThat(describe(folder.resolve("tile.laz")).datum()).contains(HeightDatum.AVWS);
        assertThat(describe(in).datum()).contains(HeightDatum.AHD);
    }

    @Test
    void ourRecordGivesAnEpochAndPassesOnAWarning() throws IOException {
        Vlr ours = Vlr.text(
                "gt-ausheight", 1, "AUSHEIGHT_EPOCH=2026.9\nAUSHEIGHT_WARNING=It is approximate.\nAUSHEIGHT_LATER=1\n");
        Path file = cloud(1, Vlr.keys(1024, 1, 3072, 32_755, 4096, 4979), ours);

        assertThat(describe(file).crs()).get().asString().endsWith("at 2026.9");
        assertThat(Cloud.read(converted(file, ".las", "--to AHD"))
                        .find("gt-ausheight 1")
                        .text())
                .contains("AUSHEIGHT_EPOCH=2026.9", "AUSHEIGHT_WARNING=It is approximate.");
    }

    @Test
    void anEpochThatAnotherProgramLeftBehindIsIgnored() throws IOException {
        Path file = cloud(6, wkt(COMPOUND), Vlr.text("gt-ausheight", 1, "AUSHEIGHT_EPOCH=2026.9\n"));
        assertThat(describe(file).problems()).isEmpty();
        assertThat(describe(file).statements()).noneMatch(said -> said.part().equals("epoch"));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 6})
    void feetAreLabelledAsFeet(int format) throws IOException {
        Path in = cloud(format, wkt(COMPOUND));
        Path feet = folder.resolve("feet.las");
        HeightFiles.using(TestGrids.settings(grids)).to("AVWS feet").convert(in, feet);

        assertThat(Cloud.read(converted(feet, ".las", "--to AHD")).values(2))
                .containsExactly(Cloud.read(in).values(2), within(0.0005));
    }

    @Test
    void depthsAreRefused() throws IOException {
        assertThatThrownBy(() -> HeightFiles.using(TestGrids.settings(grids))
                        .to("AHD depth")
                        .convert(cloud(6, wkt(COMPOUND)), folder.resolve("o.las")))
                .hasMessageContaining("cannot hold depths");
    }

    @Test
    void aTilesOldBoundsAreNamedOnceItMoves() throws IOException {
        Maker maker = new Maker(2, 1);
        maker.records.add(new Vlr("LAStools", 10, new byte[28]));
        Path in = save(maker.make());

        assertThat(convert(in, folder.resolve("a.las"), TO_AHD).err())
                .contains("Converted")
                .doesNotContain("LAStools");
        assertThat(convert(in, folder.resolve("b.las"), "--from EPSG:7855+5711 --to EPSG:7844+5711")
                        .err())
                .contains("LAStools record", "its scale is now 0.000000001 ");
    }

    @Test
    void anotherFilesPrjIsNotRemovedUnasked() throws IOException {
        Path in = save(new Maker(2, 1).make());
        Path prj = file("site.prj", COMPOUND);

        assertThat(convert(in, folder.resolve("site.las"), TO_AHD).err()).contains("site.prj exists", "--overwrite");
        assertThat(folder.resolve("site.las")).doesNotExist();
        file("site.asc", "");
        assertThat(convert(in, folder.resolve("site.las"), TO_AHD).status()).isZero();
        assertThat(prj).hasContent(COMPOUND);
    }
}
