package org.ausheight.geoserver.admin;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ausheight.geoserver.Hook;
import org.ausheight.geoserver.Member;
import org.ausheight.geoserver.Proxies;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightException;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;

/** The row under Server Status, Modules, and in {@code rest/about/status}. */
final class ModuleEntry {
    static final String VERSION =
            Objects.requireNonNullElse(ModuleEntry.class.getPackage().getImplementationVersion(), "(development)");

    /** From GeoServer 3, whose list of modules fails on one with no category. */
    private static final Member SET_CATEGORY = () -> "~platform.ModuleStatusImpl#setCategory(Category)";

    private static final Member COMMUNITY = () -> "~platform.ModuleStatus$Category#COMMUNITY";

    private ModuleEntry() {}

    static Hook hook() {
        return Hook.needing(
                        "the entry under Modules",
                        new Member[] {AdminApi.NEW_STATUS, AdminApi.SET_VERSION, AdminApi.STATUS_MESSAGE})
                .withBeans(() -> Map.of("ausheightModuleStatus", status()));
    }

    /** GeoServer's own class answers all but the message, so that methods which later releases add have their defaults. */
    private static Object status() {
        Object stock = AdminApi.NEW_STATUS.get(
                null, "gt-ausheight", "Australian Heights", "Ellipsoidal, AHD and AVWS heights");
        AdminApi.SET_VERSION.call(stock, VERSION);
        if (Member.missing(List.of(SET_CATEGORY, COMMUNITY)).isEmpty()) {
            SET_CATEGORY.call(stock, COMMUNITY.get(null));
        }
        return Proxies.override(stock, AdminApi.STATUS_MESSAGE, call -> Optional.of(message()));
    }

    /** It holds no paths, since a server may open {@code rest/about} to anyone. */
    static String message() {
        return summary() + "\nGrids, settings, warnings and layers are at " + StatusRoute.PATH + ".";
    }

    /** One sentence, from the names of files alone. */
    static String summary() {
        try {
            List<Model> models = new GridCatalog(Settings.current()).models();
            return models.isEmpty()
                    ? "No height grids are installed."
                    : "Models: " + models.stream().map(Model::name).collect(Collectors.joining(", ")) + ".";
        } catch (HeightException wrongSetting) {
            return "A setting is wrong, so no heights are converted.";
        }
    }
}
