package org.ausheight.cli.survey;

import java.io.PrintWriter;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;

/** What a command tells its user: findings on one stream, and notes and warnings on another. */
final class Report {
    private static final int MOST_NAMES = 12;
    private static final int MOST_ITEMS = 15;

    private final PrintWriter out;
    private final PrintWriter err;

    Report(PrintWriter out, PrintWriter err) {
        this.out = out;
        this.err = err;
    }

    /** A finding under a label, which is empty to continue the one before. */
    void line(String label, String text) {
        out.println(
                String.format(Locale.ROOT, "%-15s%s", label, printable(text)).stripTrailing());
        out.flush();
    }

    /** A line for each of the first few items, and a count of the rest. */
    <T> void items(List<T> items, Function<T, String> describe, String whereTheRestAre) {
        items.stream().limit(MOST_ITEMS).forEach(item -> line("", "  " + describe.apply(item)));
        if (items.size() > MOST_ITEMS) {
            line("", "  and " + (items.size() - MOST_ITEMS) + " more" + whereTheRestAre);
        }
    }

    void note(String text) {
        err.println(printable(text));
        err.flush();
    }

    void warn(String text) {
        note("Warning: " + text);
    }

    /** With a decimal point in every locale, and no minus sign on a zero. */
    static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value).replaceFirst("^-(?=[0.]+$)", "");
    }

    /** Up to six decimals, without trailing zeros. */
    static String plain(double value) {
        return fixed(value, 6).replaceFirst("\\.?0+$", "");
    }

    static String signed(double value, int decimals) {
        String text = fixed(value, decimals);
        return text.startsWith("-") ? text : "+" + text;
    }

    static String millimetres(double metres) {
        return fixed(1000 * metres, 1) + " mm";
    }

    static String count(long count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** The first few, and a count of the rest. */
    static String names(Collection<String> names) {
        String shown = names.stream().limit(MOST_NAMES).collect(Collectors.joining(", "));
        return names.size() > MOST_NAMES ? shown + " and " + (names.size() - MOST_NAMES) + " more" : shown;
    }

    /** Marks' names come from users' files, and must not start new lines or steer a terminal. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
