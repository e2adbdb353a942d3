package org.ausheight.cli.feature;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.ausheight.cli.common.SettingsOptions;
import org.ausheight.cli.grids.ModelListing;
import org.ausheight.grid.Internal;
import org.ausheight.model.Frame;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Model;
import org.ausheight.model.Route;
import org.ausheight.model.Settings;
import org.ausheight.model.Text;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code ausheight explain}. It fails, after explaining, if the conversion could not be done. */
@Internal
@Command(
        name = "explain",
        description = "Show how a conversion would be done: its route, models, files and accuracy, and what it lacks.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  ausheight explain --from ellipsoidal --to AHD",
            "  ausheight explain --from EPSG:28355+5711 --to AUSH:7855_AVWS"
        })
public final class ExplainCommand implements Callable<Integer> {
    @Option(
            names = "--from",
            required = true,
            paramLabel = "X",
            description = "A CRS, or ellipsoidal, AHD, AVWS or a site datum.")
    private String from;

    @Option(names = "--to", required = true, paramLabel = "X", description = "The same.")
    private String to;

    @Mixin
    private SettingsOptions options = new SettingsOptions();

    @Spec
    private CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        Settings settings = options.settings();
        Request request = new Request(spec.commandLine(), from, false, to, settings);
        End source = request.source();
        End target = request.target(source);
        Route route = Route.between(source.reference(), target.reference(), settings);
        GridCatalog catalog = new GridCatalog(settings);
        List<Model> lacking = route.models().stream()
                .filter(model -> catalog.file(model, false).isEmpty())
                .filter(model -> model.datum().isSite() || !settings.approximate())
                .toList();
        List<String> notes = new ArrayList<>(request.notes());
        PrintWriter out = spec.commandLine().getOut();
        line(out, "From", source.toString());
        line(out, "To", target.toString());
        line(
                out,
                "Position",
                source.place().isSameAs(target.place()) ? "kept" : source.place() + " to " + target.place());
        if (lacking.isEmpty()) {
            HeightShift shift = new PointOperation(source, target, settings).shift();
            line(out, "Height", String.join(", then ", shift.steps()));
            line(out, "Accuracy", accuracy(shift.accuracy()));
            shift.extent()
                    .ifPresent(box -> line(out, "Area", ModelListing.describe(box) + ", where the grids have values"));
            line(out, "Grids", route.models().isEmpty() ? "none needed" : shift.modelNames());
            notes.addAll(shift.warnings());
        } else {
            line(out, "Height", String.join(", then ", plannedSteps(route)));
            line(
                    out,
                    "Accuracy",
                    accuracy(Math.sqrt(route.models().stream()
                            .mapToDouble(model -> Math.pow(model.accuracy(), 2))
                            .sum())));
            line(
                    out,
                    "Lacking",
                    String.join(" and ", lacking.stream().map(Model::name).toList()));
        }
        for (Model model : route.models()) {
            out.println();
            ModelListing.print(model, catalog, out);
        }
        out.print(notes.isEmpty() ? "" : System.lineSeparator());
        notes.forEach(out::println);
        out.flush();
        if (!lacking.isEmpty()) {
            throw new IOException(catalog.missing(lacking.get(0)));
        }
        return 0;
    }

    private static List<String> plannedSteps(Route route) {
        List<String> steps = new ArrayList<>();
        Model lift = route.lift();
        Model lower = route.lower();
        if (lift != null) {
            steps.add("add " + lift);
        }
        boolean fromGda94 = (lift != null ? lift.frame() : route.source().frame()) == Frame.GDA94;
        if (fromGda94 != ((lower != null ? lower.frame() : route.target().frame()) == Frame.GDA94)) {
            steps.add((fromGda94 ? "GDA94 to GDA2020" : "GDA2020 to GDA94") + " by the 3D Helmert, EPSG:8048");
        }
        if (lower != null) {
            steps.add("subtract " + lower);
        }
        return steps;
    }

    private static String accuracy(double metres) {
        if (Double.isNaN(metres)) {
            return "that of the site datum's uncertainty grid";
        }
        return metres == 0 ? "exact" : "about " + Text.fixed(metres, 2) + " m in height (nominal)";
    }

    private static void line(PrintWriter out, String label, String text) {
        out.printf("%-10s %s%n", label, text);
    }
}
