package org.ausheight.grid;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Decodes small text files as editors really save them. */
@Internal
public final class PlainText {
    private PlainText() {}

    /** UTF-16 by its byte-order mark or its zero bytes, else UTF-8, else Windows-1252. The mark is dropped. */
    public static String decode(byte[] bytes) {
        String text;
        if (bytes.length >= 4
                && ((bytes[0] == -1 && bytes[1] == -2) || (bytes[0] > 0 && bytes[1] == 0 && bytes[3] == 0))) {
            text = new String(bytes, StandardCharsets.UTF_16LE);
        } else if (bytes.length >= 4
                && ((bytes[0] == -2 && bytes[1] == -1) || (bytes[0] == 0 && bytes[1] > 0 && bytes[2] == 0))) {
            text = new String(bytes, StandardCharsets.UTF_16BE);
        } else {
            text = new String(bytes, StandardCharsets.UTF_8);
            if (text.indexOf('\ufffd') >= 0 && !text.startsWith("\ufeff")) {
                text = new String(bytes, Charset.forName("windows-1252"));
            }
        }
        return text.startsWith("\ufeff") ? text.substring(1) : text;
    }

    /** Reads a settings file or sidecar, which may have at most a megabyte. */
    public static String read(Path file) throws IOException {
        if (Files.size(file) > 1 << 20) {
            throw new IOException(file + " is over the limit of 1 MB");
        }
        return decode(Files.readAllBytes(file));
    }
}
