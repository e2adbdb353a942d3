package org.ausheight.geoserver.discovery;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * An element that can be edited, leaving every other byte as it was. Names are given without their prefixes. What is
 * added must be ASCII, and is not escaped.
 */
final class XmlElement {
    private record Splice(int from, int to, String text) {}

    /** One character for each byte. */
    private final String source;

    private final Charset charset;
    private final List<Splice> splices;
    private final List<XmlElement> children = new ArrayList<>();
    private final String name;
    private final int start;
    private final int contentStart;
    private final int contentEnd;
    private final int end;

    /** From the bytes of one whole element, read as ISO 8859-1. */
    XmlElement(String source, Charset charset) {
        this(source, charset, new ArrayList<>(), 0);
    }

    private XmlElement(String source, Charset charset, List<Splice> splices, int start) {
        this.source = source;
        this.charset = charset;
        this.splices = splices;
        this.start = start;
        name = Markup.name(source, start);
        contentStart = Markup.end(source, start);
        int tag = start;
        int next = contentStart;
        boolean closed = Markup.closes(source, tag, next);
        while (!closed) {
            tag = source.indexOf('<', next);
            if (Markup.opens(source, tag)) {
                XmlElement child = new XmlElement(source, charset, splices, tag);
                children.add(child);
                next = child.end;
            } else {
                next = Markup.end(source, tag);
                closed = Markup.closes(source, tag, next);
            }
        }
        contentEnd = Math.max(tag, contentStart);
        end = next;
    }

    /** With its colon, or "". */
    String prefix() {
        return Markup.prefix(name);
    }

    String text() {
        return decode(rawText()).strip();
    }

    /** As it is written, for adding back. */
    String rawText() {
        return source.substring(contentStart, contentEnd);
    }

    Optional<String> attribute(String attribute) {
        return Markup.attribute(source.substring(start, contentStart), attribute)
                .map(this::decode);
    }

    private String decode(String bytes) {
        return Markup.unescape(new String(bytes.getBytes(ISO_8859_1), charset));
    }

    /** Those with any of the names, in the document's order. */
    List<XmlElement> children(String... names) {
        List<String> wanted = List.of(names);
        return children.stream()
                .filter(child -> wanted.contains(Markup.local(child.name)))
                .toList();
    }

    /** The elements at the end of a path of names. */
    Stream<XmlElement> find(String... path) {
        Stream<XmlElement> found = Stream.of(this);
        for (String step : path) {
            found = found.flatMap(parent -> parent.children(step).stream());
        }
        return found;
    }

    Optional<XmlElement> last(String... names) {
        return children(names).stream().reduce((earlier, later) -> later);
    }

    /** Adds elements after this one, each indented as it is. */
    void addAfter(List<String> siblings) {
        siblings.forEach(sibling -> splices.add(new Splice(end, end, indentation() + sibling)));
    }

    void addBefore(String sibling) {
        splices.add(new Splice(start, start, sibling + indentation()));
    }

    /** Adds text or elements at the start of its content. */
    void prepend(String content) {
        splices.add(
                contentStart == end
                        ? new Splice(end - 2, end, ">" + content + "</" + name + ">")
                        : new Splice(contentStart, contentStart, content));
    }

    void replace(String element) {
        splices.add(new Splice(start, end, element));
    }

    private String indentation() {
        int from = start;
        while (from > 0 && source.charAt(from - 1) <= ' ') {
            from--;
        }
        return source.substring(from, start);
    }

    /** The source, with the edits made to any element of it. */
    String edited() {
        StringBuilder text = new StringBuilder();
        int copied = 0;
        for (Splice splice : splices.stream()
                .sorted(Comparator.comparingInt(Splice::from).thenComparingInt(Splice::to))
                .toList()) {
            text.append(source, copied, splice.from).append(splice.text);
            copied = splice.to;
        }
        return text.append(source, copied, source.length()).toString();
    }
}
