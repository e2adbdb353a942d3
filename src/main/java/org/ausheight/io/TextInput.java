package org.ausheight.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Decodes text by its byte-order mark, or else as UTF-8. A byte that is not UTF-8 is read as Windows-1252, wherever it
 * comes, so a stream never has to be read twice.
 */
public final class TextInput extends Reader {
    private static final int BUFFER_SIZE = 1 << 16;

    private final InputStream in;
    private final String name;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE).flip();
    private final CharsetDecoder decoder;
    private final boolean marked;
    private final boolean keepsBytes;
    private boolean ended;
    private boolean fellBack;

    /** A byte-order mark outranks {@code stated}. The name is for messages. */
    public TextInput(InputStream in, String name, @Nullable Charset stated) throws IOException {
        this(in, name, stated, false);
    }

    /** If {@code keepsBytes}, a byte that is not UTF-8 becomes a lone low surrogate, from which it can be written again. */
    TextInput(InputStream in, String name, @Nullable Charset stated, boolean keepsBytes) throws IOException {
        this.keepsBytes = keepsBytes;
        this.in = in;
        this.name = name;
        while (!ended && bytes.remaining() < 8) {
            readBytes();
        }
        String start = new String(bytes.array(), 0, Math.min(8, bytes.limit()), ISO_8859_1);

        Charset byMark = charsetOfMark(start);
        marked = byMark != null;
        decoder = (byMark != null ? byMark : stated != null ? stated : charsetOfZeros(start)).newDecoder();
        if (marked && decode()) {
            chars.get();
        }
    }

    Charset charset() {
        return decoder.charset();
    }

    boolean isMarked() {
        return marked;
    }

    /** Whether any byte so far has been read as Windows-1252. */
    public boolean fellBack() {
        return fellBack;
    }

    /** What to tell the user when it {@link #fellBack}. */
    public String fallBackNote() {
        return name + " is not UTF-8, and was read as Windows-1252. If its text looks wrong, give --encoding.";
    }

    /** Whether the text so far is other than bare UTF-8, which marks it as made for programs on Windows. */
    public boolean isFromWindows() {
        return marked || fellBack || !decoder.charset().equals(UTF_8);
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        if (!chars.hasRemaining() && !decode()) {
            return -1;
        }
        int count = Math.min(length, chars.remaining());
        chars.get(target, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }

    private boolean decode() throws IOException {
        chars.clear();
        while (true) {
            CoderResult result = decoder.decode(bytes, chars, ended);
            if (result.isError() && chars.hasRemaining()) {
                chars.put(fallBack());
            } else if (chars.position() > 0 || ended) {
                return chars.flip().hasRemaining();
            } else {
                readBytes();
            }
        }
    }

    private char fallBack() throws IOException {
        if (!decoder.charset().equals(UTF_8)) {
            throw new IOException(name + " is not valid " + decoder.charset() + " text. Save it again as UTF-8.");
        }
        fellBack = true;
        return keepsBytes
                ? (char) (Character.MIN_LOW_SURROGATE + (bytes.get() & 0xFF))
                : new String(new byte[] {bytes.get()}, Charset.forName("windows-1252")).charAt(0);
    }

    private void readBytes() throws IOException {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(0, count)).flip();
    }

    private static @Nullable Charset charsetOfMark(String start) {
        if (start.startsWith("\357\273\277")) {
            return UTF_8;
        } else if (start.startsWith("\377\376\0\0")) {
            return Charset.forName("UTF-32LE");
        } else if (start.startsWith("\377\376")) {
            return UTF_16LE;
        }
        return start.startsWith("\376\377") ? UTF_16BE : null;
    }

    /** Without a mark, UTF-16 shows as a zero beside each ASCII character. */
    private static Charset charsetOfZeros(String start) {
        if (start.length() < 4 || (start.charAt(0) == 0) == (start.charAt(1) == 0)) {
            return UTF_8;
        }
        if (start.charAt(1) == 0 && start.charAt(3) == 0) {
            return UTF_16LE;
        }
        return start.charAt(0) == 0 && start.charAt(2) == 0 ? UTF_16BE : UTF_8;
    }

    /** The whole of a small text. */
    public static String decode(byte[] bytes, String name) throws IOException {
        StringWriter text = new StringWriter();
        new TextInput(new ByteArrayInputStream(bytes), name, null).transferTo(text);
        return text.toString();
    }

    /** Reads a settings file or sidecar, which may have at most a megabyte. */
    public static String read(Path file) throws IOException {
        if (Files.size(file) > 1 << 20) {
            throw new IOException(file + " is over the limit of 1 MB");
        }
        return decode(Files.readAllBytes(file), file.toString());
    }
}
