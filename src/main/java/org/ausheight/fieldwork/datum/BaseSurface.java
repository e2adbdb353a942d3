package org.ausheight.fieldwork.datum;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ausheight.fieldwork.GlobalChoice;
import org.ausheight.fieldwork.QuasigeoidFile;
import org.ausheight.grid.Box;
import org.ausheight.grid.Grid;
import org.ausheight.grid.Interpolation;
import org.ausheight.io.Text;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;
import org.ausheight.model.Surface;
import org.ausheight.survey.Report;

/** A quasigeoid that marks are set against, anywhere on Earth. Positions are in degrees, and NaN is no value. */
record BaseSurface(String name, QuasigeoidFile grid, Interpolation interpolation) {
    private static final List<String> RECIPE = List.of(
            QuasigeoidFile.METHOD,
            "global_model",
            "global_max_degree",
            "kernel",
            "kernel_degree",
            "kernel_cap_degrees",
            GlobalChoice.TIDE_SYSTEM,
            GlobalChoice.W0,
            GlobalChoice.ZERO_DEGREE_TERM);

    /** Opens a file, or else an installed datum: a named one, or AVWS's AGQG. */
    static BaseSurface open(String given, Settings settings, Report report) throws IOException {
        Path file = Path.of(given);
        HeightDatum datum = HeightDatum.parse(given.equalsIgnoreCase("AGQG") ? "AVWS" : given)
                .map(named -> named.under(() -> settings))
                .orElse(null);
        if (Files.isRegularFile(file)) {
            boolean bicubic = Objects.equals(settings.choices().get("interpolation"), Interpolation.BICUBIC.toString());
            return new BaseSurface(
                    String.valueOf(file.getFileName()),
                    QuasigeoidFile.open(file),
                    bicubic ? Interpolation.BICUBIC : Interpolation.BILINEAR);
        }
        GridCatalog catalog = new GridCatalog(settings);
        Model model = datum == null
                ? null
                : datum.equals(HeightDatum.AVWS) ? Model.AGQG : datum.isSite() ? Model.site(datum) : null;
        if (model == null || catalog.file(model, false).isEmpty()) {
            throw new IOException(Text.quote(given) + " is not a file, an installed named datum or an installed AGQG."
                    + " Give the grid that 'ausheight quasigeoid' wrote, or a name from 'ausheight grids list'.");
        }
        Surface surface = catalog.open(model);
        surface.warnings().forEach(report::warn);
        return new BaseSurface(
                surface.name(),
                new QuasigeoidFile(
                        surface.file().orElseThrow(),
                        surface.grid().values(),
                        surface.uncertaintyGrid(),
                        surface.grid().metadata()),
                surface.interpolation());
    }

    /** In metres. */
    double height(double longitude, double latitude) {
        return grid.heights().value(longitude, latitude, interpolation);
    }

    /** In metres; 0 where it is not known. */
    double sigma(double longitude, double latitude) {
        Grid sigmas = grid.sigmas();
        double sigma = sigmas == null ? 0 : sigmas.value(longitude, latitude, Interpolation.BILINEAR);
        return Double.isNaN(sigma) ? 0 : sigma;
    }

    String whyNoValue(double longitude, double latitude) {
        Box extent = Box.of(grid.heights().lattice());
        boolean mayBeSlip = extent.contains(longitude, -latitude) || extent.contains(-longitude, latitude);
        return grid.heights().lattice().covers(longitude, latitude)
                ? name + " has no value there."
                : "It is outside " + name + ", which covers " + extent + "."
                        + (mayBeSlip ? " Is the sign of its latitude or longitude wrong?" : "");
    }

    /** Its name and recipe, for the metadata of a datum that is fitted on it. */
    Map<String, String> provenance() {
        Map<String, String> items = new LinkedHashMap<>();
        items.put("fit_base", name);
        RECIPE.forEach(item -> grid.metadata().get(item).ifPresent(value -> items.put("fit_base_" + item, value)));
        return items;
    }
}
