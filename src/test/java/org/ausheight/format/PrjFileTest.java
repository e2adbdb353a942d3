package org.ausheight.format;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ausheight.conversion.Declaration;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.Frame;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.ausheight.testing.External;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PrjFileTest {
    private static final String MGA94 = "PROJCS[\"Council grid\",GEOGCS[\"GCS_GDA_1994\",DATUM[\"D_GDA_1994\","
            + "SPHEROID[\"GRS_1980\",6378137,298.257222101]],PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.017453292519943295]],"
            + "PROJECTION[\"Transverse_Mercator\"],PARAMETER[\"False_Easting\",500000],PARAMETER[\"False_Northing\",10000000],"
            + "PARAMETER[\"Central_Meridian\",147],PARAMETER[\"Scale_Factor\",0.9996],PARAMETER[\"Latitude_Of_Origin\",0],UNIT[\"Meter\",1]]";

    @TempDir
    Path folder;

    private static HeightCrs crs(String text) {
        return Declaration.parse(text, "a test", Settings::lenient).over(HorizontalCrs.geographic(Frame.GDA2020));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "EPSG:7855+5711",
                "EPSG:28356+9458",
                "EPSG:7843",
                "EPSG:4939",
                "EPSG:4979",
                "AUSH:7855_ELLIPSOIDAL",
                "EPSG:4326+5773",
                "EPSG:32755+3855",
                "AUSH:7850_PIT_1",
                "MGA94 zone 55 AHD feet",
                "GDA2020 AHD depth",
                "GDA2020 AHD mm",
                "EPSG:9989@2026.9",
                "EPSG:7911@2012.25",
                "EPSG:9308@2030",
                "EPSG:9754@2022.5",
                "EPSG:4979@2024.5",
                "EPSG:32755+5773@2024.5",
                "AUSH:32755_ELLIPSOIDAL@2024.5",
                "EPSG:7912",
                "EPSG:3857+5711",
                "EPSG:3577+5711",
                "EPSG:3112+5711",
                "EPSG:7899+9458",
                "EPSG:8058+5711",
                "EPSG:20255+5711",
                "EPSG:4203+5711",
                "EPSG:8031+5711",
                "EPSG:3395+5711",
                "EPSG:2193+5773"
            })
    void readsBackWhatItWrites(String name) {
        HeightCrs written = crs(name);
        PrjFile prj = PrjFile.NONE.relabelled(written);
        HeightCrs read = prj.declared().over(HorizontalCrs.zoned(Frame.GDA94, 46));
        assertTrue(written.place().isSameAs(read.place()), prj.text());
        assertEquals(written.datedFrame(), read.datedFrame(), prj.text());
        assertEquals(written.datum(), read.datum());
        assertEquals(written.metresPerUnit(), read.metresPerUnit(), 1e-12);
        assertEquals(Optional.empty(), prj.declared().find(Declaration.ELLIPSOID));
        assertEquals(name.matches("EPSG:(3395|2193).*"), prj.text().startsWith("COMPD_CS"), prj.text());
    }

    @Test
    void keepsTheHorizontalPartOnlyWhileItHolds() {
        PrjFile old = new PrjFile(
                new PrjFile(MGA94).relabelled(crs("EPSG:28355+5711")).text() + "\r\n");
        String avws = old.relabelled(crs("EPSG:28355+9458")).text();
        assertTrue(avws.startsWith(MGA94 + ",VERTCS[\"AVWS_height\"") && !avws.contains("AHD"), avws);
        assertTrue(old.relabelled(crs("EPSG:7855+5711")).text().startsWith("PROJCS[\"GDA2020_MGA_Zone_55\""));
        assertEquals(MGA94, old.relabelled(HorizontalCrs.zoned(Frame.GDA94, 55)).text());
    }

    @Test
    void hearsWhoseEllipsoidItIs() {
        PrjFile mixed = PrjFile.NONE.relabelled(crs("EPSG:7843").at(HorizontalCrs.zoned(Frame.GDA94, 55)));
        assertEquals(Optional.of(DatedFrame.GDA2020), mixed.declared().find(Declaration.ELLIPSOID));
        Declaration foreign = new PrjFile(mixed.text().replace("GDA2020", "D_NAD_1983")).declared();
        assertEquals(Optional.empty(), foreign.find(Declaration.DATUM));
        assertEquals(1, foreign.about(Declaration.DATUM).size());
    }

    @Test
    void readsKeywordsInAnyEncodingAndAdmitsWhatItCannotRead() throws IOException {
        String keywords =
                "Projection UTM\r\nZone 56\r\nDatum GDA94\r\nZunits FEET\r\nUnits METERS\r\nYshift 10000000\r\nParameters\r\n";
        Declaration said = PrjFile.read(
                        Files.write(folder.resolve("a.prj"), keywords.getBytes(StandardCharsets.UTF_16)))
                .declared();
        assertEquals(28_356, said.place().orElseThrow().code());
        assertEquals(0.3048, said.metresPerUnit());
        assertEquals(Declaration.NOTHING, new PrjFile(" \n").declared());
        assertEquals(
                1, new PrjFile("PROJCS[").declared().about(Declaration.PLACE).size());
    }

    @ParameterizedTest
    @ValueSource(strings = {"WKT1:ESRI", "WKT1:GDAL", "WKT2:2019"})
    void readsWhatProjWrites(String dialect) {
        for (String code : List.of("EPSG:7855+5711", "EPSG:3112+9458", "EPSG:3857+5773", "EPSG:7843")) {
            if (!(code.equals("EPSG:7843") && dialect.equals("WKT1:GDAL"))) {
                Declaration said = new PrjFile(External.run("projinfo", "-q", "-o", dialect, code)).declared();
                assertTrue(crs(code).place().isSameAs(said.place().orElseThrow()), code);
                assertEquals(Optional.of(crs(code).datum()), said.find(Declaration.DATUM), code);
            }
        }
    }

    @Test
    void gdalKnowsWhatItWrites() {
        List<String> codes = List.of(
                "7855+5711",
                "28356+9458",
                "7844+5711",
                "4283+5773",
                "32755+3855",
                "3857+5711",
                "3577+5711",
                "3111+5711",
                "7899+5711",
                "7845+9458",
                "9473+5711",
                "8058+5711",
                "20255+5711",
                "9000+5773",
                "8999+5773",
                "9057+5773");
        StringBuilder texts = new StringBuilder();
        codes.forEach(code -> texts.append(
                        PrjFile.NONE.relabelled(crs("EPSG:" + code)).text())
                .append('\n'));
        String script = """
                import sys
                from osgeo import ogr
                ogr.GetDriverByName('ESRI Shapefile').CreateDataSource(sys.argv[1] + '/a.shp').CreateLayer('a')
                for line in sys.stdin:
                    with open(sys.argv[1] + '/a.prj', 'w') as prj:
                        prj.write(line.strip())
                    data = ogr.Open(sys.argv[1] + '/a.shp')
                    crs = data.GetLayer().GetSpatialRef()
                    flat = crs.GetAuthorityCode('PROJCS' if crs.IsProjected() else 'GEOGCS')
                    print(f"{flat}+{crs.GetAuthorityCode('VERT_CS')}")
                """;
        assertEquals(
                codes,
                External.run(Map.of(), texts.toString(), External.gdalPython(), "-c", script, folder)
                        .lines()
                        .toList());
    }
}
