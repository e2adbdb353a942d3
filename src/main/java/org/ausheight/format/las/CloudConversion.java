package org.ausheight.format.las;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Tally;
import org.ausheight.format.Companions;
import org.ausheight.format.Job;
import org.ausheight.format.Options;
import org.ausheight.io.Text;

/** Rewrites one cloud. It keeps the input's scales and offsets unless the new coordinates need others. */
final class CloudConversion {
    /** In metres. Finer steps cost less than the models' own interpolation. */
    private static final double NOTABLE_STEP = 0.0011;

    private final Job job;
    private final LasFile input;
    private final CloudLabels labels;
    private final Conversion conversion;
    private final RecordConverter.NoValue noValue;
    private final CloudPlan plan;

    CloudConversion(Job job, LasFile input, CloudLabels labels, Conversion conversion) throws IOException {
        this.job = job;
        this.input = input;
        this.labels = labels;
        this.conversion = conversion;
        noValue = RecordConverter.NoValue.valueOf(
                Objects.requireNonNullElse(job.options().text(Options.Flag.NO_VALUE), "fail")
                        .toUpperCase(Locale.ROOT));
        if (noValue == RecordConverter.NoValue.WITHHOLD && input.header.minorVersion() == 0) {
            throw new IOException(
                    job.name() + " is LAS 1.0, which cannot mark a point as withheld. Use --no-value drop.");
        }
        plan = CloudPlan.of(input, job, conversion, noValue);
    }

    void run() throws IOException {
        job.companions().requireNoStray("prj");
        List<LasRecord> records = plan.records(labels.relabel(conversion, plan.isCopc() || input.header.usesWkt()));
        Path file = job.newFile();
        List<Ruler> wished = rulers();
        CloudSummary summary = write(file, records, wished);
        // Headers lie about their bounds, so only the points can show that other rulers are needed.
        List<Ruler> rulers = summary.spannedBy(wished);
        if (!rulers.equals(wished)) {
            summary = write(file, records, rulers);
        }
        report(summary, rulers);
        noteStale();
    }

    private List<Ruler> rulers() {
        List<Ruler> old = input.header.rulers();
        double across = conversion.moves()
                ? CloudLabels.metresPerUnit(conversion.source().place())
                        / CloudLabels.metresPerUnit(conversion.target().place())
                : 1;
        double up = Math.abs(
                conversion.source().metresPerUnit() / conversion.target().metresPerUnit());
        return List.of(
                old.get(Ruler.X).inUnit(across),
                old.get(Ruler.Y).inUnit(across),
                old.get(Ruler.Z).inUnit(up));
    }

    /** The file is left unfinished if the rulers do not span the points. */
    private CloudSummary write(Path file, List<LasRecord> records, List<Ruler> rulers) throws IOException {
        LasHeader header = plan.isCopc() ? input.header.asLatest() : input.header.copy();
        header.setLayout(plan.layout(), plan.coding() != null);
        if (header.usesWkt()) {
            header.useWkt();
        }
        CloudPass pass = new CloudPass(
                job,
                input,
                plan,
                rulers,
                new RecordConverter(input, conversion, noValue, job.options().nodata(), rulers));
        try (LasWriter writer = new LasWriter(file, header, plan.coding());
                PointOutput output = plan.open(writer, rulers, job)) {
            writer.start(records, input.padding);
            pass.run(writer, output);
            requireHeights(pass.summary);
            if (pass.isWhole()) {
                describe(pass.summary, rulers, header);
                Trailer trailer = input.trailer.without(id -> CloudLabels.isLabel(id) || plan.outdates(id));
                writer.finish(input.channel, trailer, output.finish(pass.summary));
            }
        }
        return pass.summary;
    }

    /** What has not changed is left as the input had it. */
    private void describe(CloudSummary summary, List<Ruler> rulers, LasHeader header) {
        boolean isNewSet = plan.isCopc() || summary.count() != input.count;
        for (int axis = isNewSet || conversion.moves() ? Ruler.X : Ruler.Z; axis <= Ruler.Z; axis++) {
            header.setAxis(axis, rulers.get(axis), summary);
        }
        if (isNewSet) {
            header.setCounts(summary);
        }
    }

    private void requireHeights(CloudSummary summary) throws IOException {
        Tally tally = summary.tally;
        if (tally.converted() == 0 && tally.missed() > 0) {
            job.finish(tally, "point");
        } else if (summary.isRefused()) {
            throw new IOException(job.name() + " has " + Text.count(tally.missed(), "point") + " with no result, of "
                    + String.format(Locale.ROOT, "%,d", input.count) + ", so nothing was written. See "
                    + tally.reasons().get(0)
                    + (noValue == RecordConverter.NoValue.FAIL
                            ? ". Add --no-value drop to leave them out, or --no-value withhold to keep them with no height."
                            : ". A point with no position cannot be withheld: use --no-value drop."));
        }
    }

    private void report(CloudSummary summary, List<Ruler> rulers) throws IOException {
        Tally tally = summary.tally;
        if (tally.converted() == 0) {
            job.finish(0, 0, List.of("It has no points with heights, so only its labels were changed."));
            return;
        }
        job.finish(tally, "point");
        if (tally.missed() > 0) {
            job.note("The points with no result were "
                    + (noValue == RecordConverter.NoValue.DROP
                            ? "dropped."
                            : "marked as withheld, and given a z of -9999."));
        }
        List<Ruler> old = input.header.rulers();
        for (int axis = Ruler.X; axis <= Ruler.Z; axis++) {
            Ruler ruler = rulers.get(axis);
            if (!ruler.equals(old.get(axis))) {
                job.note("To hold the new " + "xyz".charAt(axis) + ", its scale is now " + Ruler.text(ruler.step())
                        + " and its offset " + Ruler.text(ruler.offset()) + ".");
            }
        }
        noteRounding(
                "Heights",
                rulers.get(Ruler.Z).step() * conversion.target().metresPerUnit(),
                !conversion.keepsHeights());
        noteRounding(
                "Positions",
                conversion.moves()
                        ? rulers.get(Ruler.X).step()
                                * CloudLabels.metresPerUnit(conversion.target().place())
                        : 0,
                true);
        noteFields();
    }

    private void noteRounding(String what, double step, boolean changed) {
        if (changed && step > NOTABLE_STEP) {
            job.note(what + " are stored in steps of " + Text.plain(step)
                    + " m, so each was rounded by up to half of that.");
        }
    }

    private void noteFields() {
        if (plan.layout().format() != input.layout.format()) {
            job.note("For COPC, point format " + input.layout.format() + " became "
                    + plan.layout().format() + ", in LAS 1.4.");
        }
        if (input.layout.hasWaveform() && input.header.hasExternalWaveform()) {
            job.note("Its waveforms are in a .wdp file, which needs no change. Copy that under the output's name.");
        }
        if (input.layout.hasWaveform() && conversion.moves()) {
            job.note("The directions of its waveforms were left along the old axes.");
        }
    }

    /** What still describes the input, and is not ours to remove. */
    private void noteStale() throws IOException {
        Path prj = job.companions().find("prj").orElse(null);
        for (String name : Companions.names(String.valueOf(job.output().getFileName()), "prj")) {
            Path beside = job.output().resolveSibling(name);
            if (prj != null && Files.exists(beside) && Files.isSameFile(prj, beside)) {
                job.note("Warning: the output shares " + prj + " with the input. ArcGIS prefers that to the output's"
                        + " own label, so give the output another name or folder before using it there.");
            }
        }
        if (conversion.moves() && input.records.stream().anyMatch(each -> RecordId.TILE_BOUNDS.contains(each.id))) {
            job.note("Its LAStools record of the tile's bounds is still in the old CRS. Remove any buffer from the"
                    + " input, and not from the output.");
        }
    }
}
