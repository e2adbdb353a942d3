package org.ausheight.geoserver.admin;

import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.ausheight.geoserver.CatalogApi;
import org.ausheight.geoserver.Holding;

/** Finds the status of many layers afresh. A store that fails or hangs costs only its own layers. Thread-safe. */
final class LayerSurvey {
    private static final int THREADS = 8;

    /** @param finder may fail or hang */
    record Subject(String name, String store, Supplier<LayerStatus> finder) {}

    private final Duration patience;

    /** So that a store which hangs holds one thread, however often the page is loaded. */
    private final Map<String, ReentrantLock> turns = new ConcurrentHashMap<>();

    LayerSurvey(Duration patience) {
        this.patience = patience;
    }

    /** From one of GeoServer's {@code ResourceInfo}s. */
    static Subject subject(Object resource) {
        String name = (String) CatalogApi.RESOURCE_NAME.get(resource);
        Object store = CatalogApi.RESOURCE_STORE.call(resource);
        return new Subject(name, store == null ? "" : String.valueOf(CatalogApi.ID.call(store)), () -> {
            List<String> faults = LayerEntry.of(resource).faults();
            return (Boolean) AdminApi.IS_ENABLED.get(resource)
                    ? LayerStatus.of(name, Holding.of(resource), faults)
                    : new LayerStatus(name, LayerStatus.State.DISABLED, null, "It, or its store, is disabled.", faults);
        });
    }

    /** Those that need attention come first. */
    List<LayerStatus> of(List<Subject> layers) {
        long deadline = System.nanoTime() + patience.toNanos();
        Map<String, LayerStatus> found = new ConcurrentHashMap<>();
        ExecutorService threads = Executors.newFixedThreadPool(THREADS, task -> {
            Thread thread = new Thread(task, "ausheight-status");
            thread.setDaemon(true);
            return thread;
        });
        layers.stream()
                .collect(Collectors.groupingBy(Subject::store))
                .forEach((store, own) -> threads.execute(() -> visit(store, own, deadline, found)));
        // They are never interrupted: that would close a file that the store shares with requests.
        threads.shutdown();
        try {
            threads.awaitTermination(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        String late = "Its store did not answer within " + patience.toSeconds() + " s. Ask again.";
        return layers.stream()
                .map(layer -> found.getOrDefault(
                        layer.name, LayerStatus.without(layer.name, LayerStatus.State.UNKNOWN, late)))
                .sorted(Comparator.comparing((LayerStatus layer) -> !layer.needsAttention())
                        .thenComparing(LayerStatus::state)
                        .thenComparing(LayerStatus::name))
                .toList();
    }

    private void visit(String store, List<Subject> layers, long deadline, Map<String, LayerStatus> found) {
        ReentrantLock turn = turns.computeIfAbsent(store, any -> new ReentrantLock());
        try {
            if (!turn.tryLock(deadline - System.nanoTime(), TimeUnit.NANOSECONDS)) {
                return;
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return;
        }
        try {
            layers.stream()
                    .takeWhile(layer -> System.nanoTime() - deadline < 0)
                    .forEach(layer -> found.put(layer.name, find(layer)));
        } finally {
            turn.unlock();
        }
    }

    private static LayerStatus find(Subject layer) {
        try {
            return layer.finder.get();
        } catch (RuntimeException | LinkageError e) {
            return LayerStatus.without(layer.name, LayerStatus.State.UNUSABLE, "It cannot be examined: " + e);
        }
    }
}
