package org.ausheight.spark;

import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileUtil;
import org.ausheight.format.Format;

/** One tile's files on the executor's disk, since a GeoTIFF is read and written out of order. Closing deletes them. */
final class LocalCopies implements Closeable {
    /** @param modified when the original or a sidecar last changed, in milliseconds */
    record Copy(Path file, long modified) {}

    private final Configuration hadoop;
    private final Path folder;

    /** The original folder of each folder of copies. */
    private final Map<String, String> origins = new HashMap<>();

    LocalCopies(Configuration hadoop) throws IOException {
        this.hadoop = hadoop;
        folder = Files.createTempDirectory(ShippedGrids.workFolder(), "ausheight-tile-");
    }

    static boolean isLocal(org.apache.hadoop.fs.Path path) {
        return "file".equals(path.toUri().getScheme());
    }

    static Path inPlace(org.apache.hadoop.fs.Path path) {
        return new File(path.toUri().getPath()).toPath();
    }

    /** A tile with its sidecars, without which it could mean something else. A local one is read where it is. */
    Copy of(org.apache.hadoop.fs.Path tile) throws IOException {
        List<FileStatus> files = new ArrayList<>();
        files.add(Folders.status(tile, hadoop)
                .filter(FileStatus::isFile)
                .orElseThrow(() -> new IOException("There is no file " + tile + ". Correct the list.")));
        for (String name : Format.named(tile.getName()).orElseThrow().companions(tile.getName())) {
            Folders.status(Folders.child(tile.getParent(), name), hadoop)
                    .filter(FileStatus::isFile)
                    .ifPresent(files::add);
        }
        long modified =
                files.stream().mapToLong(FileStatus::getModificationTime).max().orElseThrow();
        if (isLocal(tile)) {
            return new Copy(inPlace(tile), modified);
        }
        Path copies = Files.createTempDirectory(folder, "");
        origins.put(copies + File.separator, tile.getParent() + "/");
        for (FileStatus file : files) {
            try (InputStream in = Folders.fileSystem(tile, hadoop).open(file.getPath())) {
                Files.copy(in, copies.resolve(file.getPath().getName()));
            }
        }
        return new Copy(copies.resolve(tile.getName()), modified);
    }

    /** Where to write the result. */
    Path newFile() {
        return folder.resolve("result.tif");
    }

    /** Points a message about the copies at the originals. */
    String aboutOriginals(String message) {
        String pointed = message;
        for (Map.Entry<String, String> origin : origins.entrySet()) {
            pointed = pointed.replace(origin.getKey(), origin.getValue());
        }
        return pointed;
    }

    @Override
    public void close() {
        FileUtil.fullyDelete(folder.toFile());
    }
}
