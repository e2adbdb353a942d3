package org.ausheight.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.logging.Logger;
import org.ausheight.conversion.Provenance;
import org.ausheight.coverage.ServedBand;
import org.ausheight.grid.Box;
import org.ausheight.grid.Grid;
import org.ausheight.grid.Lattice;
import org.ausheight.io.Text;
import org.ausheight.model.Frame;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Model;
import org.ausheight.model.Route;
import org.ausheight.model.Settings;
import org.ausheight.model.Surface;
import org.geotools.util.logging.Logging;

/** The surfaces that one folder's grids give, by coverage name, at one moment. */
final class GridLayers {
    static final String UNCERTAINTY = "_uncertainty";

    private static final Logger LOGGER = Logging.getLogger(GridLayers.class);
    private static final String DIFFERENCE = "AVWS_to_AHD";

    private final Path folder;
    private final Settings settings;
    private final GridCatalog catalog;
    private final Map<String, Supplier<GridLayer>> layers = new LinkedHashMap<>();
    private final List<String> faults = new ArrayList<>();

    GridLayers(Path folder) {
        this.folder = folder;
        Map<String, String> choices = new HashMap<>(Settings.lenient().choices());
        // A layer named after a model must be that model.
        choices.put("approximate", "false");
        settings = Settings.exactly(List.of(folder), choices);
        catalog = new GridCatalog(settings);
        for (Model model : catalog.models()) {
            try {
                addModel(catalog.open(model));
            } catch (HeightException unreadable) {
                faults.add(String.valueOf(unreadable.getMessage()));
            }
        }
        addDifference();
    }

    private void addModel(Surface surface) {
        String name = nameOf(surface.model());
        Grid values = surface.grid().values();
        Map<String, String> items = new HashMap<>(Map.of(Provenance.PREFIX + "MODEL", surface.name()));
        if (!surface.warnings().isEmpty()) {
            items.put(Provenance.PREFIX + "WARNING", String.join(" ", surface.warnings()));
        }
        Frame frame = surface.ellipsoid();
        layers.put(name, () -> GridLayer.of(ServedBand.SEPARATION, frame, values, surface::separation, items));
        if (surface.uncertaintyFile().isPresent()) {
            layers.put(
                    name + UNCERTAINTY,
                    () -> GridLayer.of(
                            ServedBand.SIGMA,
                            frame,
                            Objects.requireNonNull(surface.uncertaintyGrid()),
                            surface::sigma,
                            items));
        }
        Grid xi = surface.grid().xi();
        Grid eta = surface.grid().eta();
        if (xi != null && eta != null) {
            layers.put(name + "_xi", () -> deflection(ServedBand.XI, surface, xi, eta, items));
            layers.put(name + "_eta", () -> deflection(ServedBand.ETA, surface, eta, xi, items));
        }
    }

    private static String nameOf(Model model) {
        return model.datum().isSite() ? "site_" + model.name() : model.name();
    }

    /** A file made from separations alone has zero for both components, which is no value. */
    private static GridLayer deflection(
            ServedBand band, Surface surface, Grid component, Grid other, Map<String, String> items) {
        return new GridLayer(
                band,
                surface.ellipsoid(),
                component.lattice(),
                (column, row) -> component.node(column, row) == 0 && other.node(column, row) == 0
                        ? Double.NaN
                        : component.node(column, row),
                (longitude, latitude) -> {
                    double value = component.value(longitude, latitude, surface.interpolation());
                    return value == 0 && other.value(longitude, latitude, surface.interpolation()) == 0
                            ? Double.NaN
                            : value;
                },
                items);
    }

    private void addDifference() {
        List<Model> models = Route.between(Frame.GDA2020, HeightDatum.AVWS, Frame.GDA2020, HeightDatum.AHD, settings)
                .models();
        if (models.stream().allMatch(model -> layers.containsKey(nameOf(model)))) {
            layers.put(DIFFERENCE, () -> difference(ServedBand.DIFFERENCE));
            if (models.stream().allMatch(model -> layers.containsKey(nameOf(model) + UNCERTAINTY))) {
                layers.put(DIFFERENCE + UNCERTAINTY, () -> difference(ServedBand.SIGMA));
            }
        }
    }

    /** On those nodes of the AHD model that the AVWS model covers too. */
    private GridLayer difference(ServedBand band) {
        HeightShift shift = HeightShift.between(Frame.GDA2020, HeightDatum.AVWS, HeightDatum.AHD, settings);
        Lattice all = shift.surfaces().get(1).grid().values().lattice();
        Box shared = shift.extent().orElseThrow().grown(1e-9);
        int left = (int) Math.ceil((shared.west() - all.west()) / all.longitudeStep());
        int right = (int) Math.floor((shared.east() - all.west()) / all.longitudeStep());
        int top = (int) Math.ceil((all.north() - shared.north()) / all.latitudeStep());
        int bottom = (int) Math.floor((all.north() - shared.south()) / all.latitudeStep());
        if (right < left || bottom < top) {
            throw new HeightException("The grids of " + shift.modelNames() + " in " + folder
                    + " do not overlap, so they have no difference. Install the whole grids.");
        }
        Lattice nodes = new Lattice(
                all.longitude(left),
                all.latitude(top),
                all.longitudeStep(),
                all.latitudeStep(),
                right - left + 1,
                bottom - top + 1);
        DoubleBinaryOperator surface = band == ServedBand.SIGMA ? shift::sigma : shift::offset;
        return new GridLayer(
                band,
                Frame.GDA2020,
                nodes,
                (column, row) -> surface.applyAsDouble(nodes.longitude(column), nodes.latitude(row)),
                surface,
                Provenance.of(shift));
    }

    List<String> names() {
        return List.copyOf(layers.keySet());
    }

    /**
     * Says in the log which grids are left out as unreadable.
     *
     * @throws HeightException if there is no coverage
     */
    String first() {
        faults.forEach(fault -> LOGGER.warning(Text.oneLine(fault)));
        return names().stream()
                .findFirst()
                .orElseThrow(() -> new HeightException("There are no usable height grids in "
                        + Text.oneLine(folder.toString()) + ". "
                        + remedy("Give the folder that holds them, such as file:user_projections in GeoServer.")));
    }

    /** @throws HeightException if there is none of that name, in any letter case */
    GridLayer get(String name) {
        for (Map.Entry<String, Supplier<GridLayer>> layer : layers.entrySet()) {
            if (layer.getKey().equalsIgnoreCase(name)) {
                return layer.getValue().get();
            }
        }
        throw new HeightException("The grids in " + Text.oneLine(folder.toString()) + " give no coverage "
                + Text.quote(name) + ", only " + names() + ". " + remedy("Copy its grid there."));
    }

    private String remedy(String usual) {
        return faults.isEmpty() ? usual : String.join(" ", faults);
    }
}
