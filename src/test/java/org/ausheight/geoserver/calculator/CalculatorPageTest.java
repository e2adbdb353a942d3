package org.ausheight.geoserver.calculator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.ausheight.geoserver.web.Endpoint;
import org.ausheight.testing.Browser;
import org.ausheight.testing.LocalSite;
import org.ausheight.testing.TestGrids;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page in Chromium, on planes. At 147 E, 34 S: AGQG 15 ± 0.06, AUSGeoid2020 15.4 ± 0.1. */
class CalculatorPageTest {
    @TempDir
    static Path grids;

    private static Browser browser;

    @TempDir
    Path folder;

    private final LocalSite site = new LocalSite();
    private final AtomicInteger posts = new AtomicInteger();
    private volatile CompletableFuture<?> firstPostMayGo = CompletableFuture.completedFuture(null);

    @BeforeAll
    static void startBrowser() {
        TestGrids.writeAll(grids);
        browser = new Browser();
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.close();
        }
    }

    @BeforeEach
    void openPage() {
        TestGrids.use(grids);
        Endpoint calculator = Calculator.endpoint();
        site.at(Calculator.PATHS, request -> {
            if (request.method().equals("POST") && posts.incrementAndGet() == 1) {
                firstPostMayGo.join();
            }
            return calculator.answer(request);
        });
        browser.resize(1280, 900);
        browser.errors();
        browser.open(site.url("heights"));
        browser.await("document.getElementById('surface').naturalWidth");
    }

    @AfterEach
    void closeSite() {
        site.close();
        TestGrids.forget();
    }

    @Test
    void aTypedPointGetsThreeHeightsAndFollowsTheChoices() {
        browser.type("[data-flag=sigma]", "0.08");
        convert("34°00'00\"S 147°00'00\"E 100");
        assertThat(cards())
                .isEqualTo("Ellipsoidal 100.000 m ± 0.080 as given"
                        + " AHD 84.600 m ± 0.128 AUSGeoid2020 AVWS 85.000 m ± 0.100 AGQG");
        browser.click("[name=datum][value=AHD]");
        assertThat(cards()).contains("Ellipsoidal 115.400 m", "AHD 100.000 m", "AVWS 100.400 m");
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void aClickOnTheMapConvertsThePointUnderIt() {
        // The map covers 140 to 154 east and 28 to 40 south.
        JsonNode box = browser.run("return document.getElementById('surface').getBoundingClientRect().toJSON()");
        long x = Math.round(box.get("x").asDouble() + box.get("width").asDouble() * 0.25);
        long y = Math.round(box.get("y").asDouble() + box.get("height").asDouble() * 0.75);
        for (String type : List.of("mousePressed", "mouseReleased")) {
            browser.devTools(
                    "Input.dispatchMouseEvent",
                    Map.of("type", type, "x", x, "y", y, "button", "left", "clickCount", 1));
        }
        String[] words = cards().split(" ");
        double height = Double.parseDouble(words[List.of(words).indexOf("AVWS") + 1]);
        assertThat(height).isCloseTo(-TestGrids.agqg(143.5, -37), within(0.08));
        JsonNode mark = browser.run("return document.querySelector('#marks span').getBoundingClientRect().toJSON()");
        assertThat(mark.get("x").asDouble() + mark.get("width").asDouble() / 2).isCloseTo(x, within(1.5));
        assertThat(mark.get("y").asDouble() + mark.get("height").asDouble() / 2).isCloseTo(y, within(1.5));
    }

    @Test
    void theKeyboardAloneConvertsATypedPointAndOneOnTheMap() {
        browser.press(Browser.TAB + "-34 147 100" + Browser.TAB + Browser.RIGHT);
        tabTo("convert");
        browser.press(Browser.ENTER);
        assertThat(cards()).contains("Ellipsoidal 115.400 m");
        tabTo("map");
        browser.press(Browser.UP + Browser.UP + Browser.LEFT + Browser.ENTER);
        // 15 + 1.5 * -0.5 + 2 * 1 + 0.4 + 0.03 * 1
        assertThat(cards()).contains("Ellipsoidal 16.680 m", "AHD 0.000 m");
        assertThat(browser.text("#status")).contains("33.000000°S 146.500000°E");
        tabTo("download");
    }

    @Test
    void aDroppedFileIsShownAsTextAndDownloaded() throws IOException {
        String markup = "<img src=x onerror=document.title=1>";
        Path file = Files.writeString(
                folder.resolve("a&b.csv"),
                "name,lat,lon,AHD height\n" + markup + ",-34,147,100\n=1+1,-34,153,5\nfar,-20,147,5\n");
        Map<String, ?> data = Map.of("items", List.of(), "files", List.of(file.toString()), "dragOperationsMask", 1);
        for (String type : List.of("dragEnter", "dragOver", "drop")) {
            browser.devTools("Input.dispatchDragEvent", Map.of("type", type, "x", 900, "y", 500, "data", data));
        }
        browser.await("document.querySelector('table')");
        assertThat(shown("table"))
                .contains(markup + " 34.000000°S 147.000000°E 115.400 ± 0.100 100.000 100.400 ± 0.117")
                .contains("AHD is not defined at", "outside AUSGeoid2020");
        assertThat(browser.text("#status"))
                .contains("3 points", "1 point with a height missing", "1 point with a warning");
        assertThat(browser.run("return document.images.length").asInt()).isEqualTo(1);

        browser.devTools("Browser.setDownloadBehavior", Map.of("behavior", "allow", "downloadPath", folder.toString()));
        browser.click("#download");
        Path saved = Browser.eventually(
                "the download",
                () -> Optional.of(folder.resolve("a&b-heights.csv"))
                        .filter(path -> path.toFile().length() > 0));
        assertThat(saved).content().contains(",-34,147,100,115.4000,0.1000,AUSGeoid2020,", "\n'=1+1,");
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void aFileThatNamesNoDatumAsksForOne() throws IOException {
        browser.type(
                "#file",
                Files.writeString(folder.resolve("a.csv"), "lat,lon,z\n-34,147,100\n")
                        .toString());
        browser.await("document.querySelector('#error button')");
        assertThat(browser.text("#error")).contains("a.csv does not declare its height datum");
        browser.click("#error button:last-of-type");
        assertThat(cards()).contains("Ellipsoidal 115.000 m", "AVWS 100.000 m");
    }

    @Test
    void aFileOverTheStatedLimitIsRefusedWithoutBeingSent() throws IOException {
        assertThat(browser.text("#text-hint")).contains("10,000 rows and 2 MB");
        convert("-34 147 100");
        assertThat(cards()).contains("84.600");
        browser.type(
                "#file",
                Files.write(folder.resolve("a.csv"), new byte[(2 << 20) + 1]).toString());
        browser.await("document.getElementById('error').textContent");
        assertThat(shown("#results")).contains("over the limit of 2 MB").doesNotContain("84.600", "Download");
        assertThat(posts).hasValue(1);
    }

    @Test
    void aSlowAnswerDoesNotReplaceALaterOne() {
        firstPostMayGo = new CompletableFuture<>();
        convert("-34 147 100");
        Browser.eventually("the first request", () -> Optional.of(posts.get()).filter(count -> count == 1));
        browser.click("[name=datum][value=AHD]");
        assertThat(cards()).contains("AHD 100.000 m");
        firstPostMayGo.complete(null);
        browser.await("performance.getEntriesByType('resource').filter(e => e.name.includes('table')).length == 2");
        browser.run("return fetch('point?lat=-34&lon=147&height=0').then(reply => reply.json())");
        assertThat(cards()).contains("AHD 100.000 m");
    }

    @Test
    void aMissingGridShowsAReasonAndNoNumber() throws IOException {
        Files.copy(grids.resolve("au_ga_AGQG_20201120.tif"), folder.resolve("au_ga_AGQG_20201120.tif"));
        TestGrids.use(folder);
        convert("-34 147 100");
        assertThat(cards()).contains("AHD none AVWS 85.000 m σ unknown");
        assertThat(shown(".problems")).contains("AUSGeoid2020 grid is not installed");
        browser.click("[name=view][value=difference]");
        browser.await("document.getElementById('figure').hidden");
        assertThat(browser.text("#map-message")).contains("AUSGeoid2020 grid is not installed");
    }

    @Test
    void anApproximateHeightAndItsMapSaySo() {
        TestGrids.use(folder, "approximate", "true");
        convert("-34 147 100\n-35 148 100");
        assertThat(shown("#answer > .warnings")).contains("Not for survey work");
        browser.click("[name=view][value=AVWS]");
        browser.await("document.getElementById('map-message').textContent.includes('Not for survey work')");
    }

    @Test
    void nothingOverflowsAPhone() {
        browser.resize(320, 640);
        browser.click("summary");
        convert("x".repeat(200) + ",-34,147,1000\nb,-35,147,1000");
        assertThat(shown("table")).contains("984.600");
        assertThat(browser.run("const s = document.querySelector('.scroller'); return s.scrollWidth - s.clientWidth")
                        .asInt())
                .isZero();
        assertThat(browser.run("return document.documentElement.scrollWidth").asInt())
                .isEqualTo(320);
    }

    @Test
    void everyControlHasAName() {
        browser.click("summary");
        convert("-34 147 100\n-35 147 100");
        shown("table");
        List<String> roles = List.of("textbox", "radio", "checkbox", "combobox", "button", "application", "region");
        assertThat(browser.devTools("Accessibility.getFullAXTree", Map.of()).get("nodes"))
                .filteredOn(node -> roles.contains(node.at("/role/value").asText()))
                .hasSizeGreaterThan(25)
                .allSatisfy(node -> assertThat(node.at("/name/value").asText()).isNotBlank());
    }

    @Test
    void thePageMayLoadNothingFromAnotherOrigin() {
        try (LocalSite other = new LocalSite()) {
            String script = "return fetch(arguments[0], {mode: 'no-cors'}).then(() => 'loaded', () => 'blocked')";
            assertThat(browser.run(script, other.url("any").toString()).asText())
                    .isEqualTo("blocked");
            assertThat(browser.errors()).anyMatch(error -> error.contains("connect-src"));
        }
    }

    private static void convert(String typed) {
        browser.type("#text", typed);
        browser.click("#convert");
    }

    private static void tabTo(String id) {
        for (int i = 0; i < 12 && !focus().equals(id); i++) {
            browser.press(Browser.TAB);
        }
        assertThat(focus()).isEqualTo(id);
    }

    private static String focus() {
        return browser.run("return document.activeElement.id").asText();
    }

    private static String cards() {
        return shown(".cards");
    }

    /** Once the answer has come. */
    private static String shown(String selector) {
        browser.await("document.getElementById('results').ariaBusy == 'false'");
        return browser.text(selector).replaceAll("\\s+", " ");
    }
}
