package org.ausheight.grid;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.ausheight.io.FileBytes;
import org.ausheight.io.Secrecy;
import org.ausheight.io.Window;

/** A grid file as it was when opened. It is reopened for each block, so no handle is held and none can leak. */
final class NodeFile {
    /** No geoid separation, deflection or uncertainty comes near this; the formats' nodata values pass it. */
    static final double IMPLAUSIBLE = 990;

    @FunctionalInterface
    interface Decoder {
        void read(FileChannel channel, Window window, double[] nodes) throws IOException;
    }

    final Path path;
    final long size;
    private final FileTime modified;

    NodeFile(Path path) throws IOException {
        this.path = path;
        this.size = Files.size(path);
        this.modified = Files.getLastModifiedTime(path);
    }

    ByteBuffer header(int length) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            return FileBytes.read(channel, 0, length, ByteOrder.BIG_ENDIAN);
        }
    }

    void requireSize(long needed) throws IOException {
        if (size < needed) {
            throw FileBytes.truncated(size, needed);
        }
    }

    Grid grid(Lattice lattice, Decoder decoder) {
        return new Grid(lattice, new Reader(decoder));
    }

    /** Its message names the file, the cause and the remedy; its cause's gives the cause alone. */
    static UncheckedIOException unreadable(Path file, IOException cause) {
        String reason = cause instanceof NoSuchFileException
                ? "it does not exist"
                : cause instanceof AccessDeniedException ? "this user may not read it" : cause.getMessage();
        return new UncheckedIOException(
                Secrecy.message("Cannot read the grid " + file + ": " + reason
                        + ". Replace it with a whole geoid grid, for example with 'ausheight grids fetch'."),
                Secrecy.mayShow(cause) ? cause : new IOException(Secrecy.forClient(String.valueOf(reason))));
    }

    /** NaN for -999 and for whatever else cannot be a value. */
    static double plausible(double value) {
        return Math.abs(value) < IMPLAUSIBLE ? value : Double.NaN;
    }

    private final class Reader implements Grid.Nodes {
        private final Decoder decoder;

        Reader(Decoder decoder) {
            this.decoder = decoder;
        }

        @Override
        public void read(Window window, double[] nodes) {
            try (FileChannel channel = FileChannel.open(path)) {
                if (channel.size() != size || !Files.getLastModifiedTime(path).equals(modified)) {
                    throw new IOException("it changed while in use, so repeat the request");
                }
                decoder.read(channel, window, nodes);
            } catch (IOException e) {
                throw unreadable(path, e);
            }
        }
    }
}
