package org.ausheight.store;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.logging.Logger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.grid.Box;
import org.ausheight.io.Text;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.geotools.geometry.GeneralBounds;
import org.geotools.util.logging.Logging;

/**
 * Which coverages a descriptor's DEM gives with the grids that are installed now, and their names. A wrong setting stops
 * reads and not this, since a host drops from its capabilities a layer that cannot be described.
 */
final class DemOffers {
    /** A coverage: the heights in a datum, or their uncertainty. */
    record Offer(HeightDatum datum, boolean isUncertainty) {
        /** As in a coverage's name and a VDATUM value. */
        String datumName() {
            return datum.spelling(Settings::lenient);
        }
    }

    private static final Logger LOGGER = Logging.getLogger(DemOffers.class);

    private final DemDescriptor descriptor;
    private final WrappedDem dem;
    private final HeightDatum own;
    private final String prefix;
    private final Pattern names;

    DemOffers(DemDescriptor descriptor, WrappedDem dem) {
        this.descriptor = descriptor;
        this.dem = dem;
        own = dem.heights().datum();
        prefix = descriptor.name() + "_";
        names = Pattern.compile(
                Pattern.quote(prefix) + "(\\w+?)(" + GridLayers.UNCERTAINTY + ")?", Pattern.CASE_INSENSITIVE);
    }

    /**
     * Any word could be a site datum's name, so a misspelt datum shows only in that no such grid is installed.
     *
     * @throws HeightException if that is so of the DEM's own datum
     */
    void checkSiteDatums() {
        GridCatalog catalog = new GridCatalog(Settings.lenient());
        if (own.isSite()
                && descriptor.datum() != null
                && catalog.file(Model.site(own), false).isEmpty()) {
            throw descriptor.fault(catalog.missing(Model.site(own)));
        }
        for (HeightDatum datum : descriptor.offered()) {
            // Not an error, or removing one site's grid would take down the DEM's other layers.
            if (datum.isSite() && catalog.file(Model.site(datum), false).isEmpty()) {
                LOGGER.warning(Text.oneLine(descriptor.file().toString()) + ": " + catalog.missing(Model.site(datum)));
            }
        }
    }

    String name(Offer offer) {
        return prefix + offer.datumName() + (offer.isUncertainty ? GridLayers.UNCERTAINTY : "");
    }

    String ownName() {
        return name(new Offer(own, false));
    }

    /** The coverage that a name stands for, whether or not its grids are installed. */
    Optional<Offer> find(String name) {
        Matcher parts = names.matcher(name);
        return parts.matches()
                ? permitted(parts.group(1)).map(datum -> new Offer(datum, parts.group(2) != null))
                : Optional.empty();
    }

    Offer named(String name) {
        return find(name)
                .orElseThrow(() -> new HeightException("The store has no coverage " + Text.quote(name) + ". It has "
                        + String.join(", ", available().stream().map(this::name).toList()) + "."));
    }

    private Optional<HeightDatum> permitted(String name) {
        return HeightDatum.parse(name)
                .map(datum -> datum.under(Settings::lenient))
                .filter(this::isPermitted);
    }

    private boolean isPermitted(HeightDatum datum) {
        return descriptor.offered().isEmpty()
                || datum.equals(own)
                || descriptor.offered().contains(datum);
    }

    /** The same kind of coverage in the datum of a VDATUM value, which hosts pass on unchecked. */
    Offer inDatum(Offer offer, String value) {
        HeightDatum datum = permitted(value).orElse(null);
        // A national datum whose grid is missing fails later, with the name of the grid.
        if (datum == null
                || (datum.isSite()
                        && !datum.equals(offer.datum)
                        && !domain(offer).contains(datum.name()))) {
            throw new HeightException(DemStoreReader.VDATUM + " is " + Text.quote(value) + ". Use one of "
                    + String.join(", ", domain(offer)) + ".");
        }
        return new Offer(datum, offer.isUncertainty);
    }

    /** The VDATUM values of a coverage, its own first. */
    List<String> domain(Offer offer) {
        return Stream.concat(Stream.of(offer), available().stream())
                .filter(other -> other.isUncertainty == offer.isUncertainty)
                .map(Offer::datumName)
                .distinct()
                .toList();
    }

    /** The heights, the DEM's own first, then the uncertainties. */
    List<Offer> available() {
        Settings settings = Settings.lenient();
        GridCatalog catalog = new GridCatalog(settings);
        List<Offer> heights = new ArrayList<>();
        List<Offer> uncertainties = new ArrayList<>();
        for (HeightDatum datum : candidates(catalog)) {
            HeightCrs source = dem.heights();
            List<Model> models =
                    source.routeTo(source.withDatum(datum), settings).models();
            if (models.stream().allMatch(catalog::has)) {
                heights.add(new Offer(datum, false));
                if ((!models.isEmpty() || descriptor.sigma() > 0)
                        && models.stream()
                                .allMatch(model -> catalog.file(model, false).isPresent()
                                        && catalog.file(model, true).isPresent())) {
                    uncertainties.add(new Offer(datum, true));
                }
            }
        }
        heights.addAll(uncertainties);
        return heights;
    }

    private List<HeightDatum> candidates(GridCatalog catalog) {
        // The datums before GDA94 have no ellipsoidal heights.
        boolean hasEllipsoid = dem.heights().place().frame().isPresent();
        Stream<HeightDatum> sites = catalog.models().stream()
                .filter(model -> model.datum().isSite() && reaches(catalog, model))
                .map(Model::datum)
                .sorted(Comparator.comparing(HeightDatum::name));
        // A world geoid reaches every DEM, so it is listed only where the descriptor asks for it.
        Stream<HeightDatum> world = descriptor.offered().stream().filter(HeightDatum::isWorldGeoid);
        return Stream.of(Stream.of(own, HeightDatum.AHD, HeightDatum.AVWS, HeightDatum.ELLIPSOIDAL), world, sites)
                .flatMap(datums -> datums)
                .filter(datum -> isPermitted(datum) && (hasEllipsoid || !datum.isEllipsoidal()))
                .distinct()
                .toList();
    }

    /** Whether a site's grid overlaps the DEM. A server may hold the datums of many sites. */
    private boolean reaches(GridCatalog catalog, Model site) {
        Box grid;
        try {
            grid = catalog.open(site).extent();
        } catch (HeightException unreadable) {
            // Offered, so that reading it says what is wrong.
            return true;
        }
        GeneralBounds bounds = dem.reader().getOriginalEnvelope(dem.coverage());
        double[] positions = new double[2 * 9];
        for (int i = 0; i < 9; i++) {
            int row = i / 3;
            positions[2 * i] = bounds.getMinimum(0) + bounds.getSpan(0) * (i % 3) / 2;
            positions[2 * i + 1] = bounds.getMinimum(1) + bounds.getSpan(1) * row / 2;
        }
        dem.heights().place().locator().apply(positions, 9);
        Box shared = Box.around(positions).intersect(grid);
        return !(shared.west() > shared.east() || shared.south() > shared.north());
    }
}
