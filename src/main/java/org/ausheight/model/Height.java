package org.ausheight.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/** A converted height, and what is known of it. Immutable. */
public final class Height {
    private final double metres;
    private final double sigma;
    private final HeightShift shift;
    private final @Nullable Deflection deflection;
    private final @Nullable String areaWarning;

    Height(
            double metres,
            double sigma,
            HeightShift shift,
            @Nullable Deflection deflection,
            @Nullable String areaWarning) {
        this.areaWarning = areaWarning;
        this.metres = metres;
        this.sigma = sigma;
        this.shift = shift;
        this.deflection = deflection;
    }

    /** {@return the height in metres, or NaN where a model has no value} */
    public double metres() {
        return metres;
    }

    /**
     * {@return the 1-sigma uncertainty in metres, sqrt(input&sup2; + model&sup2;)} It is empty, never 0, when a model has
     * no uncertainty grid or no estimate at this place.
     */
    public OptionalDouble sigma() {
        return sigma > 0 && !Double.isNaN(metres) ? OptionalDouble.of(sigma) : OptionalDouble.empty();
    }

    /** {@return the datum of the height} */
    public HeightDatum datum() {
        return shift.route().to();
    }

    /** {@return the model's name; two joined by a plus sign, as from AHD to AVWS; or "" when none was needed} */
    public String model() {
        return shift.modelNames();
    }

    /** {@return whether the embedded model, typically 0.3 m out and 1 to 2 m in places, stood in for an official one} */
    public boolean isApproximate() {
        return shift.isApproximate();
    }

    /** {@return the deflection of the vertical, where a grid in use has it} */
    public Optional<Deflection> deflection() {
        return Optional.ofNullable(deflection);
    }

    /** {@return what the user should be told: the converter's warnings, and whether AHD is not defined at this place} */
    public List<String> warnings() {
        return Stream.concat(shift.warnings().stream(), Stream.ofNullable(areaWarning))
                .toList();
    }

    @Override
    public String toString() {
        return Text.fixed(metres, 3) + (sigma().isPresent() ? " +/- " + Text.fixed(sigma, 3) : "") + " m "
                + shift.route().target() + (model().isEmpty() ? "" : " (" + model() + ")");
    }
}
