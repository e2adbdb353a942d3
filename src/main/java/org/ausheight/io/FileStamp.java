package org.ausheight.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** Tells whether a file has changed. */
public final class FileStamp {
    private record Sum(String stamp, long value) {}

    private static final Map<Path, Sum> SUMS = new ConcurrentHashMap<>();

    private FileStamp() {}

    /** Its size and time, or "" if it cannot be found. */
    public static String of(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return attributes.size() + " " + attributes.lastModifiedTime().to(TimeUnit.NANOSECONDS);
        } catch (IOException e) {
            // Opening it will say what is wrong.
            return "";
        }
    }

    /** Its name and checksum, which are the same for a copy elsewhere. It is read again only when it has changed. */
    public static String ofContent(Path file) {
        String stamp = of(file);
        Sum sum = SUMS.compute(
                file,
                (unused, known) -> known != null && known.stamp.equals(stamp) ? known : new Sum(stamp, checksum(file)));
        return file.getFileName() + " " + sum.value;
    }

    private static long checksum(Path file) {
        try (CheckedInputStream in = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
            in.transferTo(OutputStream.nullOutputStream());
            return in.getChecksum().getValue();
        } catch (IOException unreadable) {
            return -1;
        }
    }
}
