package org.ausheight.geoserver.dispatch;

import java.io.File;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import org.ausheight.geoserver.Member;
import org.ausheight.geoserver.Member.Service;
import org.ausheight.geoserver.Proxies;
import org.ausheight.io.Text;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.geotools.util.logging.Logging;

/** Checks the server's classes as it starts, and adds the hooks of each service that fits. It never stops the server. */
public final class Installer {
    private static final Logger LOGGER = Logging.getLogger("org.geoserver.ausheight");

    private Installer() {}

    /**
     * The bean of {@code applicationContext.xml}. Spring takes a bean's type from its factory method, so this one must be
     * generic: one that returned {@code Object} would be noticed or not, depending on the name of the jar.
     */
    public static <T> T as(Class<T> beanFactoryPostProcessor) {
        return Proxies.override(
                beanFactoryPostProcessor,
                new Object(),
                method -> method.getDeclaringClass() == beanFactoryPostProcessor
                        ? Proxies.doing(arguments -> install(arguments[0]))
                        : null);
    }

    private static void install(Object beans) {
        if (!fits(Service.ALL, "no service converts heights")) {
            return;
        }
        Set<Service> working = EnumSet.of(Service.WFS, Service.WCS, Service.WMS);
        if (!fits(Service.CATALOG, "every service refuses requests for a vertical CRS")) {
            working.clear();
        }
        working.removeIf(service -> !fits(service, service + " refuses requests for a vertical CRS"));
        Dispatch dispatch = new Dispatch(working);
        dispatch.beans().forEach((name, bean) -> Member.ADD_BEAN.call(beans, name, bean));
        // The data directory is known only once the other beans exist, which the first event marks.
        AtomicBoolean started = new AtomicBoolean();
        Object listener = Proxies.implement(Map.of(Member.ON_EVENT, Proxies.doing(event -> {
            if (event[0].getClass().getSimpleName().equals("ContextRefreshedEvent") && !started.getAndSet(true)) {
                start(working);
            }
        })));
        Member.ADD_BEAN.call(beans, "ausheightStartup", listener);
    }

    private static boolean fits(Service service, String consequence) {
        List<String> missing = Member.missing(service);
        if (!missing.isEmpty()) {
            LOGGER.warning(
                    "gt-ausheight stands aside, so " + consequence + ". This server lacks "
                            + String.join(", ", missing)
                            + ". Unless that service is simply not installed, use a release of the plugin made for this version of GeoServer.");
        }
        return missing.isEmpty();
    }

    private static void start(Set<Service> working) {
        Object loader = Member.BEAN.call(null, "resourceLoader");
        if (loader != null && Member.DATA_DIRECTORY.call(loader) instanceof File directory) {
            GridCatalog.addHostFolder(directory.toPath().resolve("user_projections"));
        }
        try {
            String services = working.stream().map(Service::name).collect(Collectors.joining(", "));
            LOGGER.info("gt-ausheight converts heights in " + (services.isEmpty() ? "no service" : services) + ". "
                    + models(Settings.current()));
        } catch (HeightException e) {
            LOGGER.warning("gt-ausheight cannot convert heights until this is mended: " + e.getMessage());
        }
    }

    /** Which models were found where, on one line. */
    static String models(Settings settings) {
        GridCatalog catalog = new GridCatalog(settings);
        String found = catalog.models().stream()
                .map(model -> model + " in " + catalog.file(model, false).orElseThrow()
                        + (catalog.file(model, true).isPresent() ? " (with uncertainty)" : ""))
                .collect(Collectors.joining("; "));
        return Text.oneLine((found.isEmpty() ? "No models are in " + settings.grids() : "Models: " + found)
                + ("true".equals(settings.choices().get("approximate"))
                        ? ". The approximate model stands in for any that is missing."
                        : "."));
    }
}
