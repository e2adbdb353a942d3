package org.ausheight.export;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.conversion.Provenance;
import org.ausheight.grid.GridFile.Ellipsoid;
import org.ausheight.grid.GridHeading;
import org.ausheight.grid.GridHeading.Heights;
import org.ausheight.grid.GridHeading.Quantity;
import org.ausheight.model.Frame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Model;
import org.ausheight.model.Surface;
import org.ausheight.referencing.HeightCrs;
import org.jspecify.annotations.Nullable;

/** Decides what an export says of itself. */
final class ExportHeading {
    private ExportHeading() {}

    static GridHeading of(ExportEnds ends, ShiftGrid grid) {
        HeightShift shift = grid.shift;
        Map<String, String> items = new TreeMap<>(Provenance.of(shift));
        Ellipsoid positions = positions(ends.from().frame(), grid);
        return new GridHeading(
                heights(ends.from(), positions),
                heights(ends.to(), positions(ends.to().frame(), grid)),
                positions,
                ends.isGeoid() ? quantity(ends.to().datum()) : Quantity.OFFSET,
                shift.modelNames(),
                model(ends, shift) != null && grid.hasOwnNodes(),
                credit(shift),
                LocalDate.now(ZoneId.systemDefault()),
                items);
    }

    /** The official model whose surface this is, at whatever nodes; or null. */
    static @Nullable Model model(ExportEnds ends, HeightShift shift) {
        if (!ends.isGeoid() || shift.isApproximate() || ends.to().datum().isSite()) {
            return null;
        }
        Surface surface = shift.surfaces().get(0);
        return surface.frame() == ends.from().frame().australian() ? surface.model() : null;
    }

    /** A site datum abroad is on WGS 84, though its positions are taken as GDA2020 ones like any others. */
    private static Ellipsoid positions(Frame frame, ShiftGrid grid) {
        if (frame == Frame.GDA2020) {
            return Ellipsoid.around(grid.lattice);
        }
        return frame == Frame.GDA94 ? Ellipsoid.GDA94 : Ellipsoid.WGS84;
    }

    private static Heights heights(HeightCrs end, Ellipsoid ellipsoid) {
        return end.datum().isEllipsoidal()
                ? new Heights(ellipsoid.name(), true, 0)
                : new Heights(end.datum().name(), false, end.verticalCode());
    }

    private static Quantity quantity(HeightDatum datum) {
        if (datum.isWorldGeoid()) {
            return Quantity.GEOID;
        }
        return datum.equals(HeightDatum.AVWS) ? Quantity.QUASIGEOID : Quantity.HYBRID;
    }

    /** Short, because an ISG header has little room. Empty if the work is all the user's own. */
    private static String credit(HeightShift shift) {
        String makers = shift.surfaces().stream()
                .flatMap(ExportHeading::makers)
                .distinct()
                .collect(Collectors.joining(" and "));
        return makers.isEmpty() ? "" : "Derived from work by " + makers;
    }

    /** A site datum is the work of the model that it was fitted on, too. */
    private static Stream<String> makers(Surface surface) {
        String model = surface.model().datum().isSite()
                ? surface.grid().metadata().get("fit_model").orElse("")
                : surface.name();
        String name = model.toUpperCase(Locale.ROOT);
        if (name.startsWith("EGM")) {
            return Stream.of("NGA (public domain)");
        }
        return name.startsWith("AUSGEOID") || name.startsWith("AGQG")
                ? Stream.of("Geoscience Australia (CC BY 4.0)")
                : Stream.empty();
    }
}
