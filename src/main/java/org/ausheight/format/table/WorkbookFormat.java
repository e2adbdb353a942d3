package org.ausheight.format.table;

import java.io.IOException;
import java.nio.file.Path;
import org.ausheight.format.Format;
import org.ausheight.format.Job;
import org.ausheight.format.Options;
import org.ausheight.format.Rerun;

/** Registers Excel's workbooks. */
public final class WorkbookFormat extends Format {
    static final String LIBRARY = "org.dhatim:fastexcel-reader";

    public WorkbookFormat() {
        super("a workbook", "xlsx");
    }

    @Override
    protected boolean recognises(String start) {
        return Sheets.areIn(start);
    }

    @Override
    protected String library() {
        return LIBRARY;
    }

    @Override
    protected boolean comesInFolders() {
        return true;
    }

    @Override
    protected boolean isTile() {
        return false;
    }

    @Override
    protected void convert(Job job) throws IOException {
        job.honourOnly(TableFormat.honoured(Options.Flag.LAYER));
        WorkbookConversion.convert(job);
    }

    @Override
    protected boolean isDone(Job job, Path output) throws IOException {
        return Rerun.isWrittenAgainAlike(job, output);
    }

    @Override
    protected void describe(Job job) throws IOException {
        WorkbookConversion.describe(job);
    }
}
