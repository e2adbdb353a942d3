package org.ausheight.geoserver.admin;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ausheight.coverage.ServedBand;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.DispatcherApi;
import org.ausheight.geoserver.Hook;
import org.ausheight.geoserver.LayerRaster;
import org.ausheight.geoserver.Member;
import org.ausheight.geoserver.Proxies;
import org.ausheight.store.DemStoreFormat;
import org.ausheight.store.GridStoreFormat;

/** Puts the jar's styles in the catalog, and gives each new layer of the two stores the one that suits it. */
final class ReadyStyles {
    static final List<String> NAMES = Stream.of("separation", "contours", "uncertainty", "difference", "deflection")
            .map(name -> "ausheight_" + name)
            .toList();

    private ReadyStyles() {}

    static Hook hook() {
        return Hook.needing("the grids' styles", CatalogApi.values(), new Member[] {
                    AdminApi.ADD_LISTENER,
                    AdminApi.BEFORE_ADDING,
                    AdminApi.EVENT_SOURCE,
                    AdminApi.FACTORY,
                    AdminApi.NEW_STYLE,
                    AdminApi.FIND_STYLE,
                    AdminApi.ADD_STYLE,
                    AdminApi.STYLE_NAME,
                    AdminApi.SET_STYLE_NAME,
                    AdminApi.SET_STYLE_FILE,
                    CatalogApi.DEFAULT_STYLE,
                    AdminApi.SET_DEFAULT_STYLE,
                    AdminApi.DATA_FILE,
                    AdminApi.FILE_EXISTS,
                    AdminApi.WRITE_FILE,
                    CatalogApi.ID,
                    CatalogApi.RESOURCE_STORE,
                    CatalogApi.STORE_TYPE
                })
                .onStart(() -> {
                    Object catalog = CatalogApi.unsecured();
                    AdminApi.ADD_LISTENER.call(
                            catalog,
                            Proxies.implement(Map.of(
                                    AdminApi.BEFORE_ADDING,
                                    Proxies.doing(event -> styleNewLayer(AdminApi.EVENT_SOURCE.get(event[0]))))));
                    NAMES.forEach(ReadyStyles::style);
                });
    }

    /** The catalog's style of that name, added if need be. Neither a style nor a file is ever replaced. */
    private static Object style(String name) {
        Object catalog = CatalogApi.unsecured();
        if (AdminApi.FIND_STYLE.call(catalog, name) == null) {
            Object file =
                    AdminApi.DATA_FILE.get(DispatcherApi.BEAN.get(null, "resourceLoader"), "styles/" + name + ".sld");
            if (!(Boolean) AdminApi.FILE_EXISTS.get(null, file)) {
                AdminApi.WRITE_FILE.call(file, (Object) sld(name));
            }
            Object style = AdminApi.NEW_STYLE.get(AdminApi.FACTORY.get(catalog));
            AdminApi.SET_STYLE_NAME.call(style, name);
            AdminApi.SET_STYLE_FILE.call(style, name + ".sld");
            AdminApi.ADD_STYLE.call(catalog, style);
        }
        return AdminApi.FIND_STYLE.get(catalog, name);
    }

    static byte[] sld(String name) {
        try (InputStream in = ReadyStyles.class.getResourceAsStream("/org/ausheight/styles/" + name + ".sld")) {
            return Objects.requireNonNull(in, () -> "The jar lacks the style " + name)
                    .readAllBytes();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** A layer that has an id is being loaded or restored, and keeps its style. So does one that was given its own. */
    private static void styleNewLayer(Object added) {
        if (!CatalogApi.DEFAULT_STYLE.isOn(added) || CatalogApi.ID.call(added) != null) {
            return;
        }
        Object resource = CatalogApi.LAYER_RESOURCE.get(added);
        Object type = CatalogApi.STORE_TYPE.call(CatalogApi.RESOURCE_STORE.get(resource));
        Object given = CatalogApi.DEFAULT_STYLE.call(added);
        if ((GridStoreFormat.NAME.equals(type) || DemStoreFormat.NAME.equals(type))
                && (given == null || "raster".equals(AdminApi.STYLE_NAME.call(given)))) {
            LayerRaster.of(resource)
                    .servedBand()
                    .flatMap(ReadyStyles::suiting)
                    .ifPresent(name -> AdminApi.SET_DEFAULT_STYLE.call(added, style(name)));
        }
    }

    /** Heights have none: no one range of colours suits every DEM. */
    static Optional<String> suiting(ServedBand band) {
        return switch (band) {
            case HEIGHT -> Optional.empty();
            case SIGMA -> Optional.of("ausheight_uncertainty");
            case SEPARATION -> Optional.of("ausheight_separation");
            case DIFFERENCE -> Optional.of("ausheight_difference");
            case XI, ETA -> Optional.of("ausheight_deflection");
        };
    }
}
