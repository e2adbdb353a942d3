package org.ausheight.model;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.ausheight.grid.Grid;
import org.ausheight.grid.GridFile;
import org.ausheight.grid.Interpolation;
import org.ausheight.grid.Lattice;
import org.ausheight.tiff.GdalMetadata;

/** The embedded extract of EGM96 (NGA and NASA, public domain). docs/grids.md gives its making and its measured error. */
final class ApproximateModel {
    /** The RMS error of its AHD heights, in metres. */
    static final double ACCURACY = 0.33;

    static final String ERROR = "typically 0.3 m out, and 1 to 2 m in places";

    private static final GridFile AVWS = load();

    /** AHD has no meaning far from land, so it gets only the extent of AUSGeoid09. */
    private static final Lattice AHD_NODES = new Lattice(108, -8, 0.25, 0.25, 209, 153);

    private static final GridFile AHD =
            new GridFile(Grid.of(AHD_NODES, ApproximateModel::ahd), null, null, GdalMetadata.EMPTY);

    private ApproximateModel() {}

    static GridFile of(Model model) {
        return model.datum().equals(HeightDatum.AHD) ? AHD : AVWS;
    }

    /** EGM96 plus the least-squares plane through its misfit to AUSGeoid2020 at 33 places. */
    private static double ahd(double longitude, double latitude) {
        double plane = 0.537 - 0.00913 * (longitude - 134) + 0.01735 * (latitude + 27);
        return egm96(longitude, latitude) + plane;
    }

    static double egm96(double longitude, double latitude) {
        return AVWS.values().value(longitude, latitude, Interpolation.BILINEAR);
    }

    private static GridFile load() {
        try (InputStream in = Objects.requireNonNull(ApproximateModel.class.getResourceAsStream("egm96.gtx"))) {
            return GridFile.ofGtx(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
