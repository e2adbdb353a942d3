package org.ausheight.conversion;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Counts the rows, features or cells that were converted and, by reason, those that were not. For one thread. */
public final class Tally {
    private final Map<String, Miss> misses = new LinkedHashMap<>();
    private long converted;

    /** Counts one as converted if there is no reason why not. Its place is told as, say, "line" and 12. */
    public void count(@Nullable String reason, String kind, long number) {
        if (reason == null) {
            converted++;
        } else {
            misses.compute(
                    reason,
                    (key, miss) ->
                            miss == null ? new Miss(kind + " " + number, 1) : new Miss(miss.first, miss.count + 1));
        }
    }

    /** Adds the tally of a later part of the file. */
    public void add(Tally later) {
        converted += later.converted;
        later.misses.forEach((reason, miss) ->
                misses.merge(reason, miss, (mine, theirs) -> new Miss(mine.first, mine.count + theirs.count)));
    }

    public long converted() {
        return converted;
    }

    public long missed() {
        return misses.values().stream().mapToLong(miss -> miss.count).sum();
    }

    /** A phrase for each reason, the commonest first. */
    public List<String> reasons() {
        return misses.entrySet().stream()
                .sorted(Comparator.comparingLong(entry -> -entry.getValue().count))
                .map(entry -> entry.getValue().describe(entry.getKey()))
                .toList();
    }

    private record Miss(String first, long count) {

        String describe(String reason) {
            return (count == 1 ? first : String.format(Locale.ROOT, "%s and %,d more", first, count - 1)) + ": "
                    + reason;
        }
    }
}
