package org.ausheight.geoserver.admin;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.DispatcherApi;
import org.ausheight.geoserver.Hook;
import org.ausheight.geoserver.Member;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.Settings;
import org.ausheight.store.DemStoreFormat;
import org.ausheight.store.GridStoreFormat;

/** The URL field of the two stores' pages. */
final class StorePanels {
    private static final String ICON = "img/icons/geosilk/page_white_raster.png";
    private static final String STOCK_URL = "file:data/example.extension";

    private StorePanels() {}

    static Hook browsing() {
        return Hook.needing("the stores' Browse buttons", new Member[] {
                    AdminApi.NEW_PANEL,
                    AdminApi.SET_PANEL_ID,
                    AdminApi.SET_PANEL_FORMAT,
                    AdminApi.SET_PANEL_CLASS,
                    AdminApi.SET_ICON_BASE,
                    AdminApi.SET_ICON,
                    AdminApi.FOLDER_PANEL,
                    AdminApi.FILE_PANEL,
                    AdminApi.INITIALIZERS
                })
                .withBeans(() -> Map.of(
                        "ausheightGridStorePanel", panel(GridStoreFormat.class, AdminApi.FOLDER_PANEL),
                        "ausheightDemStorePanel", panel(DemStoreFormat.class, AdminApi.FILE_PANEL)));
    }

    private static Object panel(Class<?> format, Member stockPanel) {
        Object panel = AdminApi.NEW_PANEL.get(null);
        AdminApi.SET_PANEL_ID.call(panel, format.getName());
        AdminApi.SET_PANEL_FORMAT.call(panel, format);
        AdminApi.SET_PANEL_CLASS.call(panel, stockPanel.owner());
        AdminApi.SET_ICON_BASE.call(panel, AdminApi.INITIALIZERS.owner());
        AdminApi.SET_ICON.call(panel, ICON);
        return panel;
    }

    /** GeoServer's page has one URL for every raster store, so it is replaced as the panel is first shown. */
    static Hook defaultUrls() {
        return Components.watching(
                "the stores' default URLs",
                StorePanels::suggestUrl,
                AdminApi.MODEL_OBJECT,
                AdminApi.FOLDER_PANEL,
                AdminApi.FILE_PANEL,
                CatalogApi.STORE_TYPE,
                AdminApi.STORE_URL,
                AdminApi.SET_STORE_URL);
    }

    private static void suggestUrl(Object component) {
        if (!AdminApi.FOLDER_PANEL.isOn(component) && !AdminApi.FILE_PANEL.isOn(component)) {
            return;
        }
        Object store = AdminApi.MODEL_OBJECT.call(component);
        if (AdminApi.STORE_URL.isOn(store) && STOCK_URL.equals(AdminApi.STORE_URL.call(store))) {
            Object type = CatalogApi.STORE_TYPE.call(store);
            if (GridStoreFormat.NAME.equals(type)) {
                Object loader = DispatcherApi.BEAN.get(null, "resourceLoader");
                Path data = ((File) DispatcherApi.DATA_DIRECTORY.get(loader)).toPath();
                AdminApi.SET_STORE_URL.call(store, gridsUrl(data, new GridCatalog(Settings.lenient())));
            } else if (DemStoreFormat.NAME.equals(type)) {
                AdminApi.SET_STORE_URL.call(store, "file:data/example.ausheight");
            }
        }
    }

    /** The first folder that holds a grid, from the data directory if it is inside that. */
    static String gridsUrl(Path dataDirectory, GridCatalog catalog) {
        Path data = dataDirectory.toAbsolutePath().normalize();
        Path folder = catalog.australian().isEmpty()
                ? data.resolve("user_projections")
                : catalog.australian().get(0).file().resolveSibling("");
        Path named = folder.startsWith(data) && !folder.equals(data) ? data.relativize(folder) : folder;
        return (named.isAbsolute() ? "file://" : "file:") + named.toString().replace(File.separatorChar, '/');
    }
}
