package org.ausheight.fieldwork.quasigeoid;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.output.TeeWriter;
import org.ausheight.io.HtmlPage;
import org.ausheight.io.Text;
import org.ausheight.map.SurfaceMap;
import org.ausheight.survey.Report;

/** A run's report as one web page that needs no other file: what was printed, its maps, and its parameters. */
final class ReportPage {
    private final StringWriter findings = new StringWriter();
    private final StringWriter remarks = new StringWriter();
    private final List<Figure> figures = new ArrayList<>();
    private final Report report;

    private record Figure(String heading, String explanation, String picture) {}

    ReportPage(Report printed) {
        report = new Report(
                new PrintWriter(new TeeWriter(printed.out(), findings)),
                new PrintWriter(new TeeWriter(printed.err(), remarks)));
    }

    /** Prints, and keeps a copy for the page. */
    Report report() {
        return report;
    }

    void add(String heading, String explanation, SurfaceMap map) throws IOException {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        map.write(png);
        figures.add(new Figure(
                heading,
                explanation,
                "<img alt=\"" + Text.inMarkup(heading) + "\" src=\"data:image/png;base64,"
                        + Base64.getEncoder().encodeToString(png.toByteArray()) + "\">\n"));
    }

    void write(String title, Map<String, String> parameters, OutputStream out) throws IOException {
        HtmlPage page = new HtmlPage(title).add("pre", findings.toString().replace("\r", ""));
        remarks.toString().lines().forEach(remark -> page.add("p", remark));
        figures.forEach(figure -> page.addFigure(figure.heading, figure.explanation, figure.picture));
        page.add("h2", "Parameters")
                .addTable(
                        List.of(),
                        parameters.entrySet().stream()
                                .map(each -> List.of(each.getKey(), each.getValue()))
                                .toList());
        out.write(page.toString().getBytes(StandardCharsets.UTF_8));
    }
}
