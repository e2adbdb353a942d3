package org.ausheight.cli.feature;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Counts the rows or features that were converted and, by reason, those that were not. For one thread. */
final class Tally {
    private final Map<String, Miss> misses = new LinkedHashMap<>();
    private long converted;

    void convert() {
        converted++;
    }

    /** The place is told as {@code kind} and {@code number}, such as "line" and 12. */
    void miss(String reason, String kind, long number) {
        Miss miss = misses.get(reason);
        if (miss == null) {
            miss = new Miss(kind + " " + number);
            misses.put(reason, miss);
        }
        miss.count++;
    }

    /** Adds the tally of a later part of the file. */
    void add(Tally later) {
        converted += later.converted;
        later.misses.forEach(
                (reason, miss) -> misses.computeIfAbsent(reason, key -> new Miss(miss.first)).count += miss.count);
    }

    long converted() {
        return converted;
    }

    long missed() {
        return misses.values().stream().mapToLong(miss -> miss.count).sum();
    }

    /** A phrase for each reason, the commonest first. */
    List<String> reasons() {
        List<Map.Entry<String, Miss>> sorted = new ArrayList<>(misses.entrySet());
        sorted.sort((a, b) -> Long.compare(b.getValue().count, a.getValue().count));
        return sorted.stream()
                .map(entry -> entry.getValue().describe(entry.getKey()))
                .toList();
    }

    static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    private static final class Miss {
        final String first;
        long count;

        Miss(String first) {
            this.first = first;
        }

        String describe(String reason) {
            return (count == 1 ? first : String.format(Locale.ROOT, "%s and %,d more", first, count - 1)) + ": "
                    + reason;
        }
    }
}
