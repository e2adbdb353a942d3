package org.ausheight.format.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.regex.Pattern;
import org.ausheight.format.Format;
import org.ausheight.format.Job;
import org.ausheight.format.Options;
import org.ausheight.io.TextCopy;

/** Registers the XML in which Metashape exports its markers and cameras. */
public final class MarkersFormat extends Format {
    private static final Pattern SIGNATURE =
            Pattern.compile("(?s)(\\xEF\\xBB\\xBF)?\\s*(<\\?xml[^>]*>\\s*)?<document version=[^>]*>\\s*<chunk[\\s>]");

    public MarkersFormat() {
        super("a Metashape export", "xml");
    }

    /** Most XML is something else, so only the content tells. */
    @Override
    protected boolean sharesNamesWithTables() {
        return true;
    }

    @Override
    protected boolean recognises(String start) {
        return SIGNATURE.matcher(start).lookingAt();
    }

    @Override
    protected void convert(Job job) throws IOException {
        job.honourOnly(Options.Flag.REPLACE);
        try (InputStream in = job.stream();
                OutputStream out = Files.newOutputStream(job.newFile())) {
            TextCopy copy = new TextCopy(in, out, job.name(), null);
            new Markers(job, copy).convert();
            copy.finish();
        }
    }

    @Override
    protected void describe(Job job) throws IOException {
        new Markers(job, new TextCopy(job.stream(), OutputStream.nullOutputStream(), job.name(), null)).describe();
    }
}
