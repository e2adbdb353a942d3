package org.ausheight.cli;

import com.fasterxml.jackson.core.JsonFactory;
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
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** One point's height in every datum. */
@Command(
        description = "Shows one point's ellipsoidal, AHD and AVWS heights, with their uncertainties.",
        sortOptions = false,
        footer = {
            "",
            "Examples:",
            "  ausheight point -23.6701 133.8855 603.244 --sigma 0.0035",
            "  ausheight point -37.81 144.96 31.2 --from AHD --json",
            "  ausheight point -37.81 144.96 36.1 --from EPSG:4939"
        })
final class PointCommand extends Subcommand {

    @Parameters(
            index = "0",
            paramLabel = "LAT",
            description = "Degrees, negative in Australia. The easting, if --from is projected.")
    private double first;

    @Parameters(index = "1", paramLabel = "LON", description = "Degrees east. The northing, if --from is projected.")
    private double second;

    @Parameters(index = "2", paramLabel = "HEIGHT", description = "Metres.")
    private double height;

    @Option(
            names = "--from",
            paramLabel = "X",
            description =
                    "What HEIGHT is: ellipsoidal (default), AHD, AVWS or a site datum, all at a GDA2020 position; or a CRS.")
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

    @Override
    public Integer call() throws IOException {
        Point point = point();
        Settings settings = flags.settings();
        Set<HeightDatum> datums = new LinkedHashSet<>(
                List.of(HeightDatum.ELLIPSOIDAL, HeightDatum.AHD, HeightDatum.AVWS, point.source.datum()));
        Set<HeightDatum> demanded = new HashSet<>();
        for (String name : further) {
            datums.add(HeightDatum.of(name));
            demanded.add(HeightDatum.of(name));
        }
        Set<String> warnings = new LinkedHashSet<>();
        List<Result> results = new ArrayList<>();
        String failure = "";
        boolean any = false;
        for (HeightDatum datum : datums) {
            Result result = convert(point, datum, settings, warnings);
            results.add(result);
            any |= result.height != null && !datum.equals(point.source.datum());
            if (result.height == null && (demanded.contains(datum) || settings.failsOutside())) {
                throw new HeightException(result.reason);
            }
            failure = failure.isEmpty() ? result.reason : failure;
        }
        if (!any) {
            boolean slip = point.latitude >= 8 && point.latitude <= 61;
            throw new HeightException(failure
                    + (slip ? " Australian latitudes are negative: did you mean -" + point.latitude + "?" : ""));
        }
        PrintWriter out = out();
        if (json) {
            Json.print(out, point, results, warnings);
        } else {
            print(out, point, results);
        }
        for (String warning : warnings) {
            err().println(warning);
        }
        return 0;
    }

    private Point point() {
        if (!Double.isFinite(first + second + height + sigma) || sigma < 0) {
            throw wrongUsage("LAT, LON and HEIGHT must be finite, and --sigma 0 or more.");
        }
        Declaration given = flags.asUsage(() -> Declaration.parse(from, "--from", flags::settings));
        HeightCrs source = Settlement.ofPositions(given, Settlement.Caller.FLAG).source();
        double[] degrees = source.place().isProjected() ? new double[] {first, second} : new double[] {second, first};
        source.place().locator().apply(degrees, 1);
        Point point = new Point(
                HeightCrs.of(HorizontalCrs.geographic(source.frame()), source.datum())
                        .withUnit(source.metresPerUnit()),
                degrees[1],
                degrees[0],
                height);
        if (!(Math.abs(point.latitude) <= 90 && Math.abs(point.longitude) <= 360)) {
            throw wrongUsage(
                    "There is no " + Text.position(point.longitude, point.latitude)
                            + ". Give the latitude first; for an easting and northing, add a CRS such as --from AUSH:7855_AHD.");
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
            warnings.addAll(conversion.shift().warnings());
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
        static void print(PrintWriter out, Point point, List<Result> results, Set<String> warnings) throws IOException {
            JsonGenerator json = new JsonFactory()
                    .createGenerator(out)
                    .useDefaultPrettyPrinter()
                    .enable(com.fasterxml.jackson.core.json.JsonWriteFeature.ESCAPE_NON_ASCII.mappedFeature());
            json.writeStartObject();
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
            json.writeFieldName("warnings");
            json.writeArray(warnings.toArray(String[]::new), 0, warnings.size());
            json.writeEndObject();
            json.flush();
            out.println();
        }

        private static void write(JsonGenerator json, Result result) throws IOException {
            Height found = result.height;
            number(json, "height", found == null ? Double.NaN : found.metres());
            number(json, "sigma", found == null ? Double.NaN : found.sigma().orElse(Double.NaN));
            json.writeStringField("model", found == null || found.model().isEmpty() ? null : found.model());
            json.writeStringField("status", found == null ? result.reason : "ok");
            if (found != null && found.deflection().isPresent()) {
                number(json, "xi", found.deflection().get().xi());
                number(json, "eta", found.deflection().get().eta());
            }
        }

        private static void number(JsonGenerator json, String name, double value) throws IOException {
            json.writeFieldName(name);
            json.writeRawValue(Double.isNaN(value) ? "null" : Text.fixed(value, 4));
        }
    }
}
