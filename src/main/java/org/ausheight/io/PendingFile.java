package org.ausheight.io;

import java.io.Closeable;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.io.function.IOConsumer;

/** A file that takes its final name only once it is whole. Closing it without {@link #commit} discards it. */
public final class PendingFile implements Closeable {
    private final Path target;
    private final Path path;
    private final Thread cleanUp = new Thread(this::discard);

    /** Creates an empty hidden file beside the target, so that the move stays on one file system. */
    public PendingFile(Path target) throws IOException {
        this.target = target.toAbsolutePath();
        String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
        this.path = this.target.resolveSibling(".ausheight-" + unique + ".part");
        try {
            Files.createFile(path);
        } catch (NoSuchFileException e) {
            throw new IOException("The folder of " + target + " does not exist. Create it first.", e);
        }
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    /** Refuses an output that is one of the inputs, or that exists when {@code --overwrite} was not given. */
    public static void check(Path output, boolean overwrite, Path... inputs) throws IOException {
        if (!Files.exists(output)) {
            return;
        }
        for (Path input : inputs) {
            if (Files.exists(input) && Files.isSameFile(input, output)) {
                throw new IOException(output + " is the input, which is never replaced. Give the output another name.");
            }
        }
        if (!Files.isRegularFile(output)) {
            throw new IOException(output + " is a folder or a device. Give the name of a file to write.");
        }
        if (!overwrite) {
            throw new IOException(output + " exists. Add --overwrite to replace it.");
        }
    }

    /** Writes a whole file, in place of any of that name, or nothing. */
    public static void write(Path target, IOConsumer<OutputStream> content) throws IOException {
        if (isStandard(target)) {
            content.accept(standardOutput());
            return;
        }
        try (PendingFile pending = new PendingFile(target)) {
            try (OutputStream out = Files.newOutputStream(pending.path)) {
                content.accept(out);
            }
            pending.commit();
        }
    }

    /** Whether a name is "-", which stands for standard input or output. */
    public static boolean isStandard(Path path) {
        return path.toString().equals("-");
    }

    /** Where to write. */
    public Path path() {
        return path;
    }

    /** Flushes the file to disk and gives it its final name, replacing whatever had that name. */
    public void commit() throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
            channel.force(false);
        }
        Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(cleanUp);
        } catch (IllegalStateException alreadyShuttingDown) {
            // The hook is doing the same work.
        }
    }

    private void discard() {
        try {
            Files.deleteIfExists(path);
        } catch (IOException ignored) {
            // A leftover is hidden and never read; the failure that led here matters more.
        }
    }

    /** System.out keeps its failures to itself, which would let a full disk pass for success. */
    public static OutputStream standardOutput() {
        return new FilterOutputStream(System.out) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                out.write(bytes, offset, length);
                if (System.out.checkError()) {
                    throw new IOException("Cannot write to standard output: it was closed, or the disk is full.");
                }
            }
        };
    }
}
