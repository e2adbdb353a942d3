package org.ausheight.survey;

import java.io.PrintWriter;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;

/** What a command tells its user: findings on one stream, and notes and warnings on another. */
@Internal
public record Report(PrintWriter out, PrintWriter err) {
    /** Takes a table of results. */
    public interface Sheet {
        Sheet header(List<String> copied, List<String> added);

        Sheet text(String text);

        Sheet number(double value, int decimals);

        Sheet endRow();
    }

    private static final int MOST_NAMES = 12;
    private static final int MOST_ITEMS = 15;

    /** A finding under a label, which is empty to continue the one before. */
    public void line(String label, String text) {
        out.println(
                String.format(Locale.ROOT, "%-15s%s", label, Text.oneLine(text)).stripTrailing());
        out.flush();
    }

    /** A line for each of the first few items, and a count of the rest. */
    public <T> void items(List<T> items, Function<T, String> describe, String whereTheRestAre) {
        items.stream().limit(MOST_ITEMS).forEach(item -> line("", "  " + describe.apply(item)));
        if (items.size() > MOST_ITEMS) {
            line("", "  and " + (items.size() - MOST_ITEMS) + " more" + whereTheRestAre);
        }
    }

    public void note(String text) {
        err.println(Text.oneLine(text));
        err.flush();
    }

    public void warn(String text) {
        note("Warning: " + text);
    }

    public static String signed(double value, int decimals) {
        String text = Text.fixed(value, decimals);
        return text.startsWith("-") ? text : "+" + text;
    }

    public static String millimetres(double metres) {
        return Text.fixed(1000 * metres, 1) + " mm";
    }

    /** The first few, and a count of the rest. */
    public static String names(Collection<String> names) {
        String shown = names.stream().limit(MOST_NAMES).collect(Collectors.joining(", "));
        return names.size() > MOST_NAMES ? shown + " and " + (names.size() - MOST_NAMES) + " more" : shown;
    }
}
