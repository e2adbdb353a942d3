package org.ausheight.cli.survey;

import java.io.IOException;
import java.io.OutputStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.ausheight.cli.map.SurfaceMap;
import org.ausheight.grid.Grid;
import org.ausheight.grid.Interpolation;
import org.ausheight.grid.Lattice;
import org.ausheight.survey.collocation.Collocation;
import org.ausheight.survey.collocation.Footprint;
import org.ausheight.survey.collocation.GriddedFit;
import org.ausheight.survey.collocation.Mark;
import org.ausheight.survey.collocation.Place;
import org.ausheight.survey.collocation.Suspect;

/** A site datum's surface: a baseline plus the fitted misfit, on a lattice. */
final class SiteSurface {
    private static final int MOST_LABELS = 30;

    private final Collocation fit;
    private final String baselineName;
    private final Footprint footprint;
    private final Baseline.Spread baseline;
    private final GriddedFit misfit;
    private final Grid separations;
    private final Grid sigmas;

    SiteSurface(Collocation fit, Footprint footprint, String baselineName, Baseline.Spread baseline) {
        this.fit = fit;
        this.footprint = footprint;
        this.baselineName = baselineName;
        this.baseline = baseline;
        GriddedFit gridded = new GriddedFit(fit, footprint);
        misfit = gridded;
        separations = Grid.of(footprint.lattice(), (x, y) -> {
            double value = gridded.value(x, y);
            return Double.isNaN(value) ? value : value + baseline.value(x, y);
        });
        sigmas = Grid.of(
                footprint.lattice(),
                (x, y) -> Double.isNaN(gridded.value(x, y) + baseline.value(x, y))
                        ? Double.NaN
                        : roundedUp(Math.sqrt(gridded.variance(x, y) + baseline.variance(x, y))));
    }

    /** To 0.015 mm: further bits mean nothing, and would make the file many times larger. */
    private static double roundedUp(double sigma) {
        return Math.ceil(sigma * 0x1p16) / 0x1p16;
    }

    Footprint footprint() {
        return footprint;
    }

    /** How far, at worst, the stored lattice departs from the fit at a mark, in metres. */
    double departure() {
        double largest = 0;
        for (Mark mark : fit.marks()) {
            Place at = mark.place();
            double exact = fit.predict(at) + baseline.value(at.longitude(), at.latitude());
            double gap = Math.abs(separations.value(at.longitude(), at.latitude(), Interpolation.BILINEAR) - exact);
            largest = gap > largest ? gap : largest;
        }
        return largest;
    }

    void write(SiteFiles files) throws IOException {
        Map<String, String> provenance = new LinkedHashMap<>();
        provenance.put("fit_model", baselineName);
        provenance.put("fit_marks", Integer.toString(fit.marks().size()));
        provenance.put("fit_trend", FitReport.label(fit.trend().kind()));
        provenance.put("fit_offset_m", Report.fixed(fit.trend().coefficient(0), 4));
        provenance.put("fit_covariance", FitReport.label(fit.covariance().shape()));
        provenance.put("fit_correlation_length_m", Report.plain(fit.covariance().length()));
        provenance.put("fit_leave_one_out_rms_m", Report.fixed(fit.leaveOneOutRms(), 4));
        provenance.put("fit_reach_m", Report.fixed(footprint.reach(), 0));
        files.write(separations, sigmas, provenance);
    }

    void draw(String name, OutputStream png) throws IOException {
        Lattice lattice = footprint.lattice();
        double offset = fit.trend().coefficient(0);
        SurfaceMap map = new SurfaceMap(
                        name + ": misfit to " + baselineName,
                        lattice.west(),
                        lattice.south(),
                        lattice.east(),
                        lattice.north(),
                        (x, y) -> misfit.value(x, y) - offset)
                .subtitle("Offset of " + Report.signed(offset, 4) + " m removed; "
                        + Report.count(fit.marks().size(), "mark") + ", leave-one-out RMS "
                        + Report.millimetres(fit.leaveOneOutRms()))
                .legend("Surface (m)")
                .aboutZero()
                .residualLegend("Leave-one-out (m)");
        Set<Mark> suspects = fit.suspects().stream().map(Suspect::mark).collect(Collectors.toSet());
        List<Mark> marks = fit.marks();
        for (int i = 0; i < marks.size(); i++) {
            Mark mark = marks.get(i);
            boolean suspect = suspects.contains(mark);
            map.residual(
                    marks.size() <= MOST_LABELS || (suspect && suspects.size() <= MOST_LABELS) ? mark.id() : "",
                    mark.place().longitude(),
                    mark.place().latitude(),
                    fit.leaveOneOut(i),
                    suspect);
        }
        map.write(png);
    }
}
