package org.ausheight.io;

import java.io.Closeable;
import java.io.File;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOConsumer;

/** A file that takes its final name only once it is whole. Closing it without {@link #commit} discards it. */
public final class PendingFile implements Closeable {
    private static final Pattern HIDDEN = Pattern.compile("[^\\s'\"]*\\.ausheight-\\p{XDigit}+\\.part");
    private static final Pattern FULL = Pattern.compile(
            "(?i)No space left|not enough space|quota exceeded|disk is full|SQLITE_FULL|SQLITE_IOERR_WRITE|File too large");

    private final Path target;
    private final Path path;
    private final Thread cleanUp = new Thread(this::discard);

    /** Creates an empty hidden file beside the target, so that the move stays on one file system. */
    public PendingFile(Path target) throws IOException {
        this.target = target.toAbsolutePath();
        this.path = hiddenBeside(this.target);
        try {
            Files.createFile(path);
        } catch (NoSuchFileException e) {
            throw new IOException("The folder of " + target + " does not exist. Create it first.", e);
        } catch (IOException e) {
            throw aboutTarget(e, target);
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
        } catch (IOException e) {
            throw aboutTarget(e, target);
        }
    }

    /** Whether a name is "-", which stands for standard input or output. */
    public static boolean isStandard(Path path) {
        return path.toString().equals("-");
    }

    /** A failure as its user should hear of it: about the file that they named, and not a hidden one. */
    public static IOException aboutTarget(IOException failure, Path target) {
        String message = String.valueOf(failure.getMessage());
        if (FULL.matcher(message).find() && !isStandard(target) && !message.startsWith("Cannot write ")) {
            return new IOException(
                    "Cannot write " + target
                            + ": the disk is full, or allows no file so large. Nothing was left there. Free some space and run it again.",
                    failure);
        } else if (!HIDDEN.matcher(message).find()) {
            return failure;
        }
        String reason = failure instanceof AccessDeniedException
                ? "this user may not write in its folder"
                : failure instanceof FileSystemException system ? String.valueOf(system.getReason()) : null;
        Path folder = target.toAbsolutePath().resolveSibling("");
        return new IOException(
                reason != null
                        ? "Cannot write " + target + ": " + reason + "."
                        : HIDDEN.matcher(message.replace(folder + File.separator + ".ausheight-", ".ausheight-"))
                                .replaceAll(Matcher.quoteReplacement(target.toString())),
                failure);
    }

    /** Whether a failure came of a lack of space. */
    public static boolean isOfFullDisk(Exception failure) {
        return FULL.matcher(String.valueOf(failure.getMessage())).find();
    }

    /** Where to write. */
    public Path path() {
        return path;
    }

    /** Flushes the file to disk and gives it its final name, replacing whatever had that name. */
    public void commit() throws IOException {
        commit(List.of());
    }

    /**
     * The same for a file and its companions, of which all take their names or none does. The old file leaves first and
     * the new one comes last, so that neither is ever seen with the other's companions.
     */
    public void commit(List<String> stale, List<PendingFile> companions) throws IOException {
        if (companions.isEmpty()) {
            commit(stale);
            return;
        }
        List<PendingFile> all = new ArrayList<>(companions);
        all.add(this);
        Set<Path> old = new LinkedHashSet<>(List.of(target));
        for (PendingFile file : all) {
            file.flush();
            old.add(file.target);
        }
        stale.forEach(name -> old.add(target.resolveSibling(name)));
        List<Path> setAside = new ArrayList<>();
        Deque<Path[]> moves = new ArrayDeque<>();
        try {
            for (Path file : old) {
                if (Files.isRegularFile(file) || Files.isSymbolicLink(file)) {
                    Path aside = hiddenBeside(file);
                    moves.push(new Path[] {Files.move(file, aside), file});
                    setAside.add(aside);
                }
            }
            for (PendingFile file : all) {
                moves.push(new Path[] {Files.move(file.path, file.target, StandardCopyOption.ATOMIC_MOVE), file.path});
            }
        } catch (IOException e) {
            for (Path[] move : moves) {
                Files.move(move[0], move[1]);
            }
            throw e;
        }
        for (Path file : setAside) {
            Files.delete(file);
        }
    }

    /** The same, removing the files of these names beside it once nothing else can fail. */
    public void commit(List<String> stale) throws IOException {
        flush();
        for (String name : stale) {
            Files.deleteIfExists(target.resolveSibling(name));
        }
        Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
    }

    private void flush() throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.WRITE)) {
            channel.force(false);
        }
    }

    private static Path hiddenBeside(Path file) {
        return file.resolveSibling(
                ".ausheight-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".part");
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
            // SQLite may leave its journal beside a file that it could not finish.
            Files.deleteIfExists(path.resolveSibling(path.getFileName() + "-journal"));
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

    /** A temporary file that is removed when it is closed, or if the run is interrupted. */
    public static PendingFile scratch() throws IOException {
        return new PendingFile(Path.of(System.getProperty("java.io.tmpdir"), "ausheight"));
    }
}
