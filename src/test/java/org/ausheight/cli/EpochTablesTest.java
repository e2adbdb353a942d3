package org.ausheight.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.ausheight.conversion.PointHeights;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.HeightDatum;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.External;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The epochs of typed points and of tables. */
class EpochTablesTest extends ConversionTestBase {
    /** Sydney in ITRF2020 at 2026.97 is here in GDA2020, by PROJ 9.1. */
    private static final String SYDNEY = "-33.87,151.21,50";

    private static final double[] ON_PLATE = {-33.8700033896, 151.2099986554, 49.99657};

    private Csv converted(String table, String flags) throws IOException {
        Cli run = convert(
                file("in.csv", table.replace("|", "\n").replace("P", SYDNEY).replace("E" + SYDNEY, "EP")),
                folder.resolve("out.csv"),
                flags + " --overwrite");
        assertThat(run.status()).as(run.err()).isZero();
        return Csv.read(folder.resolve("out.csv"));
    }

    private static void assertOnPlate(Csv table, int row) {
        assertThat(table.number(row, "latitude_gda2020")).isCloseTo(ON_PLATE[0], within(3e-9));
        assertThat(table.number(row, "longitude_gda2020")).isCloseTo(ON_PLATE[1], within(3e-9));
        assertThat(table.number(row, "ellipsoidal_height")).isCloseTo(ON_PLATE[2], within(2e-4));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            lat,lon,h|P                                         ; --from EPSG:9989@2026.97
            lat,lon,h|P                                         ; --from EPSG:9989 --epoch 2026.97
            lat,lon,h|P                                         ; --from ITRF2020+ellipsoidal --epoch 2026-12-20
            lat,lon,h|P                                         ; --from IGS20@2026.97+ellipsoidal
            lat,lon,h|P                                         ; --from EPSG:4979 --epoch 2026.97
            lat,lon,h|P                                         ; --from WGS84(G2296)+ellipsoidal@2026.97
            lat,lon,h,epoch|P,2026.97                           ; --from EPSG:9989
            lat,lon,h,Epoch|P,20/12/2026                        ; --from EPSG:9989
            lat,lon,h,epoch|P,2026.97                           ; --from EPSG:9989 --epoch 2026-12-20
            lat,lon,h,epoch|P,2001.5                            ; --from EPSG:9989@2026.97 --trust-from
            lat,lon,h,when|P,2026-12-20 04:00:00                ; --from EPSG:9989 --epoch when
            lat,lon,h,frame,epoch|P,ITRF2020,2026.97            ; --from ellipsoidal
            lat,lon,h,crs|P,ITRF2020@2026.97                    ; --from ellipsoidal
            lat_itrf2020,lon_itrf2020,h,epoch|P,2026.97         ; --from ellipsoidal
            '# ITRF2020 at epoch 2026.97|lat,lon,h|P'           ; --from ellipsoidal
            '# Datum: ITRF2020|# Epoch: 2026.97|lat,lon,h|P'    ; --from ellipsoidal
            '# EPSG:9989@2026.97|lat,lon,h|P'                   ; --from ellipsoidal
            '# Datum: ITRF20 (2026.97)|lat,lon,h|P'             ; --from ellipsoidal
            '# Control in ITRF2020 at 2026.97|lat,lon,h|P'      ; --from ellipsoidal
            '# ITRF2020, epoch 20/12/2026|lat,lon,h|P'          ; --from ellipsoidal
            '# Datum: ITRF2020 epoch 2026/12/20|lat,lon,h|P'    ; --from ellipsoidal
            '# Datum: ITRF2020 epoch 2026,97|lat,lon,h|P'       ; --from ellipsoidal
            '# Datum,ITRF2020,Epoch,2026.97|lat,lon,h|P'        ; --from ellipsoidal
            '# Epoch: 20 Dec 2026 12:00:00|lat,lon,h|P'         ; --from EPSG:9989
            lat (ITRF2020 @ 2026.97),lon (ITRF2020 @ 2026.97),h|P ; --from ellipsoidal
            lat,lon,h,frame|P,ITRF20 (2026.97)                  ; --from ellipsoidal
            lat,lon,h,Reference Epoch|P,20-Dec-26               ; --from EPSG:9989
            latitude_itrf2020,longitude_itrf2020,h,coordinate_epoch,epoch_itrf2020|P,2001.5,2026.97 ; --from ellipsoidal
            """)
    void takesTheEpochFromWhereverItIsSaid(String table, String flags) throws IOException {
        assertOnPlate(converted(table, flags + " --to EPSG:7843"), 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            lat,lon,h,epoch|P,2001.5                       ; --from EPSG:7843
            lat,lon,h,epoch|P,first visit                  ; --from EPSG:7843
            lat,lon,h|P                                    ; --from EPSG:7843 --epoch 2020
            lat,lon,h,epoch|P,1764000000                   ; --from EPSG:4979
            lat,lon,h,epoch|P,2001|P,2002|P,2003|P,2004    ; --from EPSG:4979
            lat,lon,h,epoch|P,2100|P,2105|P,2110           ; --from EPSG:4979
            lat,lon,h,date|P,2026-12-20                    ; --from EPSG:9989
            lat,lon,h,epoch_itrf2008,epoch_itrf2020|P,2001.5,2026.97 ; --from EPSG:9989
            '# Epoch: 1970-01-01|lat,lon,h|P'              ; --from EPSG:4979
            '# Epoch: 6 Jan 1980|lat,lon,h|P'              ; --from EPSG:4979
            '# Datum: GDA94 (ITRF92 epoch 1994.0)|lat,lon,h|P' ; --from EPSG:9989
            """)
    void passesOverWhatIsNotTheCoordinatesEpoch(String table, String flags) throws IOException {
        assertThat(converted(table, flags + " --to ellipsoidal").text(0, "ellipsoidal_height"))
                .isEqualTo("50.0000");
        Csv moved = converted(table, flags + " --to EPSG:9462");
        assertThat(moved.rows().get(0).getOrDefault("latitude_gda2020", "-33.870000000"))
                .isEqualTo("-33.870000000");
        assertThat(moved.text(0, "status")).isEqualTo("ok");
    }

    @Test
    void aRowWithNoSoundEpochGetsNoHeight() throws IOException {
        Csv table = converted(
                "lat,lon,h,frame,epoch|P,ITRF2020,2026.97|P,ITRF2020,|P,ITRF2020,26.97|P,ITRF2020,03/04/2026|P,ITRF97,1999.5|P,GDA2020,",
                "--from ellipsoidal --to EPSG:7843");
        assertOnPlate(table, 0);
        assertThat(Files.readAllLines(folder.resolve("out.csv")).subList(2, 7))
                .satisfiesExactly(
                        line -> assertThat(line).contains(",,,,,,no epoch"),
                        line -> assertThat(line).contains("is not a year"),
                        line -> assertThat(line).contains("the day or the month first"),
                        line -> assertThat(line).contains("ITRF97 cannot be transformed"),
                        line -> assertThat(line).endsWith("-33.870000000,151.210000000,50.0000,,,ok"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            lat,lon,h,frame|P,GDA2020|P,ITRF2020                               ; --epoch 2026.97
            lat,lon,h,frame|P,GDA2020|P,ITRF2020@2026.97|P,ITRF2020@2001.5     ; --trust-from
            """)
    void rowsOnThePlateMayBeMixedWithDatedOnes(String rows, String flags) throws IOException {
        Csv table = converted(rows, "--from ellipsoidal --to EPSG:7843 " + flags);
        assertThat(table.text(0, "latitude_gda2020")).isEqualTo("-33.870000000");
        assertOnPlate(table, 1);
    }

    @Test
    void eachRowRecordsItsOwnEpoch() throws IOException {
        Csv table = converted(
                "lat,lon,h,frame|P,ITRF2020@2026.97|P,ITRF2020@2001.5|P,GDA2020", "--from ellipsoidal --to EPSG:7912");
        for (String column : new String[] {"coordinate_epoch", "epoch_itrf2014"}) {
            assertThat(table.rows()).extracting(row -> row.get(column)).containsExactly("2026.9700", "2001.5000", "");
        }
    }

    @Test
    void aColumnThatIsNamedMustBeOfUse() throws IOException {
        Path in = file("in.csv", "lat,lon,h,when\n" + SYDNEY + ",2026.97\n");
        assertThat(convert(in, folder.resolve("out.csv"), "--from ellipsoidal --epoch when --to AHD")
                        .err())
                .contains("takes no epoch");
    }

    @Test
    void plainWgs84IsNotTakenAsTheTargetsRealisation() throws IOException {
        assertThat(converted("lat,lon,h|P", "--from EPSG:4979@2010 --to EPSG:7912")
                        .number(0, "ellipsoidal_height"))
                .isCloseTo(Proj.atEpoch("EPSG:7909", "EPSG:7912", 2010, -33.87, 151.21, 50)[2], within(2e-4));
    }

    @Test
    void aWorldGeoidAtAnEpochIsOnThatFramesEllipsoid() throws IOException {
        TestGrids.writeEgm2008(grids);
        double separation = TestGrids.egm2008(151.21, -33.87) - TestGrids.ausgeoid2020(151.21, -33.87);
        double rise = Proj.riseFromItrf2000(2010, -33.87, 151.21);
        assertThat(converted("lat,lon,h|P", "--from ITRF2000+EGM2008@2010 --to AHD")
                        .number(0, "ahd_height"))
                .isCloseTo(50 + separation + rise, within(5e-4));
    }

    @ParameterizedTest
    @CsvSource({
        "EPSG:9989, EPSG:7912, false",
        "EPSG:7912, EPSG:4979, false",
        "EPSG:4979, EPSG:7912, false",
        "EPSG:9989, EPSG:9000+5711, false",
        "EPSG:9000+5711, EPSG:4979, true",
        "ellipsoidal, EPSG:9000+5711, true"
    })
    void withNoEpochPositionsAreAddedWhereTheFirstReleaseAddedThem(String from, String to, boolean added)
            throws IOException {
        Csv table = converted("lat,lon,h|P", "--from " + from + " --to " + to);
        assertThat(table.rows().get(0).containsKey("latitude_wgs84")).isEqualTo(added);
    }

    @Test
    void aPointOffThePlateHasNoPlaceInGda2020() {
        DatedFrame frame = DatedFrame.named("ITRF2020@2026.9");
        assertThat(new PointHeights(frame, 51, 0, HeightDatum.ELLIPSOIDAL, List.of(), List.of())
                        .toJson()
                        .toString())
                .contains("\"epoch\" : 2026.9")
                .doesNotContain("\"gda2020\"");
    }

    @Test
    void aRowMayNotContradictTheFlag() throws IOException {
        converted("lat,lon,h,epoch|P,2026.97|P,2010.0", "--from EPSG:9989@2026.97 --to EPSG:7843");
        assertThat(Files.readAllLines(folder.resolve("out.csv")).get(2))
                .contains("--from says epoch 2026.97, but the column");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            --from ellipsoidal --epoch 2026.9 --to AHD           ; takes no epoch
            --from EPSG:7843@2026.9 --to AHD                     ; takes no epoch
            --from EPSG:7843 --to EPSG:9463@2026.9               ; takes no epoch
            --from EPSG:7843 --to AHD@2026.9                     ; takes no epoch
            --from EPSG:9989@2010 --epoch 2026.9 --to AHD        ; but --epoch says
            --from EPSG:9989 --epoch 226.9 --to AHD              ; 226.9
            --from EPSG:9989 --epoch 2226.9 --to AHD             ; between 1980 and 2100
            --from ITRF+ellipsoidal --epoch 2026.9 --to AHD      ; Name one of ITRF2000
            """)
    void refusesAnEpochThatItCouldNotHeed(String flags, String message) throws IOException {
        Cli run = convert(file("in.csv", "lat,lon,h\n" + SYDNEY + "\n"), folder.resolve("out.csv"), flags);
        assertThat(run.err()).contains(message);
        assertThat(folder.resolve("out.csv")).doesNotExist();
    }

    @Test
    void theOutputRecordsTheEpochAndIsReadBackByIt() throws IOException {
        String marks = "lat,lon,h|" + ON_PLATE[0] + "," + ON_PLATE[1] + "," + ON_PLATE[2];
        for (String flags : new String[] {"--to EPSG:9989@2026.97", "--to EPSG:9989 --epoch 2026.97"}) {
            Csv there = converted(marks, "--from EPSG:7843 " + flags);
            assertThat(there.number(0, "latitude_itrf2020")).isCloseTo(-33.87, within(2e-9));
            assertThat(there.number(0, "epoch_itrf2020")).isEqualTo(2026.97);
        }
        assertThat(converted("lat,lon,h|P", "--from EPSG:9989@2026.97 --to AHD").number(0, "coordinate_epoch"))
                .isEqualTo(2026.97);
        assertOnPlate(
                converted(
                        "latitude_itrf2020,longitude_itrf2020,epoch_itrf2020,h|-33.87,151.21,2026.97,50",
                        "--from ellipsoidal --to EPSG:7843"),
                0);
    }

    @Test
    void withNoEpochTheColumnsAreAsReleasedAndTheFrameHasItsOwnName() throws IOException {
        Path in = file("in.csv", "lat,lon,h\n" + SYDNEY + "\n");
        assertThat(convert(in, folder.resolve("out.csv"), "--from EPSG:7843 --to EPSG:9989")
                        .err())
                .contains("to ITRF2020 + ellipsoidal", "ITRF2020 has no epoch", "m out in position")
                .doesNotContain("WGS");
        assertThat(Csv.read(folder.resolve("out.csv")).number(0, "latitude_wgs84"))
                .isEqualTo(-33.87);
    }

    @Test
    void everyRowOfALongTrajectoryHasItsOwnEpoch() throws IOException {
        StringBuilder table = new StringBuilder("lat,lon,h,epoch");
        for (int i = 0; i <= 6000; i++) {
            table.append(String.format(Locale.ROOT, "|P,%.3f", 2020.97 + i / 1000.0));
        }
        Csv result = converted(table.toString(), "--from EPSG:9989 --to EPSG:7843");
        assertOnPlate(result, 6000);
        double first = result.number(0, "latitude_gda2020");
        assertThat(result.number(3000, "latitude_gda2020")).isCloseTo((first + ON_PLATE[0]) / 2, within(2e-9));
        assertThat(first).isGreaterThan(ON_PLATE[0] + 2e-6);
    }

    @Test
    void theReferenceTableConvertsAsItStandsInBothDirections() throws IOException {
        Path table = External.data("formats/epochs/itrf_to_gda.csv");
        convert(table, folder.resolve("there.csv"), "--lat lat --lon lon --height h --from ellipsoidal --to EPSG:4939");
        convert(
                table,
                folder.resolve("back.csv"),
                "--lat gda94_lat --lon gda94_lon --height gda94_h --from EPSG:4939 --to EPSG:7911");
        Csv there = Csv.read(folder.resolve("there.csv"));
        Csv back = Csv.read(folder.resolve("back.csv"));
        assertThat(there.rows()).hasSize(200);
        for (int row = 0; row < 200; row++) {
            assertThat(there.number(row, "latitude_gda94")).isCloseTo(there.number(row, "gda94_lat"), within(1e-9));
            assertThat(there.number(row, "longitude_gda94")).isCloseTo(there.number(row, "gda94_lon"), within(1e-9));
            assertThat(there.number(row, "ellipsoidal_height")).isCloseTo(there.number(row, "gda94_h"), within(1e-4));
            if (back.text(row, "frame").equals("ITRF2008")) {
                assertThat(back.number(row, "latitude_itrf2008")).isCloseTo(back.number(row, "lat"), within(1e-9));
                assertThat(back.number(row, "ellipsoidal_height")).isCloseTo(back.number(row, "h"), within(1e-4));
            }
        }
    }

    @Test
    void eastingsOnAUtmZoneMoveToMga() throws IOException {
        Csv table = converted(
                "easting,northing,h|690000,6090000,600",
                "--from ITRF2020+zone55+ellipsoidal@2026.9 --to AUSH:7855_ELLIPSOIDAL");
        assertThat(new double[] {
                    table.number(0, "easting_gda2020"),
                    table.number(0, "northing_gda2020"),
                    table.number(0, "ellipsoidal_height")
                })
                .containsExactly(Proj.utmToMga(55, 2026.9, 690_000, 6_090_000, 600), within(3e-4));
    }

    @Test
    void aPointShowsItsFrameItsEpochAndWhereItIsInGda2020() {
        String[] point = {
            "point", SYDNEY, "--grids", grids.toString(), "--from", "ITRF2020", "--epoch", "2026.97", "--json"
        };
        assertThat(Cli.ok((Object[]) point).out())
                .contains("\"frame\" : \"ITRF2020\"", "\"epoch\" : 2026.97", "\"gda2020\"");
        point[point.length - 1] = "--verbose";
        String out = Cli.ok((Object[]) point).out();
        assertThat(out).startsWith("ITRF2020 at 2026.97");
        assertThat(Csv.after("in GDA2020  latitude", out)).isCloseTo(ON_PLATE[0], within(1e-9));
        assertThat(Csv.after(", ellipsoidal", out)).isCloseTo(ON_PLATE[2], within(6e-4));
    }
}
