package org.ausheight.format.las;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.apache.commons.io.function.IORunnable;
import org.ausheight.format.Job;
import org.ausheight.format.las.laz.Chunk;
import org.ausheight.io.InOrder;

/**
 * One reading of a cloud, which converts its points on several threads and writes them in order. Once a point is refused, or
 * is beyond the rulers, it writes no more, and reads on only to complete its summary.
 */
final class CloudPass {
    final CloudSummary summary = new CloudSummary();

    private final Job job;
    private final LasFile input;
    private final CloudPlan plan;
    private final List<Ruler> rulers;
    private final RecordConverter converter;

    /** @param store writes the points that were converted */
    private record Done(CloudSummary summary, long end, IORunnable store) {}

    CloudPass(Job job, LasFile input, CloudPlan plan, List<Ruler> rulers, RecordConverter converter) {
        this.job = job;
        this.input = input;
        this.plan = plan;
        this.rulers = rulers;
        this.converter = converter;
    }

    /** Whether all that it has read has been written. */
    boolean isWhole() {
        return !summary.isRefused() && summary.spannedBy(rulers).equals(rulers);
    }

    void run(LasWriter writer, PointOutput output) throws IOException {
        try (InOrder<Done> workers = new InOrder<>(job.threads(), job.threads() + 1, this::take)) {
            if (plan.recodesOnlyZ()) {
                long next = 0;
                for (Chunk chunk : input.chunks) {
                    long first = next;
                    workers.submit(() -> recode(chunk, first, writer));
                    next += chunk.count();
                }
            } else {
                input.read((piece, first) -> workers.submit(() -> convert(piece.read(), first, output)));
            }
            workers.finish();
        }
    }

    private Done convert(PointBlock points, long first, PointOutput output) {
        CloudSummary own = new CloudSummary();
        PointBlock kept = converter.convert(points, first, own);
        PointBlock result = plan.isCopc() ? input.layout.extend(kept) : kept;
        return new Done(own, first + points.count(), () -> output.add(result));
    }

    private Done recode(Chunk chunk, long first, LasWriter writer) throws IOException {
        CloudSummary own = new CloudSummary();
        byte[] bytes = converter.convert(input.heights(chunk), own);
        if (bytes == null) {
            PointBlock points = converter.convert(input.decode(chunk), first, own);
            bytes = own.isRefused()
                    ? new byte[0]
                    : Objects.requireNonNull(plan.coding()).encode(points.bytes(), points.count());
        }
        ByteBuffer result = ByteBuffer.wrap(bytes);
        return new Done(own, first + chunk.count(), () -> writer.appendChunk(result, (int) chunk.count()));
    }

    private void take(Done done) throws IOException {
        summary.add(done.summary);
        if (isWhole()) {
            done.store.run();
        }
        job.progress((plan.isCopc() ? 0.5 : 1) * done.end / input.count);
    }
}
