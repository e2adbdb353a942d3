package org.ausheight.geoserver.admin;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.Hook;
import org.ausheight.geoserver.Member;
import org.ausheight.geoserver.web.Endpoint;
import org.ausheight.geoserver.web.Mount;
import org.ausheight.geoserver.web.ServletApi;
import org.ausheight.geoserver.web.WebReply;
import org.ausheight.geoserver.web.WebRequest;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.Settings;

/** {@code rest/ausheight}. It shows paths and every layer, so it is for administrators whatever REST's own rules allow. */
final class StatusRoute implements Endpoint {
    static final String PATH = "rest/ausheight";

    private static final Duration PATIENCE = Duration.ofSeconds(20);

    private final BooleanSupplier isAdministrator;
    private final Supplier<List<LayerSurvey.Subject>> layers;
    private final LayerSurvey survey = new LayerSurvey(PATIENCE);
    private String checkedStamp = "";
    private List<GridStatus> checked = List.of();

    StatusRoute(BooleanSupplier isAdministrator, Supplier<List<LayerSurvey.Subject>> layers) {
        this.isAdministrator = isAdministrator;
        this.layers = layers;
    }

    static Hook hook() {
        return Hook.needing(
                        "the status page", ServletApi.values(), CatalogApi.values(), SaveCheck.ENTRIES, new Member[] {
                            AdminApi.IS_ADMINISTRATOR,
                            AdminApi.RESOURCES,
                            CatalogApi.RESOURCE_STORE,
                            AdminApi.IS_ENABLED
                        })
                .withBeans(() -> Map.of(
                        "ausheightStatusRoute",
                        Mount.at(
                                PATH + "(\\.json|\\.html)?",
                                new StatusRoute(AdminApi::isAdministrator, StatusRoute::catalogLayers))));
    }

    private static List<LayerSurvey.Subject> catalogLayers() {
        return AdminApi.RESOURCES.list(CatalogApi.unsecured(), CatalogApi.RESOURCE_STORE.owner()).stream()
                .map(LayerSurvey::subject)
                .toList();
    }

    @Override
    public WebReply answer(WebRequest request) {
        if (!isAdministrator.getAsBoolean()) {
            return WebReply.error(403, "This page is for the server's administrators. Log in as one.");
        }
        if (!List.of("GET", "HEAD").contains(request.method())) {
            return WebReply.error(405, "This page can only be read.").with("Allow", "GET, HEAD");
        }
        Status status = Status.of(grids(), survey.of(layers.get()));
        boolean html = request.path().endsWith(".html")
                || (!request.path().endsWith(".json")
                        && request.header("Accept").orElse("").contains("text/html"));
        WebReply reply = html
                ? WebReply.text("text/html", StatusPage.of(status)).with("Content-Security-Policy", StatusPage.POLICY)
                : WebReply.text("application/json", status.json() + "\n");
        return reply.with("Cache-Control", "no-store");
    }

    /** Reading every node takes seconds, so it is done again only when a file or a setting has changed. */
    private synchronized List<GridStatus> grids() {
        GridCatalog catalog = new GridCatalog(Settings.lenient());
        String stamp = catalog.stamp();
        if (!stamp.equals(checkedStamp)) {
            checked = GridStatus.of(catalog);
            checkedStamp = stamp;
        }
        return checked;
    }
}
