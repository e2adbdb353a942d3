package org.ausheight.format.geopackage;

import java.io.IOException;
import java.nio.file.Path;
import org.ausheight.format.Format;
import org.ausheight.format.Job;

/** Registers GeoPackage. */
public final class GeoPackageFormat extends Format {
    public GeoPackageFormat() {
        super("a GeoPackage", "gpkg");
    }

    @Override
    protected boolean recognises(String start) {
        return start.startsWith("SQLite format 3");
    }

    @Override
    protected String library() {
        return "org.xerial:sqlite-jdbc";
    }

    @Override
    protected void convert(Job job) throws IOException {
        new GeoPackageConversion(job).convert();
    }

    @Override
    protected void describe(Job job) throws IOException {
        new GeoPackageConversion(job).describe();
    }

    @Override
    protected boolean isDone(Job job, Path output) throws IOException {
        return new GeoPackageConversion(job).wouldWrite(output);
    }
}
