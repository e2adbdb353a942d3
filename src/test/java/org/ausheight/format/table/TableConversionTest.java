package org.ausheight.format.table;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.External;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TableConversionTest extends ConversionTestBase {
    private static final String TO_AHD = "--from ellipsoidal --to AHD";

    private Cli run;

    @Test
    void keepsEveryCellAndGivesEachRowAHeightOrAReason() throws IOException {
        assertThat(converted("""
                id,Lat,Long,Ellipsoid Height (m),note
                007,-34,147,100.00,"a, ""b\"""
                B,34,147,100,=1+1
                C,-34,147,
                D,-20,147,1,x
                E,-34,147,1,5,x
                """, TO_AHD)).isEqualTo("""
                id,Lat,Long,Ellipsoid Height (m),note,ahd_height,ahd_sigma,model,status
                007,-34,147,100.00,"a, ""b\""",84.6000,0.1000,AUSGeoid2020,ok
                B,34,147,100,=1+1,,,,outside AUSGeoid2020; latitude is north of the equator: is its minus sign missing?
                C,-34,147,,,,,,height is missing
                D,-20,147,1,x,,,,outside AUSGeoid2020
                E,-34,147,1,5,,,,more cells than the header has: put quotes round text that holds the delimiter,x
                """);
        assertThat(run.err())
                .contains("Converted 1 row; 4 rows had no result", "line 4: height is missing", "taken as GDA2020");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "lat,lon,h/-34,147,100 > --from EPSG:4939 --to AHD > 83.6000,,AUSGeoid09,ok",
                "lat,lon,h/-34,147,100 > --from ellipsoidal --to EPSG:9464 > 100,83.6000,,AUSGeoid09,ok",
                "lat_gda94,lon_gda94,h/-34,147,100 > --from ellipsoidal --to AHD > 83.6000,,AUSGeoid09,ok",
                "lat,lon,h,H/-34,147,100,50 > --from AHD --to AVWS > 50.4000,0.1166,AUSGeoid2020+AGQG,ok",
                "lat,lon,z,Height (AHD)/-34,147,1,50 > --from AHD --to ellipsoidal > 65.4000,0.1000,AUSGeoid2020,ok",
                "lat,lon,h (ft),sigma (mm)/-34,147,1000,80 > --from EPSG:7843 --to AVWS > 289.8000,0.1000,AGQG,ok",
                "lat,lon,h,sigma/-34,147,100, > --from EPSG:7843 --to AVWS > 85.0000,,AGQG,ok",
                "lat,lon,h/-34,147,100 > --from EPSG:7843 --to AVWS --sigma 0.08 > 85.0000,0.1000,AGQG,ok",
                "lat,lon,GDA94 Ellipsoidal Height/-34,147,100 > --from ellipsoidal --to AHD > 83.6000,,AUSGeoid09,ok",
                "lat,lon,RL (mAHD)/-34,147,50 > --from AHD --to ellipsoidal > 65.4000,0.1000,AUSGeoid2020,ok",
                "lat,lon,h/-10,100,5 > --from AHD --to AHD > 5.0000,,,ok",
                "A,-33.3,147,100,x > --from EPSG:7843 --to AVWS --packed-dms > 84.0000,0.0600,AGQG,ok",
                "100,x,147,-34 > --from EPSG:7843 --to AVWS --lat 4 --lon 3 --height 1 > 85.0000,0.0600,AGQG,ok",
                "lat;lon;h/-34,0;147,0;100,5 > --from EPSG:7843 --to AVWS > -34,0;147,0;100,5;85,5000;0,0600;AGQG;ok",
                "E,N,zone,h/500000,6237844.0225,55,100 > --from ellipsoidal --to AVWS > 100,85.0000,0.0600,AGQG,ok",
                "500000 6237844.0225 100 > --from AUSH:7855_ELLIPSOIDAL --to AVWS > 100,85.0000,0.0600,AGQG,ok",
                "x,y,z/500000,6237844.0225,100 > --from EPSG:32755+5711 --to AVWS > 100.4000,0.1166,AUSGeoid2020+AGQG,ok"
            })
    void convertsByWhatTheFlagsAndHeadingsSay(String table, String flags, String ending) throws IOException {
        assertThat(converted(table.replace('/', '\n'), flags)).endsWith(ending + "\n");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "lat,lon,h/-34,147,1 > --to AHD > does not declare",
                "lat,lon,h/34,147,1 > --from AHD --to AVWS > minus sign",
                "lat,lon,h/-34,147,-9999 > --from AHD --to AVWS > marker for no data",
                "lat,lon,h > --from AHD --to AVWS > no rows",
                "lat,lon,h_ell/-34,147,1 > --from AHD --to AVWS > declares ellipsoidal heights",
                "lat_gda94,lon_gda94,h/-34,147,1 > --from EPSG:7843 --to AHD > --trust-from",
                "lat,lon,h/-34,147,1 > --from EPSG:7855+5711 --to AVWS > declares latitudes and longitudes",
                "lat,lon,h/-34,147,1 > --from AHD --to AVWS --height lon > same column",
                "E,N,h/500000,6237844,1 > --from AHD --to AVWS > no zone",
                "E,N,zone,h/500000,6237844,56,1 > --from EPSG:7855+5711 --to AVWS > but the column 'zone' says zone",
                "lat,lon,h/-34,147,1/-20,147,1 > --from AHD --to AVWS --outside fail > latitude -20.000000"
            })
    void failsInOneLineAndLeavesNoFile(String table, String flags, String message) throws IOException {
        run = convert(file("in.csv", table.replace('/', '\n')), folder.resolve("out.csv"), flags);
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains(message).hasLineCount(1);
        assertThat(folder.toFile().list()).containsExactly("in.csv");
    }

    @Test
    void replacesAnOutputOnlyWhenToldAndTheInputNever() throws IOException {
        Path in = file("in.csv", "-34,147,100\n");
        Path out = file("out.csv", "old");
        assertThat(convert(in, out, TO_AHD).err()).contains("--overwrite");
        assertThat(convert(in, in, TO_AHD + " --overwrite").err()).contains("never replaced");
        assertThat(convert(in, folder.resolve("out.geojson"), TO_AHD).err()).contains("does not change formats");
        assertThat(convert(in, out, "--from AHD --to EPSG:7855 --overwrite").status())
                .isEqualTo(2);
        assertThat(out).hasContent("old");
        convert(in, out, TO_AHD + " --overwrite");
        assertThat(out).content().startsWith("lat,lon,height,ahd_height,");
    }

    @Test
    void pipesManyBatchesInOrder() {
        StringBuilder table = new StringBuilder("id\tlat\tlon\th\n");
        Random random = new Random(1);
        for (int id = 0; id < 50_000; id++) {
            table.append(
                    id + "\t" + (-39 + 10 * random.nextDouble()) + "\t" + (141 + 12 * random.nextDouble()) + "\t0\n");
        }
        List<String> rows = new String(pipe(table.toString().getBytes(UTF_16), TO_AHD), UTF_8)
                .lines()
                .skip(1)
                .toList();
        assertThat(rows).hasSize(50_000);
        for (int id = 0; id < rows.size(); id++) {
            String[] cells = rows.get(id).split("\t");
            assertThat(cells[0]).isEqualTo(String.valueOf(id));
            assertThat(-number(cells, 4))
                    .isCloseTo(TestGrids.ausgeoid2020(number(cells, 2), number(cells, 1)), within(6e-5));
        }
    }

    @Test
    void reproducesDynAdjustInVictoria() throws IOException {
        Path out = folder.resolve("out.csv");
        Cli.ok(
                "convert",
                External.data("points/victoria_ausgeoid09.csv"),
                out,
                "--from",
                "EPSG:4939",
                "--to",
                "AHD",
                "--grids",
                External.data("ausgeoid09-victoria"));
        assertThat(Files.readAllLines(out).stream().skip(1).map(row -> row.split(",")))
                .hasSize(43)
                .allSatisfy(cells -> assertThat(number(cells, 6)).isCloseTo(number(cells, 4), within(2.01e-4)));
    }

    @Test
    void readsDynAdjustsPackedFile() throws IOException {
        Path out = folder.resolve("out.csv");
        Cli.ok(
                "convert",
                External.data("points/dynadjust_input.csv"),
                out,
                "--from",
                "EPSG:4939",
                "--to",
                "AHD",
                "--packed-dms",
                "--grids",
                External.data("ausgeoid09-victoria"));
        List<String> rows = Files.readAllLines(out);
        assertThat(rows).hasSize(17);
        assertThat(rows.get(5)).endsWith("height is missing");
        // DynAdjust's separation at this station is 9.1270 m.
        assertThat(number(rows.get(8).split(","), 5)).isCloseTo(172.193 - 9.127, within(2e-4));
    }

    @Test
    void movesPositionsAndHeightsAsProjDoes() throws IOException {
        StringBuilder table = new StringBuilder();
        Random random = new Random(2);
        for (int i = 0; i < 200; i++) {
            table.append(String.format(
                    Locale.ROOT,
                    "%.3f %.3f %.3f%n",
                    2.5e5 + 5e5 * random.nextDouble(),
                    5.7e6 + 1e6 * random.nextDouble(),
                    2000 * random.nextDouble()));
        }
        List<String> expected = External.run(
                        Map.of(),
                        table.toString(),
                        "cct",
                        "-d",
                        "5",
                        "-t",
                        "0",
                        "+proj=pipeline",
                        "+step",
                        "+inv",
                        "+proj=utm",
                        "+zone=55",
                        "+south",
                        "+ellps=GRS80",
                        "+step",
                        "+proj=cart",
                        "+ellps=GRS80",
                        "+step",
                        "+proj=helmert",
                        "+x=0.06155",
                        "+y=-0.01087",
                        "+z=-0.04019",
                        "+rx=-0.0394924",
                        "+ry=-0.0327221",
                        "+rz=-0.0328979",
                        "+s=-0.009994",
                        "+convention=coordinate_frame",
                        "+step",
                        "+inv",
                        "+proj=cart",
                        "+ellps=GRS80",
                        "+step",
                        "+proj=vgridshift",
                        "+grids=" + grids.resolve("au_ga_AGQG_20201120.tif"),
                        "+step",
                        "+proj=utm",
                        "+zone=55",
                        "+south",
                        "+ellps=GRS80")
                .lines()
                .toList();
        List<String> rows = converted(table.toString(), "--from AUSH:28355_ELLIPSOIDAL --to EPSG:7855+9458")
                .lines()
                .toList();
        assertThat(rows)
                .hasSize(201)
                .first()
                .asString()
                .contains("height,easting_gda2020,northing_gda2020,avws_height");
        for (int i = 0; i < 200; i++) {
            // Positions are held to the stated accuracy of EPSG:8048.
            for (int axis = 0; axis < 3; axis++) {
                assertThat(number(rows.get(i + 1).split(","), 3 + axis))
                        .isCloseTo(number(expected.get(i).strip().split("\\s+"), axis), within(axis < 2 ? 0.01 : 1e-3));
            }
        }
    }

    private String converted(String table, String flags) throws IOException {
        run = convert(file("in.txt", table), folder.resolve("out.csv"), flags);
        assertThat(run.status()).as(run.err()).isZero();
        return Files.readString(folder.resolve("out.csv"));
    }

    private static double number(String[] cells, int index) {
        return Double.parseDouble(cells[index]);
    }
}
