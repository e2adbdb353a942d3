package org.ausheight.format.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.External;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** At 147 E, 34 S, which is 500000, 6237844 in zone 55, AHD is 15.4 m above the ellipsoid and AVWS 15 m. */
class ReplaceTest extends ConversionTestBase {
    private static final String TO_AHD = "--from ellipsoidal --to AHD";

    @BeforeAll
    static void writeSite() {
        TestGrids.write(grids.resolve("site_PIT1.tif"), TestGrids.SOUTH_EAST, (longitude, latitude) -> -80);
    }

    private Cli replace(String text, String flags) throws IOException {
        return convert(file("in.txt", text.replace('~', '\n')), out(), flags + " --replace --overwrite");
    }

    private Path out() {
        return folder.resolve("out.txt");
    }

    private Cli assertBecomes(String text, String flags, String expected) throws IOException {
        Cli run = replace(text, flags);
        assertEquals(0, run.status(), run.err());
        assertEquals(expected.replace('~', '\n'), Files.readString(out()));
        return run;
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            quoteCharacter = '`',
            value = {
                "1,500000.000,6237844.000,100.000,\"TOP, 100.000\"~ > 1,500000.000,6237844.000,84.600,\"TOP, 100.000\"~",
                "100.00,6237844.00,500000.00,100.00,100.00 x > 100.00,6237844.00,500000.00,84.60,100.00 x",
                "A;-34,0;147,0;100,25;é~~B;-34,0;147,0;10,00; > A;-34,0;147,0;84,85;é~~B;-34,0;147,0;-5,40;",
                "\"lat\",\"lon\",\"z\"~\"-34\",\"147\",\"100.5\"~ > \"lat\",\"lon\",\"z\"~\"-34\",\"147\",\"85.1\"~",
                "id,lat,lon,z~\"a~\"\"1\"\"\",-34,147,100.50 > id,lat,lon,z~\"a~\"\"1\"\"\",-34,147,85.10",
                "lat, lon, z~-34, 147, 100.50 m~ > lat, lon, z~-34, 147, 85.10 m~",
                "lat,lon,z~-34,147,+0100.50~-34,147,+0010.50 > lat,lon,z~-34,147,+0085.10~-34,147,-0004.90",
                "lat,lon,z~-34,147,1.00500e+02 > lat,lon,z~-34,147,8.51000e+01",
                "lat,lon,z~-34,147,\"1,100.50\"~-34,147,\"1,000.50\" > lat,lon,z~-34,147,\"1,085.10\"~-34,147,\"985.10\"",
                "lat,lon,z~-34,147,100.125~-34,147,100~-34,147,100.5 > lat,lon,z~-34,147,84.725~-34,147,84.600~-34,147,85.100",
                "lat,lon,z~-34,147,100 > lat,lon,z~-34,147,84.600",
                "lat,lon,z~-34,147,15.40 > lat,lon,z~-34,147,0.00",
                "lat,lon,z~-34,147,100.0~# end~-34,147,~-34,147,NaN~2 points > lat,lon,z~-34,147,84.6~# end~-34,147,~-34,147,NaN~2 points",
                "A  -34.0  147.0   100.00  x~B  -34.0  147.0     5.00  y > A  -34.0  147.0    84.60  x~B  -34.0  147.0   -10.40  y",
                "A  -34.0  147.0  100.00   x~B  -34.0  147.0  5.00     y > A  -34.0  147.0  84.60    x~B  -34.0  147.0  -10.40   y",
                "A -34.0 147.0 100.00 top  kerb > A -34.0 147.0 84.60 top  kerb",
                "A,  -34.0,  147.0,  100.00,x > A,  -34.0,  147.0,   84.60,x",
                "id lat lon z~A 34° 00' 00\" S 147° 00' 00\" E 100.0 > id lat lon z~A 34° 00' 00\" S 147° 00' 00\" E 84.6"
            })
    void onlyTheHeightsChange(String text, String expected) throws IOException {
        assertBecomes(text, TO_AHD + " --zone 55", expected);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "lat,lon,Ellipsoid Height (m)~-34,147,100.0 > AHD > lat,lon,AHD Height (m)~-34,147,84.6",
                "lat,lon,h_ell~-34,147,100.0 > AVWS > lat,lon,h_avws~-34,147,85.0",
                "lat,lon,EllipsoidHeight~-34,147,100.0 > AHD > lat,lon,ahd_height~-34,147,84.6",
                "lat,lon,RL (mAHD)~-34,147,100.0 > AVWS > lat,lon,RL (mAVWS)~-34,147,100.4",
                "lat,lon,RL (mAHD)~-34,147,100.0 > ellipsoidal > lat,lon,RL (m ellipsoidal)~-34,147,115.4",
                "lat,lon,AHD height (ft)~-34,147,100.00 > AVWS > lat,lon,AVWS height (m)~-34,147,30.880",
                "lat,lon,Depth (m AHD)~-34,147,10.0 > AVWS > lat,lon,avws_height~-34,147,-9.6",
                "lat,lon,RL~deg,deg,mAHD~-34,147,100.0 > AVWS > lat,lon,RL~deg,deg,mAVWS~-34,147,100.4",
                "lat,lon,\"Ellipsoid~height\"~-34,147,100.0 > AHD > lat,lon,\"AHD~height\"~-34,147,84.6",
                "# Heights: AHD~A,-34,147,100.0 > ellipsoidal > # Heights: ellipsoidal~A,-34,147,115.4",
                "Vertical datum: A.H.D.~lat,lon,z~-34,147,100.0 > AVWS > Vertical datum: AVWS~lat,lon,z~-34,147,100.4",
                "# Heights: ellipsoidal~A,-34,147,100.0 > PIT1 > # Heights: PIT1 (site datum)~A,-34,147,180.0",
                "# CRS: EPSG:9463~lat,lon,z~-34,147,100.0 > AVWS > # CRS: EPSG:7844+9458~lat,lon,z~-34,147,100.4",
                "lat,lon,z,datum~-34,147,100.0,AHD~-34,147,100.0,ellipsoidal > AVWS > lat,lon,z,datum~-34,147,100.4,AVWS~-34,147,85.0,AVWS",
                "lat,lon,z,epsg~-34,147,100.0,7843 > AHD > lat,lon,z,epsg~-34,147,84.6,EPSG:7844+5711",
                "lat,lon,ahd,units~-34,147,100.00,ft > AVWS > lat,lon,avws,units~-34,147,30.88,m",
                "lat,lon,h_ell~-34,147,100.0~lat,lon,h_ell~-34,147,50.0 > AHD > lat,lon,h_ahd~-34,147,84.6~lat,lon,h_ahd~-34,147,34.6"
            })
    void whatNamedTheOldDatumNamesTheNew(String text, String datum, String expected) throws IOException {
        assertThat(assertBecomes(text, "--to " + datum, expected).err()).doesNotContain("no place");
        Cli again = convert(out(), folder.resolve("again.txt"), "--to " + datum);
        assertThat(again.err()).containsPattern("From GDA2020 \\+ " + datum + " height to");
    }

    @Test
    void aHeadingThatHintsAtTheOldDatumIsRenamed() throws IOException {
        assertBecomes("lat,lon,GNSS height~-34,147,100.0", TO_AHD + " --height 3", "lat,lon,ahd_height~-34,147,84.6");
        assertBecomes(
                "lat,lon,RL~-34,147,100.0", "--from AHD --to ellipsoidal", "lat,lon,ellipsoidal_height~-34,147,115.4");
    }

    @Test
    void soIsTheCodeOfA3dCrs() throws IOException {
        assertBecomes(
                "# CRS: EPSG:7843~lat,lon,z~-34,147,100.0", TO_AHD, "# CRS: EPSG:7844+5711~lat,lon,z~-34,147,84.6");
    }

    @Test
    void notesSayWhatTheFileCannot() throws IOException {
        assertThat(replace("# Converted to ellipsoidal heights in May~lat,lon,z~-34,147.01,100.0~-34,147,", TO_AHD)
                        .err())
                .contains("no place to say", "AHD heights", "by up to 15.0 mm", "1 row of", "Line 1 of");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "lat,lon,z~-34,147,100~-10,120,100 > --to AHD > line 3: outside",
                "lat,lon,z~-34,147,100~-34,147,tall > --to AHD > line 3: height 'tall' is not a number",
                "lat,lon,z~-34,147,100~,,100 > --to AHD > line 3: latitude is missing",
                "lat,lon,z~-34,147,100~-34.0;147.0;100.0 > --to AHD > line 3",
                "A;-34.0;147.0;100.0~B,-34,147,100~C,-34,147,100~D,-34,147,100 > --to AHD > looks like a point",
                "lat,lon,z~-34,147,100~-34,147,1,100 > --to AHD > more cells than the header",
                "lat,lon,z~-34,147,100~-34,147,-999 > --to AHD > give --nodata -999",
                "Heights: ellipsoidal~lat,lon,z,Invert level~-34,147,100,98.5 > --to AHD > 'Invert level'",
                "lat,lon,z~-34,147,100 > --to EPSG:7855+5711 > between degrees and metres",
                "lat,lon,z~-34,147,100 > --to AHD --sigma 0.02 > --sigma"
            })
    void nothingIsWrittenUnlessAllIsRight(String text, String flags, String message) throws IOException {
        Cli run = replace(text, "--from ellipsoidal " + flags);
        assertEquals(1, run.status());
        assertThat(run.err()).contains(message, "--replace");
        assertThat(out()).doesNotExist();
        assertThat(pipe(text.replace('~', '\n').getBytes(UTF_8), "--replace --from ellipsoidal " + flags))
                .isEmpty();
    }

    @Test
    void aRowThatIsCommentedOutIsKeptAndNamed() throws IOException {
        assertThat(assertBecomes(
                                "lat,lon,z~-34,147,100.0~#-34,147,50.0", TO_AHD, "lat,lon,z~-34,147,84.6~#-34,147,50.0")
                        .err())
                .contains("Line 3 of", "has a position");
    }

    @Test
    void anEpochLeavesWithItsFrame() throws IOException {
        replace("# ITRF2020 epoch 2026.9~lat,lon,h_ell~-34.0,147.0,100.0", "--to EPSG:9463");
        assertThat(out()).content().startsWith("# GDA2020\nlat,lon,h_ahd\n-34.00000");
    }

    @Test
    void aDeclaredMarkerStays() throws IOException {
        assertBecomes("A,-34,147,100.0~B,-34,147,-999", TO_AHD + " --nodata -999", "A,-34,147,84.6~B,-34,147,-999");
    }

    @Test
    void theInputIsNeverReplaced() throws IOException {
        Path in = file("in.csv", "A,-34,147,100.0");
        assertEquals(1, convert(in, in, TO_AHD + " --replace --overwrite").status());
        assertThat(in).hasContent("A,-34,147,100.0");
    }

    @Test
    void positionsMoveAsProjMovesThem() throws IOException {
        String[] moved = External.run(Map.of(), "500000 6237844 0", "cs2cs", "-d", "3", "EPSG:28355", "EPSG:7855")
                .split("\\s+");
        assertBecomes(
                "id,Easting (MGA94),Northing (MGA94),AHD~A,500000.000,6237844.000,10.00~B,500000.000,6237844.000,",
                "--zone 55 --to EPSG:7855+5711",
                "id,Easting (MGA2020),Northing (MGA2020),AHD~A,%s,%s,10.00~B,%1$s,%2$s,".formatted(moved[0], moved[1]));
        assertThat(replace("MGA94 zone 55~E,N,AHD~500000.0,6237844.0,10.0", "--to EPSG:7856+5711")
                        .err())
                .contains("line 1", "would not be true");
    }

    /** Random layouts, in which the heights are marked, so that the expected bytes come from the same template. */
    @Test
    void everyOtherByteIsKept() throws IOException {
        Random random = new Random(14);
        List<String> names = List.of("P1", "100.000", "Ré 7", "\"x\"\"9\"", "€5", "7");
        for (int trial = 0; trial < 60; trial++) {
            Charset charset = Charset.forName(
                    List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252").get(random.nextInt(4)));
            String delimiter = List.of(",", ";", "\t", "|").get(random.nextInt(4));
            String start = (charset.name().startsWith("UTF") && random.nextBoolean() ? "\uFEFF" : "")
                    + "Café survey\r\n" + String.join(delimiter, "name", "lat", "lon", "z", "note");
            StringBuilder before = new StringBuilder(start);
            StringBuilder after = new StringBuilder(start);
            for (int row = trial == 0 ? -5000 : 0; row < 8; row++) {
                String form = List.of("\n", "\r\n", "\r", "\n\n").get(random.nextInt(4))
                        + String.join(delimiter, names.get(random.nextInt(6)), "-34.0", "147.0", "%s", "°");
                BigDecimal height = BigDecimal.valueOf(random.nextInt(300_000) - 20_000, 3);
                before.append(form.formatted(height));
                after.append(form.formatted(height.subtract(new BigDecimal("15.4"))));
            }
            assertThat(pipe(before.toString().getBytes(charset), TO_AHD + " --replace"))
                    .as("trial %d", trial)
                    .isEqualTo(after.toString().getBytes(charset));
        }
    }

    @Test
    void bytesOfTwoEncodingsAreBothKept() {
        String form =
                "name,lat,lon,Ellipsoid height\n\u00C3\u00A9\u00F0\u009F\u0090\u0080 \u00E9\u0081,-34,147,100.0\n";
        assertThat(pipe(form.getBytes(ISO_8859_1), "--to AHD --replace"))
                .isEqualTo(form.replace("Ellipsoid", "AHD")
                        .replace("100.0", "84.6")
                        .getBytes(ISO_8859_1));
    }

    @Test
    void aSecondPositionIsNotLeftInTheOldFrameUnnamed() throws IOException {
        String flags = "--from EPSG:28355+5711 --to EPSG:7855+5711";
        Cli run = replace("# GDA94~E,N,RL,Lat,Lon~500000.000,6237844.000,100.0,-34,147", flags);
        assertEquals(1, run.status());
        assertThat(run.err()).contains("'Lat'", "name no frame");
        assertEquals(
                0,
                replace("E,N,RL,Lat GDA94,Lon GDA94~500000.000,6237844.000,100.0,-34,147", flags)
                        .status());
        assertEquals(
                0,
                replace("E,N,RL,Lat,Lon~500000.000,6237844.000,100.0,,", flags).status());
    }

    @Test
    void aLabelledPointAboveTheHeaderIsKeptAndQuoted() throws IOException {
        String top = "Base:,-34.5,147.5,90.0~id,lat,lon,z~";
        assertThat(assertBecomes(top + "A,-34,147,100.0", TO_AHD, top + "A,-34,147,84.6")
                        .err())
                .contains("Base:", "left as it is");
    }
}
