package org.ausheight.cli;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.PointHeights;
import org.ausheight.format.Options;
import org.ausheight.format.table.PointQuery;
import org.ausheight.io.Text;
import org.ausheight.model.Deflection;
import org.ausheight.model.Height;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.PointPath;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** One point's height in every datum. */
@Command(
        description = "Shows one point's ellipsoidal, AHD and AVWS heights, with their uncertainties.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  ausheight point -23.6701 133.8855 603.244 --sigma 0.0035",
            "  ausheight point -37.81 144.96 31.2 --from AHD --json",
            "  ausheight point -23.6701 133.8855 603.244 --to EGM96",
            "  ausheight point 37:48:36S 144:57:36E 36.1 --from GDA94",
            "  ausheight point -23.6701 133.8855 603.244 --from ITRF2020 --epoch 2026-11-24",
            "  ausheight point 334000 6252000 45 --from 'MGA2020 zone 56 AHD'"
        })
final class PointCommand extends Subcommand {

    @Parameters(
            arity = "1..*",
            paramLabel = "LAT LON HEIGHT",
            hideParamSyntax = true,
            description =
                    "Angles as in a table (-33.8, 33.8S, -33:48:00), or an easting and a northing if --from is projected; then metres. Commas may part them.")
    private List<String> typed = new ArrayList<>();

    @Option(
            names = "--from",
            paramLabel = "X",
            description =
                    "What HEIGHT is: ellipsoidal (default), AHD, AVWS, EGM96, EGM2008 or a site datum, all at a GDA2020 position; or a CRS, such as 'MGA94 zone 55 AHD'.")
    private String from = "ellipsoidal";

    @Option(
            names = "--to",
            paramLabel = "DATUM",
            description = "EGM96, EGM2008 or a site datum, to show as well. May be repeated.")
    private List<String> further = new ArrayList<>();

    @Option(
            names = "--sigma",
            paramLabel = "S",
            description = "The 1-sigma uncertainty of HEIGHT, in metres. Without it, only the models' is shown.")
    private double sigma;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    PointCommand() {
        super(Options.Flag.EPOCH, Options.Flag.PACKED_DMS);
    }

    /** A southern latitude starts like a flag. */
    @Spec
    void takeMinusSigns(CommandSpec command) {
        command.parser().unmatchedOptionsArePositionalParams(true);
    }

    @Override
    public Integer call() {
        for (String word : typed) {
            if (word.matches("--?[a-zA-Z].*")) {
                throw wrongUsage("Unknown option: " + Text.quote(word));
            }
        }
        double own = flags.asUsage(() -> PointQuery.checkedSigma(sigma));
        PointQuery query = new PointQuery(flags.asUsage(() -> Declaration.parse(from, "--from", flags::settings)
                .and(flags.options().requireNoEpochColumn().epoch())));
        PointPath.Point point =
                flags.asUsage(() -> query.locate(typed, flags.options().is(Options.Flag.PACKED_DMS)));
        PointHeights heights = query.answer(
                point,
                own,
                further.stream()
                        .map(name -> HeightDatum.of(name).under(flags::settings))
                        .toList(),
                flags.settings());
        if (json) {
            printJson(heights.toJson());
        } else {
            print(out(), heights);
        }
        heights.warnings().forEach(err()::println);
        return 0;
    }

    private static void print(PrintWriter out, PointHeights point) {
        out.println(point.frame() + " " + Text.position(point.longitude(), point.latitude()));
        Deflection deflection = null;
        for (PointHeights.Result result : point.results()) {
            Height found = result.height();
            String name = String.format("%-11s ", result.datum());
            if (found == null) {
                out.println(name + "     none  " + result.reason());
                continue;
            }
            String metres = Text.fixed(found.metres(), 3);
            String uncertainty = found.sigma().isPresent()
                    ? "+/- " + Text.fixed(found.sigma().getAsDouble(), 3) + " m"
                    : "sigma unknown";
            out.println(String.format("%s%9s m  %-14s ", name, metres, uncertainty)
                    + (found.model().isEmpty() ? "as given" : found.model()));
            deflection = found.deflection().orElse(deflection);
        }
        point.onPlate()
                .ifPresent(moved ->
                        out.println("in GDA2020  latitude " + Text.fixed(moved.latitude(), 9) + ", longitude "
                                + Text.fixed(moved.longitude(), 9)
                                + (Double.isNaN(moved.height())
                                        ? ""
                                        : ", ellipsoidal " + Text.fixed(moved.height(), 3) + " m")));
        if (deflection != null) {
            out.println("deflection  xi " + Text.fixed(deflection.xi(), 2) + "\", eta "
                    + Text.fixed(deflection.eta(), 2) + '"');
        }
    }
}
