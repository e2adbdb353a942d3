package org.ausheight.format.las;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.apache.commons.io.function.IOSupplier;
import org.ausheight.format.las.laz.Chunk;
import org.ausheight.format.las.laz.ChunkDecoder;
import org.ausheight.format.las.laz.ChunkTable;
import org.ausheight.format.las.laz.HeightLayer;
import org.ausheight.format.las.laz.LazCoding;
import org.ausheight.io.FileBytes;
import org.ausheight.io.Text;
import org.jspecify.annotations.Nullable;

/**
 * An open LAS, LAZ or COPC file, whose parts have been checked against each other. In order they are the header, the
 * variable-length records, any padding, the points and the {@link Trailer}.
 */
final class LasFile implements Closeable {
    private static final int MOST_RECORD_BYTES = 16 << 20;
    /** As much may pad the points of a LAS file to a disk's block. */
    private static final int MOST_PADDING = 1 << 16;

    final FileChannel channel;
    final LasHeader header;
    final PointLayout layout;
    final long count;
    final List<LasRecord> records = new ArrayList<>();
    /** Those extended records that {@link CloudLabels} reads. */
    final List<LasRecord> extendedLabels;

    final byte[] padding;
    final Trailer trailer;
    /** Null if the points are not compressed. */
    final @Nullable LazCoding coding;

    final List<Chunk> chunks;
    private final String name;

    static LasFile open(Path file, String name) throws IOException {
        FileChannel channel = FileChannel.open(file);
        try {
            return new LasFile(channel, name);
        } catch (IOException e) {
            channel.close();
            throw unreadable(name, e);
        }
    }

    private LasFile(FileChannel channel, String name) throws IOException {
        this.channel = channel;
        this.name = name;
        header = LasHeader.read(channel);
        layout = header.layout();
        count = header.count();
        padding = readRecords();
        Trailer rest = Trailer.read(channel, header);
        extendedLabels = rest.load(channel, CloudLabels::isLabel);
        coding = header.isCompressed() ? readCoding() : null;
        chunks = coding == null ? List.of() : ChunkTable.read(channel, coding, header.pointsAt(), rest.start(), count);
        trailer = coding == null ? rest.from(endOfPoints(rest.start())) : rest;
    }

    /** Returns the padding. */
    private byte[] readRecords() throws IOException {
        long size = header.pointsAt() - header.size();
        if (size < 0 || size > MOST_RECORD_BYTES) {
            throw new IOException("its points are said to start at byte " + header.pointsAt() + ", which is "
                    + (size < 0 ? "within its header" : "past the limit of " + (MOST_RECORD_BYTES >> 20) + " MB"));
        }
        ByteBuffer bytes = FileBytes.read(channel, header.size(), (int) size, ByteOrder.LITTLE_ENDIAN);
        for (long i = 0; i < header.recordCount(); i++) {
            int length = bytes.remaining() < LasRecord.HEAD ? 0 : bytes.getChar(bytes.position() + LasRecord.LENGTH_AT);
            if (bytes.remaining() < LasRecord.HEAD + length) {
                throw new IOException("its variable-length record " + (i + 1) + " of " + header.recordCount()
                        + " runs into its points");
            }
            ByteBuffer head = ByteBuffer.wrap(take(bytes, LasRecord.HEAD)).order(ByteOrder.LITTLE_ENDIAN);
            records.add(new LasRecord(head, take(bytes, length)));
        }
        return take(bytes, bytes.remaining());
    }

    private static byte[] take(ByteBuffer bytes, int count) {
        byte[] taken = new byte[count];
        bytes.get(taken);
        return taken;
    }

    private LazCoding readCoding() throws IOException {
        LasRecord laz = records.stream()
                .filter(each -> each.id.equals(RecordId.LAZ))
                .findFirst()
                .orElseThrow(() -> new IOException("it is marked as compressed, but has no record that says how"));
        return LazCoding.parse(laz.payload(), layout.format(), layout.length());
    }

    /** Points that the header does not count would be carried over unconverted, so there must be none. */
    private long endOfPoints(long limit) throws IOException {
        long room = (limit - header.pointsAt()) / layout.length();
        long end = header.pointsAt() + count * layout.length();
        if (count > room || (count < room && !isPadding(end, limit))) {
            throw new IOException("its header counts " + Text.count(count, "point") + ", but it holds "
                    + String.format(Locale.ROOT, "%,d", room));
        }
        return end;
    }

    private boolean isPadding(long start, long end) throws IOException {
        int length = (int) Math.min(end - start, MOST_PADDING);
        return length < MOST_PADDING
                && FileBytes.read(channel, start, length, ByteOrder.LITTLE_ENDIAN)
                        .equals(ByteBuffer.allocate(length));
    }

    boolean isCopc() {
        return records.stream().anyMatch(each -> each.id.equals(RecordId.COPC_INFO));
    }

    /** LAS 1.0 has no such flag. */
    boolean isWithheld(PointBlock points, int at) {
        return header.minorVersion() > 0 && layout.isWithheld(points.records(), at);
    }

    /** Whether every chunk is small enough to be held whole. */
    boolean hasSmallChunks() {
        return coding != null
                && coding.isChunked()
                && chunks.stream()
                        .allMatch(chunk -> PointBlock.holds(layout, chunk.count())
                                && chunk.length() <= 2L * PointBlock.MOST_BYTES);
    }

    /** Some points that any thread may read, once. */
    interface Piece {
        PointBlock read() throws IOException;
    }

    /** Takes each piece in turn. */
    interface Reader {
        /** Takes a piece and the index of its first point, from 0. */
        void take(Piece piece, long first) throws IOException;
    }

    /** Hands out all the points in order. A chunk is one piece, unless it is too large, and so must be decoded here. */
    void read(Reader reader) throws IOException {
        int usual = PointBlock.usualCount(layout);
        if (coding == null) {
            for (long first = 0; first < count; first += usual) {
                long start = header.pointsAt() + first * layout.length();
                int size = (int) Math.min(usual, count - first);
                reader.take(() -> readPlain(start, size), first);
            }
        }
        long first = 0;
        for (Chunk chunk : chunks) {
            if (PointBlock.holds(layout, chunk.count())) {
                reader.take(() -> decode(chunk), first);
            } else {
                ChunkDecoder decoder = decoder(chunk);
                for (long done = 0; done < chunk.count(); done += usual) {
                    PointBlock points = next(decoder, (int) Math.min(usual, chunk.count() - done));
                    reader.take(() -> points, first + done);
                }
            }
            first += chunk.count();
        }
    }

    private PointBlock readPlain(long start, int size) throws IOException {
        PointBlock points = PointBlock.empty(layout, size);
        return reading(() -> {
            FileBytes.fill(channel, start, points.records());
            return points;
        });
    }

    /** A small chunk. */
    PointBlock decode(Chunk chunk) throws IOException {
        return next(decoder(chunk), (int) chunk.count());
    }

    /** A small chunk in layers. */
    HeightLayer heights(Chunk chunk) throws IOException {
        return reading(() -> HeightLayer.read(Objects.requireNonNull(coding), channel, chunk));
    }

    private ChunkDecoder decoder(Chunk chunk) throws IOException {
        return reading(() -> new ChunkDecoder(Objects.requireNonNull(coding), channel, chunk));
    }

    private PointBlock next(ChunkDecoder decoder, int size) throws IOException {
        PointBlock points = PointBlock.empty(layout, size);
        return reading(() -> {
            decoder.read(points.bytes(), size);
            return points;
        });
    }

    private <T> T reading(IOSupplier<T> work) throws IOException {
        try {
            return work.get();
        } catch (IOException e) {
            throw unreadable(name, e);
        }
    }

    private static IOException unreadable(String name, IOException cause) {
        return new IOException(
                name + " cannot be read as a point cloud: " + cause.getMessage()
                        + ". Copy or download it again, or have the program that made it write it again as LAS 1.4.",
                cause);
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
