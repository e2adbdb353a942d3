package org.ausheight.geoserver.admin;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.ausheight.geoserver.Holding;
import org.ausheight.geoserver.admin.LayerSurvey.Subject;
import org.ausheight.geoserver.web.WebReply;
import org.ausheight.geoserver.web.WebRequest;
import org.ausheight.model.Warnings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatusRouteTest {
    private static final String MARKUP = "<script>alert(\"x\")</script>&amp;";

    @TempDir
    Path grids;

    private final List<Subject> layers = new ArrayList<>();
    private final StatusRoute route = new StatusRoute(() -> true, () -> layers);

    @BeforeEach
    void install() {
        TestGrids.use(TestGrids.writeAll(grids));
    }

    @AfterEach
    void uninstall() {
        TestGrids.forget();
    }

    private static WebRequest request(String method, String suffix, String accept) {
        return new WebRequest(
                method, "rest/ausheight" + suffix, "", name -> Optional.of(accept), InputStream::nullInputStream);
    }

    private String page() {
        return new String(route.answer(request("GET", ".html", "")).body(), StandardCharsets.UTF_8);
    }

    private JsonNode json() throws IOException {
        return new ObjectMapper()
                .readTree(route.answer(request("GET", ".json", "")).body());
    }

    private JsonNode grid(String model) throws IOException {
        return json().get("grids").findParents("model").stream()
                .filter(grid -> grid.get("model").asText().equals(model))
                .findFirst()
                .orElseThrow();
    }

    private void add(String name, Holding holding) {
        layers.add(new Subject(name, "store", () -> LayerStatus.of(name, holding, List.of())));
    }

    @Test
    void isForAdministratorsToRead() {
        WebReply refusal = new StatusRoute(() -> false, () -> layers).answer(request("GET", ".json", ""));
        assertThat(refusal.status()).isEqualTo(403);
        assertThat(refusal.body()).asString().doesNotContain("AGQG");
        assertThat(route.answer(request("POST", "", "")).status()).isEqualTo(405);
    }

    @ParameterizedTest
    @CsvSource({
        "'', */*, json",
        "'', 'text/html,*/*;q=0.8', html",
        ".json, text/html, json",
        ".html, application/json, html"
    })
    void theExtensionComesBeforeTheAcceptHeader(String suffix, String accept, String type) {
        assertThat(route.answer(request("GET", suffix, accept)).headers().get("Content-Type"))
                .contains(type);
    }

    @Test
    void aGridIsCheckedAgainWhenItsFileChanges() throws IOException {
        Path file = grids.resolve("au_ga_AGQG_20201120.tif");
        assertThat(grid("AGQG").get("file").asText()).isEqualTo(file.toString());
        assertThat(grid("AGQG").get("state").asText()).isEqualTo("ok");
        assertThat(json().get("problems")).isEmpty();

        byte[] whole = Files.readAllBytes(file);
        Files.write(file, Arrays.copyOf(whole, whole.length / 2));
        assertThat(grid("AGQG").get("state").asText()).isEqualTo("failed");
        assertThat(grid("AUSGeoid2020").get("state").asText()).isEqualTo("ok");
        assertThat(page()).contains("1 grid file failed a check.");

        Files.delete(file);
        assertThat(grid("AGQG").get("checks").get(0).asText()).contains("ausheight grids fetch AGQG");
    }

    @Test
    void filesThatAreNoGridsFailOneByOne() throws IOException {
        byte[] noise = new byte[4096];
        new Random(9).nextBytes(noise);
        List<String> names =
                List.of("AGQG_copy.gsb", "AGQG_copy.gtx", "AUSGeoid98.tif", "AUSGeoid98.dat", "site_PIT.tif");
        for (String name : names) {
            Files.write(grids.resolve(name), name.startsWith("site") ? new byte[0] : noise);
        }
        assertThat(json().get("grids").findValuesAsText("state"))
                .filteredOn("failed"::equals)
                .hasSameSizeAs(names);
        assertThat(page()).contains(names);
    }

    @ParameterizedTest
    @ValueSource(strings = {"interpolation=cubic", "interpolashun=bicubic"})
    void aWrongSettingIsShownBesideTheRest(String line) throws IOException {
        Path file = Files.writeString(grids.resolve("ausheight.properties"), line);
        assertThat(json().at("/settings/fault").asText()).contains("cubic", file.toString());
        assertThat(grid("AGQG").get("state").asText()).isEqualTo("ok");
        assertThat(ModuleEntry.message()).contains("A setting is wrong").doesNotContain(grids.toString());

        Files.writeString(file, "interpolation=bilinear");
        assertThat(json().at("/settings/interpolation").asText()).isEqualTo("bilinear");
        assertThat(ModuleEntry.message()).contains("AGQG").doesNotContain(grids.toString());
    }

    @Test
    void eachLayerHasItsDatumOrAReasonAndTheBrokenComeFirst() throws IOException {
        add("au:roads", new Holding.Undeclared());
        add("au:dem", new Holding.Heights(HeightCrs.usual(9463).orElseThrow(), "GeoTIFF key 4096"));
        layers.add(new Subject("au:zz", "store", () -> {
            throw new NoClassDefFoundError("driver");
        }));
        add("au:rain", new Holding.OtherValues("the keyword height_datum"));
        JsonNode listed = json().get("layers");
        assertThat(listed.findValuesAsText("name")).containsExactly("au:zz", "au:dem", "au:rain", "au:roads");
        assertThat(listed.findValuesAsText("datum")).containsExactly("null", "AHD", "null", "null");
        assertThat(listed.at("/0/reason").asText()).contains("driver");
        assertThat(listed.at("/1/evidence").asText()).isEqualTo("GeoTIFF key 4096");
        assertThat(page()).contains("1 layer needs attention.", "GeoTIFF key 4096");
    }

    @Test
    void aStoreThatHangsCostsOnlyItsOwnLayersAndIsAskedOnce() {
        CompletableFuture<LayerStatus> answer = new CompletableFuture<>();
        AtomicInteger asked = new AtomicInteger();
        layers.add(new Subject("db:slow", "database", () -> {
            asked.incrementAndGet();
            return answer.join();
        }));
        add("au:roads", new Holding.Undeclared());
        LayerSurvey survey = new LayerSurvey(Duration.ofSeconds(1));
        try {
            for (int visit = 0; visit < 2; visit++) {
                assertThat(survey.of(layers))
                        .extracting(LayerStatus::state)
                        .containsExactly(LayerStatus.State.UNKNOWN, LayerStatus.State.UNDECLARED);
            }
            assertThat(asked).hasValue(1);
        } finally {
            answer.complete(LayerStatus.of("db:slow", new Holding.Undeclared(), List.of()));
        }
    }

    @Test
    void usersTextStaysText() throws IOException {
        add("au:" + MARKUP, new Holding.Unusable(MARKUP));
        Warnings.report("Warned of " + MARKUP);
        Files.writeString(grids.resolve("ausheight.properties"), "outside=" + MARKUP);
        assertThat(page())
                .doesNotContain("<script")
                .contains("Warned of &lt;script&gt;alert(&quot;x&quot;)&lt;/script&gt;&amp;amp;");
        assertThat(json().at("/layers/0/name").asText()).isEqualTo("au:" + MARKUP);
    }
}
