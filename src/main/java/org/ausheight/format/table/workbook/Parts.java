package org.ausheight.format.table.workbook;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedWriter;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOUtils;
import org.ausheight.io.PendingFile;
import org.ausheight.io.Text;
import org.ausheight.io.XmlPieces;

/**
 * The parts in a workbook's zip. Those that are not replaced are copied without being unpacked. XML is read and written
 * as Latin-1, which keeps each byte of its UTF-8.
 */
final class Parts implements Closeable {
    private static final int MOST_PARTS = 20_000;

    /** Sheets pack about tenfold, and those of empty styled cells thirtyfold. */
    private static final int MOST_RATIO = 100;

    private static final long ALWAYS_UNPACKED = 16 << 20;

    /** Its strings and styles are held in memory. */
    private static final long MOST_HELD = 256 << 20;

    private final String name;
    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> entries = new LinkedHashMap<>();
    private final Map<String, Packed> replaced = new HashMap<>();

    private final List<Closeable> resources = new ArrayList<>();

    private record Packed(Path file, long size, long checksum) {}

    Parts(SeekableByteChannel content, String name) throws IOException {
        this.name = name;
        try {
            zip = ZipFile.builder().setSeekableByteChannel(content).get();
        } catch (IOException e) {
            throw damaged(name, e);
        }
        long allowed = ALWAYS_UNPACKED + (long) MOST_RATIO * content.size();
        for (ZipArchiveEntry entry : Collections.list(zip.getEntriesInPhysicalOrder())) {
            if (entries.put(key(entry.getName()), entry) != null || entries.size() > MOST_PARTS) {
                throw damaged(name, new IOException("it has too many parts, or two of one name"));
            }
            allowed -= measure(entry, entry.getName().contains("sheets/") ? allowed : Math.min(allowed, MOST_HELD));
        }
    }

    /** By unpacking it, since the sizes that a zip states may be false. */
    private long measure(ZipArchiveEntry entry, long most) throws IOException {
        CRC32 checksum = new CRC32();
        long size;
        try (InputStream in = new CheckedInputStream(zip.getInputStream(entry), checksum)) {
            size = IOUtils.skip(in, most + 1);
        } catch (IOException e) {
            throw damaged(name, e);
        }
        if (size > most) {
            throw new IOException(name + " unpacks to over " + MOST_RATIO + " times its size, or has over "
                    + (MOST_HELD >> 20) + " MB of text, and is not read. Save its table as CSV.");
        } else if (checksum.getValue() != entry.getCrc()) {
            throw damaged(name, new IOException("the checksum of " + Text.quote(entry.getName()) + " is wrong"));
        }
        return size;
    }

    static IOException damaged(String name, Exception cause) {
        String why = String.valueOf(cause.getMessage()).replaceFirst("^[\\w.]+Exception: ", "");
        return new IOException(
                name + " cannot be read as a workbook (" + Text.quote(why)
                        + "). Open it in a spreadsheet, and save it again as .xlsx or CSV.",
                cause);
    }

    private static String key(String part) {
        return part.replaceFirst("^/", "").toLowerCase(Locale.ROOT);
    }

    boolean has(String part) {
        return entries.containsKey(key(part));
    }

    XmlPieces open(String part) throws IOException {
        ZipArchiveEntry entry = entries.get(key(part));
        if (entry == null) {
            throw damaged(name, new IOException("it lacks " + part));
        }
        return new XmlPieces(new InputStreamReader(zip.getInputStream(entry), ISO_8859_1), name);
    }

    /** The whole of a small part, as its pieces. */
    List<String> pieces(String part) throws IOException {
        List<String> all = new ArrayList<>();
        XmlPieces xml = open(part);
        for (String piece = xml.next(); piece != null; piece = xml.next()) {
            all.add(piece);
            if (all.size() > CellRange.ROWS) {
                throw damaged(name, new IOException(part + " is too large"));
            }
        }
        return all;
    }

    List<String> tags(String part, String tag) throws IOException {
        return pieces(part).stream()
                .filter(piece -> XmlPieces.name(piece).equals(tag))
                .toList();
    }

    /** The parts of one kind, such as "worksheet", that another refers to, by their ids. "" is the whole package. */
    Map<String, String> related(String part, String kind) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        Map<String, String> found = new LinkedHashMap<>();
        for (String tag : has(list) ? tags(list, "Relationship") : List.<String>of()) {
            String target = XmlPieces.attribute(tag, "Target");
            if (XmlPieces.attribute(tag, "Type").endsWith("/" + kind)) {
                String path =
                        FilenameUtils.normalize(target.startsWith("/") ? target.substring(1) : folder + target, true);
                found.put(XmlPieces.attribute(tag, "Id"), String.valueOf(path));
            }
        }
        return found;
    }

    /** Takes a part's new content, which counts once it is closed. */
    Writer replace(String part) throws IOException {
        PendingFile scratch = PendingFile.scratch();
        resources.add(scratch);
        OutputStream bytes = Files.newOutputStream(scratch.path());
        resources.add(0, bytes);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
        CRC32 checksum = new CRC32();
        OutputStream out = new CheckedOutputStream(new DeflaterOutputStream(bytes, deflater, 1 << 16), checksum);
        return new BufferedWriter(new OutputStreamWriter(out, ISO_8859_1), 1 << 16) {
            @Override
            public void close() throws IOException {
                super.close();
                replaced.put(key(part), new Packed(scratch.path(), deflater.getBytesRead(), checksum.getValue()));
                deflater.end();
            }
        };
    }

    void replace(String part, List<String> pieces) throws IOException {
        try (Writer out = replace(part)) {
            out.write(String.join("", pieces));
        }
    }

    void write(Path file) throws IOException {
        try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(file)) {
            for (ZipArchiveEntry entry : entries.values()) {
                Packed packed = replaced.get(key(entry.getName()));
                if (packed == null) {
                    out.addRawArchiveEntry(entry, zip.getRawInputStream(entry));
                } else {
                    ZipArchiveEntry changed = new ZipArchiveEntry(entry);
                    changed.setMethod(ZipEntry.DEFLATED);
                    changed.setSize(packed.size);
                    changed.setCompressedSize(Files.size(packed.file));
                    changed.setCrc(packed.checksum);
                    try (InputStream in = Files.newInputStream(packed.file)) {
                        out.addRawArchiveEntry(changed, in);
                    }
                }
            }
        }
    }

    @Override
    public void close() throws IOException {
        for (Closeable resource : resources) {
            resource.close();
        }
        zip.close();
    }
}
