package org.ausheight.grid;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;

/** A grid file as it was when opened. It is reopened for each block, so no handle is held and none can leak. */
final class NodeFile {
    /** No geoid separation, deflection or uncertainty comes near this; the formats' nodata values pass it. */
    private static final double IMPLAUSIBLE = 990;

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
                throw new GridException(path, e);
            }
        }
    }
}
