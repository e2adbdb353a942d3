package org.ausheight.geoserver.globe;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.ausheight.geoserver.LayerHeights;
import org.ausheight.geoserver.LayerRaster;
import org.ausheight.geoserver.globe.TerrainLayer.Audience;
import org.ausheight.geoserver.web.Endpoint;
import org.ausheight.geoserver.web.WebReply;
import org.ausheight.geoserver.web.WebRequest;
import org.ausheight.testing.TerrainTile;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.geotools.coverage.grid.io.GridCoverage2DReader;
import org.geotools.gce.geotiff.GeoTiffReader;
import org.geotools.util.factory.Hints;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** The endpoint over a catalog of its own, on grids that are planes. */
abstract class TerrainFixture {
    static final Placement CANBERRA = new Placement(690_000, 6_095_000, 10, 0, 0, -10, false);

    /** Near the middle of {@link #ramp}. */
    static final double LONGITUDE = 149.125;

    static final double LATITUDE = -35.295;

    /** EPSG:8048, for PROJ. */
    static final String GDA94_TO_GDA2020 = "+proj=helmert +x=0.06155 +y=-0.01087 +z=-0.04019 +rx=-0.0394924"
            + " +ry=-0.0327221 +rz=-0.0328979 +s=-0.009994 +convention=coordinate_frame";

    @TempDir
    Path grids;

    @TempDir
    Path folder;

    final Map<String, TerrainLayer> layers = new ConcurrentHashMap<>();
    final Endpoint endpoint = new TerrainEndpoint(name -> Optional.ofNullable(layers.get(name))).unlessTurnedOff();

    @BeforeEach
    void installGrids() {
        TestGrids.use(TestGrids.writeAll(grids));
    }

    @AfterEach
    void removeGrids() {
        TestGrids.forget();
    }

    /** A plane, which interpolation reproduces exactly. It is steep, so that a place 10 cm out shows. */
    static double rampAt(double easting, double northing) {
        return 1200 + 0.1 * (easting - 690_000) + 0.15 * (northing - 6_095_000);
    }

    /** 7 by 6 km, which is several of the blocks in which a DEM is read. */
    Path ramp(int epsg, int vertical) {
        return TestGrids.writeDem(
                folder.resolve("ramp.tif"),
                epsg,
                vertical,
                CANBERRA,
                700,
                600,
                (column, row) -> rampAt(690_005 + 10 * column, 6_094_995 - 10 * row));
    }

    static GeoTiffReader open(Path file) throws IOException {
        return new GeoTiffReader(file.toFile(), new Hints(Hints.FORCE_LONGITUDE_FIRST_AXIS_ORDER, true));
    }

    /** As the layer {@code au:dem}. */
    void publish(Path file, String... keywords) throws IOException {
        publish(open(file), Audience.EVERYONE, Duration.ZERO, keywords);
    }

    void publish(GridCoverage2DReader reader, Audience audience, Duration lifetime, String... keywords) {
        var crs = reader.getCoordinateReferenceSystem();
        LayerRaster raster =
                new LayerRaster(new LayerHeights("au:dem", List.of(keywords), () -> crs, List.of(crs)), reader);
        layers.put("au:dem", new TerrainLayer(raster, List::of, "", audience, lifetime));
    }

    /** A path below the layer's name, perhaps with a query, and then the names and values of headers. */
    WebReply get(String address, String... headers) {
        return send("GET", "heights/terrain/au:dem/" + address, headers);
    }

    WebReply send(String method, String address, String... headers) {
        String[] parts = (address + "?").split("\\?", -1);
        List<String> listed = List.of(headers);
        return endpoint.reply(new WebRequest(
                method,
                parts[0],
                parts[1],
                name -> Optional.of(listed.indexOf(name)).filter(at -> at >= 0).map(at -> listed.get(at + 1)),
                InputStream::nullInputStream));
    }

    byte[] body(String address) {
        WebReply reply = get(address);
        assertEquals(200, reply.status(), () -> text(reply));
        return reply.body();
    }

    List<TerrainTile.Post> posts(TerrainTile tile, String query) {
        return tile.posts(body(tile.path() + query));
    }

    static String text(WebReply reply) {
        return new String(reply.body(), UTF_8);
    }
}
