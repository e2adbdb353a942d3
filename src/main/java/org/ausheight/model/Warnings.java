package org.ausheight.model;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;

/** Keeps a warning that every request or point would repeat to once a minute, and the latest for an administrator. */
@Internal
public final class Warnings {
    static final String OUTSIDE = "outside";

    static final String AREA = "area";
    private static final long INTERVAL = TimeUnit.MINUTES.toNanos(1);
    private static final int MOST_SUBJECTS = 1000;
    private static final int MOST_KEPT = 50;
    private static final Map<String, AtomicLong> NEXT = new ConcurrentHashMap<>();
    private static final Deque<Logged> RECENT = new ArrayDeque<>();

    /** One warning, with any paths that it names. */
    public record Logged(Instant time, String message) {}

    private Warnings() {}

    static boolean isDue(String subject) {
        long now = System.nanoTime();
        AtomicLong next = NEXT.get(subject);
        if (next == null) {
            // A subject may hold a client's words, so there is no end to them.
            if (NEXT.size() >= MOST_SUBJECTS) {
                NEXT.clear();
            }
            return NEXT.putIfAbsent(subject, new AtomicLong(now + INTERVAL)) == null;
        }
        long due = next.get();
        return now - due >= 0 && next.compareAndSet(due, now + INTERVAL);
    }

    /** Logs it, unless that was done in the last minute. */
    public static void report(String message) {
        if (isDue(message)) {
            log(message);
        }
    }

    static void log(String message) {
        String line = Text.oneLine(message);
        synchronized (RECENT) {
            RECENT.removeIf(earlier -> earlier.message.equals(line));
            RECENT.addFirst(new Logged(Instant.now(), line));
            if (RECENT.size() > MOST_KEPT) {
                RECENT.removeLast();
            }
        }
        org.geotools.util.logging.Logging.getLogger(HeightShift.class).warning(line);
    }

    /** The last 50 different warnings, newest first. */
    public static List<Logged> recent() {
        synchronized (RECENT) {
            return List.copyOf(RECENT);
        }
    }

    static void forget() {
        NEXT.clear();
    }
}
