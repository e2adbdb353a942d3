package org.ausheight.geoserver.discovery;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.ausheight.io.Text;
import org.ausheight.model.Warnings;
import org.jspecify.annotations.Nullable;

/**
 * Lets each layer's entry in a service's document be edited as it streams by. Only that entry is held in memory, and
 * only until it ends. Anything else passes byte for byte: JSON, UTF-16, an unknown document, or an entry whose editor
 * fails.
 */
final class EntryStream extends FilterOutputStream {
    /** A tag, or as much of one as has come, in a charset that extends ASCII. */
    private static final Pattern STARTS_AS_XML = Pattern.compile("\\s*+(<[^\\x00]|<?\\z)");

    private final BiConsumer<ServiceDocument, XmlElement> editor;
    private @Nullable ServiceDocument document;
    private Charset charset = UTF_8;
    private boolean isXml;
    private boolean passing;

    /** What is not yet written, with one character for each byte. */
    private String held = "";

    private int scanned;

    /** Where the open entry starts in what is held, or -1. */
    private int entry = -1;

    EntryStream(OutputStream out, BiConsumer<ServiceDocument, XmlElement> editor) {
        super(out);
        this.editor = editor;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (passing) {
            out.write(bytes, offset, length);
            return;
        }
        held += new String(bytes, offset, length, ISO_8859_1);
        passing = !isXml && !STARTS_AS_XML.matcher(held).lookingAt();
        StringBuilder ready = new StringBuilder();
        int copied = scan(ready);
        int kept = passing ? held.length() : entry < 0 ? scanned : entry;
        out.write(ready.append(held, copied, kept).toString().getBytes(ISO_8859_1));
        held = held.substring(kept);
        scanned -= kept;
        entry = Math.min(entry, 0);
    }

    /** Reads the tags that are whole, and returns how much of what is held it has put in {@code ready}. */
    private int scan(StringBuilder ready) {
        int copied = 0;
        while (!passing) {
            int start = held.indexOf('<', scanned);
            int end = start < 0 ? -1 : Markup.end(held, start);
            if (end < 0) {
                scanned = start < 0 ? held.length() : start;
                break;
            }
            scanned = end;
            if (document == null) {
                readProlog(held.substring(start, end));
            } else if (Markup.local(Markup.name(held, start)).equals(document.entry())) {
                // An entry with others inside it is a group, so the innermost is the one that is kept open.
                entry = Markup.opens(held, start) ? start : entry;
                if (entry >= 0 && Markup.closes(held, start, end)) {
                    ready.append(held, copied, entry).append(edit(document, held.substring(entry, end)));
                    copied = end;
                    entry = -1;
                }
            }
        }
        return copied;
    }

    private void readProlog(String tag) {
        isXml = true;
        if (Markup.opens(tag, 0)) {
            document = ServiceDocument.withRoot(tag).orElse(null);
            passing = document == null;
        } else if (tag.startsWith("<?xml ")) {
            charset = Markup.attribute(tag, "encoding")
                    .filter(Charset::isSupported)
                    .map(Charset::forName)
                    .orElse(UTF_8);
        }
    }

    private String edit(ServiceDocument kind, String text) {
        try {
            XmlElement element = new XmlElement(text, charset);
            editor.accept(kind, element);
            return element.edited();
        } catch (RuntimeException | LinkageError e) {
            Warnings.report("A " + kind.service() + " document does not say what heights a layer holds: "
                    + Text.oneLine(e.toString()));
            return text;
        }
    }
}
