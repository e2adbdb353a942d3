package org.ausheight.model;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.ausheight.io.Text;

/** Keeps a warning that every request or point would repeat to once a minute. */
final class Warnings {
    static final String OUTSIDE = "outside";

    static final String AREA = "area";
    private static final long INTERVAL = TimeUnit.MINUTES.toNanos(1);
    private static final Map<String, AtomicLong> NEXT = new ConcurrentHashMap<>();

    private Warnings() {}

    static boolean isDue(String subject) {
        long now = System.nanoTime();
        AtomicLong next = NEXT.get(subject);
        if (next == null) {
            return NEXT.putIfAbsent(subject, new AtomicLong(now + INTERVAL)) == null;
        }
        long due = next.get();
        return now - due >= 0 && next.compareAndSet(due, now + INTERVAL);
    }

    static void log(String message) {
        org.geotools.util.logging.Logging.getLogger(HeightShift.class).warning(Text.oneLine(message));
    }

    static void forget() {
        NEXT.clear();
    }
}
