package org.ausheight.check;

import java.util.Optional;
import java.util.OptionalDouble;
import org.ausheight.model.HeightDatum;

/** What control marks say of one file's heights. Immutable. The wording of its sentences may change in any release. */
public final class CheckReport {
    private final Comparison comparison;

    CheckReport(Comparison comparison) {
        this.comparison = comparison;
    }

    /** {@return the datum that the marks support, if they also rule out the others} */
    public Optional<HeightDatum> fits() {
        return comparison.verdict.fits();
    }

    /** {@return whether the marks agree with the datum that the file declares} It is empty if there is none, or they cannot say. */
    public Optional<Boolean> agreesWithLabel() {
        return comparison.agreesWithLabel();
    }

    /**
     * {@return the vertical accuracy at 95% in metres: 1.96 times the RMSE, without outliers} It is under the datum that the
     * file declares or else the nearest, and is empty if no mark was reached.
     */
    public OptionalDouble accuracy() {
        return comparison.assessed().stream()
                .mapToDouble(score -> comparison.accuracy(score).at95())
                .findFirst();
    }

    /** {@return every figure, as {@code ausheight check --json} prints them} */
    public String toJson() {
        return CheckJson.of(comparison).toString();
    }

    /** {@return a web page with plots, which needs no other file} */
    public String toHtml() {
        return CheckPage.of(comparison);
    }

    /** The report that {@code ausheight check} prints. */
    @Override
    public String toString() {
        return CheckText.of(comparison);
    }
}
