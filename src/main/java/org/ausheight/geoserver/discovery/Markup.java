package org.ausheight.geoserver.discovery;

import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds the tags in the text of well-formed XML. A parser would not say where they are, and a document that has been
 * parsed cannot be written out again byte for byte.
 */
final class Markup {
    private static final Pattern ATTRIBUTE = Pattern.compile("([^\\s=]+)\\s*=\\s*(?:\"([^\"]*)\"|'([^']*)')");
    private static final Pattern REFERENCE = Pattern.compile("&(#x\\p{XDigit}{1,5}|#\\d{1,6}|lt|gt|amp|quot|apos);");

    private Markup() {}

    /** The index after the tag, comment or declaration whose {@code <} is at {@code start}; -1 if the text ends first. */
    static int end(String text, int start) {
        if (text.startsWith("<!--", start)) {
            return after(text, "-->", start + 4);
        } else if (text.startsWith("<![CDATA[", start)) {
            return after(text, "]]>", start);
        } else if (text.startsWith("<?", start)) {
            return after(text, "?>", start);
        }
        char quote = 0;
        for (int at = start + 1; at < text.length(); at++) {
            char next = text.charAt(at);
            if (quote != 0) {
                quote = next == quote ? 0 : quote;
            } else if (next == '"' || next == '\'') {
                quote = next;
            } else if (next == '>' || (next == '[' && text.startsWith("<!DOCTYPE", start))) {
                // The declarations inside a DOCTYPE's brackets are then read one by one.
                return at + 1;
            }
        }
        return -1;
    }

    private static int after(String text, String terminator, int from) {
        int at = text.indexOf(terminator, from);
        return at < 0 ? -1 : at + terminator.length();
    }

    static boolean opens(String text, int start) {
        return "/!?".indexOf(text.charAt(start + 1)) < 0;
    }

    /** True for an end tag, and for the one tag of an empty element. */
    static boolean closes(String text, int start, int end) {
        return text.charAt(start + 1) == '/' || (opens(text, start) && text.charAt(end - 2) == '/');
    }

    /** The name in a start or end tag, with its prefix. */
    static String name(String text, int start) {
        int from = start + (text.charAt(start + 1) == '/' ? 2 : 1);
        int to = from;
        while (text.charAt(to) > ' ' && text.charAt(to) != '>' && text.charAt(to) != '/') {
            to++;
        }
        return text.substring(from, to);
    }

    static String local(String name) {
        return name.substring(name.indexOf(':') + 1);
    }

    /** With its colon, or "". */
    static String prefix(String name) {
        return name.substring(0, name.indexOf(':') + 1);
    }

    static Optional<String> attribute(String tag, String name) {
        return ATTRIBUTE
                .matcher(tag)
                .results()
                .filter(found -> found.group(1).equals(name))
                .map(found -> found.group(found.group(2) == null ? 3 : 2))
                .findFirst();
    }

    /** Replaces character references, by which a name is written that the document's charset cannot hold. */
    static String unescape(String text) {
        return text.indexOf('&') < 0 ? text : REFERENCE.matcher(text).replaceAll(Markup::character);
    }

    private static String character(MatchResult reference) {
        String name = reference.group(1);
        return Matcher.quoteReplacement(
                switch (name) {
                    case "lt" -> "<";
                    case "gt" -> ">";
                    case "amp" -> "&";
                    case "quot" -> "\"";
                    case "apos" -> "'";
                    default ->
                        Character.toString(
                                name.startsWith("#x")
                                        ? Integer.parseInt(name.substring(2), 16)
                                        : Integer.parseInt(name.substring(1)));
                });
    }
}
