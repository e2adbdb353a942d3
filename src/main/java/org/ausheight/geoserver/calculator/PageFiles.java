package org.ausheight.geoserver.calculator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.ausheight.format.table.PointBatch;
import org.ausheight.geoserver.web.WebReply;
import org.ausheight.io.Text;

/** The page, its scripts and its style, from the jar. */
final class PageFiles {
    /** It is in the page as well as in a header, because GeoServer may replace the header or make it report-only. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src data:;"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'";

    private PageFiles() {}

    static WebReply page() throws IOException {
        String html = read("calculator.html")
                .replace("{{policy}}", POLICY)
                .replace("{{rows}}", Text.count(PointBatch.MAX_ROWS, "row"))
                .replace("{{size}}", TableRoute.MAX_SIZE)
                .replace("{{bytes}}", Integer.toString(TableRoute.MAX_BYTES));
        return WebReply.text("text/html", html).with("Content-Security-Policy", POLICY + "; frame-ancestors 'self'");
    }

    static WebReply part(String name) throws IOException {
        return WebReply.text(name.endsWith(".css") ? "text/css" : "text/javascript", read(name));
    }

    private static String read(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(PageFiles.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
