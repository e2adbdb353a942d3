package org.ausheight.fieldwork.datum;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.ausheight.fieldwork.SiteFiles;
import org.ausheight.fieldwork.Survey;
import org.ausheight.fieldwork.datum.MarkTable.Entry;
import org.ausheight.format.table.RowNames;
import org.ausheight.format.table.TableBuffer;
import org.ausheight.grid.Box;
import org.ausheight.grid.GridFile;
import org.ausheight.io.PendingFile;
import org.ausheight.io.Text;
import org.ausheight.map.SurfaceMap;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;
import org.ausheight.survey.Covariance;
import org.ausheight.survey.Report;
import org.ausheight.survey.collocation.Mark;
import org.ausheight.survey.collocation.SiteFit;
import org.ausheight.survey.collocation.SiteSurface;
import org.jspecify.annotations.Nullable;

/**
 * Makes a site datum from marks with both GNSS and datum heights. Lengths are in metres.
 *
 * @param base a quasigeoid's file or an installed datum's name, to take the place of the official model
 * @param group the only one whose marks are fitted, if any
 */
public record FitRun(
        Survey survey,
        MarkTable marks,
        boolean noModel,
        @Nullable String base,
        @Nullable String group,
        Covariance.Shape shape,
        SiteFit.Tilt tilt,
        @Nullable Double length,
        @Nullable Double reach) {
    /** Allows for separations that were rounded to a centimetre. */
    private static final double SEPARATION_NOISE = 0.003;

    private static final int MOST_LABELS = 30;

    /** The marks, and what they are fitted on top of: a base, a model, a column of separations, or the ellipsoid. */
    private record Input(
            List<Entry> entries,
            String baseline,
            @Nullable HeightShift model,
            @Nullable BaseSurface base) {
        double separation(double longitude, double latitude) {
            return base != null
                    ? base.height(longitude, latitude)
                    : model == null ? 0 : -model.offset(longitude, latitude);
        }

        Mark misfit(Entry mark) {
            double separation =
                    Double.isNaN(mark.separation()) ? separation(mark.longitude(), mark.latitude()) : mark.separation();
            if (Double.isNaN(separation)) {
                String why = base != null
                        ? base.whyNoValue(mark.longitude(), mark.latitude())
                        : Objects.requireNonNull(model).whyNoValue(mark.longitude(), mark.latitude());
                throw new HeightException("Mark " + mark.id() + " cannot be compared with the model. " + why
                        + " Correct its position, or leave it out with --exclude.");
            }
            return new Mark(mark.id(), mark.longitude(), mark.latitude(), mark.observed() - separation, mark.noise());
        }
    }

    /**
     * Fits the datum and, unless this is a dry run, installs it.
     *
     * @param datum null only in a dry run
     */
    public Report fit(
            Path input, @Nullable HeightDatum datum, boolean dryRun, @Nullable Path png, @Nullable Path residuals)
            throws IOException {
        SiteFiles files = dryRun || datum == null ? null : SiteFiles.locate(datum, survey.settings());
        Path picture = png != null || files == null ? png : files.surface().resolveSibling("site_" + datum + ".png");
        Survey.requireFolders(Survey.given(png, residuals));
        BaseSurface under =
                base == null ? null : BaseSurface.open(base, survey.settings(), new Report(survey.err(), survey.err()));
        Report report = survey.begin(
                files == null
                        ? Survey.given(picture, residuals)
                        : Survey.given(files.surface(), files.uncertainty(), picture, residuals),
                Survey.given(input, under == null ? null : under.grid().file()));
        survey.requireEllipsoidal();
        Input read = under == null ? read(input, report) : read(input, under, report);
        List<Entry> entries = chooseGroup(read, group == null ? null : RowNames.normal(group), report);
        SiteFit fit =
                new SiteFit(entries.stream().map(read::misfit).toList(), read.baseline, shape, tilt, length, report);
        Survey.write(residuals, new TableBuffer(), fit::residuals);
        if (picture == null) {
            return report;
        }
        SiteSurface surface = fit.over(
                read::separation,
                entries.stream()
                        .filter(mark -> !Double.isNaN(mark.separation()))
                        .map(mark -> new Mark(
                                mark.id(), mark.longitude(), mark.latitude(), mark.separation(), SEPARATION_NOISE))
                        .toList(),
                reach);
        if (files != null) {
            install(surface, under, files);
            report.line("Wrote", files.surface().toString());
            report.line("", files.uncertainty().toString());
        }
        try {
            PendingFile.write(
                    picture,
                    map((datum == null ? "Misfit to " : datum + ": misfit to ") + read.baseline, surface)::write);
            report.line(dryRun ? "Wrote" : "", picture.toString());
        } catch (IOException e) {
            // The datum is installed by now, so a machine that cannot draw gets a warning, unless the picture was asked
            // for.
            if (png != null) {
                throw e;
            }
            report.warn("No picture was drawn. " + e.getMessage());
        }
        return report;
    }

    private static void install(SiteSurface surface, @Nullable BaseSurface base, SiteFiles files) throws IOException {
        Map<String, String> provenance = new LinkedHashMap<>(surface.provenance());
        provenance.putAll(base == null ? Map.of() : base.provenance());
        files.write(
                surface.separations(),
                surface.sigmas(),
                provenance,
                base == null
                        ? GridFile.Ellipsoid.GDA2020
                        : GridFile.Ellipsoid.around(surface.separations().lattice()));
    }

    private Input read(Path input, BaseSurface under, Report report) throws IOException {
        MarkTable.Marks read = marks.read(survey, input, MarkTable.Against.SURFACE, report);
        marks.describe(read, report);
        List<String> ungrouped = read.entries().stream()
                .filter(mark -> mark.group().isEmpty())
                .map(Entry::id)
                .toList();
        if (!ungrouped.isEmpty() && ungrouped.size() < read.entries().size()) {
            throw new IOException(
                    "Some marks have a group, but not " + Report.names(ungrouped) + ". Give each its group.");
        }
        return new Input(read.entries(), under.name(), null, under);
    }

    private Input read(Path input, Report report) throws IOException {
        Settings settings = survey.settings();
        MarkTable.Marks read = marks.read(
                survey,
                input,
                noModel || survey.modelChosen() ? MarkTable.Against.MODEL : MarkTable.Against.COLUMN_OR_MODEL,
                report);
        String column = read.modelColumn();
        HeightShift model = noModel || column != null
                ? null
                : HeightShift.between(
                        Frame.GDA2020,
                        HeightDatum.ELLIPSOIDAL,
                        settings.model().orElse(Model.AGQG).datum(),
                        settings);
        if (model != null) {
            model.warnings().forEach(report::warn);
        }
        marks.describe(read, report);
        return new Input(
                read.entries(),
                model != null ? model.modelNames() : column != null ? "the column " + column : "no model",
                model,
                null);
    }

    /** Reports the offsets between all the groups, and keeps the marks that the surface is to follow. */
    private List<Entry> chooseGroup(Input read, @Nullable String group, Report report) throws IOException {
        Map<String, List<Mark>> groups = read.entries().stream()
                .collect(Collectors.groupingBy(
                        Entry::group, LinkedHashMap::new, Collectors.mapping(read::misfit, Collectors.toList())));
        if (group != null && !groups.containsKey(group)) {
            throw new IOException("No mark is in the group " + Text.quote(group) + ". "
                    + (groups.containsKey("")
                            ? "The table has no group column."
                            : "The groups are " + Report.names(groups.keySet()) + "."));
        }
        if (groups.size() > 1) {
            SiteFit.compare(groups, tilt, group, report);
        }
        return read.entries().stream()
                .filter(entry -> group == null || group.equals(entry.group()))
                .toList();
    }

    private static SurfaceMap map(String title, SiteSurface surface) {

        SurfaceMap map = new SurfaceMap(title, Box.of(surface.separations().lattice()), surface::relief)
                .subtitle(surface.caption())
                .legend("Surface (m)")
                .aboutZero()
                .residualLegend("Leave-one-out (m)");
        List<SiteSurface.Check> checks = surface.checks();
        long suspects = checks.stream().filter(SiteSurface.Check::suspect).count();
        for (SiteSurface.Check check : checks) {
            Mark mark = check.mark();
            map.residual(
                    checks.size() <= MOST_LABELS || (check.suspect() && suspects <= MOST_LABELS) ? mark.id() : "",
                    mark.longitude(),
                    mark.latitude(),
                    check.leaveOneOut(),
                    check.suspect());
        }
        return map;
    }
}
