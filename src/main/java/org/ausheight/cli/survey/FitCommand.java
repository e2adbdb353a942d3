package org.ausheight.cli.survey;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.cli.survey.MarkTable.Entry;
import org.ausheight.cli.table.Column;
import org.ausheight.cli.table.Field;
import org.ausheight.cli.table.Table;
import org.ausheight.cli.table.TableStyle;
import org.ausheight.grid.Internal;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Settings;
import org.ausheight.model.Text;
import org.ausheight.survey.collocation.Collocation;
import org.ausheight.survey.collocation.Covariance;
import org.ausheight.survey.collocation.DistinctMarks;
import org.ausheight.survey.collocation.Footprint;
import org.ausheight.survey.collocation.Mark;
import org.ausheight.survey.collocation.ModelSearch;
import org.ausheight.survey.collocation.Trend;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Makes a site datum from marks with both GNSS and datum heights. */
@Internal
@Command(
        description = "Fits a site's own height datum to GNSS marks, and installs it beside AHD and AVWS.",
        abbreviateSynopsis = true,
        footer = {
            "",
            "MARKS has the columns id, lat, lon (or easting, northing, zone), ellipsoidal_height and",
            "datum_height, and may have sigma, separation and group.",
            "",
            "Examples:",
            "  ausheight fit marks.csv --name PIT1",
            "  ausheight fit marks.csv --name PIT1 --from EPSG:28350 --exclude BM7 --overwrite",
            "  ausheight convert dem.tif dem_pit1.tif --from AHD --to PIT1"
        })
public final class FitCommand extends SurveyCommand {
    /** Names that the commands read as something else. */
    private static final List<String> RESERVED = List.of("GDA2020", "GDA94", "AGD66", "AGD84", "WGS84");

    @Parameters(paramLabel = "MARKS", description = "The table of marks; - is standard input.")
    private Path input;

    @Option(names = "--name", required = true, paramLabel = "NAME", description = "The datum's name, such as PIT1.")
    private String name;

    @Option(
            names = "--from",
            paramLabel = "CRS",
            description = "The CRS of the positions and GNSS heights. Default: GDA2020.")
    private @Nullable String from;

    @Option(names = "--covariance", paramLabel = "SHAPE", description = "gaussian (default) or markov.")
    private Covariance.Shape shape = Covariance.Shape.GAUSSIAN;

    @Option(
            names = "--trend",
            paramLabel = "KIND",
            description = "offset, plane, or auto (default): a plane if the tilt is clear.")
    private TrendChoice trend = TrendChoice.AUTO;

    @Option(
            names = "--length",
            paramLabel = "KM",
            description = "The distance at which the covariance halves. Default: by leave-one-out.")
    private @Nullable Double length;

    @Option(
            names = "--reach",
            paramLabel = "KM",
            description = "How far from a mark the datum has a value. Default: by the marks' spacing.")
    private @Nullable Double reach;

    @Option(names = "--group", paramLabel = "NAME", description = "Fit the surface to this group's marks alone.")
    private @Nullable String group;

    @Option(names = "--no-model", description = "Fit the separations themselves, with no model beneath.")
    private boolean noModel;

    @Option(
            names = "--png",
            paramLabel = "FILE",
            description = "Where to draw the fit. Default: beside the datum's files.")
    private @Nullable Path png;

    @Option(names = "--residuals", paramLabel = "FILE", description = "Also write a table of every mark's residuals.")
    private @Nullable Path residuals;

    @Option(names = "--dry-run", description = "Report the fit, but do not install the datum.")
    private boolean dryRun;

    @Mixin
    private MarkTable markTable = new MarkTable();

    enum TrendChoice {
        AUTO,
        OFFSET,
        PLANE
    }

    private record Input(List<Entry> entries, Baseline baseline) {}

    @Override
    void run() throws IOException {
        Settings settings = settingsOptions.settings();
        checkFlags();
        SiteFiles files = SiteFiles.locate(datum(), settings);
        Path picture = png != null || dryRun ? png : files.surface().resolveSibling("site_" + files.datum() + ".png");
        List<Path> outputs =
                dryRun ? given(picture, residuals) : given(files.surface(), files.uncertainty(), picture, residuals);
        requireFolders(given(png, residuals));
        checkOutputs(outputs, List.of(input));
        Report report = report(outputs);
        FitReport findings = new FitReport(report);

        Input read = read(settings, report);
        Baseline baseline = read.baseline();
        List<Entry> entries = chooseGroup(read, group == null ? null : Cells.name(group), findings);
        ModelSearch.checkCount(entries.size());
        DistinctMarks distinct = DistinctMarks.of(
                entries.stream().map(entry -> misfit(entry, baseline)).toList());
        if (!distinct.merged().isEmpty()) {
            report.line("Repeats", "marks at one place were averaged: " + Report.names(distinct.merged()));
        }
        ModelSearch.checkCount(distinct.marks().size());
        findings.misfit(distinct.marks(), baseline.name());
        Trend.Kind kind = trend == TrendChoice.AUTO ? null : Trend.Kind.valueOf(trend.name());
        ModelSearch.Result result = ModelSearch.fit(distinct.marks(), shape, kind, metres(length));
        findings.fit(result);
        Collocation fit = result.fit();
        if (residuals != null) {
            write(residuals, FitReport.residuals(TableStyle.CSV, fit));
        }
        if (dryRun && picture == null) {
            return;
        }

        Footprint footprint = new Footprint(fit, metres(reach));
        SiteSurface surface =
                new SiteSurface(fit, footprint, baseline.name(), baseline.spread(entries, footprint, report));
        findings.surface(surface, reach == null);
        if (!dryRun) {
            surface.write(files);
            report.line("Wrote", files.surface().toString());
            report.line("", files.uncertainty().toString());
        }
        if (picture != null) {
            draw(surface, picture, report);
        }
        if (!dryRun) {
            report.line(
                    "Use it as",
                    "--to " + files.datum() + ", or AUSH:7844_" + files.datum() + " and the like"
                            + (hasFlag("--grids") ? ", with the same --grids" : ""));
        }
    }

    private void checkFlags() {
        requireWithin("--length", length, 0.001, 5000);
        requireWithin("--reach", reach, 0.001, 2000);
        requireWithin("--noise", markTable.noise(), 1e-6, 100);
        requireWithin("--noise-scale", markTable.noiseScale(), 0.001, 1000);
        if (Stream.of("--model", "--separation", "--no-model")
                        .filter(this::hasFlag)
                        .count()
                > 1) {
            throw wrongUsage("Give only one of --model, --separation and --no-model.");
        }
    }

    private HeightDatum datum() {
        return HeightDatum.parse(name)
                .filter(datum -> datum.isSite() && !RESERVED.contains(datum.name()))
                .orElseThrow(
                        () -> wrongUsage(Text.quote(name) + " cannot name a site datum. Use a letter, then up to 31"
                                + " letters, digits or underscores, and not the name of a national datum."));
    }

    private Input read(Settings settings, Report report) throws IOException {
        Origin origin = origin(from);
        origin.requireEllipsoidal();
        List<Column> expected = positionOptions.columnsWith(markTable.columns().toArray(Column[]::new));
        try (Table table = Table.open(input, tableOptions, expected)) {
            Georeference georeference =
                    new Georeference(table, positionOptions, origin, "ellipsoidal_height", "datum_height", "sigma");
            Field separation = noModel || hasFlag("--model") ? null : markTable.separationIn(table);
            ToGda2020 toGda2020 = ToGda2020.from(georeference.frame(), settings);
            List<Entry> entries = markTable.read(table, georeference, toGda2020, origin.metresPerUnit(), separation);
            table.notes().forEach(report::note);
            toGda2020.heights().warnings().forEach(report::warn);
            Baseline baseline = noModel
                    ? new Baseline.None()
                    : separation != null
                            ? new Baseline.OfColumn(separation.heading())
                            : Baseline.OfModel.chosenBy(settings, report);
            report.line(
                    "Marks",
                    entries.size() + " on " + georeference.frame()
                            + (georeference.isFrameAssumed()
                                    ? " (assumed; if they are GDA94, give --from GDA94)"
                                    : ""));
            long assumed = entries.stream().filter(Entry::isNoiseAssumed).count();
            if (assumed > 0) {
                report.line(
                        "",
                        "a sigma of " + Report.millimetres(markTable.noise()) + " for the " + assumed
                                + " without one (--noise)");
            }
            return new Input(entries, baseline);
        }
    }

    /** Reports the offsets between all the groups, and keeps the marks that the surface is to follow. */
    private static List<Entry> chooseGroup(Input read, @Nullable String group, FitReport findings) throws IOException {
        Map<String, List<Mark>> groups = read.entries().stream()
                .collect(Collectors.groupingBy(
                        Entry::group,
                        LinkedHashMap::new,
                        Collectors.mapping(entry -> misfit(entry, read.baseline()), Collectors.toList())));
        if (group != null && !groups.containsKey(group)) {
            throw new IOException("No mark is in the group " + Text.quote(group) + ". "
                    + (groups.containsKey("")
                            ? "The table has no group column."
                            : "The groups are " + Report.names(groups.keySet()) + "."));
        }
        if (groups.size() > 1) {
            findings.groups(groups, group);
        }
        return read.entries().stream()
                .filter(entry -> group == null || group.equals(entry.group()))
                .toList();
    }

    /** The datum is installed by now, so a machine that cannot draw gets a warning, unless the picture was asked for. */
    private void draw(SiteSurface surface, Path picture, Report report) throws IOException {
        try {
            write(picture, out -> surface.draw(datum().name(), out));
            report.line(dryRun ? "Wrote" : "", picture.toString());
        } catch (IOException e) {
            if (png != null) {
                throw e;
            }
            report.warn("No picture was drawn. " + e.getMessage());
        }
    }

    private static Mark misfit(Entry entry, Baseline baseline) {
        return new Mark(entry.id(), entry.place(), entry.observed() - baseline.at(entry), entry.noise());
    }

    private static @Nullable Double metres(@Nullable Double kilometres) {
        return kilometres == null ? null : 1000 * kilometres;
    }
}
