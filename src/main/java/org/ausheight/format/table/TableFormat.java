package org.ausheight.format.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.ausheight.format.Format;
import org.ausheight.format.Job;
import org.ausheight.format.Options.Flag;
import org.ausheight.format.Rerun;

/** Registers delimited text, which has no signature. */
public final class TableFormat extends Format {
    public TableFormat() {
        super("a table", "csv", "tsv", "tab", "txt", "xyz", "dat", "pos", "mrk");
    }

    @Override
    protected boolean recognises(String start) {
        return false;
    }

    @Override
    protected void convert(Job job) throws IOException {
        job.honourOnly(honoured(Flag.DELIMITER, Flag.ENCODING));
        if (job.options().is(Flag.REPLACE)) {
            OriginalText.convert(job);
        } else {
            TableConversion.convert(job);
        }
    }

    /** The flags for any table, and some more. */
    static Flag[] honoured(Flag... more) {
        return Stream.concat(
                        Stream.of(more),
                        Stream.of(
                                Flag.REPLACE,
                                Flag.NODATA,
                                Flag.LAT,
                                Flag.LON,
                                Flag.EASTING,
                                Flag.NORTHING,
                                Flag.ZONE,
                                Flag.DECIMAL,
                                Flag.PACKED_DMS,
                                Flag.HEIGHT,
                                Flag.SIGMA))
                .toArray(Flag[]::new);
    }

    @Override
    protected boolean isDone(Job job, Path output) throws IOException {
        return Rerun.isWrittenAgainAlike(job, output);
    }

    @Override
    protected void describe(Job job) throws IOException {
        try (PointTable points = PointTable.open(job)) {
            points.describe(job);
        }
    }
}
