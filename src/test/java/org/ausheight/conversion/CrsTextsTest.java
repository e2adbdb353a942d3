package org.ausheight.conversion;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.ausheight.testing.External;
import org.ausheight.testing.Proj;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every spelling of a CRS means the same. GDAL writes the texts, and PROJ gives the positions. */
class CrsTextsTest {
    private static HeightCrs settled(Declaration said) {
        return new Settlement("it", said, Declaration.NOTHING, Settlement.Caller.PROGRAM).source();
    }

    private static Declaration flag(String text, Path grids) {
        return Declaration.parse(text, "--from", () -> TestGrids.settings(grids));
    }

    @ParameterizedTest
    @CsvSource({
        "EPSG:7856+5711, 334000, 6252000, AHD, GDA2020, 1",
        "EPSG:28355+9458, 500000, 6252000, AVWS, GDA94, 1",
        "EPSG:3577+5711, 1500000, -3900000, AHD, GDA94, 1",
        "EPSG:7899+5711, 2600000, 2400000, AHD, GDA2020, 1",
        "EPSG:32756+5711, 334000, 6252000, AHD, WGS84, 1",
        "EPSG:3857+5711, 16800000, -4000000, AHD, WGS84, 1",
        "EPSG:9464, 151, -33.8, AHD, GDA94, 1",
        "EPSG:7843, 151, -33.8, ELLIPSOIDAL, GDA2020, 1",
        "EPSG:4979, 151, -33.8, ELLIPSOIDAL, WGS84, 1",
        "EPSG:7856+7843, 334000, 6252000, ELLIPSOIDAL, GDA2020, 1"
    })
    void everyDialectOfWkt(String code, double x, double y, String datum, Frame frame, double unit) {
        String flat = code.contains("+") ? code.replaceFirst("\\+.*", "") : null;
        double[] expected = flat == null
                ? new double[] {y, x}
                : Proj.cs2cs(
                        Path.of("."),
                        flat,
                        "EPSG:" + HorizontalCrs.geographic(frame).code(),
                        new double[] {x, y, 0});
        // PROJ drops the third axis from a projection's ellipsoidal heights in the older WKT 2.
        for (String dialect : datum.equals("ELLIPSOIDAL")
                ? flat == null ? List.of("wkt2_2019", "wkt2_2015") : List.of("wkt2_2019")
                : List.of("wkt2_2019", "wkt2_2015", "wkt1", "wkt_esri")) {
            HeightCrs crs = settled(Declaration.ofLabel(External.run("gdalsrsinfo", "-o", dialect, code), dialect));
            assertThat(List.of(crs.datum().name(), crs.frame(), crs.metresPerUnit()))
                    .as(dialect)
                    .containsExactly(datum, frame, unit);
            double[] degrees = {x, y};
            crs.place().locator().apply(degrees, 1);
            assertThat(degrees).as(dialect).containsExactly(new double[] {expected[1], expected[0]}, within(1e-8));
        }
    }

    @Test
    void wkt2KeepsAUnitADirectionAndAForeignDatum() {
        String wkt = External.run("gdalsrsinfo", "--single-line", "-o", "wkt2", "EPSG:7856+5711");
        String depths = wkt.replace("(H)\",up,LENGTHUNIT[\"metre\",1]", "(D)\",down,LENGTHUNIT[\"foot\",0.3048]");
        assertThat(settled(Declaration.ofLabel(depths, "")).metresPerUnit()).isEqualTo(-0.3048);
        assertThatThrownBy(() ->
                        settled(Declaration.ofLabel(External.run("gdalsrsinfo", "-o", "wkt2", "EPSG:7856+5861"), "")))
                .hasMessageContaining("LAT depth");
        HorizontalCrs edited = settled(Declaration.ofLabel(wkt.replace("origin\",153", "origin\",150"), ""))
                .place();
        double[] degrees = {500_000, 6_252_000};
        edited.locator().apply(degrees, 1);
        assertEquals(150, degrees[0], 1e-9);
        assertEquals(0, edited.code());
    }

    /** The positions are from cs2cs, for EPSG:28356 and EPSG:3577. */
    @ParameterizedTest
    @CsvSource(
            delimiter = '>',
            value = {
                "Projection UTM/Zone 56/Datum GDA94/Zunits NO/Units METERS/Yshift 10000000/Parameters > 500000 > 6252000 > 153 > 1",
                "PROJECTION    UTM/ZONE -56/DATUM GDA_1994/UNITS METERS/ZUNITS FEET/PARAMETERS > 500000 > 6252000 > 153 > 0.3048",
                "Projection GEOGRAPHIC/Datum GDA94/Units DD/Parameters > 151 > -33 > 151 > 1",
                "Projection ALBERS/Datum GDA94/Units METERS/Parameters/-18 0 0.0/-36 0 0/132 0 0/0 0 0/0.0/0.0 > 0 > -3000000 > 132 > 1"
            })
    void arcInfoKeywords(String lines, double x, double y, double longitude, double unit) {
        HeightCrs crs = settled(Declaration.ofLabel(lines.replace("/", " /* a comment\r\n"), "")
                .with(Declaration.DATUM, HeightDatum.AHD, ""));
        double[] degrees = {x, y};
        crs.place().locator().apply(degrees, 1);
        assertEquals(longitude, degrees[0], 1e-9);
        assertThat(degrees[1]).isBetween(-34.0, -27.0);
        assertThat(List.of(crs.frame(), crs.metresPerUnit())).containsExactly(Frame.GDA94, unit);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Projection UTM\nZone 56\nSpheroid GRS80\n",
                "PROJCRS[\"cut\",BASEGEOGCRS[",
                "ENGCRS[\"mine\",EDATUM[\"x\"]]",
                "]]",
                "local grid"
            })
    void whatIsNotUnderstoodIsNotAbsent(String text) {
        Declaration given = Declaration.of(HeightCrs.usual(9463).orElseThrow(), "--from");
        assertThatThrownBy(
                        () -> new Settlement("it", Declaration.ofLabel(text, "its .prj"), given, Settlement.Caller.FLAG)
                                .source())
                .hasMessageContainingAll("its .prj", "not understood", "--trust-from");
        assertEquals(
                7844,
                new Settlement("it", Declaration.ofLabel(text, ""), given, Settlement.Caller.TRUSTED_FLAG)
                        .source()
                        .place()
                        .code());
    }

    @Test
    void aDamagedTextIsReadOrCalledUnclear() {
        String wkt = External.run("gdalsrsinfo", "--single-line", "-o", "wkt2", "EPSG:7856+5711");
        Random random = new Random(3);
        for (int round = 0; round < 500; round++) {
            int cut = random.nextInt(wkt.length() - 20);
            String damaged = wkt.substring(0, cut)
                    + "[]\",x0".charAt(random.nextInt(6))
                    + wkt.substring(cut + random.nextInt(20));
            assertThat(Declaration.ofLabel(damaged, "").about(Declaration.PLACE))
                    .as(damaged)
                    .hasSize(1);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "MGA2020 zone 56 ellipsoidal, 7856, ELLIPSOIDAL, 1",
        "GDA2020 / MGA zone 56 + AHD height, 7856, AHD, 1",
        "mga94 z55 ahd71, 28355, AHD, 1",
        "MGA Zone 50 (GDA94) AVWS, 28350, AVWS, 1",
        "MGA2020-51 PIT_1, 7851, PIT_1, 1",
        "GDA94 ellipsoid, 4283, ELLIPSOIDAL, 1",
        "WGS 84 / UTM zone 55S + AHD, 32755, AHD, 1",
        "AMG66 zone 55 AHD, 20255, AHD, 1",
        "AGD84 AHD, 4203, AHD, 1",
        "EPSG:7856 AHD, 7856, AHD, 1",
        "EPSG:7856+5711 feet, 7856, AHD, 0.3048",
        "AHD depth, 7844, AHD, -1",
        "Australian Height Datum, 7844, AHD, 1",
        "LAT, 7844, LAT, 1"
    })
    void usualNames(String name, int code, String datum, double unit, @TempDir Path grids) {
        HeightCrs crs = Settlement.ofPositions(flag(name, grids), Settlement.Caller.FLAG)
                .source();
        assertThat(List.of(crs.place().code(), crs.datum().name(), crs.metresPerUnit()))
                .containsExactly(code, datum, unit);
    }

    @Test
    void aZoneAloneAsksWhichFrameUnlessASiteDatumHasThatName(@TempDir Path grids) {
        assertThatThrownBy(() -> flag("MGA56", grids))
                .hasMessageContainingAll("which frame", "MGA2020 zone 56", "MGA94 zone 56");
        assertThatThrownBy(() -> flag("GDA94 GDA2020 AHD", grids)).hasMessageContaining("more than one frame");
        TestGrids.write(grids.resolve("site_MGA56.tif"), TestGrids.SOUTH_EAST, TestGrids::agqg);
        assertThat(flag("MGA56", grids).find(Declaration.DATUM)).contains(HeightDatum.of("MGA56"));
    }
}
