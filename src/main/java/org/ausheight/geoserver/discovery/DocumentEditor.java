package org.ausheight.geoserver.discovery;

import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.Holding;
import org.ausheight.geoserver.Installed;
import org.ausheight.geoserver.LayerHeights;
import org.ausheight.geoserver.Member;
import org.ausheight.grid.Box;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.Settings;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.referencing.HorizontalCrs;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;
import org.locationtech.jts.geom.Envelope;

/** Says what each layer in one document holds. It adds no layer, and knows only those that this user may see. */
final class DocumentEditor {
    private static final Duration PATIENCE = Duration.ofSeconds(3);

    private final Object catalog = CatalogApi.secured();

    /** What is remembered is for every user, so it must not come through one user's limits. */
    private final Object rawCatalog = CatalogApi.unsecured();

    private final Optional<CrsOffers> offers = CrsOffers.under(Settings::current);
    private final KnownLayers known;
    private final KnownLayers.Visit visit;
    private final boolean forQgis;

    DocumentEditor(KnownLayers known, boolean forQgis) {
        this.known = known;
        this.visit = known.visit(PATIENCE);
        this.forQgis = forQgis;
    }

    void edit(ServiceDocument document, XmlElement entry) {
        Object resource = document.namesIn(entry).stream()
                .map(this::find)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (resource == null) {
            return;
        }
        var layer = new KnownLayers.Subject(
                (String) CatalogApi.ID.get(resource),
                (String) CatalogApi.ID.get(CatalogApi.RESOURCE_STORE.get(resource)),
                LayerFacts.settingsOf(resource),
                () -> LayerFacts.of(resource));
        LayerFacts facts = document.isDescription()
                ? known.open(layer)
                : visit.factsOf(layer).orElse(null);
        if (facts != null && facts.holding() instanceof Holding.Heights heights) {
            HeightCrs held = heights.crs();
            List<HeightCrs> suiting = facts.converts() && converts(document) ? suiting(resource, held) : List.of();
            // WGS 84 heights that no grid reaches are none of the plugin's business.
            if (held.isAustralian()
                    || suiting.stream().anyMatch(crs -> !crs.datum().isEllipsoidal())) {
                new HeightNotice(held, suiting.stream().map(CrsOffers::code).toList(), forQgis).addTo(document, entry);
            }
        }
    }

    /** Outside a virtual service, a name with no workspace is a group's. */
    private @Nullable Object find(String name) {
        int colon = name.indexOf(':');
        Object local = DiscoveryApi.LOCAL_WORKSPACE.call(null);
        Object workspace =
                colon >= 0 ? name.substring(0, colon) : local == null ? null : DiscoveryApi.WORKSPACE_NAME.call(local);
        Object visible = workspace == null ? null : findVisible(workspace, name.substring(colon + 1));
        return visible == null
                ? null
                : CatalogApi.RESOURCE_BY_ID.call(
                        rawCatalog, CatalogApi.ID.get(visible), CatalogApi.RESOURCE_STORE.owner());
    }

    /** The tile cache lists closed layers too, and in its mixed mode the catalog throws on those. */
    private @Nullable Object findVisible(Object workspace, String name) {
        try {
            return DiscoveryApi.FIND_RESOURCE.call(catalog, workspace, name, CatalogApi.RESOURCE_STORE.owner());
        } catch (RuntimeException e) {
            if (Member.isDenial(e)) {
                return null;
            }
            throw e;
        }
    }

    private static boolean converts(ServiceDocument document) {
        return Installed.all().stream()
                .allMatch(part -> part.isOn() || !part.job().equals("heights in " + document.service()));
    }

    private List<HeightCrs> suiting(Object resource, HeightCrs held) {
        HorizontalCrs published = CatalogApi.DECLARED_CRS.call(resource) instanceof CoordinateReferenceSystem crs
                ? HeightCrs.of(crs, HeightDatum.AHD).place()
                : held.place();
        Box extent = DiscoveryApi.EXTENT.call(resource) instanceof Envelope box && !box.isNull()
                ? new Box(box.getMinX(), box.getMinY(), box.getMaxX(), box.getMaxY())
                : Box.AUSTRALIA;
        boolean isAlwaysOurs = CatalogApi.COVERAGE_READER.isOn(resource)
                || LayerHeights.of(resource).isAustralian();
        return offers.map(now -> now.suiting(held, published, extent, isAlwaysOurs))
                .orElse(List.of());
    }
}
