package org.ausheight.cli.survey;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.ausheight.cli.table.PositionOptions;
import org.ausheight.cli.table.Positions;
import org.ausheight.cli.table.Table;
import org.ausheight.cli.table.TableStyle;
import org.ausheight.grid.Internal;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightReference;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;
import org.ausheight.model.Text;
import org.ausheight.survey.levelling.Adjustment;
import org.ausheight.survey.levelling.Control;
import org.ausheight.survey.levelling.HeightSystem;
import org.ausheight.survey.levelling.Levelling;
import org.ausheight.survey.levelling.LevellingClass;
import org.ausheight.survey.levelling.Location;
import org.ausheight.survey.levelling.Loop;
import org.ausheight.survey.levelling.LoopFinder;
import org.ausheight.survey.levelling.Network;
import org.ausheight.survey.levelling.Reweighting;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Corrects, checks and adjusts a levelling network. */
@Internal
@Command(
        description = "Corrects, checks and adjusts levelling, and writes each mark's height and sigma.",
        abbreviateSynopsis = true,
        footer = {
            "",
            "SECTIONS has the columns from, to, dh, and either sigma or length (km) and class.",
            "The control has id, sigma, and one of: height; ellipsoidal_height with a position; or",
            "above_msl and sst for a tide gauge.",
            "",
            "Examples:",
            "  ausheight level sections.csv heights.csv --control control.csv",
            "  ausheight level sections.csv heights.csv --control gnss.csv --marks marks.csv --system AVWS",
            "  ausheight level sections.csv heights.csv --control control.csv --reweight --loops loops.csv"
        })
public final class LevelCommand extends SurveyCommand {
    @Parameters(index = "0", paramLabel = "SECTIONS", description = "The table of sections; - is standard input.")
    private Path input;

    @Parameters(index = "1", paramLabel = "OUT", description = "The table of heights to write; - is standard output.")
    private Path output;

    @Option(names = "--control", required = true, paramLabel = "FILE", description = "The table of control.")
    private Path controlFile;

    @Option(
            names = "--marks",
            paramLabel = "FILE",
            description = "Positions for the corrections: id, lat, lon and, if observed, gravity.")
    private @Nullable Path marksFile;

    @Option(
            names = "--system",
            paramLabel = "NAME",
            description = "normal (or AVWS), normal-orthometric (or AHD), helmert, dynamic or none. Default, given"
                    + " positions: that of --model or the control, else normal.")
    private @Nullable String systemName;

    @Option(
            names = "--from",
            paramLabel = "CRS",
            description = "The CRS of the positions and GNSS heights. Default: GDA2020.")
    private @Nullable String from;

    @Option(
            names = "--class",
            paramLabel = "CLASS",
            description = "The class of sections that have none: LA, LB, LC, LD or one-way.")
    private @Nullable String className;

    @Option(names = "--reweight", description = "Re-weight outliers, one at a time, until none is left.")
    private boolean reweight;

    @Option(names = "--scale-sigmas", description = "Scale the heights' variances by the variance factor.")
    private boolean scaleSigmas;

    @Option(
            names = "--residuals",
            paramLabel = "FILE",
            description = "Also write every observation's residual, w, redundancy and detectable bias.")
    private @Nullable Path residualsFile;

    @Option(names = "--loops", paramLabel = "FILE", description = "Also write every loop and its misclose.")
    private @Nullable Path loopsFile;

    private record Known(ControlTable control, Map<String, Location> locations, Frame frame, boolean isFrameAssumed) {}

    @Override
    void run() throws IOException {
        Settings settings = settingsOptions.settings();
        Origin origin = origin(from);
        HeightSystem named = namedSystem();
        List<Path> outputs = given(output, residualsFile, loopsFile);
        requireFolders(outputs);
        checkOutputs(outputs, given(input, controlFile, marksFile));
        Report report = report(outputs);
        SectionTable sections;
        TableStyle style;
        try (Table table = Table.open(input, tableOptions, SectionTable.columns())) {
            sections = new SectionTable(table, defaultClass(), report);
            style = table.styleFor(output);
        }
        Network network = new Network(sections.sections());
        Known known = readKnown(network, origin, report);

        HeightDatum modelled = modelledDatum(named, known, origin, settings);
        boolean located = marksFile != null || known.locations().keySet().containsAll(network.marks());
        HeightSystem system = systemName != null || !located
                ? named
                : modelled.equals(HeightDatum.AHD) ? HeightSystem.NORMAL_ORTHOMETRIC : HeightSystem.NORMAL;
        HeightShift model = known.control().hasGnss() ? gnssModel(known, origin, modelled, settings, report) : null;
        List<Control> control = known.control().control(model, known.locations(), origin.metresPerUnit(), report);
        Levelling levelling = Levelling.of(network, control, known.locations(), system);
        Adjustment first = levelling.adjustment();
        List<Loop> loops = LoopFinder.find(first.network(), known.locations());

        LevelReport findings = new LevelReport(report, sections, levelling);
        findings.corrections(systemName == null);
        findings.network();
        findings.loops(loops);
        findings.tests("Adjustment", first);
        Adjustment last = first;
        if (reweight && !first.outliers().isEmpty()) {
            Reweighting reweighting = Reweighting.of(first);
            findings.reweighting(reweighting);
            last = reweighting.adjustment();
        }
        findings.reliability(first);
        findings.verdict(loops, last);
        double scale = sigmaScale(last, report);
        if (residualsFile != null) {
            write(residualsFile, LevelTables.residuals(style, first, last));
        }
        if (loopsFile != null) {
            write(loopsFile, LevelTables.loops(style, loops));
        }
        write(output, LevelTables.heights(style, last, scale));
    }

    private Known readKnown(Network network, Origin origin, Report report) throws IOException {
        Georeference ofControl;
        ControlTable control;
        try (Table table = Table.open(controlFile, tableOptions, positionOptions.columnsWith(ControlTable.columns()))) {
            ofControl = Positions.arePresent(table, marksFile == null ? positionOptions : new PositionOptions())
                    ? new Georeference(table, positionOptions, origin)
                    : null;
            control = new ControlTable(table, ofControl, network, report);
        }
        Map<String, Location> locations = new HashMap<>(control.locations());
        Georeference ofMarks = null;
        if (marksFile != null) {
            try (Table table =
                    Table.open(marksFile, tableOptions, positionOptions.columnsWith(Cells.ID, Cells.GRAVITY))) {
                ofMarks = new Georeference(table, positionOptions, origin, "gravity");
                LocationTable.read(table, ofMarks)
                        .forEach((id, location) -> locations.merge(id, location, LocationTable::combine));
                table.notes().forEach(report::note);
            }
        }
        Georeference used = ofControl != null ? ofControl : ofMarks;
        return new Known(
                control, locations, used == null ? Frame.GDA2020 : used.frame(), used == null || used.isFrameAssumed());
    }

    /** The datum that GNSS heights are converted to: AHD for normal-orthometric heights, and AVWS for the others. */
    private HeightDatum modelledDatum(@Nullable HeightSystem named, Known known, Origin origin, Settings settings) {
        HeightDatum ofModel = settings.model().map(Model::datum).orElse(HeightDatum.AVWS);
        Map<String, HeightDatum> claims = new LinkedHashMap<>();
        if (named != null) {
            claims.put("--system", named == HeightSystem.NORMAL_ORTHOMETRIC ? HeightDatum.AHD : HeightDatum.AVWS);
        }
        if (hasFlag("--model")) {
            claims.put("--model", ofModel);
        }
        HeightDatum ofFrom = origin.datum();
        if (ofFrom != null && !ofFrom.isEllipsoidal() && !ofFrom.isSite()) {
            claims.put("--from", ofFrom);
        }
        HeightDatum headed = known.control().datum();
        if (headed != null) {
            claims.put("the control's heading", headed);
        }
        if (claims.values().stream().distinct().count() > 1) {
            throw wrongUsage("AHD and AVWS heights cannot be mixed, but "
                    + claims.entrySet().stream()
                            .map(claim -> claim.getKey() + " means " + claim.getValue())
                            .collect(Collectors.joining(" and "))
                    + ". Make them agree.");
        }
        return claims.values().stream().findFirst().orElse(ofModel);
    }

    private static HeightShift gnssModel(
            Known known, Origin origin, HeightDatum datum, Settings settings, Report report) {
        origin.requireEllipsoidal();
        HeightShift model = HeightShift.between(
                new HeightReference(known.frame(), HeightDatum.ELLIPSOIDAL),
                new HeightReference(known.frame(), datum),
                settings);
        model.warnings().forEach(report::warn);
        if (known.isFrameAssumed()) {
            report.note("The GNSS heights were taken as GDA2020. If they are GDA94, give --from GDA94.");
        }
        return model;
    }

    /** Re-weighting alone never shrinks the sigmas: good levelling says little about the control's errors. */
    private double sigmaScale(Adjustment adjustment, Report report) {
        double factor = adjustment.varianceFactor();
        boolean scaled = scaleSigmas ? !Double.isNaN(factor) : reweight && factor > 1;
        report.line(
                "Sigmas",
                scaled
                        ? "scaled by " + Report.fixed(Math.sqrt(factor), 3) + ", the root of the variance factor"
                        : "from the observations' sigmas, not scaled by the variance factor");
        return scaled ? Math.sqrt(factor) : 1;
    }

    private @Nullable HeightSystem namedSystem() {
        if (systemName == null) {
            return null;
        }
        return switch (systemName.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "")) {
            case "none" -> null;
            case "normal", "avws" -> HeightSystem.NORMAL;
            case "normalorthometric", "ahd" -> HeightSystem.NORMAL_ORTHOMETRIC;
            case "helmert", "helmertorthometric" -> HeightSystem.HELMERT;
            case "dynamic" -> HeightSystem.DYNAMIC;
            default ->
                throw wrongUsage(Text.quote(systemName)
                        + " is not a height system. Use normal, normal-orthometric, helmert, dynamic or none.");
        };
    }

    private @Nullable LevellingClass defaultClass() {
        return className == null
                ? null
                : LevellingClass.parse(className)
                        .orElseThrow(() -> wrongUsage("--class must be " + LevellingClass.CHOICES + "."));
    }
}
