package org.ausheight.cli.survey;

import java.util.List;
import org.ausheight.cli.survey.MarkTable.Entry;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightReference;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;
import org.ausheight.survey.collocation.Collocation;
import org.ausheight.survey.collocation.Covariance;
import org.ausheight.survey.collocation.DistinctMarks;
import org.ausheight.survey.collocation.Footprint;
import org.ausheight.survey.collocation.GriddedFit;
import org.ausheight.survey.collocation.Mark;
import org.ausheight.survey.collocation.ModelSearch;
import org.ausheight.survey.collocation.Place;

/** The separations from the GDA2020 ellipsoid that a site datum is fitted on top of, in metres. */
sealed interface Baseline {
    String name();

    /** The separation at a mark. */
    double at(Entry mark);

    /** The separations between the marks, given those that take part in the fit. */
    Spread spread(List<Entry> marks, Footprint footprint, Report report);

    /** Separations anywhere in a footprint. */
    interface Spread {
        double value(double longitude, double latitude);

        /** What they add to the fit's variance. A model adds none: its errors are part of the misfit. */
        default double variance(double longitude, double latitude) {
            return 0;
        }
    }

    /** An official model. */
    record OfModel(HeightShift shift) implements Baseline {
        static OfModel chosenBy(Settings settings, Report report) {
            HeightShift shift = HeightShift.between(
                    new HeightReference(Frame.GDA2020, HeightDatum.ELLIPSOIDAL),
                    new HeightReference(
                            Frame.GDA2020, settings.model().orElse(Model.AGQG).datum()),
                    settings);
            shift.warnings().forEach(report::warn);
            return new OfModel(shift);
        }

        @Override
        public String name() {
            return shift.modelNames();
        }

        @Override
        public double at(Entry mark) {
            Place place = mark.place();
            double separation = -shift.offset(place.longitude(), place.latitude());
            if (Double.isNaN(separation)) {
                throw new HeightException("Mark " + mark.id() + " cannot be compared with the model. "
                        + shift.whyNoValue(place.longitude(), place.latitude())
                        + " Correct its position, or leave it out with --exclude.");
            }
            return separation;
        }

        @Override
        public Spread spread(List<Entry> marks, Footprint footprint, Report report) {
            return (longitude, latitude) -> -shift.offset(longitude, latitude);
        }
    }

    /** A column of the table. It says nothing of the ground between the marks, so it is interpolated in its turn. */
    record OfColumn(String heading) implements Baseline {
        /** Allows for separations that were rounded to a centimetre. */
        private static final double NOISE = 0.003;

        @Override
        public String name() {
            return "the column " + heading;
        }

        @Override
        public double at(Entry mark) {
            return mark.separation();
        }

        @Override
        public Spread spread(List<Entry> marks, Footprint footprint, Report report) {
            List<Mark> separations = marks.stream()
                    .map(mark -> new Mark(mark.id(), mark.place(), mark.separation(), NOISE))
                    .toList();
            Collocation fit = ModelSearch.fit(
                            DistinctMarks.of(separations).marks(), Covariance.Shape.MARKOV, null, null)
                    .fit();
            report.line(
                    "Separations",
                    "interpolated between the marks, with a leave-one-out RMS of "
                            + Report.millimetres(fit.leaveOneOutRms()) + " that adds to the uncertainty");
            GriddedFit gridded = new GriddedFit(fit, footprint);
            return new Spread() {
                @Override
                public double value(double longitude, double latitude) {
                    return gridded.value(longitude, latitude);
                }

                @Override
                public double variance(double longitude, double latitude) {
                    return gridded.variance(longitude, latitude);
                }
            };
        }
    }

    /** The ellipsoid itself, for a site with no model at hand. */
    record None() implements Baseline {
        @Override
        public String name() {
            return "no model";
        }

        @Override
        public double at(Entry mark) {
            return 0;
        }

        @Override
        public Spread spread(List<Entry> marks, Footprint footprint, Report report) {
            return (longitude, latitude) -> 0;
        }
    }
}
