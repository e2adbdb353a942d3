package org.ausheight.format.las;

import java.io.IOException;
import java.util.List;
import org.ausheight.format.HeightSink;
import org.ausheight.format.Job;
import org.ausheight.io.InOrder;
import org.ausheight.io.Text;

/** Gives a cloud's points to a sink, while other threads decode them. Withheld points count as deleted. */
final class CloudReading {
    private final LasFile file;
    private final HeightSink sink;
    private final Job job;
    private long done;
    private long withheld;

    CloudReading(LasFile file, HeightSink sink, Job job) {
        this.file = file;
        this.sink = sink;
        this.job = job;
    }

    void run() throws IOException {
        try (InOrder<PointBlock> decoders = new InOrder<>(job.threads(), job.threads(), this::take)) {
            file.read((piece, first) -> decoders.submit(piece::read));
            decoders.finish();
        }
        job.note("It is " + (file.isCopc() ? "COPC" : file.coding == null ? "LAS" : "LAZ") + ": version 1."
                + file.header.minorVersion() + ", point format " + file.layout.format() + ", with z in steps of "
                + Ruler.text(file.header.rulers().get(Ruler.Z).step()) + ".");
        if (withheld > 0) {
            job.note("Left out as withheld: " + Text.count(withheld, "point") + ".");
        }
    }

    private void take(PointBlock points) {
        List<Ruler> rulers = file.header.rulers();
        Ruler x = rulers.get(Ruler.X);
        Ruler y = rulers.get(Ruler.Y);
        Ruler z = rulers.get(Ruler.Z);
        double nodata = job.options().nodata();
        for (int i = 0, at = 0; i < points.count(); i++, at += file.layout.length()) {
            if (file.isWithheld(points, at)) {
                withheld++;
            } else if (RecordConverter.isMarker(z, points.steps(at, Ruler.Z), nodata)) {
                sink.miss(RecordConverter.MARKER, "point", done + i + 1);
            } else {
                sink.addReturn(
                        new HeightSink.Spot(
                                x.value(points.steps(at, Ruler.X)),
                                y.value(points.steps(at, Ruler.Y)),
                                z.value(points.steps(at, Ruler.Z)),
                                "point",
                                done + i + 1,
                                "",
                                0,
                                file.layout.isGround(points.records(), at)),
                        file.count);
            }
        }
        done += points.count();
        job.progress((double) done / file.count);
    }
}
