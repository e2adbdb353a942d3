package org.ausheight.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.ausheight.format.Options;
import org.ausheight.io.Text;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Model;
import org.ausheight.model.Route;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code ausheight explain}. It fails, after explaining, if the conversion could not be done. */
@Command(
        name = "explain",
        description = "Show how a conversion would be done: its route, models, files and accuracy, and what it lacks.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  ausheight explain --from ellipsoidal --to AHD",
            "  ausheight explain --from EPSG:28355+5711 --to AUSH:7855_AVWS"
        })
final class ExplainCommand extends Subcommand {
    @Option(
            names = "--from",
            required = true,
            paramLabel = "X",
            description = "A CRS, or ellipsoidal, AHD, AVWS, EGM96, EGM2008 or a site datum.")
    private String from;

    @Option(names = "--to", required = true, paramLabel = "X", description = "The same.")
    private String to;

    ExplainCommand() {
        super(Options.Flag.EPOCH);
    }

    @Override
    public Integer call() throws IOException {
        Settings settings = flags.settings();
        Declaration wanted = flags.asUsage(() -> Declaration.parseTarget(to, "--to", () -> settings));
        Declaration given = flags.asUsage(() -> Declaration.parse(from, "--from", () -> settings)
                .and(flags.options().requireNoEpochColumn().epoch()));
        Settlement settlement = Settlement.ofPositions(
                given.assumingFrame(wanted, settings).assumingEllipsoidal(), Settlement.Caller.FLAG);
        HeightCrs source = settlement.source().orAt(settlement.target(wanted).epoch());
        HeightCrs target = settlement.target(wanted);
        Route route = source.routeTo(target, settings);
        GridCatalog catalog = new GridCatalog(settings);
        List<Model> lacking =
                route.models().stream().filter(model -> !catalog.has(model)).toList();
        List<String> notes = new ArrayList<>(settlement.notes());
        PrintWriter out = out();
        labelled("From", source.toString());
        labelled("To", target.toString());
        labelled(
                "Position",
                source.place().isSameAs(target.place()) ? "kept" : source.place() + " to " + target.place());
        if (source.epoch() != null || target.epoch() != null) {
            route.positionChange().steps().ifPresent(steps -> labelled("Frame", steps));
        }
        if (lacking.isEmpty()) {
            HeightShift shift = new Conversion(source, target, settings).shift();
            labelled("Height", shift.steps());
            labelled("Accuracy", accuracy(shift.accuracy()));
            shift.extent().ifPresent(box -> labelled("Area", box + ", where the grids have values"));
            labelled("Grids", route.models().isEmpty() ? "none needed" : shift.modelNames());
            notes.addAll(shift.warnings());
        } else {
            labelled("Height", route.steps());
            labelled(
                    "Accuracy",
                    accuracy(
                            route.models().stream().mapToDouble(Model::accuracy).reduce(0, Math::hypot)));
            labelled(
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

    private static String accuracy(double metres) {
        if (Double.isNaN(metres)) {
            return "that of the site datum's uncertainty grid";
        }
        return metres == 0 ? "exact" : "about " + Text.fixed(metres, 2) + " m in height (nominal)";
    }
}
