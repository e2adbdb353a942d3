package org.ausheight.geoserver;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A part of the plugin that fits the server or not by itself, so that a missing module turns off only what needs it.
 *
 * @param job what it gives, as in "the calculator page"
 * @param beans the extensions that GeoServer is to find, by name. They are made before any of its own beans exist.
 * @param onStart runs once those do
 */
public record Hook(String job, List<Member> needs, Supplier<Map<String, Object>> beans, Runnable onStart) {
    /** A hook that needs these members, and so far adds nothing. */
    public static Hook needing(String job, Member[]... groups) {
        List<Member> needs = new ArrayList<>();
        for (Member[] group : groups) {
            needs.addAll(List.of(group));
        }
        return new Hook(job, List.copyOf(needs), Map::of, () -> {});
    }

    public Hook withBeans(Supplier<Map<String, Object>> made) {
        return new Hook(job, needs, made, onStart);
    }

    public Hook onStart(Runnable action) {
        return new Hook(job, needs, beans, action);
    }

    /** What it needs and this server lacks. */
    public List<String> missing() {
        return Member.missing(needs);
    }
}
