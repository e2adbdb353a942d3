package org.ausheight.io;

import java.io.IOException;
import java.io.Reader;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Cuts XML into its tags and the text between them, exactly as they are written, for editing a few and keeping the rest.
 * It checks little, expands nothing, and refuses a document type, where entities would be declared.
 */
public final class XmlPieces {
    private static final int LONGEST = 1 << 23;

    private final Reader in;
    private final String source;
    private final char[] buffer = new char[1 << 14];
    private final StringBuilder piece = new StringBuilder();
    private int at;
    private int limit;

    /** The source is for messages. */
    public XmlPieces(Reader in, String source) {
        this.in = in;
        this.source = source;
    }

    /** The next tag, comment or run of text; null at the end. */
    public @Nullable String next() throws IOException {
        piece.setLength(0);
        if (hasMore() && buffer[at] != '<') {
            while (hasMore() && buffer[at] != '<') {
                take();
            }
            return piece.toString();
        }
        char quote = 0;
        while (hasMore()) {
            char c = take();
            if (piece.length() > 2 && piece.charAt(1) == '!') {
                if (piece.charAt(2) != '-' && piece.charAt(2) != '[') {
                    throw new IOException(source + " declares XML entities or a document type, which are not read."
                            + " Save it again from the program that made it.");
                } else if (c == '>' && piece.indexOf(piece.charAt(2) == '-' ? "--" : "]]", piece.length() - 3) >= 0) {
                    return piece.toString();
                }
            } else if (quote == 0 && c == '>') {
                return piece.toString();
            } else if (c == '"' || c == '\'') {
                quote = quote == 0 ? c : quote == c ? 0 : quote;
            }
        }
        if (!piece.isEmpty()) {
            throw new IOException(source + " ends inside an XML tag. It is damaged or cut short: get it again.");
        }
        return null;
    }

    private char take() throws IOException {
        if (piece.length() > LONGEST) {
            throw new IOException(source + " has an XML tag or text of over " + LONGEST + " characters. Check it.");
        }
        piece.append(buffer[at]);
        return buffer[at++];
    }

    private boolean hasMore() throws IOException {
        if (at == limit) {
            at = 0;
            limit = Math.max(0, in.read(buffer));
        }
        return at < limit;
    }

    /** A tag's name without its prefix, after a slash if it is an end tag; "" for any other piece. */
    public static String name(String piece) {
        if (piece.charAt(0) != '<' || piece.charAt(1) == '!' || piece.charAt(1) == '?') {
            return "";
        }
        boolean isEnd = piece.charAt(1) == '/';
        int start = isEnd ? 2 : 1;
        int end = start;
        for (char c = piece.charAt(end); c > ' ' && c != '/' && c != '>'; c = piece.charAt(++end)) {
            start = c == ':' ? end + 1 : start;
        }
        return isEnd ? "/" + piece.substring(start, end) : piece.substring(start, end);
    }

    /** A start tag's prefix with its colon, or "". */
    public static String prefix(String tag) {
        return tag.replaceFirst("(?s)<([\\w.-]+:)?.*", "$1");
    }

    /** Where an attribute is: its start with the blank before it, its opening quote and its closing one. */
    private record Attribute(int start, int open, int close) {}

    /** The value of an attribute, whatever its prefix, and still escaped; "" if it is absent. */
    public static String attribute(String tag, String name) {
        Attribute found = find(tag, name);
        return found == null ? "" : tag.substring(found.open + 1, found.close);
    }

    /** A start tag with an attribute set to a value that is already escaped, or removed if that is null. */
    public static String with(String tag, String name, @Nullable String value) {
        Attribute found = find(tag, name);
        if (found != null) {
            return value == null
                    ? tag.substring(0, found.start) + tag.substring(found.close + 1)
                    : tag.substring(0, found.open + 1) + value + tag.substring(found.close);
        }
        int end = tag.length() - (tag.endsWith("/>") ? 2 : 1);
        return value == null ? tag : tag.substring(0, end) + " " + name + "=\"" + value + "\"" + tag.substring(end);
    }

    private static @Nullable Attribute find(String tag, String name) {
        int equals = tag.indexOf('=');
        while (equals > 0) {
            int end = equals;
            int open = equals + 1;
            while (tag.charAt(end - 1) <= ' ') {
                end--;
            }
            while (tag.charAt(open) <= ' ') {
                open++;
            }
            int start = end - 1;
            while (start > 0 && tag.charAt(start) > ' ') {
                start--;
            }
            int close = tag.indexOf(tag.charAt(open), open + 1);
            int local = end - name.length();
            if (close > 0
                    && tag.startsWith(name, local)
                    && (local == start + 1 || (tag.charAt(local - 1) == ':' && !tag.startsWith("xmlns:", start + 1)))) {
                return new Attribute(start, open, close);
            }
            equals = close < 0 ? -1 : tag.indexOf('=', close);
        }
        return null;
    }

    /** Text in ASCII alone, which is then right in any encoding. */
    public static String escape(String text) {
        return text.codePoints()
                .mapToObj(c ->
                        c > 126 || "<>&\"'".indexOf(c) >= 0 ? "&#" + c + ";" : Character.toString(Math.max(c, ' ')))
                .collect(Collectors.joining());
    }
}
