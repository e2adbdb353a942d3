package org.ausheight.format.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ausheight.conversion.Phrase;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/** A table's headings, and the rules that match columns to them. */
final class Header {
    private static final int LISTED = 12;

    private final String source;
    private final List<Heading> headings = new ArrayList<>();

    /** Tells a table of something else from one that has a fault. */
    static final class MissingColumn extends IOException {
        private static final long serialVersionUID = 1L;

        MissingColumn(String message) {
            super(message);
        }
    }

    Header(String source, List<String> names, @Nullable Row units) {
        this.source = source;
        for (int i = 0; i < names.size(); i++) {
            headings.add(new Heading(names.get(i), units == null ? "" : units.text(i)));
        }
    }

    int size() {
        return headings.size();
    }

    List<String> names() {
        return headings.stream().map(Heading::text).toList();
    }

    boolean mayHave(Column column) {
        return !candidates(column).isEmpty();
    }

    Optional<Field> find(Column column) throws IOException {
        List<Integer> found = candidates(column);
        if (found.size() > 1) {
            throw new IOException(source + " has more than one column that could be the " + column.meaning + ": "
                    + list(found.stream().map(i -> headings.get(i).text()).toList()) + ". "
                    + (column.flag == null
                            ? "Rename the others."
                            : "Pick one with " + column.flag + " NAME or NUMBER."));
        }
        if (found.isEmpty() && column.choice != null) {
            throw new MissingColumn(source + " has no column " + Text.quote(column.choice) + " for " + column.flag
                    + ". Its columns are " + list(names()) + ".");
        }
        return found.stream().findFirst().map(i -> headings.get(i).asField(i, column.meaning));
    }

    IOException missing(Column column) {
        return new MissingColumn(
                source + " has no " + column.meaning + " column among " + list(names()) + ". Name one \""
                        + column.namesByRank.get(0).get(0).text() + "\""
                        + (column.flag == null ? "." : ", or pick one with " + column.flag + " NAME or NUMBER."));
    }

    private List<Integer> candidates(Column column) {
        String choice = column.choice;
        if (choice != null) {
            List<Integer> exact = indexesOf(choice.strip());
            if (!exact.isEmpty()) {
                return exact;
            }
            int number = choice.matches("\\d{1,5}") ? Integer.parseInt(choice) : 0;
            return number >= 1 && number <= headings.size()
                    ? List.of(number - 1)
                    : matching(List.of(new Column.Name(choice)), false);
        }
        for (boolean loosely : new boolean[] {false, true}) {
            for (List<Column.Name> names : column.namesByRank) {
                List<Integer> found = matching(names, loosely);
                if (!found.isEmpty()) {
                    return found;
                }
            }
        }
        return List.of();
    }

    /** Every column that has any of the names, however well it matches. */
    List<Field> all(Column column) {
        return IntStream.range(0, size())
                .filter(i -> column.namesByRank.stream()
                        .flatMap(List::stream)
                        .anyMatch(name -> headings.get(i).has(name, false)
                                || headings.get(i).has(name, true)))
                .mapToObj(i -> field(i, column.meaning))
                .toList();
    }

    /** The columns that match best. */
    List<Field> best(Column column) {
        return candidates(column).stream().map(i -> field(i, column.meaning)).toList();
    }

    Field field(int index, String meaning) {
        return headings.get(index).asField(index, meaning);
    }

    /** What a heading says of its column. */
    Phrase phrase(Field field) {
        Heading heading = headings.get(field.index());
        return Phrase.of(heading.spoken(), "the heading " + Text.quote(heading.text()));
    }

    private List<Integer> matching(List<Column.Name> names, boolean loosely) {
        List<Integer> found = new ArrayList<>();
        for (Column.Name name : names) {
            List<Integer> matches = new ArrayList<>();
            for (int i = 0; i < headings.size(); i++) {
                if (headings.get(i).has(name, loosely)) {
                    matches.add(i);
                }
            }
            for (int match : matches.size() > 1 && name.text().length() == 1 ? byCase(matches, name.text()) : matches) {
                if (!found.contains(match)) {
                    found.add(match);
                }
            }
        }
        found.sort(null);
        return found;
    }

    /** Letter case counts only to tell h from H, which geodesy uses for different heights. */
    private List<Integer> byCase(List<Integer> matches, String letter) {
        List<Integer> exact = matches.stream()
                .filter(i -> headings.get(i).text().startsWith(letter))
                .toList();
        return exact.isEmpty() ? matches : exact;
    }

    private List<Integer> indexesOf(String text) {
        List<Integer> found = new ArrayList<>();
        for (int i = 0; i < headings.size(); i++) {
            if (headings.get(i).text().equals(text)) {
                found.add(i);
            }
        }
        return found;
    }

    static String list(List<String> names) {
        List<String> shown = names.stream().limit(LISTED).map(Text::quote).toList();
        return String.join(", ", shown) + (names.size() > LISTED ? " and " + (names.size() - LISTED) + " more" : "");
    }
}
