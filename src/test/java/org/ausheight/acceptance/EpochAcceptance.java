package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.VectorLayers.Store.GEOPACKAGE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.testing.External;
import org.ausheight.testing.Proj;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Layers in a world-wide frame at an epoch, and requests for one. */
class EpochAcceptance extends ServerCheck {
    private static final String UTM = "EPSG:32755";
    private static final double EPOCH = 2026.9;
    private static final String DATED = "ellipsoidal</string><string>coordinate_epoch=" + EPOCH;
    private static final String LINEAR = "interpolation=http://www.opengis.net/def/interpolation/OGC/1/linear";
    private static final double[] OBSERVED = {412_000, 5_902_000, 250};

    private String survey(String name, String keywords) throws IOException {
        return vectors.publish(name, GEOPACKAGE, UTM, "POINTZ", "a,POINT Z (412000 5902000 250)\n", keywords);
    }

    private double[] inAhd(double... utm) {
        double[] mga = Proj.utmToMga(55, EPOCH, utm);
        double[] degrees = workspace.reference.project("EPSG:7855", "EPSG:7844", mga[0], mga[1]);
        return new double[] {mga[0], mga[1], mga[2] - workspace.reference.separation(AHD, degrees[0], degrees[1])};
    }

    @ParameterizedTest
    @CsvSource({"1.0.0", "1.1.0", "2.0.0"})
    void featuresMoveByTheirLayersEpoch(String version) throws IOException {
        assertThat(features(getFeature(version, survey("survey", DATED), "srsName=AUSH:7855_AHD"))
                        .get("a"))
                .containsExactly(inAhd(OBSERVED), within(0.001));
    }

    @ParameterizedTest
    @CsvSource({
        "1.0.0, EPSG:9989@2026.9, false",
        "2.0.0, EPSG:9989@2026.9, false",
        "2.0.0, urn:ogc:def:crs:AUSH::9990_ELLIPSOIDAL@2026.9, true"
    })
    void aRequestMayNameAnEpochAndTheAnswerRecordsIt(String version, String crs, boolean northFirst)
            throws IOException {
        VectorLayers.Mark mark = VectorLayers.MARKS.get(0);
        double[] expected =
                Proj.atEpoch("EPSG:7843", "EPSG:9989", EPOCH, mark.latitude(), mark.longitude(), mark.height());
        for (String format : new String[] {"outputFormat=gml3", JSON}) {
            Reply reply = getFeature(version, vectors.withKeyword(GEOPACKAGE), "srsName=" + crs, format);
            double[] found = features(reply).get("a");
            int north = Math.abs(found[0]) < 90 ? 0 : 1;
            assertThat(north == 0).isEqualTo(northFirst && !format.equals(JSON));
            assertThat(found[north]).isCloseTo(expected[0], within(2e-8));
            assertThat(found[1 - north]).isCloseTo(expected[1], within(2e-8));
            assertThat(found[2]).isCloseTo(expected[2], within(0.001));
            assertThat(reply.text()).contains("@2026.9");
        }
    }

    @Test
    void anEditIsStoredAtTheLayersEpoch() throws IOException {
        String layer = survey("edited", DATED);
        double[] mark = inAhd(413_000, 5_901_000, 300);
        workspace
                .post("""
                <Transaction service='WFS' version='1.1.0' xmlns='http://www.opengis.net/wfs' xmlns:gml='http://www.opengis.net/gml' xmlns:%1$s='%2$s'>
                <Insert><%3$s><%1$s:the_geom><gml:Point srsName='AUSH:7855_AHD'><gml:pos srsDimension='3'>%4$s %5$s %6$s</gml:pos></gml:Point>
                </%1$s:the_geom><%1$s:label>b</%1$s:label></%3$s></Insert></Transaction>
                """.formatted(workspace.name, workspace.namespace, layer, mark[0], mark[1], mark[2]))
                .ok();
        assertThat(features(getFeature("2.0.0", layer, JSON)).get("b"))
                .containsExactly(new double[] {413_000, 5_901_000, 300}, within(0.001));
    }

    @Test
    void aKeywordThatIsNoEpochIsNotSaved() throws IOException {
        String layer = survey("mistyped", "ellipsoidal").split(":")[1];
        Reply reply = workspace.server.put(
                workspace.rest + "/datastores/" + layer + "/featuretypes/" + layer,
                "<featureType><keywords><string>coordinate_epoch=26.9</string></keywords></featureType>");
        assertThat(reply.text()).contains("is not an epoch");
    }

    /** Cells of a metre on a steep plane, so that a height shows where it came from. */
    private Path dem(String crs, Object... more) throws IOException {
        Path file = workspace.folder().resolve("steep.tif");
        Stream<Object> command = Stream.of(
                "gdal_translate",
                "-a_srs",
                crs,
                "-a_ullr",
                412_000,
                5_902_000,
                412_120,
                5_901_900,
                rasters.file("EPSG:7855", "Float32", false),
                file);
        External.run(Stream.concat(command, Stream.of(more)).toArray());
        return file;
    }

    private static double plane(double[] at) {
        return 200 + (at[0] - 412_000.5) + (5_901_999.5 - at[1]) / 4;
    }

    private static double[] middleCell(Raster raster) {
        double[] t = raster.transform();
        return new double[] {t[0] + 60.5 * t[1], t[3] + 50.5 * t[5], raster.cells()[50 * raster.width() + 60]};
    }

    @ParameterizedTest
    @CsvSource({"in_file, 2026.9, ellipsoidal", "in_keyword, 2001.5, " + DATED})
    void aDemMovesByItsEpoch(String name, String inFile, String keywords) throws IOException {
        String layer = rasters.publish(name, dem(UTM, "-a_coord_epoch", inFile), keywords);
        double[] found = middleCell(raster(getCoverage(layer, "outputCrs=AUSH:7855_AHD", LINEAR)));
        double[] shift = inAhd(found[0], found[1], 0);
        double[] stored = {2 * found[0] - shift[0], 2 * found[1] - shift[1]};
        assertThat(found[2]).isCloseTo(plane(stored) + shift[2], within(0.01));
        Path kept = workspace.save(getCoverage(layer, "outputCrs=AUSH:32755_AHD"), "kept.tif");
        assertThat(External.run("gdalinfo", kept)).contains("Coordinate epoch: 2026.9", "Origin = (412000.0000");
    }

    @Test
    void aDemMayBeAskedForAtAnEpoch() throws IOException {
        String layer = rasters.publish("on_the_plate", dem("EPSG:7855"), "ellipsoidal");
        Path file = workspace.save(getCoverage(layer, "outputCrs=AUSH:32755_ELLIPSOIDAL@2026.9", LINEAR), "there.tif");
        double[] back = Proj.utmToMga(55, EPOCH, middleCell(Raster.read(file)));
        assertThat(back[2]).isCloseTo(plane(back), within(0.01));
        assertThat(External.run("gdalinfo", file)).contains("Coordinate epoch: 2026.9");
    }

    @Test
    void aFlatCrsIsNotGivenAnEpochThatWasNotHeeded() throws IOException {
        getFeature("2.0.0", survey("flat", DATED), "srsName=EPSG:9990@2010").refused("only in a CRS with heights");
        getCoverage(rasters.withKeyword(), "outputCrs=EPSG:32755@2010").refused("only in a CRS with heights");
    }

    @Test
    void featureInfoHasTheHeightAtTheEpoch() throws IOException {
        String layer =
                rasters.publish("for_info", dem(UTM, "-a_coord_epoch", EPOCH, "-scale", 0, 1, 600, 600), "ellipsoidal");
        assertThat(value(
                        featureInfo("1.3.0", layer, "AUSH:7855_AHD", around(new double[] {412_060, 5_901_950}, false))))
                .isCloseTo(inAhd(412_060, 5_901_950, 600)[2], within(0.001));
        featureInfo("1.3.0", layer, "AUSH:32755_AHD@2026.9", around(new double[] {412_060, 5_901_950}, false))
                .refused("not drawn at an epoch");
    }
}
