package org.ausheight.format.table;

import java.io.IOException;
import org.ausheight.format.Format;
import org.ausheight.format.Job;

/** Registers delimited text, which has no signature. */
public final class TableFormat extends Format {
    public TableFormat() {
        super("a table", "csv", "tsv", "tab", "txt", "xyz", "dat");
    }

    @Override
    protected boolean recognises(String start) {
        return false;
    }

    @Override
    protected void convert(Job job) throws IOException {
        TableConversion.convert(job);
    }

    @Override
    protected void describe(Job job) throws IOException {
        try (PointTable points = PointTable.open(job)) {
            points.describe(job);
        }
    }
}
