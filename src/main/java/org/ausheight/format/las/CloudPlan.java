package org.ausheight.format.las;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ausheight.conversion.Conversion;
import org.ausheight.format.Job;
import org.ausheight.format.las.laz.LazCoding;
import org.jspecify.annotations.Nullable;

/**
 * How an output will be stored, and which of the input's records it keeps.
 *
 * @param coding null for LAS
 * @param recodesOnlyZ whether each of the input's chunks is kept, with a new layer of z
 * @param keepsIndex whether every point stays at its place on the ground and in the file
 */
record CloudPlan(
        boolean isCopc, PointLayout layout, @Nullable LazCoding coding, boolean recodesOnlyZ, boolean keepsIndex) {
    /** By the output's name. */
    static CloudPlan of(LasFile input, Job job, Conversion conversion, RecordConverter.NoValue noValue)
            throws IOException {
        String name = job.output().toString().toLowerCase(Locale.ROOT);
        boolean isCopc = name.endsWith(".copc.laz");
        boolean keepsIndex = !isCopc && !conversion.moves() && noValue != RecordConverter.NoValue.DROP;
        if (!name.endsWith(".laz")) {
            return new CloudPlan(false, input.layout, null, false, keepsIndex);
        } else if (isCopc && input.layout.hasWaveform()) {
            throw new IOException(job.name() + " has waveforms (point format " + input.layout.format()
                    + "), which COPC cannot hold. End the output's name with .laz alone.");
        }
        PointLayout layout = isCopc ? input.layout.extended() : input.layout;
        LazCoding own = input.coding;
        if (isCopc) {
            return new CloudPlan(true, layout, usual(layout, job).withChunkSize(LazCoding.VARIABLE), false, false);
        } else if (own != null && own.isLayered() && input.hasSmallChunks() && keepsIndex) {
            return new CloudPlan(false, layout, own, true, true);
        }
        boolean isKept =
                own != null && own.chunkSize() != LazCoding.VARIABLE && PointBlock.holds(layout, own.chunkSize());
        LazCoding coding = isKept ? own : usual(layout, job).withChunkSize(PointBlock.usualCount(layout));
        return new CloudPlan(false, layout, coding, false, keepsIndex);
    }

    private static LazCoding usual(PointLayout layout, Job job) throws IOException {
        try {
            return LazCoding.usual(layout.format(), layout.length());
        } catch (IOException e) {
            throw new IOException(
                    job.name() + " cannot be compressed: " + e.getMessage() + ". End the output's name with .las.", e);
        }
    }

    /** Whether a record describes how the input was stored, and would be false of the output. */
    boolean outdates(RecordId id) {
        return id.user().equals(RecordId.COPC)
                || id.equals(RecordId.LAZ)
                || (id.equals(RecordId.SPATIAL_INDEX) && !keepsIndex);
    }

    /** The output's variable-length records, from those that are already relabelled. */
    List<LasRecord> records(List<LasRecord> labelled) {
        List<LasRecord> records = new ArrayList<>();
        if (isCopc) {
            records.add(new LasRecord(RecordId.COPC_INFO, "COPC info", new byte[Octree.INFO_BYTES]));
        }
        byte[] payload = coding == null ? null : coding.payload();
        for (LasRecord each : labelled) {
            if (payload != null && each.id.equals(RecordId.LAZ)) {
                records.add(each.with(payload));
                payload = null;
            } else if (!outdates(each.id)) {
                records.add(each);
            }
        }
        if (payload != null) {
            records.add(new LasRecord(RecordId.LAZ, "LAZ coding", payload));
        }
        return records;
    }

    PointOutput open(LasWriter writer, List<Ruler> rulers, Job job) {
        if (coding == null) {
            return new PointOutput.Plain(writer, layout);
        }
        return isCopc
                ? new Octree(writer, layout, coding, rulers, job)
                : new FixedChunks(writer, layout, coding, job.threads());
    }
}
