package org.ausheight.geoserver.dispatch;

import java.io.File;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.geoserver.DispatcherApi;
import org.ausheight.geoserver.Hook;
import org.ausheight.geoserver.Installed;
import org.ausheight.geoserver.Proxies;
import org.ausheight.geoserver.admin.AdminHooks;
import org.ausheight.geoserver.calculator.CalculatorHooks;
import org.ausheight.geoserver.discovery.DiscoveryHooks;
import org.ausheight.geoserver.globe.TerrainHooks;
import org.ausheight.geoserver.tiles.TileHooks;
import org.ausheight.io.Secrecy;
import org.ausheight.io.Text;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.ausheight.model.Warnings;
import org.ausheight.model.Watch;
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
        if (!fits(Hook.needing("heights in any service", DispatcherApi.values()))) {
            return;
        }
        Secrecy.concealPaths(Warnings::report);
        Watch.setHosted(true);
        Set<Service> working = EnumSet.allOf(Service.class);
        working.removeIf(service -> !fits(service.hook()));
        new Dispatch(working).beans().forEach((name, bean) -> DispatcherApi.ADD_BEAN.call(beans, name, bean));
        List<Hook> added = new ArrayList<>();
        for (Hook hook : furtherHooks()) {
            if (fits(hook)
                    && survives(
                            hook,
                            () -> hook.beans()
                                    .get()
                                    .forEach((name, bean) -> DispatcherApi.ADD_BEAN.call(beans, name, bean)))) {
                added.add(hook);
            }
        }
        // The data directory is known only once the other beans exist, which the first event marks.
        AtomicBoolean started = new AtomicBoolean();
        Object listener = Proxies.implement(Map.of(DispatcherApi.ON_EVENT, Proxies.doing(event -> {
            if (event[0].getClass().getSimpleName().equals("ContextRefreshedEvent") && !started.getAndSet(true)) {
                start(working);
                added.forEach(hook -> survives(hook, hook.onStart()));
            }
        })));
        DispatcherApi.ADD_BEAN.call(beans, "ausheightStartup", listener);
    }

    private static List<Hook> furtherHooks() {
        return Stream.of(
                        TileHooks.all(),
                        AdminHooks.all(),
                        DiscoveryHooks.all(),
                        CalculatorHooks.all(),
                        TerrainHooks.all())
                .flatMap(List::stream)
                .toList();
    }

    private static boolean fits(Hook hook) {
        List<String> missing = hook.missing();
        String obstacle = missing.isEmpty() ? "" : "This server lacks " + String.join(", ", missing) + ".";
        Installed.note(hook.job(), obstacle);
        if (!missing.isEmpty()) {
            LOGGER.warning(
                    "gt-ausheight stands aside from " + hook.job() + ". " + obstacle
                            + " Unless that module is simply not installed, use a release of the plugin made for this version of GeoServer.");
        }
        return missing.isEmpty();
    }

    private static boolean survives(Hook hook, Runnable step) {
        try {
            step.run();
            return true;
        } catch (RuntimeException | LinkageError e) {
            Installed.note(hook.job(), Text.oneLine(e.toString()));
            LOGGER.log(Level.WARNING, "gt-ausheight stands aside from " + hook.job() + ", which failed to start.", e);
            return false;
        }
    }

    private static void start(Set<Service> working) {
        Object loader = DispatcherApi.BEAN.call(null, "resourceLoader");
        if (loader != null && DispatcherApi.DATA_DIRECTORY.call(loader) instanceof File directory) {
            GridCatalog.addHostFolder(directory.toPath().resolve("user_projections"));
        }
        try {
            String services = working.stream().map(Service::name).collect(Collectors.joining(", "));
            LOGGER.info("gt-ausheight converts heights in " + (services.isEmpty() ? "no service" : services) + ". "
                    + models(Settings.current()));
        } catch (HeightException e) {
            LOGGER.warning("gt-ausheight cannot convert heights until this is mended: " + e.inFull());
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
