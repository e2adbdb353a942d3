package org.ausheight.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleConsumer;
import org.ausheight.grid.Box;
import org.ausheight.grid.GridHeading;
import org.ausheight.grid.GridWriter;
import org.ausheight.grid.GridWriter.Trait;
import org.ausheight.grid.Lattice;
import org.ausheight.io.PendingFile;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.InstalledGrid;
import org.ausheight.model.Surface;
import org.ausheight.tiff.PendingTiffs;
import org.jspecify.annotations.Nullable;

/** One export. Whatever the format could not hold is refused before a byte is written. */
final class ExportRun {
    /** About how much of the time the audit takes. */
    private static final double AUDIT_SHARE = 0.8;

    private final GridExport export;
    private final ExportEnds ends;
    private final Path output;
    private final GridWriter format;
    private final HeightShift shift;
    private final ShiftGrid grid;
    private final GridHeading heading;
    private final List<String> warnings = new ArrayList<>();

    ExportRun(GridExport export, Path output, GridWriter format) {
        this.export = export;
        this.output = output;
        this.format = format;
        ends = export.ends;
        shift = ends.open();
        grid = new ShiftGrid(shift, export.box, export.step);
        heading = ExportHeading.of(ends, grid);
        warnings.addAll(ends.notes());
        for (String warning : shift.warnings()) {
            // A conversion's remedy for WGS 84 is one that an export refuses.
            warnings.add(warning.replaceFirst(
                    "Give the epoch.*", "A geoid file has no epoch, so move such positions to GDA2020 first."));
        }
    }

    ExportReport write(DoubleConsumer progress) throws IOException {
        PendingFile.check(
                output,
                export.overwrite,
                shift.surfaces().stream()
                        .flatMap(surface -> surface.file().stream())
                        .toArray(Path[]::new));
        checkNodes();
        checkName();
        ExportAudit audit = new ExportAudit(grid, format, share -> progress.accept(AUDIT_SHARE * share));
        ExportAudit.Miss worst = checkValues(audit);
        Surface deflected = has(Trait.DEFLECTIONS) ? deflected(worst) : null;
        PendingTiffs.write(output, file -> format.write(file, grid.outgoing(heading, deflected)));
        progress.accept(1);
        return report(audit, worst, deflected);
    }

    private boolean has(Trait trait) {
        return format.traits().contains(trait);
    }

    private void checkNodes() {
        String unfit = format.whyNot(grid.lattice);
        if (unfit != null) {
            throw new HeightException(unfit);
        }
        if (grid.isClipped()) {
            lacks("The grid does not cover all of --bbox, since its nodes must be within " + grid.extent + ".", "");
        }
        if (ends.to().datum().isEllipsoidal() && !ends.from().datum().isEllipsoidal()) {
            warnings.add("These values have the opposite sign to a geoid model's. For a survey controller, swap --from"
                    + " and --to.");
        }
    }

    /** Applies the {@code outside} setting. */
    private void lacks(String what, String consequence) {
        if (ends.settings().failsOutside()) {
            throw new HeightException(what + " Give a smaller --bbox, or set outside=nodata.");
        }
        warnings.add(what + consequence);
    }

    /** A file with no heading is known by its name alone. Only a difference is sure to be told by its values. */
    private void checkName() {
        InstalledGrid claim =
                has(Trait.HEADING) ? null : InstalledGrid.recognise(output).orElse(null);
        if (claim == null || (heading.isExtract() && isOf(claim))) {
            return;
        }
        String mistake = "A " + format.name() + " file cannot say what it holds, so in a folder of grids its name would"
                + " claim that this one is " + (claim.isUncertainty() ? "the uncertainty of " : "") + claim.model();
        if (ends.isGeoid() && !isOf(claim)) {
            throw new HeightException(mistake + ". It is " + heading.meaning() + ", by " + shift.modelNames()
                    + ". Give it a name without that model's.");
        }
        warnings.add(mistake + " itself. Keep it out of those folders.");
    }

    private boolean isOf(InstalledGrid claim) {
        return !claim.isUncertainty() && claim.model().equals(ExportHeading.model(ends, shift));
    }

    private ExportAudit.Miss checkValues(ExportAudit audit) {
        ExportAudit.Miss worst = audit.worst();
        if (worst == null) {
            throw new HeightException("No cell of the grid would have values at all four corners, within "
                    + Box.of(grid.lattice) + ". 'ausheight grids map' shows where there are values."
                    + (export.step == null ? " Check --bbox." : " Check --bbox, or give a smaller --step."));
        }
        if (Math.max(-audit.values.getMin(), audit.values.getMax()) >= format.limit()) {
            throw new HeightException("The values run from " + range(audit) + ", and in " + format.name()
                    + " those beyond " + Text.plain(format.limit()) + " m may be taken for nodata. Write a GeoTIFF.");
        }
        if (audit.gaps() > 0) {
            String gaps = "There is no value at " + Text.count(audit.gaps(), "node") + ", the first at "
                    + audit.firstGap() + ".";
            if (!has(Trait.NODATA)) {
                throw new HeightException(gaps + " " + format.name() + " has no nodata, so any number there would be"
                        + " used as a height. Give a --bbox that has values throughout, or write another format.");
            }
            lacks(
                    gaps,
                    " They are nodata. A program may fill a cell from its other corners, as PROJ does, or may not heed nodata.");
        }
        if (audit.bridged() != null) {
            lacks(
                    "A conversion gives no height at " + audit.bridged() + ", between the nodes.",
                    " The file does give one.");
        }
        if (audit.beyondArea() != null) {
            warnings.add(audit.beyondArea());
        }
        return worst;
    }

    /** The model, if this is one and it has deflections. They are tried at a place that has a value. */
    private @Nullable Surface deflected(ExportAudit.Miss place) {
        Surface surface = ends.isGeoid() ? shift.surfaces().get(0) : null;
        return surface != null
                        && surface.deflection(grid.longitude(place.column()), grid.latitude(place.row()))
                                .isPresent()
                ? surface
                : null;
    }

    private ExportReport report(ExportAudit audit, ExportAudit.Miss worst, @Nullable Surface deflected) {
        Lattice nodes = grid.lattice;
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Wrote", output + " (" + format.name() + ")");
        facts.put("Holds", heading.meaning() + ", from " + range(audit));
        facts.put("Steps", shift.steps());
        facts.put(
                "Nodes",
                nodes.columns() + " by " + nodes.rows() + ", " + nodes.spacing() + " apart, in " + heading.positions()
                        + ": " + Box.of(nodes));
        facts.put(
                "Bilinear",
                "differs from a conversion by up to " + Text.fixed(1000 * worst.metres(), 1) + " mm, at "
                        + Text.position(grid.longitude(worst.column()), grid.latitude(worst.row())));
        if (has(Trait.DEFLECTIONS) && deflected != null) {
            facts.put("Xi, eta", "the deflections of " + deflected.name());
        } else if (has(Trait.DEFLECTIONS)) {
            warnings.add("The deflections of the vertical are written as 0, which are not real ones: "
                    + (ends.isGeoid() ? "the installed file of " + shift.modelNames() : "a difference") + " has none.");
        }
        if (!heading.credit().isEmpty()) {
            facts.put("Credit", heading.credit());
        }
        String projString = has(Trait.READ_BY_PROJ) ? ProjString.of(output, warnings::add) : null;
        if (projString != null) {
            facts.put("PROJ", projString);
        } else if (!has(Trait.READ_BY_PROJ)) {
            facts.put("PROJ", "cannot apply this format to heights; write a .tif or .gtx for it");
        }
        facts.put("Caution", "No survey controller has been tried with these files. Check a known mark first.");
        return new ExportReport(facts, projString, worst.metres(), warnings);
    }

    private static String range(ExportAudit audit) {
        return Text.fixed(audit.values.getMin(), 3) + " to " + Text.fixed(audit.values.getMax(), 3) + " m";
    }
}
