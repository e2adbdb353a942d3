package org.ausheight.format.las;

import java.io.IOException;
import java.util.List;
import org.ausheight.format.Companions;
import org.ausheight.format.Format;
import org.ausheight.format.HeightSink;
import org.ausheight.format.Job;
import org.ausheight.format.Options;

/** Converts point clouds in constant memory. The output's name chooses between LAS, LAZ and COPC. */
public final class LasFormat extends Format {
    public LasFormat() {
        super("a LAS or LAZ point cloud", "laz", "las");
    }

    @Override
    protected boolean recognises(String start) {
        return start.startsWith("LASF") && start.indexOf('\0') >= 0;
    }

    @Override
    protected boolean comesInFolders() {
        return true;
    }

    @Override
    public List<String> companions(String name) {
        return Companions.names(name, "prj");
    }

    /** LAStools and ArcGIS keep an index and statistics beside a cloud, and ArcGIS prefers a .prj to its records. */
    @Override
    public List<String> staleCompanions(String name) {
        return Companions.names(name, "lax", "lasx", "prj");
    }

    @Override
    protected void convert(Job job) throws IOException {
        job.honourOnly(Options.Flag.NO_VALUE, Options.Flag.NODATA, Options.Flag.REPLACE);
        try (LasFile file = LasFile.open(job.file(), job.name())) {
            CloudLabels labels = new CloudLabels(file);
            new CloudConversion(job, file, labels, job.conversion(job.name(), labels.declaration(job.companions())))
                    .run();
        }
    }

    @Override
    protected void describe(Job job) throws IOException {
        job.honourOnly(Options.Flag.NO_VALUE, Options.Flag.NODATA, Options.Flag.REPLACE);
        try (LasFile file = LasFile.open(job.file(), job.name())) {
            HeightSink sink = job.layer(job.name(), new CloudLabels(file).declaration(job.companions()), "point");
            new CloudReading(file, sink, job).run();
        }
    }
}
