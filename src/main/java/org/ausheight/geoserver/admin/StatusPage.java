package org.ausheight.geoserver.admin;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.ausheight.inspect.GridFacts;
import org.ausheight.io.Text;

/** A {@link Status} as HTML. Text reaches the page only through {@link #element}, which escapes it. */
final class StatusPage {
    /** The page has no script, and loads nothing. */
    static final String POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'self'";

    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>Australian heights</title>
            <link rel="icon" href="data:,">
            <style>
            :root { color-scheme: light dark; --rule: #8884; --bad: #d8302418; --mark: #d83024 }
            body { font: 15px/1.45 system-ui, sans-serif; max-width: 76rem; margin: 1.5rem auto; padding: 0 1rem }
            h1 { margin-bottom: 0 }
            h2 { margin: 2rem 0 .4rem }
            nav a { margin-right: .8rem; white-space: nowrap }
            section { overflow-x: auto }
            table { border-collapse: collapse; width: 100% }
            th, td { text-align: left; vertical-align: top; padding: .35rem .7rem; border-bottom: 1px solid var(--rule) }
            td { overflow-wrap: anywhere; min-width: 6.5rem }
            td:first-child { overflow-wrap: break-word; width: 20% }
            td div + div { margin-top: .25rem }
            .bad { background: var(--bad); box-shadow: inset 4px 0 var(--mark) }
            p.bad { padding: .5rem .9rem; margin: .4rem 0 }
            @media (max-width: 46rem) {
              thead { display: none }
              table, tbody, tr, td { display: block }
              tr { padding: .4rem 0; border-bottom: 1px solid var(--rule) }
              td { padding: .1rem .7rem; border: 0 }
              td:first-child { width: auto; font-weight: 600 }
            }
            </style>
            <h1>Australian heights</h1>
            """;
    private static final String LINKS = """
            <nav><a href="#grids">Grids</a> <a href="#settings">Settings</a> <a href="#warnings">Warnings</a>
            <a href="#layers">Layers</a> <a href="#parts">Parts</a> <a href="ausheight.json">JSON</a></nav>
            """;

    private record Row(boolean isBad, List<List<String>> cells) {}

    private final StringBuilder html = new StringBuilder(HEAD);

    private StatusPage() {}

    static String of(Status status) {
        StatusPage page = new StatusPage();
        page.element(
                "p",
                "",
                "gt-ausheight " + ModuleEntry.VERSION
                        + (status.problems().isEmpty() ? ". Nothing needs attention." : ""));
        page.html.append(LINKS);
        status.problems().forEach(problem -> page.element("p", " class=\"bad\"", problem));
        page.section(
                "Grids",
                List.of("Model", "State", "File", "Checks"),
                status.grids().stream().map(StatusPage::grid));
        page.section("Settings", List.of("Setting", "Value"), settings(status));
        page.section(
                "Warnings",
                List.of("Last logged", "Warning"),
                status.warnings().stream().map(warning -> plain(false, Status.timeOf(warning), warning.message())));
        page.section(
                "Layers",
                List.of("Layer", "Datum", "Evidence, or why it has none"),
                status.layers().stream().map(StatusPage::layer));
        page.section(
                "Parts",
                List.of("Part", "State"),
                status.parts().stream()
                        .map(part -> plain(false, part.job(), part.isOn() ? "on" : "off. " + part.obstacle())));
        return page.html.append("</html>\n").toString();
    }

    private static Row plain(boolean isBad, String name, String value) {
        return new Row(isBad, List.of(List.of(name), List.of(value)));
    }

    private static Row grid(GridStatus grid) {
        return new Row(
                grid.state() == GridStatus.State.FAILED,
                List.of(
                        List.of(
                                grid.model().name(),
                                grid.isUncertainty() ? grid.content() : GridFacts.purpose(grid.model())),
                        List.of(grid.state().toString()),
                        grid.file() == null ? List.of() : List.of(grid.file().toString(), grid.extent()),
                        grid.checks()));
    }

    private static Stream<Row> settings(Status status) {
        List<Row> rows = new ArrayList<>();
        rows.add(new Row(
                false,
                List.of(
                        List.of("grids"),
                        status.folders().stream().map(GridFacts::folder).toList())));
        status.settings().forEach((name, value) -> rows.add(plain(false, name, value)));
        Optional.ofNullable(status.settingsFault()).ifPresent(fault -> rows.add(plain(true, "fault", fault)));
        return rows.stream();
    }

    private static Row layer(LayerStatus layer) {
        return new Row(
                layer.needsAttention(),
                List.of(
                        List.of(layer.name()),
                        layer.heights() == null
                                ? List.of(layer.state().toString())
                                : List.of(String.valueOf(layer.datum())),
                        Stream.concat(
                                        Stream.of(
                                                layer.heights() == null
                                                        ? layer.detail()
                                                        : layer.heights() + ", by " + layer.detail()),
                                        layer.faults().stream())
                                .toList()));
    }

    private void section(String title, List<String> headings, Stream<Row> content) {
        List<Row> rows = content.toList();
        html.append("<section id=\"").append(title.toLowerCase(Locale.ROOT)).append("\">\n");
        element("h2", "", title);
        if (rows.isEmpty()) {
            element("p", "", "None.");
        } else {
            html.append("<table><thead><tr>");
            headings.forEach(heading -> element("th", " scope=\"col\"", heading));
            html.append("</tr></thead><tbody>\n");
            rows.forEach(this::row);
            html.append("</tbody></table>\n");
        }
        html.append("</section>\n");
    }

    private void row(Row row) {
        html.append(row.isBad ? "<tr class=\"bad\">" : "<tr>");
        for (List<String> lines : row.cells) {
            html.append("<td>");
            lines.forEach(line -> element("div", "", line));
            html.append("</td>");
        }
        html.append("</tr>\n");
    }

    private void element(String tag, String attributes, String text) {
        html.append("<%s%s>%s</%s>\n".formatted(tag, attributes, Text.inMarkup(Text.oneLine(text)), tag));
    }
}
