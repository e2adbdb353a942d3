package org.ausheight.model;

import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.ausheight.io.Internal;
import org.jspecify.annotations.Nullable;

/**
 * One request to a server, as the conversions made for it see it. They report their failures here, because GeoTools'
 * renderer drops them and draws a blank. And they take the grids and settings as those stood when it began, or later.
 */
@Internal
public final class Watch {
    private static final long RECHECK = TimeUnit.SECONDS.toNanos(2);
    private static final ThreadLocal<@Nullable Watch> CURRENT = new ThreadLocal<>();
    private static final Watch NOBODY = new Watch(null);

    private static volatile boolean hosted;

    private final @Nullable Watch outer;
    private final long began = System.nanoTime();
    private volatile @Nullable HeightException failure;
    private volatile boolean deferred;

    private Watch(@Nullable Watch outer) {
        this.outer = outer;
    }

    /** In a server, an operation that GeoTools has kept follows the settings. Elsewhere it keeps those it was made with. */
    public static void setHosted(boolean inServer) {
        hosted = inServer;
    }

    public static boolean isHosted() {
        return hosted;
    }

    /** Watches this thread until {@link #end}. A request may make another, as the tile cache does. */
    public static Watch begin() {
        Watch watch = new Watch(CURRENT.get());
        CURRENT.set(watch);
        return watch;
    }

    /** Hands the thread, and any failure, back to the request that made this one. */
    public void end() {
        resume(outer);
        HeightException fault = failure;
        if (outer != null && fault != null) {
            outer.failed(fault);
        }
    }

    /** Does some of the request's work on whatever thread this is. */
    public <T extends @Nullable Object> T during(Callable<T> work) throws Exception {
        Watch before = CURRENT.get();
        resume(equals(NOBODY) ? before : this);
        try {
            return work.call();
        } catch (HeightException | UncheckedIOException e) {
            throw failed(e);
        } finally {
            resume(before);
        }
    }

    /** Runs a step of a conversion, and reports its failure to this thread's request. */
    public static <T> T reporting(Supplier<T> step) {
        try {
            return step.get();
        } catch (HeightException | UncheckedIOException e) {
            throw current().failed(e);
        }
    }

    private static void resume(@Nullable Watch watch) {
        if (watch == null) {
            CURRENT.remove();
        } else {
            CURRENT.set(watch);
        }
    }

    /** That of this thread. Work that may run on another must keep it. */
    public static Watch current() {
        return Objects.requireNonNullElse(CURRENT.get(), NOBODY);
    }

    /** Whether what was made from the grids and settings at a {@link System#nanoTime} may still be used. */
    public static boolean isFresh(long made) {
        Watch watch = hosted ? CURRENT.get() : null;
        return System.nanoTime() - made <= RECHECK && (watch == null || made - watch.began >= 0);
    }

    /** Keeps the first failure, and returns this one for throwing. */
    public <E extends RuntimeException> E failed(E fault) {
        if (!equals(NOBODY) && failure == null) {
            failure = fault instanceof HeightException ours
                    ? ours
                    : new HeightException(String.valueOf(fault.getMessage()), fault);
        }
        return fault;
    }

    /** Throws the first failure, if there has been one. */
    public void check() {
        HeightException fault = failure;
        if (fault != null) {
            throw fault;
        }
    }

    /** Notes that some cells will be computed only when they are asked for, and may fail then. */
    public Watch deferring() {
        deferred = true;
        return this;
    }

    public boolean hasDeferred() {
        return deferred;
    }
}
