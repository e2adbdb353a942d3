package org.ausheight.fieldwork.level;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.fieldwork.GlobalChoice;
import org.ausheight.fieldwork.IcgemFile;
import org.ausheight.fieldwork.Survey;
import org.ausheight.fieldwork.SurveyCells;
import org.ausheight.format.Options;
import org.ausheight.format.table.Georeference;
import org.ausheight.format.table.Table;
import org.ausheight.io.Text;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Model;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.ausheight.survey.Report;
import org.ausheight.survey.field.Synthesis;
import org.ausheight.survey.levelling.CheckedLevelling;
import org.ausheight.survey.levelling.Control;
import org.ausheight.survey.levelling.GravityModel;
import org.ausheight.survey.levelling.HeightSystem;
import org.ausheight.survey.levelling.Location;
import org.ausheight.survey.levelling.Network;
import org.ausheight.survey.levelling.NetworkDatum;
import org.ausheight.survey.levelling.Runs;
import org.jspecify.annotations.Nullable;

/** Reads a levelling network from its tables of levelling, control and marks, and writes what its adjustment gives. */
public record LevelRun(Survey survey, Inputs inputs, Weighting weighting, DoubleConsumer progress) {
    /**
     * The files to read.
     *
     * @param held the control or, if the network is free, its datum marks
     * @param global a global model of gravity
     * @param seaSurface a grid of sea-surface topography
     */
    public record Inputs(
            Path levelling,
            @Nullable Path held,
            boolean isFree,
            @Nullable Path marks,
            @Nullable GlobalChoice global,
            @Nullable Path seaSurface) {
        List<Path> all() {
            return Survey.given(levelling, held, marks, global == null ? null : global.file(), seaSurface);
        }
    }

    /** The tables to write. */
    public record Outputs(
            @Nullable Path heights,
            @Nullable Path residuals,
            @Nullable Path loops,
            @Nullable Path repeats) {
        List<Path> all() {
            return Survey.given(heights, residuals, loops, repeats);
        }
    }

    private record Known(
            @Nullable ControlTable control, Map<String, Location> locations, Frame frame, boolean isFrameAssumed) {}

    /** Where the method's system is assumed, it is chosen here. */
    public void adjust(CheckedLevelling.Method method, Outputs outputs) throws IOException {
        Survey.requireFolders(outputs.all());
        Report report = survey.begin(outputs.all(), inputs.all());
        try (Table table = LevellingTable.open(inputs.levelling, survey.options())) {
            LevellingTable booked = LevellingTable.read(table, weighting, report);
            Known known = readKnown(booked.names(), report);
            ControlTable control = known.control();
            Runs runs = booked.runs(control == null ? Set.of() : control.names(), report);
            Network network = new Network(runs.sections());
            HeightDatum modelled = modelledDatum(method.system(), known);
            NetworkDatum datum = control == null
                    ? bookedDatum(booked, network, outputs.heights != null || method.system() != null, report)
                    : resolve(control, known, modelled, report);
            boolean located = inputs.marks != null || known.locations().keySet().containsAll(network.marks());
            HeightSystem system =
                    !method.isSystemAssumed() || !located || datum.marks().isEmpty()
                            ? method.system()
                            : modelled.equals(HeightDatum.AHD) ? HeightSystem.NORMAL_ORTHOMETRIC : HeightSystem.NORMAL;
            CheckedLevelling levelling = new CheckedLevelling(
                    new CheckedLevelling.Observations(
                            network,
                            runs,
                            booked.refracted(),
                            datum,
                            known.locations(),
                            gravityModel(system, method, report)),
                    new CheckedLevelling.Method(
                            system, method.isSystemAssumed(), method.reweight(), method.scaleSigmas()),
                    report);
            Path style = outputs.all().stream().findFirst().orElse(inputs.levelling);
            Survey.write(outputs.residuals, table.bufferFor(style), levelling::residuals);
            Survey.write(outputs.loops, table.bufferFor(style), levelling::loops);
            Survey.write(outputs.repeats, table.bufferFor(style), levelling::repeats);
            Survey.write(outputs.heights, table.bufferFor(style), levelling::heights);
        }
    }

    private NetworkDatum resolve(ControlTable control, Known known, HeightDatum modelled, Report report)
            throws IOException {
        Conversion model = control.hasGnss() ? gnssModel(known, modelled, report) : null;
        NetworkDatum datum = control.resolve(model, known.locations(), report);
        if (model != null) {
            model.warnings().forEach(report::warn);
        }
        return datum;
    }

    /** With no control, a field book's own first level holds it. */
    private NetworkDatum bookedDatum(LevellingTable booked, Network network, boolean needsHeights, Report report) {
        List<Control> held = network.holdingOnePerPart(booked.openingLevels().stream()
                .filter(level -> network.contains(level.id()))
                .toList());
        if (held.isEmpty() && needsHeights) {
            throw survey.wrongUsage()
                    .apply("Heights, and the corrections of a --system, need --control FILE or --free FILE. Without"
                            + " OUT and --system, the levelling is only checked.");
        }
        if (held.isEmpty()) {
            report.line("Control", "none, so the levelling is only checked");
            return NetworkDatum.NONE;
        }
        report.line(
                "Control",
                "none given; held at the book's first level: "
                        + Report.names(held.stream()
                                .map(mark -> mark.id() + " at " + Text.plain(mark.height()) + " m")
                                .toList()));
        return NetworkDatum.control(held);
    }

    private @Nullable GravityModel gravityModel(
            @Nullable HeightSystem system, CheckedLevelling.Method method, Report report) throws IOException {
        GlobalChoice global = inputs.global;
        if (global == null) {
            return null;
        }
        if (system == null && method.isSystemAssumed()) {
            throw survey.wrongUsage()
                    .apply(
                            "--global needs the marks' positions, from --marks, and a height, from --control or --free.");
        }
        if (system == null || !system.usesGravity()) {
            report.warn("--global was not used: "
                    + (system == null ? "--system none" : "AHD's normal-orthometric correction")
                    + " takes no gravity.");
            return null;
        }
        return new SynthesisedGravity(
                new Synthesis(IcgemFile.read(global.file(), global.maxDegree(), report)), progress);
    }

    private Known readKnown(Set<String> levelled, Report report) throws IOException {
        Path marksFile = inputs.marks;
        Georeference ofControl = null;
        ControlTable control = null;
        Map<String, Location> locations = new HashMap<>();
        if (inputs.held != null) {
            SeaTopography seaGrid = inputs.seaSurface == null ? null : new SeaTopography(inputs.seaSurface);
            try (Table table = survey.open(inputs.held, ControlTable.columns())) {
                ofControl = Georeference.isIn(table, marksFile == null ? survey.options() : Options.NONE)
                        ? new Georeference(table, survey.options(), survey.from())
                        : null;
                control = new ControlTable(table, ofControl, levelled, inputs.isFree, seaGrid, report);
            }
            locations.putAll(control.locations());
        }
        Georeference ofMarks = null;
        if (marksFile != null) {
            try (Table table = survey.open(marksFile, SurveyCells.ID, SurveyCells.GRAVITY)) {
                ofMarks = new Georeference(table, survey.options(), survey.from(), "gravity");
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
    private HeightDatum modelledDatum(@Nullable HeightSystem named, Known known) {
        HeightDatum ofModel = survey.settings().model().map(Model::datum).orElse(HeightDatum.AVWS);
        Map<String, HeightDatum> claims = new LinkedHashMap<>();
        if (named != null) {
            claims.put("--system", named == HeightSystem.NORMAL_ORTHOMETRIC ? HeightDatum.AHD : HeightDatum.AVWS);
        }
        if (survey.modelChosen()) {
            claims.put("--model", ofModel);
        }
        HeightDatum ofFrom = survey.from().find(Declaration.DATUM).orElse(null);
        if (HeightDatum.AHD.equals(ofFrom) || HeightDatum.AVWS.equals(ofFrom)) {
            claims.put("--from", ofFrom);
        }
        HeightDatum headed = known.control() == null ? null : known.control().datum();
        if (headed != null) {
            claims.put("the control's heading", headed);
        }
        if (claims.values().stream().distinct().count() > 1) {
            throw survey.wrongUsage()
                    .apply("AHD and AVWS heights cannot be mixed, but "
                            + claims.entrySet().stream()
                                    .map(claim -> claim.getKey() + " means " + claim.getValue())
                                    .collect(Collectors.joining(" and "))
                            + ". Make them agree.");
        }
        return claims.values().stream().findFirst().orElse(ofModel);
    }

    private Conversion gnssModel(Known known, HeightDatum datum, Report report) {
        survey.requireEllipsoidal();
        HeightCrs gnss = HeightCrs.of(HorizontalCrs.geographic(known.frame()), HeightDatum.ELLIPSOIDAL);
        Conversion model =
                new Conversion(gnss.withUnit(survey.from().metresPerUnit()), gnss.withDatum(datum), survey.settings());

        if (known.isFrameAssumed()) {
            report.note("The GNSS heights were taken as GDA2020. If they are GDA94, give --from GDA94.");
        }
        return model;
    }
}
