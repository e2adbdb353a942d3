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

    /** Null for the embedded model. Holding it keeps the verdict cached for as long as the grid is in use. */
    private final @Nullable Candidate source;

    private final @Nullable InstalledGrid uncertaintyClaim;
    private final List<String> fileWarnings;
    private final Interpolation interpolation;

    /** Opened when first asked for, so that a conversion which wants no uncertainty does not depend on the file. */
    private volatile @Nullable Uncertainty uncertainty;

    /** The source is held for the same reason as that of the surface. */
    private record Uncertainty(Candidate source, Grid sigmas) {}

    /** The embedded stand-in for a model. */
    Surface(Model model, Interpolation interpolation) {
        this(model, null, null, List.of(), interpolation);
    }

    Surface(
            Model model,
            @Nullable Candidate source,
            @Nullable InstalledGrid uncertaintyClaim,
            List<String> fileWarnings,
            Interpolation interpolation) {
        this.model = model;
        this.grid = source == null ? ApproximateModel.of(model) : source.grid();
        this.separations = grid.values();
        this.source = source;
        this.uncertaintyClaim = uncertaintyClaim;
        this.fileWarnings = List.copyOf(fileWarnings);
        this.interpolation = interpolation;
    }

    /** The embedded extract of EGM96, as mean sea level where no model reaches. It converts no height. */
    public static Surface embedded() {
        return new Surface(Model.AGQG, Interpolation.BILINEAR);
    }

    /** The model that was asked for. See {@link #name} for the one in use. */
    public Model model() {
        return model;
    }

    /** The name to put on results. */
    public String name() {
        return isApproximate() ? "EGM96-approximate" : model.name();
    }

    boolean isApproximate() {
        return source == null;
    }

    /** The frame in which it is read. The embedded model is on GDA2020 whatever it stands in for. */
    public Frame frame() {
        return ellipsoid().australian();
    }

    /** The same, before WGS 84 is taken as GDA2020. */
    public Frame ellipsoid() {
        return isApproximate() ? Frame.GDA2020 : model.frame();
    }

    public GridFile grid() {
        return grid;
    }

    public Box extent() {
        return Box.coveredBy(separations.lattice());
    }

    public boolean covers(double longitude, double latitude) {
        return separations.lattice().covers(longitude, latitude);
    }

    public Optional<Path> file() {
        return source == null ? Optional.empty() : Optional.of(source.claim().file());
    }

    public Optional<Path> uncertaintyFile() {
        return uncertaintyClaim == null ? Optional.empty() : Optional.of(uncertaintyClaim.file());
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
        Uncertainty known = uncertainty;
        if (known == null && uncertaintyClaim != null) {
            Candidate opened = new GridChoice(List.of(uncertaintyClaim), List.of()).chosen();
            known = new Uncertainty(opened, opened.sigmas());
            uncertainty = known;
        }
        return known == null ? null : known.sigmas;
    }

    /** Empty where its file has none. */
    public Optional<Deflection> deflection(double longitude, double latitude) {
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

    /** What is wrong with its file, and with any others of its model. */
    public List<String> fileWarnings() {
        return fileWarnings;
    }

    /** What a user of this surface must be told. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (isApproximate()) {
            warnings.add("Approximate: " + model + " is not installed, so " + model.datum()
                    + " comes from the embedded EGM96 model, which "
                    + (model.equals(Model.EGM96) ? "covers only Australia" : "is " + ApproximateModel.ERROR)
                    + ". Not for survey work.");
        } else if (model.isWithdrawn()) {
            warnings.add(model + " was withdrawn as biased. Use it only to undo a conversion that was made with it.");
        }
        warnings.addAll(fileWarnings);
        return warnings;
    }

    @Override
    public String toString() {
        return name() + (isApproximate() ? " for " + model.datum() : "") + " (" + interpolation + ")";
    }
}
