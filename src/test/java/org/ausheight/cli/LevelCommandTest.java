package org.ausheight.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ausheight.testing.Cli;
import org.ausheight.testing.External;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;

class LevelCommandTest extends LevelTestBase {
    private static final String WORKED =
            "from,to,dh,length,class\nA,B,10.012,25,LC\nB,C,5.020,36,LC\nC,A,-15.000,49,LC\n";
    private static final String WORKED_CONTROL = "id,height,sigma\nA,0,0.05\nC,15.100,0.10\n";
    private static final String WORKED_HEIGHTS =
            "id,height,sigma\nA,0.01643,0.04496\nB,10.02263,0.04819\nC,15.03430,0.04835\n";
    private static final String ONE_SECTION = "from,to,dh,sigma\nA,B,1,0.001\n";
    private static final String FIXED_A = "id,height\nA,100\n";
    private static final String MELBOURNE_CONTROL = "id,height,sigma\n108,40,0.01\n4,30,0.01\n2217,50,0.01\n";

    @Test
    void workedNetwork() throws IOException {
        String report = ok(
                WORKED,
                WORKED_CONTROL,
                "--loops",
                folder.resolve("loops.csv"),
                "--residuals",
                folder.resolve("residuals.csv"));
        assertEquals(WORKED_HEIGHTS, Files.readString(folder.resolve("out.csv")));
        assertEquals(0.51155, Csv.after("variance factor", report), 1e-4);
        assertThat(Files.readAllLines(folder.resolve("loops.csv")))
                .contains("A > B > C,110.000,LC,0.03200,0.12586,3.05,ok");
        assertThat(Csv.read(folder.resolve("residuals.csv")).rows())
                .extracting(row -> row.get("w"))
                .containsExactly("0.531", "0.531", "0.829", "-0.751", "0.751");
        ok(WORKED, WORKED_CONTROL, "--scale-sigmas");
        assertEquals(0.04496 * Math.sqrt(0.51155), heights().number(0, "sigma"), 1e-5);
    }

    @Test
    void otherFormsOfTheWorkedNetwork() throws IOException {
        for (String sections : new String[] {
            "A,B,10.012,25,3\nB,C,5.020,36,3\nC,A,-15.000,49,3\n",
            "A B 10.012 0.0225\nB C 5.020 0.027\nC A -15.000 0.0315\n",
            "Run 7\n\nFrom,To,Distance (m),Height difference (mm),Order\nA,B,25000,10012,3rd\nB,C,36000,5020,3rd\nC,A,49000,−15000,3rd\n"
        }) {
            ok(sections, "A,0,0.05\nC,15.100,0.10\n");
            assertEquals(WORKED_HEIGHTS, Files.readString(folder.resolve("out.csv")));
        }
        ok(WORKED.replace(",LC", "").replace(",class", ""), WORKED_CONTROL, "--class", "C");
        assertEquals(WORKED_HEIGHTS, Files.readString(folder.resolve("out.csv")));
    }

    @Test
    void publishedNormalCorrection() throws IOException {
        Path marks = file(
                "marks.csv", "id,lat,lon,gravity\nA,-24.65,115.31667,978856.07011\nB,24°37'S,115.3333,9.7885607011\n");
        String report = ok("from,to,dh,sigma\nA,B,0.2493,0.001\n", "id,height\nA,180.8741\n", "--marks", marks);
        assertEquals(180.8741 + 0.2493 + 0.000416, heights().number(1, "height"), 1e-5);
        assertThat(report).contains("normal (the default", "gravity observed at 2 marks", "without a sigma are fixed");
    }

    @Test
    void publishedNormalOrthometricCorrectionAndWhatIsAssumedWithoutGravity() throws IOException {
        Path marks = file("marks.csv", "id,lat,lon\nA,-36 27 30,148\nB,-36 26 30,148\n");
        String flat = "from,to,dh,sigma\nA,B,0,0.001\n";
        ok(flat, "id,height\nA,2120.018\n", "--marks", marks, "--system", "AHD");
        assertEquals(2120.018 + 0.003118, heights().number(1, "height"), 1e-5);
        assertThat(ok(flat, FIXED_A, "--marks", marks, "--system", "helmert"))
                .contains("assumed: GRS80 normal gravity");
        file("marks.csv", "id,lat,lon,g\nA,-36.4,148,979800\nB,-36.5,148,\n");
        assertThat(ok(flat, FIXED_A, "--marks", marks, "--system", "dynamic")).contains("assumed: the Bouguer anomaly");
    }

    @Test
    void gnssControlAtAnEpochIsBroughtToGda2020() throws IOException {
        TestGrids.writeAll(folder);
        double expected = Proj.atEpoch("EPSG:9989", "EPSG:7843", 2026.9, -33, 148, 600)[2] - TestGrids.agqg(148, -33);
        ok(ONE_SECTION, "id,lat,lon,ellipsoidal_height\nA,-33,148,600\n", "--from", "EPSG:9989@2026.9");
        assertEquals(expected, heights().number(0, "height"), 1e-4);
        ok(ONE_SECTION, "id,lat,lon,ellipsoidal_height,epoch\nA,-33,148,600,2026.9\n", "--from", "ITRF2020");
        assertEquals(expected, heights().number(0, "height"), 1e-4);
    }

    @Test
    void gnssControlTakesItsHeightAndUncertaintyFromTheModel() throws IOException {
        TestGrids.writeAll(folder);
        String gnss = "id,lat,lon,ellipsoidal_height,sigma\nA,-33,148,600,0.08\n";
        assertThat(ok(ONE_SECTION, gnss)).contains("to AVWS by AGQG");
        assertEquals(600 - TestGrids.agqg(148, -33), heights().number(0, "height"), 1e-5);
        assertEquals(0.1, heights().number(0, "sigma"), 1e-5);
        ok(ONE_SECTION, gnss, "--system", "AHD");
        assertEquals(600 - TestGrids.ausgeoid2020(148, -33), heights().number(0, "height"), 1e-5);
        assertThat(ok(ONE_SECTION, gnss, "--system", "AHD", "--from", "EPSG:4939"))
                .contains("nominal accuracy of 0.15 m");
        assertEquals(600 - TestGrids.ausgeoid09(148, -33), heights().number(0, "height"), 1e-5);
        assertEquals(
                2,
                run(ONE_SECTION, gnss, "--system", "AVWS", "--model", "AUSGeoid2020")
                        .status());
        assertThat(run(ONE_SECTION, gnss, "--from", "AGD66").err()).contains("not supported");
    }

    @Test
    void controlHeadedAhdChoosesTheSystemAndTheModel() throws IOException {
        TestGrids.writeAll(folder);
        String mixed = "id,lat,lon,AHD height,ellipsoidal_height\nA,-34,147,100,\nB,-34,147,,116.4\n";
        assertThat(ok(ONE_SECTION, mixed)).contains("by AUSGeoid2020", "normal-orthometric", "variance factor 0.0000");
        assertThat(run(ONE_SECTION, mixed, "--system", "AVWS").err()).contains("cannot be mixed");
    }

    @Test
    void namesMatchHoweverTheirAccentsAreStored() throws IOException {
        ok("from,to,dh,sigma\nCaf\u00e9,B,1,0.001\n", "id,height\nCafe\u0301,100\n");
        assertEquals(101, heights().number(1, "height"));
    }

    @Test
    void tideGauges() throws IOException {
        ok(ONE_SECTION, "id,above_msl,sst\nA,3.2,0.45\n");
        assertThat(Files.readAllLines(folder.resolve("out.csv"))).contains("A,3.65000,0.05000");
        TestGrids.writeAll(folder);
        String report =
                ok(ONE_SECTION, "id,above_msl,sst,lat,lon,ellipsoidal_height\nA,3.2,0.45,,,\nB,,,-34,147,19.518\n");
        assertEquals(-0.132, Csv.after("shifted by", report), 1e-4);
    }

    /** Filmer's slope: 1.5379 mm a set-up at 400 W/m², and 42.7 mm over 5 km. */
    @Test
    void refraction() throws IOException {
        String columns = "from,to,dh,length,sigma,pressure,temperature,sight,instrument_height,";
        ok(columns + "heat_flux\nA,B,50,5,0.01,1010,26.85,90,1.65,400\n", FIXED_A);
        assertEquals(150.0427, heights().number(1, "height"), 5e-5);
        ok(
                columns
                        + "cloud_factor,wetness_factor,sun_elevation\nA,B,-1.8,0.18,0.01,1010,300,90,1.65,1,0.888889,90\n",
                FIXED_A);
        assertEquals(98.2 - 0.00154, heights().number(1, "height"), 1e-5);
        ok(columns + "temperature_difference\nA,B,1.8,0.18,0.01,1010,26.85,90,1.65,-2.3003\n", FIXED_A);
        assertEquals(101.8 + 0.00149, heights().number(1, "height"), 1e-5);
        assertFails(columns + "heat_flux\nA,B,50,5,0.01,,26.85,90,1.65,400\n", FIXED_A, "also needs pressure");
        assertFails(columns + "heat_flux\nA,B,500,5,0.01,1010,26.85,90,1.65,400\n", FIXED_A, "too steep");
    }

    @Test
    void melbourneAndABlunderPlantedInIt() throws IOException {
        String sections = Files.readString(External.data("levelling/melbourne_sections.csv"));
        assertThat(ok(sections, MELBOURNE_CONTROL))
                .contains("89 sections", "passes", "Outliers       none", "all within");
        Csv clean = heights();

        String planted = sections.replace("2217,2204,-0.1750", "2217,2204,-0.1250");
        Cli found = run(planted, MELBOURNE_CONTROL);
        assertThat(found.out())
                .containsPattern("worst first.*\\R +2217 to 2204 \\(line 47\\)")
                .contains("FAIL");
        assertEquals(0.05, Csv.after("blunder about", found.out()), 0.002);
        assertThat(found.err()).contains("fails its tests");
        assertThat(ok(planted, MELBOURNE_CONTROL, "--reweight")).contains("Re-weighted    1 observation,");
        for (int i = 0; i < clean.rows().size(); i++) {
            assertEquals(clean.number(i, "height"), heights().number(i, "height"), 0.0005);
        }
    }

    @Test
    void namesThePartsWithoutControlAndLeavesTheirHeightsEmpty() throws IOException {
        Cli run = run(ONE_SECTION + "X,Y,1,0.01\nb,=Z,1,0.01\n", FIXED_A + "Q,1\n");
        assertEquals(0, run.status());
        assertThat(run.out()).contains("2 parts", "2 marks: X, Y");
        assertThat(run.err()).contains("4 marks are not joined", "control Q", "B and b");
        assertThat(Files.readAllLines(folder.resolve("out.csv"))).contains("B,101.00000,0.00100", "X,,", "'=Z,,");
    }

    @Test
    void badInputGetsItsCauseAndLeavesNoOutput() throws IOException {
        assertFails(ONE_SECTION, "id,height\nZ,1\n", "has no control");
        assertFails("from,to,dh\nA,B,1\n", FIXED_A, "line 2: a section needs a sigma");
        assertFails("from,to,dh,sigma\nA,A,1,0.1\n", FIXED_A, "also where the section starts");
        assertFails("from,to,dh,sigma\nA,B,1,-0.1\n", FIXED_A, "sigma '-0.1' must be");
        assertFails("from,to,dh,length,class\nA,B,1,2,LE\n", FIXED_A, "'LE' is not LA");
        assertFails("from,to,dh,length,class\nA,B,1,850,LC\n", FIXED_A, "length_m or length_km");
        assertFails(ONE_SECTION, "id,lat,lon,h\nA,-33,148,600\n", "either kind of height");
        assertFails(ONE_SECTION, "id,above_msl\nA,3\n", "no sst column");
        assertFails(ONE_SECTION, FIXED_A + "A,101\n", "held fixed at both");
        assertFails(ONE_SECTION, FIXED_A, "Give positions with --marks", "--system", "dynamic");
        assertFails(ONE_SECTION, FIXED_A, "is the input", "--loops", folder.resolve("control.csv"));
        assertFails(ONE_SECTION, FIXED_A, "does not exist", "--loops", folder.resolve("no/loops.csv"));
        assertThat(folder.resolve("out.csv")).doesNotExist();
    }
}
