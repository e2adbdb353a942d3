package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.testing.Browser;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The web interface, in Chromium. Each page that is checked leaves a picture in {@code target/admin-pages}. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class AdminPagesAcceptance extends ServerCheck {
    private static final String STATUS_LINK = "a[href$='rest/ausheight']";
    private static final String LAST_KEYWORD = ".gs-panel-KeywordsEditor tr:last-child input[name$=':keyword']";
    private static final String URL_FIELD = "input[name^='parametersPanel'][name$='paramValue']";

    private Browser browser;

    /** Not before all, where a skip would go uncounted. */
    @BeforeEach
    void logIn() {
        if (browser != null) {
            return;
        }
        assumeFalse(workspace.server.anonymous().get("web/").failed(), "Skipped, the server has no web interface");
        browser = new Browser();
        browser.open(workspace.server.url() + "/web/");
        assertThat(browser.text("body")).as("what anyone sees").doesNotContain("Australian heights");
        String[] login = workspace.server.login().split(":", 2);
        // GeoServer 3 keeps the form in a menu.
        browser.run("document.querySelector('#user-avatar-trigger')?.click()");
        browser.type("#username", login[0]);
        browser.type("#password", login[1] + Browser.ENTER);
        browser.await("document.readyState == 'complete' && !document.querySelector('#username')");
    }

    @AfterAll
    void close() {
        if (browser != null) {
            browser.close();
        }
    }

    private void open(String page) {
        browser.open(workspace.server.url() + "/web/wicket/bookmarkable/org.geoserver.web." + page);
    }

    private void awaitText(String text) {
        browser.await("document.readyState == 'complete' && document.body.innerText.includes(\"" + text + "\")");
    }

    /** Clicks the last link or button that reads so, which is the one in a dialog if there is one. */
    private void follow(String text) {
        awaitText(text);
        browser.run(
                "[...document.querySelectorAll('a, button')].filter(a => a.innerText.trim() == arguments[0]).pop().click()",
                text);
    }

    private String valueOf(String field) {
        return browser.run("return document.querySelector(arguments[0]).value", field)
                .asText();
    }

    private void fill(String field, String value) {
        browser.run("document.querySelector(arguments[0]).value = arguments[1]", field, value);
    }

    private void picture(String name) throws IOException {
        Files.write(
                Files.createDirectories(Path.of("target/admin-pages")).resolve(name + ".png"), browser.screenshot());
    }

    private void edit(String layer) {
        // GeoServer 3 renamed both parameters.
        open("data.resource.ResourceConfigurationPage?name=%1$s&layer=%1$s&wsName=%2$s&workspace=%2$s"
                .formatted(layer, workspace.name));
    }

    @Test
    void theHomePageLeadsToTheStatusWhereUsersTextStaysText() throws IOException {
        String layer = rasters.withKeyword();
        rasters.grid("AGQG");
        String marked = rasters.geoTiff("marked", "EPSG:7855", "Float32", true, "");
        String store = workspace.rest + "/coveragestores/" + marked;
        workspace
                .server
                .put(store + "/coverages/" + marked, "<coverage><name>&lt;b&gt;bold&amp;amp;</name></coverage>")
                .ok();
        try {
            open("GeoServerHomePage");
            String deep = browser.run("return document.querySelector(arguments[0]).href", STATUS_LINK)
                    .asText();
            assertThat(deep).isEqualTo(workspace.server.url() + "/rest/ausheight");
            browser.open(workspace.server.url() + "/web/");
            picture("home");
            browser.errors();
            browser.click(STATUS_LINK);
            awaitText("Evidence");
            assertThat(browser.text("#layers")).contains(workspace.name + ":" + layer, "ellipsoidal", ":<b>bold&amp;");
            assertThat(browser.text("#grids")).contains("AGQG", "all readable");
            assertThat(browser.errors()).isEmpty();
            browser.resize(1280, 2000);
            picture("status");
            browser.resize(375, 800);
            picture("status-phone");
            assertThat(browser.run("return document.documentElement.scrollWidth")
                            .asInt())
                    .isLessThanOrEqualTo(375);
        } finally {
            browser.resize(1280, 900);
            workspace.server.delete(store + "?recurse=true").ok();
        }
    }

    @Test
    void modulesHasAnEntry() throws IOException {
        open("admin.StatusPage");
        follow("Modules");
        follow("Australian Heights");
        awaitText("rest/ausheight");
        picture("module");
    }

    @Test
    void aMistypedKeywordIsRefusedAndCanBeMendedOnTheSamePage() throws IOException {
        String layer = rasters.geoTiff("typed", "EPSG:7855", "Float32", true, "");
        String saved = workspace.rest + "/coveragestores/typed/coverages/typed.xml";
        edit(layer);
        addKeyword("height_datum=ADH<B>");
        follow("Save");
        awaitText("not a height datum");
        picture("keyword");
        assertThat(browser.text(".feedbackPanelERROR")).contains("ADH<B>", "AHD, AVWS, ellipsoidal");
        assertThat(workspace.server.get(saved).text()).doesNotContain("height_datum");

        if (hasKeywordRows()) {
            fill(LAST_KEYWORD, "height_datum=AHD");
        } else {
            browser.run("[...document.querySelectorAll('option')].find(o => o.text.includes('=ADH')).selected = true");
            follow("Remove selected");
            browser.await("![...document.querySelectorAll('option')].some(o => o.text.includes('=ADH'))");
            addKeyword("height_datum=AHD");
        }
        follow("Save");
        awaitText("Add a new layer");
        assertThat(workspace.server.get(saved).text())
                .contains("height_datum=AHD")
                .doesNotContain("ADH");
    }

    /** GeoServer 3 has a field for each keyword, in place of a list. */
    private boolean hasKeywordRows() {
        return browser.run("return document.querySelectorAll('.gs-panel-KeywordsEditor').length")
                        .asInt()
                > 0;
    }

    private void addKeyword(String keyword) {
        if (hasKeywordRows()) {
            follow("Add Keyword");
            browser.await("document.querySelector(\"" + LAST_KEYWORD + "\")?.value === ''");
            fill(LAST_KEYWORD, keyword);
            return;
        }
        fill("input[name$='newKeyword']", keyword);
        browser.run("document.querySelector(arguments[0]).click()", "button[name$='addKeyword']");
        browser.await("[...document.querySelectorAll('option')].some(o => o.text.includes('" + keyword + "'))");
    }

    @Test
    void anAushCodeIsNeitherOfferedNorSaved() throws IOException {
        edit(rasters.withKeyword());
        fill("input[name$='declaredSRS:srs']", "AUSH:7855_AHD");
        follow("Save");
        awaitText("Declare EPSG:7855");

        edit(rasters.withKeyword());
        follow("Find...");
        awaitText("EPSG:2000");
        picture("srs-list");
        assertThat(browser.text("body")).doesNotContain("AUSH:");
    }

    @Test
    void aRasterSavedInAnAushCodeStillDrawsAndCanBeMended() throws IOException {
        assumeTrue(Boolean.getBoolean("geoserver.reload"), "Skipped, no -Dgeoserver.reload");
        String layer = rasters.geoTiff("old_dem", "EPSG:7855", "Float32", true, "");
        String[] map = {"width=60", "height=50", "format=image/png"};
        String box = "410000,5897000,416000,5902000";
        byte[] before =
                wms("1.1.1", "GetMap", layer, "EPSG:7855", box, map).ok().body();
        AdminAcceptance.rewrite(workspace, layer, "coverage", "<srs>EPSG:7855<", "<srs>AUSH:7855_AHD<");
        workspace.server.post("rest/reload", "").ok();
        assertThat(wms("1.1.1", "GetMap", layer, "EPSG:7855", box, map).ok().body())
                .isEqualTo(before);

        edit(layer);
        fill("input[name$='declaredSRS:srs']", "EPSG:7855");
        addKeyword("height_datum=AHD");
        follow("Save");
        awaitText("Add a new layer");
        raster(getCoverage(layer, "outputCrs=AUSH:7855_AHD"))
                .matches(Raster.read(rasters.file("EPSG:7855", "Float32", true)));
    }

    @Test
    void theGridsStoreWorksAsOfferedAndPublishesInColour() throws IOException {
        open("data.store.NewDataPage");
        follow("Australian height grids");
        awaitText("Browse...");
        assertThat(valueOf(URL_FIELD)).isEqualTo("file:user_projections");
        follow("Browse...");
        awaitText("au_ga_AGQG");
        picture("grids-store");
        follow("OK");
        browser.await("!document.body.innerText.includes('au_ga_AGQG')");
        fill("input[name^='namePanel']", "browsed");
        browser.run(
                "const list = document.querySelector(\"select[name^='workspacePanel']\");"
                        + "list.value = [...list.options].find(o => o.text == arguments[0]).value",
                workspace.name);
        follow("Save");
        awaitText("AUSGeoid2020");
        browser.run(
                "[...document.querySelectorAll('tr')].find(r => r.innerText.includes('AGQG')).querySelector('a').click()");
        awaitText("Declared SRS");
        fill("input[name$=':name']", "browsed");
        follow("Save");
        awaitText("Add a new layer");
        assertThat(workspace
                        .server
                        .get("rest/layers/" + workspace.name + ":browsed.xml")
                        .ok()
                        .text())
                .contains("ausheight_separation");
    }

    @Test
    void theDemStoreBrowsesForADescriptor() throws IOException {
        rasters.corrected("AHD");
        open("data.store.NewDataPage");
        follow("Height-corrected DEM");
        awaitText("Browse...");
        assertThat(valueOf(URL_FIELD)).endsWith(".ausheight");
        follow("Browse...");
        for (String entry : List.of("data/", workspace.name + "/", "corrected/", "corrected.ausheight")) {
            browser.await("[...document.querySelectorAll('a')].some(a => a.innerText.trim() == '" + entry + "')");
            picture("dem-store");
            follow(entry);
        }
        browser.await("document.querySelector(\"" + URL_FIELD + "\").value.endsWith('/corrected/corrected.ausheight')");
    }

    @Test
    void theReprojectionConsoleTakesATypedCodeAndSaysThatItShowsNoHeights() throws IOException {
        open("demo.ReprojectPage?fromSRS=EPSG:7843&toSRS=AUSH:7855_AHD");
        awaitText("without their heights");
        picture("console");
        fill("textarea[name='sourceGeom']", "POINT Z (147 -37 100)");
        follow("Forward Transform (source to target)");
        // The zone's central meridian has the false easting.
        browser.await(
                "Math.abs(parseFloat(document.querySelector(\"textarea[name='targetGeom']\").value) - 500000) < 0.001");
        assertThat(valueOf("textarea[name='targetGeom']").split(" ")).hasSize(2);
    }
}
