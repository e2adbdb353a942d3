package org.ausheight.geoserver.globe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ausheight.testing.TerrainTile.MESH;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.ausheight.geoserver.globe.TerrainLayer.Audience;
import org.ausheight.geoserver.web.WebReply;
import org.ausheight.testing.TerrainTile;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Headers and refusals. */
class TerrainEndpointTest extends TerrainFixture {
    private static final String TILE =
            TerrainTile.at(MESH, 15, LONGITUDE, LATITUDE).path();
    private static final List<String> EVERYTHING = Stream.concat(
                    Stream.of("layer.json"),
                    TerrainTile.KINDS.stream()
                            .map(kind -> TerrainTile.at(kind, 15, LONGITUDE, LATITUDE)
                                    .path()))
            .toList();

    private void assertRefused(WebReply reply, int status, String... words) {
        assertThat(text(reply)).contains(words).doesNotContain(folder.toString());
        assertEquals(status, reply.status());
        assertThat(reply.headers()).containsEntry("Cache-Control", "no-store").doesNotContainKey("ETag");
    }

    private void assertAllRefused(String query, String... words) {
        EVERYTHING.forEach(path -> assertRefused(get(path + query), 400, words));
    }

    private String tag(String path) {
        WebReply reply = get(path);
        assertEquals(200, reply.status(), () -> text(reply));
        return reply.headers().get("ETag");
    }

    @ParameterizedTest
    @ValueSource(strings = {"EVERYONE", "THIS_USER"})
    void theTagChangesWithTheDataTheGridsTheKeywordAndTheSettings(Audience audience) throws IOException {
        Path file = ramp(7855, 0);
        List<String> tags = new ArrayList<>();
        publish(open(file), audience, Duration.ZERO, "height_datum=AHD");
        tags.add(tag(TILE));
        assertEquals(tags.get(0), tag(TILE));
        tags.add(tag(TILE + "?datum=AVWS"));

        publish(open(file), audience, Duration.ZERO, "height_datum=AVWS");
        tags.add(tag(TILE));
        TestGrids.use(grids, "interpolation", "bilinear");
        tags.add(tag(TILE));
        TestGrids.write(
                grids.resolve("au_ga_AGQG_20201120.tif"), TestGrids.SOUTH_EAST, (x, y) -> TestGrids.agqg(x, y) + 0.1);
        tags.add(tag(TILE));
        TestGrids.writeDem(file, 7855, 0, CANBERRA, 700, 600, (column, row) -> 5);
        tags.add(tag(TILE));

        assertThat(tags).doesNotHaveDuplicates();
        assertEquals(200, get(TILE, "If-None-Match", tags.get(0)).status());
    }

    @ParameterizedTest
    @ValueSource(strings = {"EVERYONE", "THIS_USER"})
    void aCacheThatIsUpToDateGetsNoBody(Audience audience) throws IOException {
        publish(open(ramp(7855, 5711)), audience, Duration.ZERO);
        for (String path : EVERYTHING) {
            WebReply reply = get(path, "If-None-Match", "\"other\", " + tag(path), "Accept-Encoding", "gzip");
            assertEquals(304, reply.status());
            assertThat(reply.body()).isEmpty();
            assertThat(reply.headers()).containsEntry("ETag", tag(path)).containsKey("Cache-Control");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "EVERYONE, 0, 'public, no-cache', *", "EVERYONE, 60, 'public, max-age=60', *",
        "READERS, 0, 'private, no-cache',", "THIS_USER, 60, 'private, max-age=60',"
    })
    void onlyWhatAnyoneMayReadIsShared(Audience audience, int seconds, String control, String origins)
            throws IOException {
        publish(open(ramp(7855, 5711)), audience, Duration.ofSeconds(seconds));
        for (String path : EVERYTHING) {
            assertEquals(control, get(path).headers().get("Cache-Control"));
            assertEquals(origins, get(path).headers().get("Access-Control-Allow-Origin"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "'gzip, deflate, br', true",
        "GZIP;q=0.5, true",
        "gzip;q=0, false",
        "'gzip; q=0.0, br', false",
        "identity, false"
    })
    void aMeshIsCompressedForThoseWhoAcceptIt(String accepted, boolean compressed) throws IOException {
        publish(ramp(7855, 5711));
        WebReply reply = get(TILE, "Accept-Encoding", accepted);
        assertEquals(compressed ? "gzip" : null, reply.headers().get("Content-Encoding"));
        assertArrayEquals(
                body(TILE),
                compressed ? new GZIPInputStream(new ByteArrayInputStream(reply.body())).readAllBytes() : reply.body());
    }

    @Test
    void aLayerWithoutADatumIsRefused() throws IOException {
        publish(ramp(7855, 0));
        assertAllRefused("", "au:dem", "height_datum=AHD");
        assertRefused(get("0/0/0.terrain"), 400, "height_datum=AHD");
        publish(ramp(7855, 0), "height_datum=none");
        assertAllRefused("", "holds no heights");
    }

    @Test
    void soIsADatumThatIsNotKnown() throws IOException {
        publish(ramp(7855, 5711));
        assertAllRefused("?datum=ADH", "ADH is not known");
        assertAllRefused("?datum=", "is not a height datum");
        assertAllRefused("?datum=AHD&datum=AVWS", "twice");
    }

    @Test
    void aMissingGridIsRefusedEvenToACacheThatHasTheTile() throws IOException {
        publish(ramp(7855, 5711));
        Files.delete(grids.resolve("au_ga_AUSGeoid2020_20180201.tif"));
        assertAllRefused("", "AUSGeoid2020 grid is not installed");
        assertRefused(get(TILE, "If-None-Match", "*"), 400, "not installed");
        assertEquals(200, get(TILE + "?datum=AHD").status());
    }

    @Test
    void theApproximateModelIsOwnedUpTo() throws IOException {
        publish(ramp(7855, 5711));
        TestGrids.use(folder, "approximate", "true");
        assertThat(text(get("layer.json"))).contains("\"model\" : \"EGM96-approximate\"", "Not for survey work");
    }

    @Test
    void aDamagedGridIsRefusedWhereverTheDamageIs() throws IOException {
        publish(ramp(7855, 5711));
        Path grid = grids.resolve("au_ga_AUSGeoid2020_20180201.tif");
        byte[] whole = Files.readAllBytes(grid);
        for (int tenth = 1; tenth < 10; tenth++) {
            byte[] damaged = whole.clone();
            Arrays.fill(damaged, whole.length * tenth / 10, whole.length * tenth / 10 + 64, (byte) 0x55);
            Files.setLastModifiedTime(Files.write(grid, damaged), FileTime.fromMillis(1000L * tenth));
            assertRefused(get("terrarium/1/1/1.png"), 400, "au_ga_AUSGeoid2020_20180201.tif");
        }
    }

    @Test
    void aDemThatCannotBeReadIsNoSea() throws IOException {
        Path file = ramp(7855, 5711);
        publish(file);
        byte[] damaged = Files.readAllBytes(file);
        Arrays.fill(damaged, damaged.length / 10, damaged.length * 9 / 10, (byte) 0x55);
        Files.write(file, damaged);
        assertRefused(
                get(TerrainTile.at("terrarium", 12, LONGITUDE, LATITUDE).path()), 500, "au:dem", "cannot be read");
    }

    @Test
    void norIsOneThatTheGridsMiss() throws IOException {
        publish(ramp(7850, 5711));
        assertAllRefused("", "outside AUSGeoid2020");
    }

    @ParameterizedTest
    @CsvSource({
        "0/2/0.terrain, X runs from 0 to 1",
        "3/0/8.terrain, Y from 0 to 7",
        "terrarium/0/1/0.png, X runs from 0 to 0",
        "25/0/0.terrain, deepest level is 24",
        "terrain-rgb/64/0/0.png, deepest level is 24",
        "1/-1/0.terrain, layer.json",
        "1/99999999999/0.terrain, layer.json",
        "0/0/0.png, terrarium",
        "terrarium/0/0/0.terrain, terrarium",
        "'', layer.json"
    })
    void anAddressThatIsNoTileIsRefused(String path, String words) throws IOException {
        publish(ramp(7855, 5711));
        assertRefused(get(path), 404, words);
    }

    @Test
    void soAreOtherLayersAndMethods() {
        assertRefused(get("layer.json"), 404, "no layer 'au:dem'");
        assertRefused(send("POST", "heights/terrain/au:dem/layer.json"), 405, "GET");
    }

    @Test
    void theWebSettingTurnsItOff() throws IOException {
        publish(ramp(7855, 5711));
        TestGrids.use(grids, "web", "false");
        EVERYTHING.forEach(path -> assertRefused(get(path), 404, "turned off"));
    }
}
