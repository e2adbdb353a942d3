package org.ausheight.acceptance;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Locale;
import org.ausheight.acceptance.Reference.Surface;
import org.ausheight.acceptance.Server.Reply;
import org.ausheight.testing.Browser;
import org.junit.jupiter.api.Test;

/** The calculator, as an anonymous user has it. */
class CalculatorAcceptance extends ServerCheck {
    private static final double LATITUDE = -35.2809;
    private static final double LONGITUDE = 149.13;
    private static final String TABLE =
            "name,lat,lon,AHD height\n=Mt Ainslie é," + LATITUDE + "," + LONGITUDE + ",600\n";

    @Test
    void aPointHasTheHeightsThatGdalGives() {
        Json heights =
                Json.parse(point("from=ellipsoidal", "sigma=0.02").ok().text()).get("heights");
        assertThat(number(heights.get("AHD"), "height")).isCloseTo(600 - at(Surface.AHD), within(Reference.TOLERANCE));
        assertThat(number(heights.get("AVWS"), "height"))
                .isCloseTo(600 - at(Surface.AVWS), within(Reference.TOLERANCE));
        assertThat(number(heights.get("AVWS"), "sigma"))
                .isCloseTo(Math.hypot(0.02, at(Surface.AVWS_UNCERTAINTY)), within(0.001));
    }

    @Test
    void aPostedTableComesBackAsCsv() {
        String[] row =
                post("text/csv", TABLE).ok().text().lines().toList().get(1).split(",", -1);
        assertThat(row[0]).isEqualTo("'=Mt Ainslie é");
        assertThat(Double.parseDouble(row[4])).isCloseTo(600 + at(Surface.AHD), within(Reference.TOLERANCE));
    }

    @Test
    void aFormAndTooLongATableAreRefused() {
        assertThat(post("application/x-www-form-urlencoded", TABLE).text()).contains("Content-Type: text/csv");
        Reply tooMany = post("text/csv", "-35,149,600\n".repeat(10_001));
        assertThat(tooMany.status()).isEqualTo(413);
        assertThat(tooMany.text()).contains("10,000 rows");
    }

    @Test
    void aMissingGridIsNamedWithoutTheServersFolders() {
        Reply reply = point("from=NOWHERE");
        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.text()).contains("NOWHERE is not known").doesNotContain("/", "\\", "user_projections");
    }

    @Test
    void aWorkspaceCalledHeightsKeepsItsServices() {
        Server server = workspace.server;
        assumeTrue(server.get("rest/workspaces/heights").status() == 404, "Skipped, the server has such a workspace");
        server.post("rest/workspaces", "<workspace><name>heights</name></workspace>")
                .ok();
        try {
            for (String service : new String[] {"WMS", "WFS", "WCS"}) {
                for (String path : new String[] {"heights/ows", "heights/" + service.toLowerCase(Locale.ROOT)}) {
                    assertThat(server.get(path, "service=" + service, "request=GetCapabilities")
                                    .ok()
                                    .text())
                            .contains("Capabilities", "/heights/");
                }
            }
            assertThat(server.anonymous().get("heights/").ok().text()).contains("Height calculator");
            point().ok();
        } finally {
            server.delete("rest/workspaces/heights?recurse=true").ok();
        }
    }

    @Test
    void thePageWorksUnderTheServersOwnSecurityPolicy() {
        try (Browser browser = new Browser()) {
            browser.open(workspace.server.url() + "/heights");
            browser.await("document.getElementById('surface').naturalWidth");
            browser.type("#text", LATITUDE + ", " + LONGITUDE + ", 600");
            browser.click("#convert");
            browser.await("document.getElementById('results').ariaBusy == 'false'");
            assertThat(Double.parseDouble(
                            browser.text(".card:nth-child(2) .height").replace(" m", "")))
                    .isCloseTo(600 - at(Surface.AHD), within(Reference.TOLERANCE + 0.0005));
            assertThat(browser.errors()).isEmpty();
        }
    }

    private Reply point(String... more) {
        return workspace
                .server
                .anonymous()
                .get("heights/point", join(more, "lat=" + LATITUDE, "lon=" + LONGITUDE, "height=600"));
    }

    private Reply post(String type, String body) {
        return workspace.server.anonymous().send("POST", "heights/table.csv", type, body.getBytes(UTF_8));
    }

    private double at(Surface surface) {
        return workspace.reference.separation(surface, LONGITUDE, LATITUDE);
    }

    private static double number(Json parent, String name) {
        return parent.get(name).numbers()[0];
    }
}
