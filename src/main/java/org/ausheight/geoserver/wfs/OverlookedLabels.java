package org.ausheight.geoserver.wfs;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.geoserver.VerticalRequests;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.jspecify.annotations.Nullable;

/**
 * Notes, as a transaction is read, each {@code srsName} that GML allows and GeoServer's parser drops. The parsed request
 * has no trace of them, so their heights would be stored as if they were the layer's.
 */
final class OverlookedLabels extends BufferedReader {
    private static final Pattern LABELLED = Pattern.compile("(?s)\\s.*?\\bsrsName\\s*=\\s*[\"']([^\"']*)[\"']");
    private static final Set<String> PARTS = Set.of("pos", "posList", "LinearRing", "Ring");
    private static final int LONGEST_TAG = 10_000;
    private static final int MOST_CODES = 100;

    private final Scanner scanner;

    OverlookedLabels(Reader xml) {
        this(new Scanner(xml));
    }

    private OverlookedLabels(Scanner scanner) {
        super(scanner);
        this.scanner = scanner;
    }

    /** Those in what has been read of a request's body. */
    static List<CoordinateReferenceSystem> in(@Nullable Object body) {
        return body instanceof OverlookedLabels read
                ? read.scanner.codes.stream()
                        .flatMap(code -> VerticalRequests.decode(code).stream())
                        .toList()
                : List.of();
    }

    private static final class Scanner extends Reader {
        private final Reader xml;
        private final Set<String> codes = new LinkedHashSet<>();
        private final StringBuilder tag = new StringBuilder();
        private boolean inTag;
        private String previous = "";

        Scanner(Reader xml) {
            this.xml = xml;
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int count = xml.read(buffer, offset, length);
            for (int i = offset; i < offset + count; i++) {
                if (buffer[i] == '<') {
                    tag.setLength(0);
                    inTag = true;
                } else if (inTag && buffer[i] == '>') {
                    note(tag.toString());
                    inTag = false;
                } else if (inTag && tag.length() < LONGEST_TAG) {
                    tag.append(buffer[i]);
                }
            }
            return count;
        }

        private void note(String text) {
            int end = 0;
            while (end < text.length() && !Character.isWhitespace(text.charAt(end))) {
                end++;
            }
            if (text.startsWith("!")) {
                return;
            }
            String name = text.startsWith("/") ? "" : text.substring(text.lastIndexOf(':', end - 1) + 1, end);
            if (PARTS.contains(name) || previous.equals("boundedBy")) {
                Matcher label = LABELLED.matcher(text).region(end, text.length());
                if (label.lookingAt() && codes.size() < MOST_CODES) {
                    codes.add(label.group(1));
                }
            }
            previous = name;
        }

        @Override
        public boolean ready() throws IOException {
            return xml.ready();
        }

        @Override
        public void close() throws IOException {
            xml.close();
        }
    }
}
