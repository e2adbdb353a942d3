package org.ausheight.spark;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.Serializable;
import java.net.URI;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.UUID;
import org.apache.commons.io.function.IOBiConsumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;

/**
 * Where one run reads and writes. A tile is named by its path in the input folder, with slashes.
 *
 * @param run names the run's reports, and the folder in which its files wait until they are whole
 */
record Folders(URI input, URI output, String run) implements Serializable {
    /** Hadoop's and Spark's readers pass over names that start with an underscore. */
    private static final String OWN = "_ausheight";

    static Folders of(String input, String output, Configuration hadoop) throws IOException {
        Path in = qualified(input, hadoop);
        Path out = qualified(output, hadoop);
        if (!status(in, hadoop).map(FileStatus::isDirectory).orElse(false)) {
            throw new IOException(
                    in + " is not a folder. Give the folder that holds the tiles, and any list of them with --list.");
        }
        if (in.equals(out)
                || within(out, in).isPresent()
                || status(out, hadoop).map(FileStatus::isFile).orElse(false)) {
            throw notAnotherFolder();
        }
        String time = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString().replaceAll("[-:]", "");
        return new Folders(
                in.toUri(),
                out.toUri(),
                time + "-" + UUID.randomUUID().toString().substring(0, 8));
    }

    private static IOException notAnotherFolder() {
        return new IOException("OUT must be another folder, and must not contain IN. Give a new one.");
    }

    static Path qualified(String name, Configuration hadoop) throws IOException {
        try {
            Path path = new Path(name);
            return path.getFileSystem(hadoop).makeQualified(path);
        } catch (IllegalArgumentException e) {
            throw new IOException("'" + name + "' is not a usable path: " + e.getMessage(), e);
        }
    }

    /** The local file system is taken without its checksums, which would leave a .crc file beside each tile. */
    static FileSystem fileSystem(Path path, Configuration hadoop) throws IOException {
        FileSystem system = path.getFileSystem(hadoop);
        return system instanceof LocalFileSystem local ? local.getRawFileSystem() : system;
    }

    static Optional<FileStatus> status(Path path, Configuration hadoop) throws IOException {
        try {
            return Optional.of(fileSystem(path, hadoop).getFileStatus(path));
        } catch (FileNotFoundException absent) {
            return Optional.empty();
        }
    }

    /** Unlike Hadoop's own, this does not take a colon in the name for the end of a scheme. */
    static Path child(Path folder, String name) {
        return new Path(folder, new Path(null, null, name));
    }

    /** The path from a folder to something below it. */
    static Optional<String> within(Path folder, Path path) {
        String start = folder.toString().replaceFirst("/?$", "/");
        return Optional.of(path.toString())
                .filter(whole -> whole.startsWith(start))
                .map(whole -> whole.substring(start.length()));
    }

    Path source(String tile) {
        return child(new Path(input), tile);
    }

    Path target(String tile) {
        return child(new Path(output), tile);
    }

    Path report(String ending) {
        return target(OWN + "/" + run + ending);
    }

    Path pending() {
        return report(".tmp");
    }

    /** Makes the pending folder, and by it finds out whether a link or a second address makes OUT the same as IN. */
    void begin(Configuration hadoop) throws IOException {
        if (!fileSystem(pending(), hadoop).mkdirs(pending())) {
            throw new IOException("Cannot make a folder in " + new Path(output) + ". Check its permissions.");
        }
        if (isMarked(new Path(input), hadoop)) {
            throw notAnotherFolder();
        }
    }

    /** Whether a folder is the output, under any name. */
    boolean isMarked(Path folder, Configuration hadoop) throws IOException {
        return status(child(folder, OWN + "/" + pending().getName()), hadoop).isPresent();
    }

    /** Gives a whole file its name, in one step where the file system can. */
    void publish(IOBiConsumer<FileSystem, Path> writing, Path target, Configuration hadoop) throws IOException {
        FileSystem system = fileSystem(target, hadoop);
        Path part = child(pending(), UUID.randomUUID() + ".part");
        writing.accept(system, part);
        system.mkdirs(target.getParent());
        // HDFS and the object stores do not rename onto a file.
        if (!system.rename(part, target) && !(system.delete(target, false) && system.rename(part, target))) {
            throw new IOException("Cannot write " + target + ". Check its folder's permissions.");
        }
    }

    void end(Configuration hadoop) throws IOException {
        FileSystem system = fileSystem(pending(), hadoop);
        if (system.delete(pending(), true) && system.listStatus(pending().getParent()).length == 0) {
            system.delete(pending().getParent(), false);
        }
    }
}
