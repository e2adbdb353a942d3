package org.ausheight.fieldwork.gravity;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.ausheight.fieldwork.SiteFiles;
import org.ausheight.grid.GridFile;
import org.ausheight.survey.NormalGravity;
import org.ausheight.survey.field.NodeValues;
import org.ausheight.tiff.GeoKeys;
import org.ausheight.tiff.PendingTiffs;

/**
 * Mean free-air anomalies, before any correction, and what was found on the way to them.
 *
 * @param anomalies in m/s2; NaN where there is no gravity
 * @param sigmas in m/s2
 * @param heights the DEM's means in metres; NaN where it has none
 * @param provenance of the anomalies alone
 */
record FreeAirMeans(
        NodeValues anomalies, NodeValues sigmas, NodeValues heights, int crsCode, Map<String, String> provenance) {
    static final String SOURCE = "gravity_source";
    static final String NOISE = "gravity_noise_mgal";

    /** Uncorrected, like any other grid of free-air anomalies, so that reading it back corrects it once. */
    void write(Path output) throws IOException {
        PendingTiffs.write(
                output,
                path -> write(path, anomalies, GravityRaster.FREE_AIR),
                SiteFiles.uncertaintyBeside(output),
                path -> write(path, sigmas, GravityRaster.FREE_AIR + "_uncertainty"));
    }

    private void write(Path file, NodeValues values, String content) throws IOException {
        NodeValues milligals =
                NodeValues.of(values.lattice(), (column, row) -> values.get(column, row) / NormalGravity.MILLIGAL);
        GeoKeys crs =
                GeoKeys.EMPTY.with(GeoKeys.MODEL_TYPE, GeoKeys.MODEL_GEOGRAPHIC).with(GeoKeys.GEOGRAPHIC_CRS, crsCode);
        GridFile.write(
                file, milligals.toGrid(), GravityRaster.describing(content).with(provenance), crs);
    }
}
