package org.ausheight.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.ausheight.format.Options;
import org.ausheight.format.table.TypedPoint;
import org.ausheight.io.Text;
import org.ausheight.model.Deflection;
import org.ausheight.model.Height;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.PointPath;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.jspecify.annotations.Nullable;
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
            "  ausheight point 37:48:36S 144:57:36E 36.1 --from GDA94",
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
                    "What HEIGHT is: ellipsoidal (default), AHD, AVWS or a site datum, all at a GDA2020 position; or a CRS, such as 'MGA94 zone 55 AHD'.")
    private String from = "ellipsoidal";

    @Option(names = "--to", paramLabel = "DATUM", description = "A site datum to show as well. May be repeated.")
    private List<String> further = new ArrayList<>();

    @Option(
            names = "--sigma",
            paramLabel = "S",
            description = "The 1-sigma uncertainty of HEIGHT, in metres. Without it, only the models' is shown.")
    private double sigma;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    /** A height, or the reason that there is none. */
    private record Result(HeightDatum datum, @Nullable Height height, String reason) {}

    private record Point(HeightCrs source, double latitude, double longitude, double height) {}

    PointCommand() {
        super(Options.Flag.PACKED_DMS);
    }

    /** A southern latitude starts like a flag. */
    @Spec
    void takeMinusSigns(CommandSpec command) {
        command.parser().unmatchedOptionsArePositionalParams(true);
    }

    @Override
    public Integer call() throws IOException {
        Set<String> warnings = new LinkedHashSet<>();
        Point point = point(warnings);
        Settings settings = flags.settings();
        Set<HeightDatum> datums = new LinkedHashSet<>(
                List.of(HeightDatum.ELLIPSOIDAL, HeightDatum.AHD, HeightDatum.AVWS, point.source.datum()));
        Set<HeightDatum> demanded = new HashSet<>();
        for (String name : further) {
            datums.add(HeightDatum.of(name));
            demanded.add(HeightDatum.of(name));
        }
        List<Result> results = new ArrayList<>();
        Set<String> failures = new LinkedHashSet<>();
        boolean any = false;
        for (HeightDatum datum : datums) {
            Result result = convert(point, datum, settings, warnings);
            results.add(result);
            any |= result.height != null && !datum.equals(point.source.datum());
            if (result.height == null && (demanded.contains(datum) || settings.failsOutside())) {
                throw new HeightException(result.reason);
            }
            failures.add(result.reason);
        }
        if (!any) {
            boolean slip = point.latitude >= 8 && point.latitude <= 61;
            throw new HeightException(String.join(" ", failures).strip()
                    + (slip ? " Australian latitudes are negative: did you mean -" + point.latitude + "?" : ""));
        }
        PrintWriter out = out();
        if (json) {
            JsonOutput.print(out, members -> Json.write(members, point, results, warnings));
        } else {
            print(out, point, results);
        }
        for (String warning : warnings) {
            err().println(warning);
        }
        return 0;
    }

    private Point point(Set<String> warnings) {
        for (String word : typed) {
            if (word.matches("--?[a-zA-Z].*")) {
                throw wrongUsage("Unknown option: " + Text.quote(word));
            }
        }
        if (!Double.isFinite(sigma) || sigma < 0) {
            throw wrongUsage("--sigma must be finite, and 0 or more.");
        }
        Declaration given = flags.asUsage(() -> Declaration.parse(from, "--from", flags::settings));
        Settlement settlement = Settlement.ofPositions(given.assumingEllipsoidal(), Settlement.Caller.FLAG);
        HeightCrs source = settlement.source();
        warnings.addAll(settlement.notes());
        TypedPoint.Form form = source.place().isProjected()
                ? TypedPoint.Form.METRES
                : flags.options().is(Options.Flag.PACKED_DMS) ? TypedPoint.Form.PACKED : TypedPoint.Form.DEGREES;
        TypedPoint read = flags.asUsage(() -> TypedPoint.parse(typed, form));
        double[] degrees = {read.x(), read.y()};
        source.place().locator().apply(degrees, 1);
        Point point = new Point(
                HeightCrs.of(HorizontalCrs.geographic(source.frame()), source.datum())
                        .withUnit(source.metresPerUnit()),
                degrees[1],
                degrees[0],
                read.height());
        if (!(Math.abs(point.latitude) <= 90 && Math.abs(point.longitude) <= 360)) {
            throw wrongUsage(
                    "There is no " + Text.position(point.longitude, point.latitude)
                            + ". Give the latitude first; for an easting and northing, add a CRS such as --from 'MGA2020 zone 55 AHD'.");
        }
        return point;
    }

    private Result convert(Point point, HeightDatum datum, Settings settings, Set<String> warnings) {
        try {
            Conversion conversion = new Conversion(point.source, point.source.withDatum(datum), settings);
            PointPath.Point moving = new PointPath.Point().set(point.longitude, point.latitude, point.height);
            String reason = conversion.apply(moving);
            if (reason != null) {
                return new Result(datum, null, conversion.explain(moving, reason));
            }
            warnings.addAll(conversion.warnings());
            return new Result(datum, conversion.describe(moving, sigma), "");
        } catch (HeightException e) {
            return new Result(datum, null, String.valueOf(e.getMessage()));
        }
    }

    private static void print(PrintWriter out, Point point, List<Result> results) {
        out.println(point.source.frame() + " " + Text.position(point.longitude, point.latitude));
        Deflection deflection = null;
        for (Result result : results) {
            Height found = result.height;
            String name = String.format("%-11s ", result.datum);
            if (found == null) {
                out.println(name + "     none  " + result.reason);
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
        if (deflection != null) {
            out.println("deflection  xi " + Text.fixed(deflection.xi(), 2) + "\", eta "
                    + Text.fixed(deflection.eta(), 2) + '"');
        }
    }

    private static final class Json {
        static void write(JsonGenerator json, Point point, List<Result> results, Set<String> warnings)
                throws IOException {
            json.writeStringField("frame", point.source.frame().name());
            json.writeNumberField("latitude", point.latitude);
            json.writeNumberField("longitude", point.longitude);
            json.writeStringField("from", point.source.datum().toString());
            json.writeObjectFieldStart("heights");
            for (Result result : results) {
                json.writeObjectFieldStart(result.datum.toString());
                write(json, result);
                json.writeEndObject();
            }
            json.writeEndObject();
            JsonOutput.texts(json, "warnings", warnings);
        }

        private static void write(JsonGenerator json, Result result) throws IOException {
            Height found = result.height;
            JsonOutput.number(json, "height", found == null ? Double.NaN : found.metres());
            JsonOutput.number(
                    json, "sigma", found == null ? Double.NaN : found.sigma().orElse(Double.NaN));
            json.writeStringField("model", found == null || found.model().isEmpty() ? null : found.model());
            json.writeStringField("status", found == null ? result.reason : "ok");
            if (found != null && found.deflection().isPresent()) {
                JsonOutput.number(json, "xi", found.deflection().get().xi());
                JsonOutput.number(json, "eta", found.deflection().get().eta());
            }
        }
    }
}
