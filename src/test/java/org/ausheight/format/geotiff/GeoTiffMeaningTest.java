package org.ausheight.format.geotiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ausheight.coverage.HeightCoverages;
import org.ausheight.grid.Lattice;
import org.ausheight.model.HeightDatum;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.External;
import org.ausheight.testing.GdalRaster;
import org.ausheight.testing.Stores;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.geotools.coverage.grid.GridCoverage2D;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each DEM is made by GDAL at 147 E, 34 S, where AUSGeoid2020 is 15.4 and AUSGeoid09 16.4. Its cells hold 100. */
class GeoTiffMeaningTest extends ConversionTestBase {
    private Path in;
    private Path out;

    @BeforeEach
    void name() {
        in = folder.resolve("in.tif");
        out = folder.resolve("out.tif");
        TestGrids.use(grids);
    }

    @AfterAll
    static void uninstall() {
        TestGrids.forget();
    }

    private void make(String crs, String options) {
        Path seed = TestGrids.writeDem(
                folder.resolve("seed.tif"),
                7855,
                0,
                new Placement(499_999.5, 6_237_844.5, 1, 0, 0, -1, false),
                3,
                3,
                (x, y) -> 100);
        External.run(Stream.concat(Stream.of("gdal_translate", "-a_srs", crs, seed, in), Stream.of(options.split(" ")))
                .toArray());
    }

    private static String wkt(String dialect, String crs) {
        return External.run("gdalsrsinfo", "--single-line", "-o", dialect, crs).strip();
    }

    private void makeNamed(String vertical) {
        make(
                "COMPD_CS[\"x\"," + wkt("wkt1", "EPSG:7855") + ",VERT_CS[\"" + vertical
                        + "\",VERT_DATUM[\"unknown\",2005],UNIT[\"metre\",1],AXIS[\"Up\",UP]]]",
                "-q");
    }

    private void assertHeight(double expected, String flags) throws IOException {
        Cli run = convert(in, out, (flags + " --overwrite").strip());
        assertEquals(0, run.status(), run.err());
        assertEquals(expected, GdalRaster.read(out).values()[0], 0.0005);
    }

    private void assertRefused(String flags, String... words) {
        assertThat(convert(in, out, flags).err()).contains(words);
        assertThat(out).doesNotExist();
    }

    private void beside(String whole, String band) throws IOException {
        file(
                "in.tif.aux.xml",
                "<PAMDataset>" + whole + "<PAMRasterBand band=\"1\">" + band + "</PAMRasterBand></PAMDataset>");
    }

    @ParameterizedTest
    @CsvSource({
        "EPSG:7855+5711, -ot Int16 -a_scale 0.01, 16.4",
        "EPSG:7855+5711, -ot Int16 -a_scale 0.5 -a_offset -20, 45.4",
        "EPSG:7855, -ot Int16 -a_scale 0.5 -a_offset -20, 45.4",
        "EPSG:7855, -a_scale 0.5 -co PROFILE=BASELINE, 65.4",
        "EPSG:7855, -mo offset=5 -mo SCALE=2 -mo UNITTYPE=ft, 115.4",
        "EPSG:28355, -co GEOTIFF_KEYS_FLAVOR=ESRI_PE, 116.4",
        "EPSG:7855, -co COMPRESS=ZSTD -co ZSTD_LEVEL=22, 115.4",
        "EPSG:7855, -co COMPRESS=LERC, 115.4",
        "EPSG:7855, -co COMPRESS=LZMA, 115.4",
        "EPSG:7855, -co NBITS=16, 115.4",
        "EPSG:7855, -ot UInt16 -a_nodata 0 -co NBITS=12, 115.4",
        "EPSG:7855, -ot Int64, 115.4"
    })
    void whatGdalWrites(String crs, String options, double expected) throws IOException {
        make(crs, options);
        assertHeight(expected, "--from AHD --to ellipsoidal");
    }

    @ParameterizedTest
    @CsvSource({
        "<UnitType>m above sea level</UnitType>, 115.4",
        "<UnitType>feet (AHD)</UnitType>, 45.88",
        "<UnitType>Centimetres</UnitType>, 16.4",
        "<Offset>-7</Offset>, 108.4",
        "</PAMRasterBand><PAMRasterBand band=\"2\"><Scale>9</Scale>, 115.4",
        "<!-- <Scale>9</Scale> -->, 115.4"
    })
    void aBandInASidecar(String band, double expected) throws IOException {
        make("EPSG:7855", "-q");
        beside("", band);
        assertHeight(expected, "--from AHD --to ellipsoidal");
    }

    @ParameterizedTest
    @CsvSource({
        "<UnitType>degrees Celsius</UnitType>, degrees Celsius",
        "<UnitType>m above LAT</UnitType>, LAT",
        "<Scale>0</Scale>, leaves no heights",
        "<Scale>2, not sound XML"
    })
    void aSidecarThatCannotBeHeeded(String band, String message) throws IOException {
        make("EPSG:7855", "-q");
        beside("", band);
        assertRefused("--from AHD --to ellipsoidal", message);
    }

    @Test
    void aScaleThatGdalWritesAndThenLosesIsRefusedWithARemedyThatWorks() throws IOException {
        make("EPSG:7855+5711", "-a_scale 0.5 -co GEOTIFF_VERSION=1.0");
        assertRefused("--to ellipsoidal", "times 0.5", "gdal_translate -a_scale");
        External.run("gdal_translate", "-a_scale", 0.5, Files.move(in, folder.resolve("old.tif")), in);
        assertHeight(65.4, "--from AHD --to ellipsoidal");
    }

    @Test
    void arcGisSidecars() throws IOException {
        make("EPSG:7855", "-q");
        String crs = "<SpatialReference xsi:type=\"typens:ProjectedCoordinateSystem\"><WKT>"
                + wkt("wkt_esri", "EPSG:28355") + "</WKT></SpatialReference>";
        file("in.tif.aux.xml", "<GeodataXform>" + crs + "<SourceGCPs><Double>1</Double></SourceGCPs></GeodataXform>");
        assertRefused("--from AHD --to ellipsoidal", "control points");
        beside("<Metadata domain=\"xml:ESRI\" format=\"xml\"><GeodataXform>" + crs + "</GeodataXform></Metadata>", "");
        assertHeight(116.4, "--from AHD --to ellipsoidal");
    }

    @ParameterizedTest
    @CsvSource({"AHD height, 115.4", "AHD71 (using AUSGeoid2020), 115.4", "AHD depth, -84.6", "AVWS, 115"})
    void aDatumKnownOnlyByName(String name, double expected) throws IOException {
        makeNamed(name);
        assertHeight(expected, "--to ellipsoidal");
    }

    @ParameterizedTest
    @ValueSource(strings = {"LAT depth", "Port Hedland Datum", "AHD + 1000", "EGM84 height"})
    void aForeignOneIsNotTakenAsUndeclared(String name) throws IOException {
        makeNamed(name);
        assertRefused("--from AHD --to ellipsoidal", name, "key 4097");
        makeNamed("unknown");
        assertHeight(115.4, "--from AHD --to ellipsoidal");
    }

    @Test
    void metadataSurvivesAndStatisticsDoNot() throws IOException {
        make(
                "EPSG:7855+5711",
                "-stats -co ENDIANNESS=BIG -mo TIFFTAG_DATETIME=2021:03:04 -mo TIFFTAG_XRESOLUTION=300 -mo TIFFTAG_YRESOLUTION=300 -mo SURVEY=n\u00f6rd<&>");
        External.run(
                External.gdalPython(),
                "-c",
                "import sys; from osgeo import gdal; gdal.Open(sys.argv[1], 1).SetMetadata(['<xmp>flown</xmp>'], 'xml:XMP')",
                in);
        beside(
                "<Metadata domain=\"LINEAGE\"><MDI key=\"PILOT\">unit 7</MDI></Metadata>",
                "<Description>ground</Description>");
        assertHeight(115.4, "--to ellipsoidal");
        assertThat(External.run("gdalinfo", "-mdd", "all", out))
                .contains(
                        "DATETIME=2021:03:04",
                        "XRESOLUTION=300",
                        "rd<&>",
                        "<xmp>flown</xmp>",
                        "PILOT=unit 7",
                        "Description = ground")
                .doesNotContain("STATISTICS_");
    }

    @ParameterizedTest
    @CsvSource({"ellipsoidal, -q", "ellipsoidal, -mo AREA_OR_POINT=Point", "PIT, -q", "AVWS, -q"})
    void ourOutputConvertsAfterGdalHasCopiedItAndItsSidecarIsLost(String datum, String options) throws IOException {
        TestGrids.write(grids.resolve("site_PIT.tif"), new Lattice(146, -33, 0.5, 0.5, 6, 6), (x, y) -> 12);
        make("EPSG:7855+5711", options);
        Path ours = folder.resolve("ours.tif");
        assertEquals(0, convert(in, ours, "--to " + datum).status());
        for (String program : List.of("gdal_translate", "gdalwarp")) {
            Files.delete(in);
            External.run(program, ours, in);
            assertHeight(100, "--to AHD");
            Files.deleteIfExists(folder.resolve("in.tif.aux.xml"));
            assertHeight(100, "--to AHD");
        }
    }

    @Test
    void aCoverageThatGeoToolsHasMisreadIsRefused() throws IOException {
        make("EPSG:7855+5711", "-ot Int16 -a_scale 0.01");
        GridCoverage2D misread = new GeoTiffReader(in.toFile()).read(null);
        assertThatThrownBy(() -> HeightCoverages.convert(misread, HeightDatum.ELLIPSOIDAL))
                .hasMessageContainingAll("does not read its scale", "HeightCoverages.read");
        assertEquals(
                16.4,
                Stores.cell(HeightCoverages.convert(HeightCoverages.read(in), HeightDatum.ELLIPSOIDAL), 0, 0),
                0.0005);
    }

    @Test
    void aGridIsScaledOnlyByItsBandAndNeverByASidecar() throws IOException {
        Path grid = folder.resolve("AUSGeoid2020.tif");
        External.run(
                "gdal_translate",
                "-mo",
                "OFFSET=5",
                "-co",
                "COMPRESS=LERC",
                grids.resolve("au_ga_AUSGeoid2020_20180201.tif"),
                grid);
        assertThat(Cli.ok("point", -34, 147, 100, "--grids", folder).out()).contains("84.600");
        Path other = Files.createDirectory(folder.resolve("other"));
        Files.copy(grid, other.resolve("AUSGeoid2020.tif"));
        file(
                "other/AUSGeoid2020.tif.aux.xml",
                "<PAMDataset><PAMRasterBand band=\"1\"><Offset>1</Offset></PAMRasterBand></PAMDataset>");
        assertThat(Cli.run("point", -34, 147, 100, "--grids", other).err()).contains(".aux.xml changes");
    }

    @ParameterizedTest
    @CsvSource({"-32768, 0.01", "-999, 1"})
    void aUsualMarkerThatIsTakenForAHeightIsTold(int stored, double scale) {
        make("EPSG:7855+5711", "-ot Int16 -a_nodata none -scale 0 100 0 " + stored + " -a_scale " + scale);
        assertThat(convert(in, out, "--to AVWS").err()).contains("often marks a void", "--nodata " + stored);
    }

    @Test
    void wordsInTheMetadataAreHeardWhereTheCrsIsSilentAndDoNotOutliveTheHeights() throws IOException {
        make("EPSG:7855", "-mo VERTICAL_DATUM=LAT");
        assertRefused("--from AHD --to ellipsoidal", "LAT", "VERTICAL_DATUM");
        make("EPSG:7855", "-mo VERTICAL_DATUM=AHD");
        beside("", "<Description>Depth (AHD)</Description>");
        assertHeight(-84.6, "--to ellipsoidal");
        assertThat(External.run("gdalinfo", out)).doesNotContain("VERTICAL_DATUM", "Depth");
    }

    @Test
    void anOutputThatHasLostItsDatumIsNotShiftedAgainInSilence() throws IOException {
        make("EPSG:7855+5711", "-q");
        assertHeight(115.4, "--to ellipsoidal");
        External.run("gdal_translate", "-a_srs", "EPSG:7855", out, in);
        assertThat(convert(in, out, "--from AHD --to ellipsoidal --overwrite").err())
                .contains("has lost its height datum", "AHD to GDA2020 ellipsoidal");
    }
}
