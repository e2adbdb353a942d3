package org.ausheight.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import org.ausheight.cli.common.SettingsOptions;
import org.ausheight.model.Deflection;
import org.ausheight.model.Frame;
import org.ausheight.model.Height;
import org.ausheight.model.HeightConverter;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightReference;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Settings;
import org.ausheight.model.Text;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HeightSpec;
import org.ausheight.referencing.Locator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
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
            "  ausheight point -37.81 144.96 36.1 --from EPSG:4939"
        })
final class PointCommand implements Callable<Integer> {
    /** The usual codes, so that they need no EPSG database. */
    private static final Map<String, HeightReference> USUAL = Map.of(
            "EPSG:7843", new HeightReference(Frame.GDA2020, HeightDatum.ELLIPSOIDAL),
            "EPSG:4939", new HeightReference(Frame.GDA94, HeightDatum.ELLIPSOIDAL),
            "EPSG:4979", new HeightReference(Frame.WGS84, HeightDatum.ELLIPSOIDAL),
            "EPSG:9462", new HeightReference(Frame.GDA2020, HeightDatum.AVWS),
            "EPSG:9463", new HeightReference(Frame.GDA2020, HeightDatum.AHD),
            "EPSG:9464", new HeightReference(Frame.GDA94, HeightDatum.AHD));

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

    @Mixin
    private SettingsOptions options = new SettingsOptions();

    @Spec
    private CommandSpec command;

    /** A height, or the reason that there is none. */
    private record Result(
            HeightReference reference, @Nullable Height height, String reason) {}

    private record Point(HeightReference source, double latitude, double longitude, double metres) {}

    @Override
    public Integer call() throws IOException {
        Point point = point();
        Settings settings = options.settings();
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
            Result result = convert(point, new HeightReference(point.source.frame(), datum), settings, warnings);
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
        PrintWriter out = command.commandLine().getOut();
        if (json) {
            Json.print(out, point, results, warnings);
        } else {
            print(out, point, results);
        }
        for (String warning : warnings) {
            command.commandLine().getErr().println(warning);
        }
        return 0;
    }

    private Point point() {
        if (!Double.isFinite(first + second + height + sigma) || sigma < 0) {
            throw new ParameterException(
                    command.commandLine(), "LAT, LON and HEIGHT must be finite, and --sigma 0 or more.");
        }
        HeightReference usual = USUAL.get(from.toUpperCase(Locale.ROOT));
        HeightDatum named = HeightDatum.parse(from).orElse(null);
        Point point = usual != null || named != null
                ? new Point(
                        named != null ? new HeightReference(Frame.GDA2020, named) : Objects.requireNonNull(usual),
                        first,
                        second,
                        height)
                : located(ConvertCommand.parse(command, from));
        if (!(Math.abs(point.latitude) <= 90 && Math.abs(point.longitude) <= 360)) {
            throw new ParameterException(
                    command.commandLine(),
                    "There is no " + Text.position(point.longitude, point.latitude)
                            + ". Give the latitude first; for an easting and northing, add a CRS such as --from AUSH:7855_AHD.");
        }
        return point;
    }

    private Point located(HeightSpec spec) {
        HeightCrs crs = spec.crs();
        if (crs == null) {
            return new Point(new HeightReference(Frame.GDA2020, spec.datum()), first, second, height);
        }
        double[] degrees = new double[2];
        Locator.of(crs)
                .locate(crs.isProjected() ? new double[] {first, second} : new double[] {second, first}, degrees, 1);
        return new Point(crs.reference(), degrees[1], degrees[0], height * crs.metresPerUnit());
    }

    private Result convert(Point point, HeightReference target, Settings settings, Set<String> warnings) {
        try {
            HeightShift shift = HeightShift.between(point.source, target, settings);
            if (Double.isNaN(shift.offset(point.longitude, point.latitude))) {
                return new Result(target, null, shift.whyNoValue(point.longitude, point.latitude));
            }
            warnings.addAll(shift.warnings());
            return new Result(
                    target,
                    new HeightConverter(shift).convert(point.latitude, point.longitude, point.metres, sigma),
                    "");
        } catch (HeightException e) {
            return new Result(target, null, String.valueOf(e.getMessage()));
        }
    }

    private static void print(PrintWriter out, Point point, List<Result> results) {
        out.println(point.source.frame() + " " + Text.position(point.longitude, point.latitude));
        Deflection deflection = null;
        for (Result result : results) {
            Height found = result.height;
            String name = pad(result.reference.datum().toString(), 12);
            if (found == null) {
                out.println(name + "     none  " + result.reason);
                continue;
            }
            String metres = Text.fixed(found.metres(), 3);
            String uncertainty = found.sigma().isPresent()
                    ? "+/- " + Text.fixed(found.sigma().getAsDouble(), 3) + " m"
                    : "sigma unknown";
            out.println(name + " ".repeat(Math.max(0, 9 - metres.length())) + metres + " m  " + pad(uncertainty, 15)
                    + (found.model().isEmpty() ? "as given" : found.model()));
            deflection = found.deflection().orElse(deflection);
        }
        if (deflection != null) {
            out.println("deflection  xi " + Text.fixed(deflection.xi(), 2) + "\", eta "
                    + Text.fixed(deflection.eta(), 2) + '"');
        }
    }

    private static String pad(String text, int width) {
        return text + " ".repeat(Math.max(1, width - text.length()));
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
                json.writeObjectFieldStart(result.reference.datum().toString());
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
