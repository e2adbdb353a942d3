package org.ausheight.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ausheight.grid.Box;
import org.ausheight.grid.Grid;
import org.ausheight.grid.GridFile;
import org.ausheight.grid.Interpolation;
import org.ausheight.io.Internal;
import org.jspecify.annotations.Nullable;

/** A model that is ready for use. Positions are degrees in the model's frame; NaN is no value. Thread-safe. */
@Internal
public final class Surface {
    private final Model model;
    private final GridFile grid;
    private final Grid separations;
    private final @Nullable Path file;
    private final @Nullable Path uncertaintyFile;
    private final Interpolation interpolation;

    /** Opened when first asked for, so that a conversion which wants no uncertainty does not depend on the file. */
    private volatile @Nullable Grid uncertainty;

    Surface(
            Model model,
            GridFile grid,
            @Nullable Path file,
            @Nullable Path uncertaintyFile,
            Interpolation interpolation) {
        this.model = model;
        this.grid = grid;
        this.separations = grid.values();
        this.file = file;
        this.uncertaintyFile = uncertaintyFile;
        this.interpolation = interpolation;
    }

    /** The model that was asked for. See {@link #name} for the one in use. */
    public Model model() {
        return model;
    }

    /** The name to put on results. */
    public String name() {
        return isApproximate() ? "EGM96-approximate" : model.name();
    }

    public boolean isApproximate() {
        return file == null;
    }

    /** The frame of its ellipsoid. The embedded model is on GDA2020 whatever it stands in for. */
    public Frame frame() {
        return isApproximate() ? Frame.GDA2020 : model.frame();
    }

    public GridFile grid() {
        return grid;
    }

    public Box extent() {
        return Box.of(separations.lattice());
    }

    public Optional<Path> file() {
        return Optional.ofNullable(file);
    }

    public Optional<Path> uncertaintyFile() {
        return Optional.ofNullable(uncertaintyFile);
    }

    public Interpolation interpolation() {
        return interpolation;
    }

    /** Ellipsoidal height less datum height, in metres. */
    public double separation(double longitude, double latitude) {
        return separations.value(longitude, latitude, interpolation);
    }

    /** The 1-sigma uncertainty of the separation, in metres. */
    public double sigma(double longitude, double latitude) {
        Grid sigmas = uncertaintyGrid();
        // Bilinear, because a cubic could overshoot to below the least of its nodes.
        return sigmas == null ? Double.NaN : sigmas.value(longitude, latitude, Interpolation.BILINEAR);
    }

    public @Nullable Grid uncertaintyGrid() {
        Grid sigmas = uncertainty;
        if (sigmas == null && uncertaintyFile != null) {
            sigmas = OpenGrids.openUncertainty(uncertaintyFile, model);
            uncertainty = sigmas;
        }
        return sigmas;
    }

    Optional<Deflection> deflection(double longitude, double latitude) {
        Grid xis = grid.xi();
        Grid etas = grid.eta();
        if (xis == null || etas == null) {
            return Optional.empty();
        }
        double xi = xis.value(longitude, latitude, interpolation);
        double eta = etas.value(longitude, latitude, interpolation);
        // A file made from separations alone is filled with zeros.
        boolean absent = Double.isNaN(xi + eta) || (xi == 0 && eta == 0);
        return absent ? Optional.empty() : Optional.of(new Deflection(xi, eta));
    }

    double accuracy() {
        return isApproximate() ? ApproximateModel.ACCURACY : model.accuracy();
    }

    /** What a user of this surface must be told. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (isApproximate()) {
            warnings.add(
                    "Approximate: " + model + " is not installed, so " + model.datum()
                            + " comes from the embedded EGM96 model, good to about 0.3 m on the mainland. Not for survey work.");
        } else if (model.isWithdrawn()) {
            warnings.add(model + " was withdrawn as biased. Use it only to undo a conversion that was made with it.");
        }
        if (file != null && !model.datum().isSite() && !separations.lattice().isOnWholeMinutes()) {
            warnings.add(
                    "The nodes of " + file.getFileName()
                            + " are not on whole minutes, as the official grid's are. It may be resampled, or half a cell out.");
        }
        return warnings;
    }

    @Override
    public String toString() {
        return name() + (isApproximate() ? " for " + model.datum() : "") + " (" + interpolation + ")";
    }
}
