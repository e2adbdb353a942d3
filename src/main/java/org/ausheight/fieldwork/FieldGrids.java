package org.ausheight.fieldwork;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.ausheight.grid.GridFile;
import org.ausheight.survey.field.NodeValues;
import org.ausheight.tiff.GdalMetadata;
import org.ausheight.tiff.PendingTiffs;

/** Writes a quantity of the gravity field as one GeoTIFF. */
public final class FieldGrids {
    private FieldGrids() {}

    static GdalMetadata surface(Map<String, String> provenance) {
        return GridFile.asSurface(GdalMetadata.EMPTY.with(provenance));
    }

    public static void writeSurface(Path file, NodeValues heights, Map<String, String> provenance) throws IOException {
        PendingTiffs.write(
                file,
                path -> GridFile.write(
                        path, heights.toGrid(), surface(provenance), GridFile.Ellipsoid.around(heights.lattice())));
    }

    /** Of anything but heights. */
    public static void write(Path file, NodeValues values, GdalMetadata metadata) throws IOException {
        PendingTiffs.write(
                file,
                path -> GridFile.write(
                        path,
                        values.toGrid(),
                        metadata,
                        GridFile.Ellipsoid.around(values.lattice()).positions()));
    }
}
