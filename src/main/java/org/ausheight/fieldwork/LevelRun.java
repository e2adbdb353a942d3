package org.ausheight.fieldwork;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.format.Options;
import org.ausheight.format.table.Georeference;
import org.ausheight.format.table.Table;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Model;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.ausheight.survey.Report;
import org.ausheight.survey.levelling.CheckedLevelling;
import org.ausheight.survey.levelling.Control;
import org.ausheight.survey.levelling.HeightSystem;
import org.ausheight.survey.levelling.LevellingClass;
import org.ausheight.survey.levelling.Location;
import org.ausheight.survey.levelling.Network;
import org.jspecify.annotations.Nullable;

/** Reads a levelling network from its tables of sections, control and marks, and writes what its adjustment gives. */
public record LevelRun(
        Survey survey,
        Path input,
        Path controlFile,
        @Nullable Path marksFile,
        @Nullable LevellingClass defaultClass) {
    private record Known(ControlTable control, Map<String, Location> locations, Frame frame, boolean isFrameAssumed) {}

    /** Where the method's system is assumed, it is chosen here. */
    public void adjust(
            CheckedLevelling.Method method, Path output, @Nullable Path residualsFile, @Nullable Path loopsFile)
            throws IOException {
        List<Path> outputs = Survey.given(output, residualsFile, loopsFile);
        Survey.requireFolders(outputs);
        Report report = survey.begin(outputs, Survey.given(input, controlFile, marksFile));
        try (Table table = Table.open(input, survey.options(), SectionTable.columns())) {
            SectionTable sections = new SectionTable(table, defaultClass, report);
            Network network = new Network(sections.sections());
            Known known = readKnown(network, report);
            HeightDatum modelled = modelledDatum(method.system(), known);
            boolean located = marksFile != null || known.locations().keySet().containsAll(network.marks());
            HeightSystem system = !method.isSystemAssumed() || !located
                    ? method.system()
                    : modelled.equals(HeightDatum.AHD) ? HeightSystem.NORMAL_ORTHOMETRIC : HeightSystem.NORMAL;
            Conversion model = known.control().hasGnss() ? gnssModel(known, modelled, report) : null;
            List<Control> control = known.control().control(model, known.locations(), report);
            if (model != null) {
                model.warnings().forEach(report::warn);
            }
            CheckedLevelling levelling = new CheckedLevelling(
                    new CheckedLevelling.Observations(
                            network, sections.lines(), sections.refracted(), control, known.locations()),
                    new CheckedLevelling.Method(
                            system, method.isSystemAssumed(), method.reweight(), method.scaleSigmas()),
                    report);
            Survey.write(residualsFile, table.bufferFor(output), levelling::residuals);
            Survey.write(loopsFile, table.bufferFor(output), levelling::loops);
            Survey.write(output, table.bufferFor(output), levelling::heights);
        }
    }

    private Known readKnown(Network network, Report report) throws IOException {
        Georeference ofControl;
        ControlTable control;
        try (Table table = survey.open(controlFile, ControlTable.columns())) {
            ofControl = Georeference.isIn(table, marksFile == null ? survey.options() : Options.NONE)
                    ? new Georeference(table, survey.options(), survey.from())
                    : null;
            control = new ControlTable(table, ofControl, network, report);
        }
        Map<String, Location> locations = new HashMap<>(control.locations());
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
        if (ofFrom != null && !ofFrom.isEllipsoidal() && !ofFrom.isSite()) {
            claims.put("--from", ofFrom);
        }
        HeightDatum headed = known.control().datum();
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
