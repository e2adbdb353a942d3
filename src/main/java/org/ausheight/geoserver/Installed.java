package org.ausheight.geoserver;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * What became of one {@link Hook} when the server started.
 *
 * @param obstacle why it is off, or "" if it is on
 */
public record Installed(String job, String obstacle) {
    private static final List<Installed> ALL = new CopyOnWriteArrayList<>();

    public static List<Installed> all() {
        return List.copyOf(ALL);
    }

    /** Records the outcome, in place of an earlier one for the same job. */
    public static void note(String job, String obstacle) {
        ALL.removeIf(earlier -> earlier.job.equals(job));
        ALL.add(new Installed(job, obstacle));
    }

    public boolean isOn() {
        return obstacle.isEmpty();
    }
}
