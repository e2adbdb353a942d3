package org.ausheight.format.las;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ausheight.io.FileBytes;
import org.jspecify.annotations.Nullable;

/**
 * What follows the points: extended records, waveforms, and whatever lies between them. It may be huge, so it stays in its
 * file until it is copied.
 *
 * @param start where the first record or waveform is, or else the end of the file
 */
record Trailer(long start, List<Span> spans) {
    private static final int MOST_RECORDS = 10_000;
    private static final int MOST_LABEL_BYTES = 1 << 20;

    /** Bytes of the file: one whole record, or with no id, anything else. */
    record Span(@Nullable RecordId id, long start, long end) {}

    static Trailer read(FileChannel file, LasHeader header) throws IOException {
        long size = file.size();
        long count = header.extendedCount();
        long at = count == 0 ? size : header.extendedAt();
        if (count > MOST_RECORDS) {
            throw new IOException("it counts " + count + " extended records, and the limit is " + MOST_RECORDS);
        } else if (at < header.pointsAt()) {
            throw count == 0
                    ? FileBytes.truncated(size, header.pointsAt())
                    : new IOException("its extended records are said to lie before its points");
        }
        long waveform = header.waveformAt();
        long start = waveform >= header.pointsAt() && waveform < at && !header.hasExternalWaveform() ? waveform : at;
        List<Span> spans = new ArrayList<>(List.of(new Span(null, start, at)));
        for (int i = 0; i < count; i++) {
            ByteBuffer head = FileBytes.read(file, at, LasRecord.EXTENDED_HEAD, ByteOrder.LITTLE_ENDIAN);
            long length = head.getLong(LasRecord.LENGTH_AT);
            long end = at + LasRecord.EXTENDED_HEAD + length;
            if (length < 0 || length > size || end > size) {
                throw FileBytes.truncated(size, end);
            }
            spans.add(new Span(RecordId.of(head), at, end));
            at = end;
        }
        spans.add(new Span(null, at, size));
        return new Trailer(start, spans);
    }

    /** The same, from an earlier byte. */
    Trailer from(long position) {
        return new Trailer(
                position,
                Stream.concat(Stream.of(new Span(null, position, start)), spans.stream())
                        .toList());
    }

    Trailer without(Predicate<RecordId> unwanted) {
        return new Trailer(
                start,
                spans.stream()
                        .filter(span -> span.id == null || !unwanted.test(span.id))
                        .toList());
    }

    /** Some small records, as ordinary ones. */
    List<LasRecord> load(FileChannel file, Predicate<RecordId> wanted) throws IOException {
        List<LasRecord> records = new ArrayList<>();
        long total = 0;
        for (Span span : spans) {
            if (span.id != null && wanted.test(span.id)) {
                long from = span.start + LasRecord.EXTENDED_HEAD;
                total += span.end - from;
                if (total > MOST_LABEL_BYTES) {
                    throw new IOException(
                            "its CRS records have " + total + " bytes, and the limit is " + MOST_LABEL_BYTES);
                }
                byte[] payload = new byte[(int) (span.end - from)];
                FileBytes.fill(file, from, ByteBuffer.wrap(payload));
                records.add(new LasRecord(span.id, "", payload));
            }
        }
        return records;
    }

    /** Appends it to another file, and points that one's header at it. A record of its own may lead the extended ones. */
    void copy(FileChannel from, FileChannel to, LasHeader header, @Nullable ByteBuffer leading) throws IOException {
        long waveform = header.waveformAt();
        long first = to.position();
        int count = 0;
        if (leading != null) {
            FileBytes.write(to, leading);
            count++;
        }
        for (Span span : spans) {
            if (span.id != null && count++ == 0) {
                first = to.position();
            }
            if (waveform >= span.start && waveform < span.end) {
                header.setWaveformAt(to.position() + waveform - span.start);
            }
            // Records must follow each other, so nothing else can come after one that leads.
            for (long at = span.start; at < span.end && (span.id != null || leading == null); ) {
                long copied = from.transferTo(at, span.end - at, to);
                if (copied == 0) {
                    throw FileBytes.truncated(from.size(), span.end);
                }
                at += copied;
            }
        }
        header.setExtended(count, first);
    }
}
