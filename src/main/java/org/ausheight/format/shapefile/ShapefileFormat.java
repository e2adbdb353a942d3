package org.ausheight.format.shapefile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.format.Companions;
import org.ausheight.format.Format;
import org.ausheight.format.Job;

/** Registers shapefiles. */
public final class ShapefileFormat extends Format {
    public ShapefileFormat() {
        super("a shapefile", "shp");
    }

    /** The index has the same header, but starts with the place of a record where this has its number. */
    @Override
    protected boolean recognises(String start) {
        return start.startsWith("\0\0\47\n") && !start.startsWith("\0\0\0\62", ShapeHeader.BYTES);
    }

    @Override
    protected void convert(Job job) throws IOException {
        try (Shapefile input = new Shapefile(job)) {
            new ShapefileConversion(job, input).write();
        }
    }

    @Override
    protected void describe(Job job) throws IOException {
        try (Shapefile input = new Shapefile(job)) {
            input.describe();
        }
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
    public List<String> companions(String name) {
        return Companions.names(name, "shx", "dbf", "prj", "cpg", "dbt", "fpt", LabelFile.EXTENSION);
    }

    @Override
    public List<String> staleCompanions(String name) {
        return Stream.of(
                        ShapefileConversion.SPATIAL_INDEXES,
                        ShapefileConversion.DESCRIPTIONS,
                        ShapefileConversion.FIELD_INDEXES)
                .flatMap(List::stream)
                .flatMap(extension -> Companions.names(name, extension).stream())
                .collect(Collectors.toCollection(() -> new ArrayList<>(companions(name))));
    }
}
