package org.ausheight.acceptance;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ausheight.acceptance.Reference.Surface.AHD;
import static org.ausheight.acceptance.Reference.Surface.AHD_FROM_GDA94;
import static org.ausheight.acceptance.Reference.Surface.AVWS;
import static org.ausheight.acceptance.Reference.Surface.ELLIPSOID;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.acceptance.Reference.Surface;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.testing.External;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each converted coverage must equal the one asked for with the horizontal CRS alone, moved by GDAL. */
class WcsAcceptance extends ServerCheck {
    private static final String MGA = "EPSG:7855";
    private static final String TO_AHD = "outputCrs=AUSH:7855_AHD";

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EPSG:7855+5711                                 | EPSG:7855  | AHD       | AHD height
            http://www.opengis.net/def/crs/AUSH/0/7855_AVWS | EPSG:7855  | AVWS      | AVWS height
            http://www.opengis.net/def/crs/EPSG/0/9463     | EPSG:7844  | AHD       | AHD height
            EPSG:9462                                      | EPSG:7844  | AVWS      | AVWS height
            EPSG:7843                                      | EPSG:7844  | ELLIPSOID | ellipsoidal height
            AUSH:28355_AHD                                 | EPSG:28355 | AHD       | AHD height
            AUSH:3857_AHD                                  | EPSG:3857  | AHD       | AHD height
            """)
    void convertsAndNamesTheVerticalCrs(String code, String horizontal, Surface above, String name) throws IOException {
        for (String layer : List.of(rasters.withKeyword(), rasters.mosaic())) {
            Raster converted = raster(getCoverage(layer, "outputCrs=" + code));
            converted.matches(
                    moved(raster(getCoverage(layer, "outputCrs=" + horizontal)), horizontal, ELLIPSOID, above));
            assertThat(converted.wkt()).containsIgnoringCase(name);
        }
    }

    @Test
    void wholeCoverageIsNotTheOriginalFile() throws IOException {
        Raster source = Raster.read(rasters.file(MGA, "Float32", true));
        raster(getCoverage(rasters.withKeyword(), TO_AHD)).matches(moved(source, MGA, ELLIPSOID, AHD));
        raster(getCoverage(rasters.withKeyword())).matches(source);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "subset=E(411000,413500)&subset=N(5898000,5901000)",
                "scaleFactor=0.5",
                "subset=E(411000,413500)&scaleSize=i(77),j(41)",
                "scaleFactor=2&interpolation=http://www.opengis.net/def/interpolation/OGC/1/linear",
                "subset=E(408000,413500)&subset=N(5898000,5904000)",
                "geotiff:compression=Deflate&geotiff:tiling=true&geotiff:tileheight=32&geotiff:tilewidth=32"
            })
    void subsetsAndScales(String options) throws IOException {
        String[] more = options.split("&");
        for (String layer : List.of(rasters.withKeyword(), rasters.mosaic())) {
            raster(getCoverage(layer, join(more, TO_AHD)))
                    .matches(moved(raster(getCoverage(layer, more)), MGA, ELLIPSOID, AHD));
        }
    }

    @Test
    void subsettingCrsAloneNamesTheOutput() throws IOException {
        String[] box = {"subset=Long(146,146.04)", "subset=Lat(-37.06,-37.03)"};
        String layer = rasters.withKeyword();
        Raster plain = raster(getCoverage(layer, join(box, "subsettingCrs=EPSG:7844")));
        raster(getCoverage(layer, join(box, "subsettingCrs=EPSG:9463")))
                .matches(moved(plain, "EPSG:7844", ELLIPSOID, AHD));
        raster(getCoverage(layer, join(box, "subsettingCrs=EPSG:9463", "outputCrs=EPSG:9462")))
                .matches(moved(plain, "EPSG:7844", ELLIPSOID, AVWS));
    }

    @Test
    void integerSourceGivesFloatingPoint() throws IOException {
        String layer = rasters.geoTiff("integers", MGA, "Int16", true, "AHD");
        Raster converted = raster(getCoverage(layer, "outputCrs=AUSH:7855_AVWS"));
        assertThat(converted.type()).isEqualTo("Float32");
        converted.matches(moved(raster(getCoverage(layer)), MGA, AHD, AVWS));
    }

    /** Stock GeoServer fills with zeros there, which must not come back as minus the separation. */
    @ParameterizedTest
    @CsvSource({"AUSH:7855_AHD, EPSG:7855", "EPSG:9463, EPSG:7844"})
    void fillAroundADemWithoutNodataIsNotAHeight(String code, String horizontal) throws IOException {
        String layer = rasters.geoTiff("solid", MGA, "Float32", false, "ellipsoidal");
        String[] box = {"subset=E(408000,413500)", "subset=N(5898000,5904000)"};
        Raster plain = raster(getCoverage(layer, join(box, "outputCrs=" + horizontal)));
        for (int i = 0; i < plain.cells().length; i++) {
            plain.cells()[i] = plain.cells()[i] == 0 ? Float.NaN : plain.cells()[i];
        }
        raster(getCoverage(layer, join(box, "outputCrs=" + code))).matches(moved(plain, horizontal, ELLIPSOID, AHD));
    }

    @Test
    void verticalKeysDeclareTheHeightsUnlessAKeywordDoes() throws IOException {
        String keys = rasters.geoTiff("keys", "EPSG:7855+5711", "Float32", true, "");
        Raster plain = raster(getCoverage(keys));
        raster(getCoverage(keys, "outputCrs=AUSH:7855_ELLIPSOIDAL")).matches(moved(plain, MGA, AHD, ELLIPSOID));
        String corrected = rasters.geoTiff("wrong_keys", "EPSG:7855+5711", "Float32", true, "AVWS");
        raster(getCoverage(corrected, TO_AHD)).matches(moved(plain, MGA, AVWS, AHD));
    }

    @Test
    void gda94HeightsUseAusgeoid09WhateverTheOutputsHorizontalDatum() throws IOException {
        String layer = rasters.geoTiff("gda94_dem", "EPSG:28355", "Float32", true, "ellipsoidal");
        raster(getCoverage(layer, TO_AHD))
                .matches(moved(raster(getCoverage(layer, "outputCrs=" + MGA)), MGA, ELLIPSOID, AHD_FROM_GDA94));
    }

    @Test
    void convertsPostedRequests() throws IOException {
        String layer = rasters.withKeyword();
        Reply reply = workspace.post("""
                <GetCoverage service="WCS" version="2.0.1" xmlns="http://www.opengis.net/wcs/2.0"
                    xmlns:crs="http://www.opengis.net/wcs/service-extension/crs/1.0">
                <Extension><crs:outputCrs>EPSG:7855+5711</crs:outputCrs></Extension>
                <CoverageId>%s__%s</CoverageId><format>image/tiff</format></GetCoverage>
                """.formatted(workspace.name, layer));
        raster(reply).matches(moved(raster(getCoverage(layer)), MGA, ELLIPSOID, AHD));
    }

    @Test
    void convertsInOtherFormats() throws IOException {
        String layer = rasters.withKeyword();
        Raster expected = moved(raster(getCoverage(layer)), MGA, ELLIPSOID, AHD);
        Reply grid = getCoverage(layer, TO_AHD, "format=text/plain");
        String[] cells = grid.ok().text().split("Band 0:")[1].trim().split("\\s+");
        assertThat(Float.parseFloat(cells[125])).isCloseTo(expected.cells()[125], within((float) Reference.TOLERANCE));

        String parts = new String(
                getCoverage(layer, TO_AHD, "mediaType=multipart/related").ok().body(), ISO_8859_1);
        int start = parts.indexOf("\r\n\r\n", parts.lastIndexOf("Content-Transfer-Encoding")) + 4;
        Raster part = Raster.read(
                Files.writeString(workspace.folder().resolve("part.tif"), parts.substring(start), ISO_8859_1));
        part.matches(expected);
        assertThat(part.wkt()).contains("AHD height");
    }

    @Test
    void honoursCompressionOrRefusesIt() throws IOException {
        String layer = rasters.withKeyword();
        Path file = workspace.save(getCoverage(layer, TO_AHD, "geotiff:compression=Deflate"), "coverage.tif");
        assertThat(External.run("gdalinfo", file)).contains("COMPRESSION=DEFLATE");
        getCoverage(layer, TO_AHD, "geotiff:compression=JPEG").refused("Deflate");
    }

    @Test
    void convertsWhenTheServiceIsSetToLatitudeFirst() throws Exception {
        String layer = rasters.withKeyword();
        Raster expected = moved(raster(getCoverage(layer, "outputCrs=EPSG:7844")), "EPSG:7844", ELLIPSOID, AHD);
        workspace.withSettings(
                "wcs",
                "<latLon>true</latLon>",
                () -> raster(getCoverage(layer, "outputCrs=EPSG:9463")).matches(expected));
    }

    @Test
    void convertsInVersion1() throws IOException {
        String box = "bbox=411000,5898000,414000,5901000";
        Raster plain = raster(version1(rasters.withKeyword(), box, "crs=" + MGA));
        Raster converted = raster(version1(rasters.withKeyword(), box, "crs=EPSG:7855+5711"));
        converted.matches(moved(plain, MGA, ELLIPSOID, AHD));
        assertThat(converted.wkt()).contains("AHD height");
        raster(version1(rasters.withKeyword(), box, "crs=" + MGA, "response_crs=EPSG:9462"))
                .matches(moved(
                        raster(version1(rasters.withKeyword(), box, "crs=" + MGA, "response_crs=EPSG:7844")),
                        "EPSG:7844",
                        ELLIPSOID,
                        AVWS));
        version1(rasters.undeclared(), box, "crs=AUSH:7855_AHD").refused("height_datum=AHD");
    }

    @Test
    void convertsPostedRequestsInVersion1() throws IOException {
        String request = """
                <GetCoverage service="WCS" version="1.0.0" xmlns="http://www.opengis.net/wcs"
                    xmlns:gml="http://www.opengis.net/gml"><sourceCoverage>%s:%s</sourceCoverage>
                <domainSubset><spatialSubset><gml:Envelope srsName="EPSG:7855"><gml:pos>411000 5898000</gml:pos>
                <gml:pos>414000 5901000</gml:pos></gml:Envelope><gml:Grid dimension="2"><gml:limits><gml:GridEnvelope>
                <gml:low>0 0</gml:low><gml:high>60 60</gml:high></gml:GridEnvelope></gml:limits>
                <gml:axisName>x</gml:axisName><gml:axisName>y</gml:axisName></gml:Grid></spatialSubset></domainSubset>
                <output><crs>CODE</crs><format>GeoTIFF</format></output></GetCoverage>
                """.formatted(workspace.name, rasters.withKeyword());
        raster(workspace.post(request.replace("CODE", "AUSH:7855_AHD")))
                .matches(moved(raster(workspace.post(request.replace("CODE", MGA))), MGA, ELLIPSOID, AHD));
    }

    private Reply version1(String layer, String... more) {
        return getCoverage1(layer, join(more, "width=45", "height=40"));
    }

    @Test
    void refusesVersion11() throws IOException {
        String layer = workspace.name + ":" + rasters.withKeyword();
        String[] request = {
            "service=WCS", "version=1.1.1", "request=GetCoverage", "identifier=" + layer, "format=image/tiff"
        };
        String box = "BoundingBox=411000,5898000,414000,5901000,";
        workspace.ows(join(request, box + "urn:ogc:def:crs:EPSG::7855")).ok();
        workspace.ows(join(request, box + "urn:ogc:def:crs:AUSH::7855_AHD")).refused("WCS 2.0.1");
        workspace
                .ows(join(request, box + MGA, "GridBaseCRS=urn:ogc:def:crs:EPSG::9463"))
                .refused("WCS 2.0.1");
        workspace.post("""
                <GetCoverage service="WCS" version="1.1.1" xmlns="http://www.opengis.net/wcs/1.1.1"
                    xmlns:ows="http://www.opengis.net/ows/1.1"><ows:Identifier>%s</ows:Identifier>
                <DomainSubset><ows:BoundingBox crs="EPSG:7855"><ows:LowerCorner>411000 5898000</ows:LowerCorner>
                <ows:UpperCorner>414000 5901000</ows:UpperCorner></ows:BoundingBox></DomainSubset>
                <Output format="image/tiff"><GridCRS><GridBaseCRS>AUSH:7855_AHD</GridBaseCRS>
                <GridOffsets>50 -50</GridOffsets></GridCRS></Output></GetCoverage>
                """.formatted(layer)).refused("WCS 2.0.1");
    }

    @Test
    void refusesWhatItCannotConvert() throws IOException {
        getCoverage(rasters.undeclared(), TO_AHD).refused("height_datum=AHD");
        getCoverage(rasters.undeclared(), "subsettingCrs=EPSG:7843").refused("height_datum=AHD");
        getCoverage(rasters.withKeyword(), "outputCrs=AUSH:7855_NOSUCHSITE").refused("NOSUCHSITE is not known");
        getCoverage(rasters.withKeyword(), "outputCrs=EPSG:5498").refused("NAVD88");
    }
}
