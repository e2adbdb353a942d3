package org.ausheight.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ausheight.geoserver.web.WebReply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tests of pages rely on these: a browser that reported no errors would pass them all. */
class BrowserTest {
    @Test
    void hasWebGlAndReportsErrors(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("a.js"), "document.body.append('ran'); throw new Error('on purpose');");
        try (Browser browser = new Browser();
                LocalSite site = new LocalSite()
                        .files("static/", folder)
                        .at("page", request -> WebReply.text("text/html", "<body><script src=static/a.js></script>"))) {
            browser.open(site.url("page"));
            assertThat(browser.text("body")).isEqualTo("ran");
            assertThat(browser.errors()).singleElement().asString().contains("on purpose");
            assertThat(browser.run("return !!document.createElement('canvas').getContext('webgl2')")
                            .asBoolean())
                    .isTrue();
        }
    }
}
