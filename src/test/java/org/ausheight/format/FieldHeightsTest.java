package org.ausheight.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.testing.TestShapefile.beside;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.io.Text;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.External;
import org.ausheight.testing.TestGrids;
import org.ausheight.testing.TestShapefile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Heights in attributes. AGQG is 15 at 147 E 34 S, and rises by 1.5 for each degree east. */
class FieldHeightsTest extends ConversionTestBase {
    private static final String TO_AVWS = "--from ellipsoidal --to AVWS";
    private static final String POINT = "{'type':'Point','coordinates':[147,-34]}";

    private int outputs;
    private Path out;
    private String said;

    /** Each feature is its properties and then its geometry, with single quotes. */
    private Path features(String crs, String... features) throws IOException {
        StringJoiner all = new StringJoiner(",");
        for (int i = 0; i < features.length; i += 2) {
            all.add("{'type':'Feature','properties':{" + features[i] + "},'geometry':" + features[i + 1] + "}");
        }
        String text = "{'type':'FeatureCollection','name':'pits','crs':{'type':'name','properties':{'name':'" + crs
                + "'}},'features':[" + all + "]}";
        return file("in.geojson", text.replace('\'', '"'));
    }

    /** As GDAL writes it. */
    private Path as(String extension, Path geojson) {
        Path made = beside(geojson, extension);
        if (!made.equals(geojson)) {
            External.run("ogr2ogr", made, geojson);
        }
        return made;
    }

    private Cli run(Path in, String flags) {
        out = in.resolveSibling("out" + ++outputs + "." + Format.extension(in.toString()));
        Cli run = convert(in, out, flags);
        said = run.err();
        return run;
    }

    private Path ok(Path in, String flags) {
        assertThat(run(in, flags).status()).as(said).isZero();
        return out;
    }

    private String refusal(Path in, String flags) {
        assertThat(run(in, flags).status()).as(said).isOne();
        assertThat(out).doesNotExist();
        return said;
    }

    private static String ogrinfo(Path file) {
        return External.run("ogrinfo", "-al", file)
                .replaceAll("(?m)(= -?\\d+)\\.0+$|(= -?\\d+\\.\\d*[1-9])0+$", "$1$2");
    }

    private static String text(Path file) throws IOException {
        return Files.readString(file, StandardCharsets.ISO_8859_1).replace('"', '\'');
    }

    @ParameterizedTest
    @ValueSource(strings = {"shp", "gpkg", "geojson"})
    void convertsAPitRegisterAndSaysSo(String extension) throws IOException {
        Path in = as(
                extension,
                features(
                        "EPSG:7844",
                        "'COVER_ELL':100.25,'INVERT':98,'TEXT':'RL 97.5m','SUMP_RL':96.5",
                        "{'type':'Point','coordinates':[147.25,-34]}",
                        "'COVER_ELL':-999,'INVERT':null,'TEXT':'unknown','SUMP_RL':1.5",
                        POINT,
                        "'COVER_ELL':5.5,'INVERT':4,'TEXT':'3','SUMP_RL':1.5",
                        "{'type':'Point','coordinates':[147,-20]}"));
        assertThat(refusal(in, TO_AVWS)).contains("is 2D", "--height COVER_ELL");
        assertThat(refusal(in, TO_AVWS + " --height INVERT,LEVEL")).contains("no field 'LEVEL'", "'SUMP_RL'");
        assertThat(refusal(in, "--from AHD --to AVWS --height COVER_ELL")).contains("the name 'COVER_ELL'");
        assertThat(refusal(in, "--to AVWS --height INVERT")).contains("does not declare its height datum");

        Path once = ok(in, TO_AVWS + " --height cover_ell,INVERT,TEXT");
        assertThat(said)
                .contains(
                        "Converted 3 values", "renamed 'COVER_AVWS'", "left alone: 'SUMP_RL'", "emptied (outside AGQG");
        String[] features = ogrinfo(once).split("OGRFeature", -1);
        assertThat(features[0]).contains("GDA2020").doesNotContain("VERTCRS");
        assertThat(features[1])
                .contains(
                        "COVER_AVWS (Real) = 84.875",
                        "INVERT (Real) = 82.625",
                        "= RL 82.125m",
                        "= 96.5",
                        "POINT (147.25 -34");
        assertThat(features[2]).contains("= -999", "INVERT (Real) = (null)", "= unknown");
        assertThat(features[3])
                .contains("COVER_AVWS (Real) = (null)", "INVERT (Real) = (null)", "TEXT (String) = (null)");

        assertThat(Cli.ok("info", once, "--grids", grids).out())
                .contains("the field 'INVERT' of", "Datum      AVWS", "82.625 to 82.625");
        assertThat(refusal(once, TO_AVWS + " --height INVERT")).contains("declares AVWS heights");
        assertThat(refusal(once, "--to AHD --height SUMP_RL")).contains("does not declare");
        Path twice = ok(once, TO_AVWS + " --height SUMP_RL");
        assertThat(ogrinfo(ok(twice, "--to ellipsoidal")))
                .contains("COVER_ELL (Real) = 100.25", "INVERT (Real) = 98\n", "= RL 97.500m", "SUMP_RL (Real) = 96.5");
        if (extension.equals("gpkg")) {
            External.run(External.gdalPython(), "-m", "osgeo_utils.samples.validate_gpkg", "--extra", out);
            assertThat(External.run("ogrinfo", out, "-sql", "PRAGMA integrity_check"))
                    .contains("= ok");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"shp", "gpkg", "geojson"})
    void theGeometryKeepsItsOwnHeightsAndLabelUnlessItIsNamed(String extension) throws IOException {
        Path raw = as(extension, features("EPSG:7844", "'IL':98.5", "{'type':'Point','coordinates':[147,-34,100]}"));
        Path in = ok(raw, "--from ellipsoidal --to AHD");
        assertThat(said).contains("left alone: 'IL'");
        // The label is of the z, which have just been converted without the field.
        assertThat(refusal(in, "--to AVWS --height IL")).contains("does not declare");
        Path field = ok(in, TO_AVWS + " --height IL");
        assertThat(said).contains("has heights of its own");
        assertThat(ogrinfo(field)).contains("AHD height", "= 83.5", " 84.6");
        assertThat(refusal(in, "--from ellipsoidal --to EPSG:7855+9458 --height IL"))
                .contains("Add z to --height");

        Path lifted = ok(field, "--to ellipsoidal");
        assertThat(said).contains("'IL' of", "holds AVWS heights");
        assertThat(ogrinfo(ok(lifted, "--to EPSG:7855+9458 --height z,IL")))
                .contains("MGA zone 55 + AVWS", "= 83.5", " 85)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"shp", "gpkg", "geojson"})
    void aFlatLayerMovesAndItsFieldKeepsItsFrame(String extension) throws IOException {
        Path in = as(extension, features("EPSG:4283", "'H':100.5", "{'type':'Point','coordinates':[147,-34,0]}"));
        assertThat(Cli.ok("info", in).out()).contains("is zero, so its heights may be in an attribute", "--height H.");
        Path moved = ok(in, "--from AHD --to EPSG:7855+5711 --height H");
        assertThat(ogrinfo(moved))
                .contains("GDA2020 / MGA zone 55\"", "= 100.5", "POINT Z (500000.5", " 0)")
                .doesNotContain("VERTCRS");
        ok(ok(in, "--from AHD --to ellipsoidal --height H"), "--to AHD");
        assertThat(said).contains("subtract AUSGeoid09");
        assertThat(ogrinfo(out)).contains("= 100.5");
    }

    @Test
    void aFlatLayersVerticalCrsSpeaksForItsFieldsOnceOnly() throws IOException {
        Path once = ok(features("EPSG:7843", "'A':100,'B':100,'DEPTH':2", POINT), "--to AVWS --height A");
        assertThat(said).contains("taken as ellipsoidal, by its crs member", "no longer names a height datum");
        assertThat(text(once)).contains("EPSG::7844", "'A':85.0000,'B':100,");
        assertThat(refusal(once, "--to AVWS --height B")).contains("does not declare");
        assertThat(refusal(folder.resolve("in.geojson"), TO_AVWS + " --height DEPTH"))
                .contains("does not say below what");
    }

    @Test
    void aLineIsTakenAtItsMiddleOrAtAnEnd() throws IOException {
        String line = "{'type':'LineString','coordinates':[[147,-34],[147.001,-34],[%s,-34]]}";
        String levels = "'US':100,'DS':100,'MID':100";
        Path in = features(
                "EPSG:7844",
                levels,
                line.formatted("147.002"),
                levels,
                line.formatted("147.04"),
                levels,
                line.formatted("149"),
                levels,
                "null");
        assertThat(text(ok(in, TO_AVWS + " --height US@start,DS@END,MID")))
                .contains(
                        "'US':85.0000,'DS':84.9970,'MID':84.9985",
                        "'US':85.0000,'DS':84.9400,'MID':84.9700",
                        "'US':85.0000,'DS':82.0000,'MID':null",
                        "'US':null,");
        assertThat(said)
                .contains(
                        "of 1 feature, and at most 0.030 m (feature 2)",
                        "feature 3: emptied (the change of height varies",
                        "has no geometry");
        assertThat(text(ok(in, TO_AVWS + " --height MID@middle"))).contains("'MID':83.5000");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "1e2 | 85.0000 |",
                "'100,5' | '85,500' |",
                "'IL=100.5 m ELL' | 'IL=85.500 m AVWS' |",
                "'~100?' | '~85.000?' |",
                "'100.5 AHD' | null | names a datum",
                "'1,005' | null | --decimal",
                "'100.5/99.8' | null | not one plain number",
                "'see plan 12' | null | not one plain number",
                "[100] | null | not one plain number",
                "45000 | null | impossible",
                "'N/A' | 'N/A' | holds no number",
                "'' | '' | no value",
                "true | true |",
                "-9999 | -9999 | marker",
                "-999.989990234375 | -999.989990234375 | marker",
                "-3.4028235e38 | -3.4028235e38 | marker",
                "0 | -15.0000 | --nodata 0",
                "-99 | -114.0000 | --nodata -99"
            })
    void readsValuesAsTheyAreTyped(String value, String expected, String reason) throws IOException {
        Path in = features("EPSG:7844", "'V':" + value + ",'n':1", POINT, "'V':1", POINT);
        assertThat(text(ok(in, TO_AVWS + " --height V"))).contains("{'V':" + expected + ",'n':1}");
        assertThat(said).contains(reason == null ? "Converted" : reason);
    }

    @Test
    void aMarkerIsRememberedAndNeverMade() throws IOException {
        Path once = ok(features("EPSG:7844", "'V':0", POINT, "'V':15", POINT), TO_AVWS + " --height V --nodata 0");
        assertThat(text(once)).contains("{'V':0}", "{'V':0.0001}");
        assertThat(text(ok(once, "--to ellipsoidal"))).contains("{'V':0}", "{'V':15.0001}");
    }

    @ParameterizedTest
    @CsvSource({
        "RL_AHD, AHD, AVWS, RL_AVWS",
        "INVERT_AHD, AHD, AVWS, INVER_AVWS",
        "rlahd71, AHD, ellipsoidal, rlell",
        "RL_mAHD, AHD, AVWS, RL_mAVWS",
        "EllipHt, ellipsoidal, AHD, AHDHt",
        "H_MSL, AHD, AVWS, H_MSL",
        "H_MSL, AHD, ellipsoidal, H_ELL",
        "IL_MM, AHD, AVWS, IL_M",
        "WELL_TOP, ellipsoidal, AHD, WELL_TOP",
        "DEPTH_AHD, AHD, AVWS, H_AVWS"
    })
    void aNameIsKeptTrue(String name, String from, String to, String expected) throws IOException {
        Path in = new TestShapefile(1)
                .fields(name + " N 9 3")
                .add("1.5", 147, -34, 0)
                .write(folder.resolve("in.shp"));
        assertThat(text(beside(ok(in, "--from " + from + " --to " + to + " --height " + name), "dbf")))
                .contains("\0" + expected + "\0");
        assertThat(Cli.ok("info", out, "--json", "--grids", grids).out()).containsIgnoringCase("\"datum\" : \"" + to);
    }

    @Test
    void aNameThatIsTakenOrRepeatedIsRefused() throws IOException {
        Path in = features("EPSG:7844", "'RL_AHD':1", POINT, "'rl_avws':1", POINT);
        assertThat(refusal(in, "--to AVWS --height RL_AHD")).contains("another field has that name");
        assertThat(refusal(in, "--to AVWS --height RL_AHD,rl_ahd")).contains("twice");
    }

    @Test
    void aTableKeepsItsLayoutUnlessAHeightNeedsRoom() throws IOException {
        double[] at = {147.25, -34, 0};
        Path in = new TestShapefile(21)
                .fields("FITS N 6 2", "NAME C 3 0", "TIGHT N 5 3", "WHOLE N 3 0", "TEXT C 4 0", "LONG F 19 11")
                .add("100.13|é|1.500|100|99.5|1.00000000000e+002", at)
                .add("*20.00|x|*****|-99|n/a|", at)
                .write(folder.resolve("in.shp"));
        Path wanted = new TestShapefile(21)
                .fields("FITS N 6 2", "NAME C 3 0", "TIGHT N 7 3", "WHOLE N 7 3", "TEXT C 6 0", "LONG F 19 11")
                .add("84.76|é|-13.875|84.625|84.125|84.62500000000", at)
                .add("*4.63|x|*****  |-99|n/a|", at)
                .write(folder.resolve("wanted.shp"));
        ok(in, TO_AVWS + " --height LONG,FITS,TIGHT,WHOLE,TEXT --nodata -99");
        assertThat(said).contains("'FITS' has 2 decimals", "'TIGHT' was widened to 7", "'WHOLE' was given 3 decimals");
        assertThat(text(beside(out, "dbf")).replace("84.75", "84.76")).isEqualTo(text(beside(wanted, "dbf")));
        for (String extension : List.of("shp", "shx", "prj")) {
            assertThat(beside(out, extension)).hasSameBinaryContentAs(beside(in, extension));
        }
    }

    @Test
    void aShapefilesLabelGivesWayOnceItsValuesAreEdited() throws IOException {
        Path in =
                new TestShapefile(1).fields("IL N 7 3").add("100", 147, -34, 0).write(folder.resolve("in.shp"));
        Path once = ok(in, TO_AVWS + " --height IL");
        Files.copy(beside(in, "dbf"), beside(once, "dbf"), StandardCopyOption.REPLACE_EXISTING);
        ok(once, TO_AVWS);
        assertThat(said).contains("from before the values were edited) was not heeded");
        Files.writeString(beside(once, "heights"), "heights_format = 2");
        assertThat(refusal(once, TO_AVWS)).contains("later release");
    }

    /** The checksum is zlib's, of "85.000" and a line feed. */
    @Test
    void readsTheFirstFormatOfAShapefilesLabels() throws IOException {
        Path in = new TestShapefile(1)
                .fields("IL N 7 3")
                .add("85.000", 147, -34, 0)
                .write(folder.resolve("in.shp"));
        file(
                "in.heights",
                "\uFEFF# A note\r\nheights_format = 1\r\nIL: height_datum=AVWS, model=AGQG, checksum=c775f1ec\r\n");
        assertThat(refusal(in, TO_AVWS)).contains("declares AVWS heights (its .heights file)");
        assertThat(text(beside(ok(in, "--to ellipsoidal"), "dbf"))).contains(" 100.000");
    }

    @Test
    void eachLayerOfAGeoPackageConvertsTheFieldsThatItHas() throws IOException {
        Path in = as("gpkg", features("EPSG:7844", "'IL_AHD':100", POINT));
        External.run("ogr2ogr", "-update", "-nln", "pipes", in, features("EPSG:7844", "'US_IL':50.5", POINT));
        External.run("ogr2ogr", "-update", "-nln", "parks", in, features("EPSG:7844", "'AREA':7", POINT));
        External.run("ogrinfo", in, "-sql", "CREATE INDEX levels ON pits (IL_AHD)");
        External.run("ogrinfo", in, "-sql", "CREATE VIEW deep AS SELECT IL_AHD FROM pits");
        assertThat(refusal(in, "--from AHD --to AVWS")).contains("all are 2D", "--height");
        assertThat(ogrinfo(ok(in, "--from AHD --to AVWS --height IL_AHD,US_IL")))
                .contains("IL_AVWS (Real) = 100.4", "= 50.9", "AREA (Integer) = 7");
        assertThat(External.run("ogrinfo", out, "-sql", "SELECT * FROM deep")).contains("= 100.4");
        assertThat(External.run("ogrinfo", out, "-sql", "PRAGMA integrity_check"))
                .contains("= ok");
    }

    @Test
    void aColumnThatCannotBeNullFailsTheRun() throws IOException {
        Path in = as("gpkg", features("EPSG:7844", "", POINT, "", "null"));
        External.run("ogrinfo", in, "-sql", "ALTER TABLE pits ADD COLUMN IL REAL NOT NULL DEFAULT 5");
        assertThat(refusal(in, TO_AVWS + " --height IL")).contains("cannot be null", "feature 2");
    }

    @ParameterizedTest
    @ValueSource(strings = {"EPSG:9989@2026.9", "GDA2020 AHD feet", "AVWS depth", "EPSG:4326+3855", "EPSG:4939"})
    void anyTargetIsReadBack(String target) throws IOException {
        TestGrids.writeEgm2008(grids);
        for (String extension : List.of("geojson", "shp", "gpkg")) {
            Path in = as(extension, features("EPSG:7844", "'IL':100.125", POINT));
            Path there = folder.resolve("there." + extension);
            Cli.ok("convert", in, there, "--from", "ellipsoidal", "--to", target, "--height", "IL", "--grids", grids);
            Matcher back = Pattern.compile("IL \\(Real\\) = (\\S+)\\s+POINT \\((\\S+) ")
                    .matcher(ogrinfo(ok(there, "--to EPSG:7843")));
            assertThat(back.find()).isTrue();
            assertThat(Double.parseDouble(back.group(1))).isCloseTo(100.125, within(0.0002));
            assertThat(Double.parseDouble(back.group(2))).isCloseTo(147, within(1e-8));
        }
    }

    @Test
    void checkFindsAFieldsDatum() throws IOException {
        TestShapefile pits = new TestShapefile(1).fields("COVER N 8 3");
        StringBuilder marks = new StringBuilder("id,lat,lon,h\n");
        for (int i = 0; i < 8; i++) {
            double longitude = 147 + i / 100.0;
            pits.add(Text.fixed(100 + i - TestGrids.ausgeoid2020(longitude, -34), 3), longitude, -34, 0);
            marks.append("M" + i + ",-34," + longitude + "," + (100 + i) + "\n");
        }
        Cli run = Cli.ok(
                "check",
                pits.write(folder.resolve("in.shp")),
                "--height",
                "COVER",
                "--marks",
                file("marks.csv", marks.toString()),
                "--marks-from",
                "EPSG:7843",
                "--json",
                "--grids",
                grids);
        assertThat(run.out()).contains("\"fits\" : \"AHD\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"shp", "gpkg", "geojson"})
    void theAdviceWorksWhereAFieldIsCalledZ(String extension) throws IOException {
        Path in = as(extension, features("EPSG:7844", "'Z':100.5", "{'type':'Point','coordinates':[147,-34,100.5]}"));
        ok(in, TO_AVWS + " --height z");
        assertThat(said).contains("add geometry to --height");
        assertThat(refusal(in, "--from ellipsoidal --to EPSG:7855+9458 --height z"))
                .contains("Add geometry to");
        assertThat(refusal(in, TO_AVWS + " --height IL")).contains("are called geometry");
        assertThat(ogrinfo(ok(in, TO_AVWS + " --height z,geometry"))).contains("Z (Real) = 85.5", "-34 85.5)");
    }

    @ParameterizedTest
    @CsvSource({"# (AHD71),# (ELL)", "#m A.H.D.,#m ELL", "# RL,# RL", "FFL #,FFL #", "Inv. # AHD 71,Inv. # ELL"})
    void levelsAsSurveyorsWriteThemAreNotEmptied(String before, String after) throws IOException {
        Path in = features("EPSG:7844", "'NOTE':'" + before.replace("#", "12.5") + "'", POINT);
        assertThat(text(ok(in, "--from AHD --to ellipsoidal --height NOTE")))
                .contains("'" + after.replace("#", Text.fixed(12.5 + TestGrids.ausgeoid2020(147, -34), 3)) + "'");
    }

    @ParameterizedTest
    @CsvSource({
        "'--height IL,RL_ELL', --height IL",
        "'--height RL_ELL', --height IL",
        "--layer a, --layer a --layer b",
        "--layer a --layer b, --layer a",
        "--height z, '--height z,IL'"
    })
    void aRerunOverAGeoPackageSeesEveryLayerAndField(String first, String other) throws IOException {
        Path layer = features("EPSG:7844", "'IL':98.5,'RL_ELL':99.5", "{'type':'Point','coordinates':[147,-34,100]}");
        Path in = Files.createDirectory(folder.resolve("many"));
        External.run("ogr2ogr", in.resolve("assets.gpkg"), layer, "-nln", "a");
        External.run("ogr2ogr", "-update", in.resolve("assets.gpkg"), layer, "-nln", "b");
        Path done = folder.resolve("done");

        assertThat(convert(in, done, TO_AVWS + " " + first).err()).contains("1 converted");
        assertThat(convert(in, done, TO_AVWS + " " + first).err()).contains("1 already done");
        assertThat(convert(in, done, TO_AVWS + " " + other).err()).contains("is not this conversion");
        assertThat(done.toFile().list()).containsExactly("assets.gpkg");
    }

    @ParameterizedTest
    @ValueSource(strings = {"shp", "gpkg", "geojson"})
    void aRerunThatNamesAMarkerDoesNotPassOverAnOutputThatConvertedIt(String extension) throws IOException {
        String other = "{'type':'Point','coordinates':[147.25,-34]}";
        Path in = Files.createDirectory(folder.resolve("many"));
        External.run(
                "ogr2ogr", in.resolve("pits." + extension), features("EPSG:7844", "'IL':98.5", POINT, "'IL':0", other));
        Path done = folder.resolve("done");
        String flags = TO_AVWS + " --height IL";

        assertThat(convert(in, done, flags).err()).contains("convert again with --nodata 0");
        assertThat(convert(in, done, flags + " --nodata 0").err()).contains("is not this conversion");
        assertThat(convert(in, done, flags + " --nodata 0 --overwrite").err()).contains("1 converted");
        assertThat(convert(in, done, flags + " --nodata 0").err()).contains("1 already done");
    }
}
