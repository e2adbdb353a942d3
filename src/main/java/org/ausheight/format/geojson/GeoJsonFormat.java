package org.ausheight.format.geojson;

import java.io.IOException;
import org.ausheight.format.Format;
import org.ausheight.format.Job;

/** Registers GeoJSON. */
public final class GeoJsonFormat extends Format {
    public GeoJsonFormat() {
        super("GeoJSON", "geojson", "json");
    }

    @Override
    protected boolean recognises(String start) {
        // Blanks, byte-order marks and the zeros of UTF-16 may come first. A table's first id may be a GUID in braces.
        return start.replaceAll("[\\x00-\\x20\\x80-\\xFF]", "").matches("\\{[\"}].*");
    }

    @Override
    protected String library() {
        return "com.fasterxml.jackson.core:jackson-core";
    }

    @Override
    protected void convert(Job job) throws IOException {
        new GeoJsonConversion(job).convert();
    }

    @Override
    protected void describe(Job job) throws IOException {
        new GeoJsonConversion(job).describe();
    }
}
