package org.ausheight.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.ausheight.testing.TestGrids;
import org.ausheight.tiff.Placement;
import org.junit.jupiter.api.Test;

class InfoCommandTest extends ConversionTestBase {
    private Path dem(int vertical, double west) {
        return TestGrids.writeDem(
                folder.resolve("my dem.tif"),
                7844,
                vertical,
                new Placement(west, -34, 0.1, 0, 0, -0.1, false),
                20,
                10,
                (x, y) -> 100 + x);
    }

    private static String info(Path file) {
        return Cli.ok("info", file, "--grids", grids).out();
    }

    @Test
    void printsTheDeclarationAndACommandThatRuns() {
        String said = info(dem(5711, 147));
        assertThat(said)
                .contains(
                        "height datum: AHD heights (GeoTIFF key 4096)",
                        "nodata: -32768",
                        "100.000 to 119.000 m (200 values)",
                        "AUSGeoid2020 covers all of it")
                .doesNotContain("Missing");
        String command = said.substring(said.indexOf("ausheight convert") + "ausheight ".length());
        Cli.ok(Pattern.compile("'([^']*)'|\\S+")
                .matcher(command)
                .results()
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .toArray());
        assertThat(info(folder.resolve("my dem_avws.tif"))).contains("AVWS heights (GeoTIFF key 4096)");
    }

    @Test
    void saysWhatIsMissingOrForeignAndNeverGuesses() {
        assertThat(info(dem(0, 153)))
                .contains("does not declare its height datum", "--from DATUM", "covers about 50% of it");
        assertThat(info(dem(5703, 147))).contains("not understood (GeoTIFF key 4096)", "--trust-from");
        assertThat(info(dem(5773, 147))).contains("EGM96 heights (GeoTIFF key 4096)", "--to AHD");
        assertThat(info(dem(5773, 10))).contains("--to ELLIPSOIDAL");
    }

    @Test
    void json() throws IOException {
        Path table = file("marks.csv", "Heights: AHD\nid,lat,lon,z\nA,-34,147,5\nB,-34,147,-999\nC,-20,147,7\n");
        JsonNode layer = new ObjectMapper()
                .readTree(Cli.ok("info", table, "--json", "--grids", grids).out())
                .at("/layers/0");
        assertThat(Stream.of("/datum", "/count", "/lowest", "/highest", "/coverage/AGQG")
                        .map(name -> layer.at(name).asText()))
                .containsExactly("AHD", "2", "5.0", "7.0", "0.5");
        assertThat(layer.get("statements").toString()).contains("\"evidence\":\"line 1\"");
        assertThat(layer.get("notes").toString()).contains("line 4", "marker for no data");
    }

    @Test
    void rowsInDifferentDatumsHaveNoOneDatum() throws IOException {
        assertThat(info(file("mixed.csv", "lat,lon,z,height_datum\n-34,147,5,AHD\n-34,147,5,AVWS\n")))
                .contains("not all in one height datum")
                .containsPattern("Datum +not settled");
    }
}
