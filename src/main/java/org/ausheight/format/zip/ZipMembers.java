package org.ausheight.format.zip;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.archivers.zip.ZipMethod;
import org.ausheight.io.Text;

/** The members of a zip, once its directory has been found sound and within the limits. */
final class ZipMembers implements Closeable {
    static final int MOST = 100_000;

    /** The format's own, for a name that is not marked as UTF-8. It has a character for each byte, so nothing is lost. */
    static final Charset UNMARKED = Charset.forName("IBM437");

    private static final Pattern LEAVES_FOLDER =
            Pattern.compile("(?s)[/\\\\].*|[A-Za-z]:.*|(.*[/\\\\])?\\.\\.([/\\\\].*)?");
    private static final List<ZipMethod> METHODS =
            List.of(ZipMethod.STORED, ZipMethod.DEFLATED, ZipMethod.ENHANCED_DEFLATED, ZipMethod.BZIP2);

    private final String name;
    private final ZipFile zip;

    /** By the path that the user would see, with slashes, in the archive's order. */
    final Map<String, ZipArchiveEntry> byPath = new LinkedHashMap<>();

    /** What they say that they unpack to. */
    long size;

    ZipMembers(Path file, String name) throws IOException {
        this.name = name;
        try {
            zip = ZipFile.builder()
                    .setPath(file)
                    .setCharset(UNMARKED)
                    .setUseUnicodeExtraFields(false)
                    .get();
        } catch (IOException | RuntimeException e) {
            throw new IOException(
                    name + " is a zip whose directory cannot be read. It may be truncated, or one part of a split"
                            + " archive: fetch it again, or unpack it and convert the folder.",
                    e);
        }
        try {
            check(Files.size(file));
        } catch (IOException e) {
            zip.close();
            throw e;
        }
    }

    private void check(long fileSize) throws IOException {
        List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
        if (entries.size() > MOST) {
            throw refusal("has over " + Text.count(MOST, "member"), "Unpack it and convert the folder");
        }
        long packed = 0;
        for (ZipArchiveEntry entry : entries) {
            String path = path(entry);
            String member = "has a member, " + Text.quote(path) + ", ";
            if (LEAVES_FOLDER.matcher(path).matches()) {
                throw refusal(
                        member + "whose name leads out of its folder", "Zip the files again from their own folder");
            } else if (entry.getGeneralPurposeBit().usesEncryption()) {
                throw refusal("is encrypted", "Unpack it with its password, and convert the folder");
            } else if (METHODS.stream().noneMatch(method -> method.getCode() == entry.getMethod())) {
                throw refusal(
                        member + "that is packed by a method that is not read here",
                        "Unpack it and convert the folder");
            } else if (byPath.put(path, entry) != null && !entry.isDirectory()) {
                throw refusal(member + "twice", "Unpack it, keep the right one, and convert the folder");
            }
            packed += Math.min(entry.getCompressedSize(), fileSize + 1);
            size += Math.min(entry.getSize(), Long.MAX_VALUE / MOST);
        }
        if (packed > fileSize) {
            throw refusal("has members that overlap, as only a damaged or hostile zip does", "Fetch it again");
        }
    }

    private IOException refusal(String fault, String remedy) {
        return new IOException(name + " " + fault + ". " + remedy + ".");
    }

    /** Linux and macOS write UTF-8 without marking it. */
    private static String path(ZipArchiveEntry entry) {
        String decoded = new String(entry.getRawName(), StandardCharsets.UTF_8);
        return (decoded.indexOf('\uFFFD') < 0 ? decoded : entry.getName()).replace('\\', '/');
    }

    /** Those that are neither folders nor links. */
    List<String> files() {
        return byPath.keySet().stream()
                .filter(path -> !path.endsWith("/") && !entry(path).isUnixSymlink())
                .toList();
    }

    ZipArchiveEntry entry(String path) {
        return Objects.requireNonNull(byPath.get(path));
    }

    InputStream open(String path) throws IOException {
        return zip.getInputStream(entry(path));
    }

    InputStream openPacked(String path) throws IOException {
        return zip.getRawInputStream(entry(path));
    }

    /** Never more than the directory says it has, and only if its checksum holds. */
    void unpack(String path, Path file) throws IOException {
        ZipArchiveEntry entry = entry(path);
        if (entry.getSize() > Files.getFileStore(file.resolveSibling("")).getUsableSpace()) {
            throw refusal(
                    "has a member, " + Text.quote(path)
                            + ", for which there is not enough space among the temporary files",
                    "Name another folder, as with JAVA_OPTS=-Djava.io.tmpdir=FOLDER");
        }
        CRC32 checksum = new CRC32();
        byte[] buffer = new byte[1 << 16];
        long left = entry.getSize();
        try (InputStream in = open(path);
                OutputStream out = Files.newOutputStream(file)) {
            for (int count = read(in, buffer, path); count > 0 && left >= 0; count = read(in, buffer, path)) {
                left -= count;
                checksum.update(buffer, 0, count);
                out.write(buffer, 0, count);
            }
        }
        if (left != 0 || checksum.getValue() != entry.getCrc()) {
            throw damaged(path);
        }
    }

    private int read(InputStream in, byte[] buffer, String path) throws IOException {
        try {
            return in.readNBytes(buffer, 0, buffer.length);
        } catch (IOException | RuntimeException e) {
            throw (IOException) damaged(path).initCause(e);
        }
    }

    private IOException damaged(String path) {
        return refusal(
                "is damaged: " + Text.quote(path) + " does not unpack to its size and checksum", "Fetch it again");
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
