package org.ausheight.referencing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;

/**
 * Well-known text of any dialect, as a tree.
 *
 * @param keyword in upper case
 * @param words its quoted and bare values, in order
 */
record WktNode(String keyword, List<String> words, List<WktNode> children) {
    private static final int DEEPEST = 24;

    /**
     * The nodes at the top of a text, of which ESRI's compounds have two.
     *
     * @throws IllegalArgumentException if its brackets or quotes do not match
     */
    static List<WktNode> parse(String text) {
        Deque<WktNode> open = new ArrayDeque<>(List.of(empty("")));
        StringBuilder word = new StringBuilder();
        boolean quoted = false;
        boolean pending = false;
        for (int at = 0; at < text.length(); at++) {
            char c = text.charAt(at);
            if (c == '"' || quoted) {
                quoted ^= c == '"';
                word.append(c == '"' ? "" : c);
                pending = true;
            } else if (c == '[' || c == '(') {
                WktNode child = empty(word.toString().toUpperCase(Locale.ROOT));
                open.element().children.add(child);
                open.push(child);
            } else if (c == ',' || c == ']' || c == ')') {
                open.element().words.addAll(pending ? List.of(word.toString()) : List.of());
                if (c != ',') {
                    open.pop();
                }
            } else if (c > ' ') {
                word.append(c);
                pending = true;
            }
            if (!quoted && "[(,])".indexOf(c) >= 0) {
                word.setLength(0);
                pending = false;
            }
            if (open.isEmpty() || open.size() > DEEPEST) {
                break;
            }
        }
        if (open.size() != 1 || open.element().children.isEmpty()) {
            throw new IllegalArgumentException("its brackets do not match");
        }
        return open.element().children;
    }

    private static WktNode empty(String keyword) {
        return new WktNode(keyword, new ArrayList<>(), new ArrayList<>());
    }

    /** The children whose keywords match a pattern. */
    List<WktNode> all(String keywords) {
        return children.stream()
                .filter(child -> child.keyword.matches(keywords))
                .toList();
    }

    Optional<WktNode> find(String keywords) {
        return all(keywords).stream().findFirst();
    }

    WktNode get(String keywords) {
        return find(keywords).orElseThrow(() -> new IllegalArgumentException("its " + keyword + " is incomplete"));
    }

    String word(int index) {
        if (index >= words.size()) {
            throw new IllegalArgumentException("its " + keyword + " is incomplete");
        }
        return words.get(index);
    }

    double number(int index) {
        return Double.parseDouble(word(index));
    }

    /** The size of its own unit, in metres or radians. */
    Optional<Double> unit() {
        return find("(LENGTH|ANGLE|SCALE|LIN)?UNIT").map(unit -> unit.number(1));
    }

    /** As WKT 1, in which an axis's direction is the only bare word that is not a number. */
    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(",", keyword + "[", "]");
        for (int i = 0; i < words.size(); i++) {
            boolean quoted = keyword.equals("AUTHORITY") || (i == 0 && !keyword.equals("TOWGS84"));
            text.add(quoted ? '"' + words.get(i) + '"' : words.get(i));
        }
        children.forEach(child -> text.add(child.toString()));
        return text.toString();
    }
}
