package org.ausheight.geoserver.discovery;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.ausheight.geoserver.Holding;
import org.jspecify.annotations.Nullable;

/**
 * Remembers each layer's facts, so that a capabilities document need not open stores. Those not yet known are found on
 * other threads, so that a store that hangs holds up no document for long. Thread-safe.
 */
final class KnownLayers {
    private static final Duration RETRY = Duration.ofMinutes(1);
    private static final Duration RECHECK = Duration.ofHours(1);
    private static final Duration FORGET = Duration.ofDays(7);
    private static final int THREADS = 4;

    /**
     * One layer, as the catalog has it now.
     *
     * @param settings equal for as long as the facts hold
     * @param opener never throws, but may hang
     */
    record Subject(String id, String store, Object settings, Supplier<LayerFacts> opener) {}

    /**
     * @param awaitedUntil when every document stops waiting for it
     * @param earlier what stands in for a routine check that has not ended
     */
    private record Inquiry(
            Object settings,
            Instant begun,
            Instant awaitedUntil,
            CompletableFuture<LayerFacts> facts,
            @Nullable LayerFacts earlier) {

        @Nullable
        LayerFacts latest() {
            return facts.isCompletedExceptionally() ? null : facts.getNow(earlier);
        }
    }

    private final Map<String, Inquiry> inquiries = new ConcurrentHashMap<>();

    /** A store's layers take turns, so that one which hangs takes only one thread. */
    private final Map<String, CompletableFuture<LayerFacts>> lastInStore = new ConcurrentHashMap<>();

    private final ThreadPoolExecutor threads;
    private final InstantSource clock;

    KnownLayers(InstantSource clock) {
        this.clock = clock;
        threads = new ThreadPoolExecutor(THREADS, THREADS, 2, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), task -> {
            Thread thread = new Thread(task, "ausheight-layers");
            thread.setDaemon(true);
            return thread;
        });
        threads.allowCoreThreadTimeOut(true);
    }

    void forget() {
        inquiries.clear();
    }

    /** Finds the facts afresh, on this thread. */
    LayerFacts open(Subject layer) {
        LayerFacts facts = layer.opener.get();
        Instant now = clock.instant();
        inquiries.put(layer.id, new Inquiry(layer.settings, now, now, CompletableFuture.completedFuture(facts), null));
        return facts;
    }

    /** For one document, which waits no longer than this for all its layers together. */
    Visit visit(Duration patience) {
        Instant old = clock.instant().minus(FORGET);
        // Such as those of layers that have been removed.
        inquiries.values().removeIf(inquiry -> inquiry.begun.isBefore(old));
        lastInStore.values().removeIf(CompletableFuture::isDone);
        return new Visit(patience);
    }

    final class Visit {
        private Duration patience;

        private Visit(Duration patience) {
            this.patience = patience;
        }

        /** Empty if they are not known in time. They are still found, for later documents. */
        Optional<LayerFacts> factsOf(Subject layer) {
            Instant now = clock.instant();
            Inquiry inquiry = inquiries.compute(layer.id, (id, known) -> current(known, layer, now));
            if (inquiry.latest() == null) {
                long millis = Math.min(
                        patience.toMillis(),
                        Duration.between(now, inquiry.awaitedUntil).toMillis());
                if (millis > 0) {
                    inquiry.facts
                            .handle((facts, failure) -> true)
                            .completeOnTimeout(false, millis, TimeUnit.MILLISECONDS)
                            .join();
                    patience = patience.minus(Duration.between(now, clock.instant()));
                }
            }
            return Optional.ofNullable(inquiry.latest());
        }

        private Inquiry current(@Nullable Inquiry known, Subject layer, Instant now) {
            LayerFacts facts = known == null ? null : known.latest();
            if (known == null || !known.settings.equals(layer.settings) || (facts != null && facts.isOfAnOlderFile())) {
                return new Inquiry(layer.settings, now, now.plus(patience), enqueue(layer), null);
            }
            boolean failed = facts == null || facts.holding() instanceof Holding.Unusable;
            return known.facts.isDone() && now.isAfter(known.begun.plus(failed ? RETRY : RECHECK))
                    ? new Inquiry(layer.settings, now, now, enqueue(layer), facts)
                    : known;
        }
    }

    private CompletableFuture<LayerFacts> enqueue(Subject layer) {
        return lastInStore.compute(
                layer.store,
                (store, last) -> last == null
                        ? CompletableFuture.supplyAsync(layer.opener, threads)
                        : last.handleAsync((facts, failure) -> layer.opener.get(), threads));
    }
}
