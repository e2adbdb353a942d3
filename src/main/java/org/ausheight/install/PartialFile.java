package org.ausheight.install;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import org.ausheight.inspect.Sha256;

/**
 * A download in progress, which outlives the run so that the next can resume it. Its name is a hash, because anything
 * with a model's name in it would be taken for a grid.
 */
final class PartialFile implements Closeable {
    private final Path target;
    private final Path path;

    /** Holds the server's ETag or date for these bytes, and the lock. The data is reopened too often to hold a lock. */
    private final Path versionPath;

    private final FileChannel lock;
    private final FileChannel data;
    private String version;

    PartialFile(Path target) throws IOException {
        this.target = target;
        String stem = ".ausheight-"
                + Sha256.of(target.getFileName().toString().getBytes(UTF_8)).substring(0, 16);
        path = target.resolveSibling(stem + ".part");
        versionPath = target.resolveSibling(stem + ".version");
        version = Files.exists(versionPath) ? Files.readString(versionPath, ISO_8859_1) : "";
        lock = FileChannel.open(versionPath, CREATE, WRITE, NOFOLLOW_LINKS);
        try {
            if (!tryLock()) {
                throw new Refusal("Another run is fetching " + target + ". Wait for it to finish.");
            }
            data = FileChannel.open(path, CREATE, WRITE, NOFOLLOW_LINKS);
        } catch (IOException e) {
            lock.close();
            throw e;
        }
    }

    private boolean tryLock() throws IOException {
        try {
            return lock.tryLock() != null;
        } catch (OverlappingFileLockException heldInThisProcess) {
            return false;
        }
    }

    Path path() {
        return path;
    }

    long size() throws IOException {
        return data.size();
    }

    String version() {
        return version;
    }

    void restart(String newVersion) throws IOException {
        data.truncate(0);
        version = newVersion;
        lock.truncate(0).write(ByteBuffer.wrap(version.getBytes(ISO_8859_1)), 0);
    }

    void append(byte[] bytes, int count) throws Refusal {
        try {
            ByteBuffer buffer = ByteBuffer.wrap(bytes, 0, count);
            while (buffer.hasRemaining()) {
                data.write(buffer, data.size());
            }
        } catch (IOException e) {
            throw new Refusal("Cannot write " + target + ": " + e.getMessage() + ". Make room, and fetch again.", e);
        }
    }

    void commit() throws IOException {
        data.force(false);
        data.close();
        Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            data.close();
            if (!Files.exists(path) || Files.size(path) == 0) {
                Files.deleteIfExists(path);
                Files.deleteIfExists(versionPath);
            }
        }
    }
}
