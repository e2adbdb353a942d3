package org.ausheight.model;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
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
    private static final Watch NOBODY = new Watch();

    private static volatile boolean hosted;

    private final long began = System.nanoTime();
    private volatile @Nullable HeightException failure;
    private volatile boolean deferred;

    private Watch() {}

    /** In a server, an operation that GeoTools has kept follows the settings. Elsewhere it keeps those it was made with. */
    public static void setHosted(boolean inServer) {
        hosted = inServer;
    }

    public static boolean isHosted() {
        return hosted;
    }

    /** Watches this thread until {@link #end}. */
    public static Watch begin() {
        Watch watch = new Watch();
        CURRENT.set(watch);
        return watch;
    }

    public static void end() {
        CURRENT.remove();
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
    @SuppressWarnings("ReferenceEquality")
    public <E extends RuntimeException> E failed(E fault) {
        if (this != NOBODY && failure == null) {
            failure = fault instanceof HeightException ours
                    ? ours
                    : new HeightException(String.valueOf(fault.getMessage()), fault);
        }
        return fault;
    }

    public Optional<HeightException> failure() {
        return Optional.ofNullable(failure);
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
