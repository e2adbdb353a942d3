package org.ausheight.grid;

import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.io.FileBytes;
import org.ausheight.io.TextInput;
import org.ausheight.tiff.GdalMetadata;

/**
 * WINTER text: a line for each node, from the north-west, after an optional header. The official files are near a
 * gigabyte, so past {@link #WHOLE_TEXT_LIMIT} lines are found by their fixed length. Each line's position is checked.
 */
final class WinterGrid {
    static final int WHOLE_TEXT_LIMIT = 4 << 20;

    private interface Lines {
        List<String> read(FileChannel channel, long first, int count) throws IOException;
    }

    private final Lines lines;
    private final long count;

    private WinterGrid(Lines lines, long count) {
        this.lines = lines;
        this.count = count;
    }

    static boolean matches(String start) {
        return start.lines().anyMatch(WinterNode::matches);
    }

    static GridFile open(NodeFile file) throws IOException {
        WinterGrid winter = file.size <= WHOLE_TEXT_LIMIT ? wholeText(file) : fixedLength(file);
        try (FileChannel channel = FileChannel.open(file.path)) {
            Lattice lattice = winter.lattice(channel);
            return new GridFile(
                    winter.field(file, lattice, 0),
                    winter.field(file, lattice, 1),
                    winter.field(file, lattice, 2),
                    GdalMetadata.EMPTY);
        }
    }

    private static WinterGrid wholeText(NodeFile file) throws IOException {
        List<String> all = TextInput.decode(Files.readAllBytes(file.path), "it")
                .lines()
                .dropWhile(line -> !WinterNode.matches(line))
                .filter(line -> !line.trim().isEmpty())
                .toList();
        return new WinterGrid((channel, first, count) -> all.subList((int) first, (int) first + count), all.size());
    }

    private static WinterGrid fixedLength(NodeFile file) throws IOException {
        String start = new String(file.header(2048).array(), StandardCharsets.ISO_8859_1);
        Matcher record = Pattern.compile("GEO +-?\\d[^\n]*\n").matcher(start);
        if (!record.find()) {
            throw new IOException("a WINTER file over 4 MB must be plain ASCII with lines of one length");
        }
        int header = record.start();
        int length = record.group().length();
        Lines lines = (channel, first, count) -> {
            long position = header + first * length;
            int size = (int) Math.min((long) count * length, file.size - position);
            String text = new String(
                    FileBytes.read(channel, position, size, ByteOrder.BIG_ENDIAN)
                            .array(),
                    StandardCharsets.ISO_8859_1);
            List<String> found = text.lines().toList();
            if (found.size() != count) {
                throw new IOException("a WINTER file over 4 MB must have lines of one length");
            }
            return found;
        };
        // The last line may lack its ending, or be followed by blank ones.
        long count = (file.size - header + 2) / length;
        if (file.size - header - count * length > 8) {
            throw new IOException("it is truncated, or is a WINTER file over 4 MB whose lines differ in length");
        }
        return new WinterGrid(lines, count);
    }

    private WinterNode node(FileChannel channel, long index) throws IOException {
        return WinterNode.parse(lines.read(channel, index, 1).get(0), index);
    }

    private Lattice lattice(FileChannel channel) throws IOException {
        if (count < 4) {
            throw new IOException("it is truncated: a grid has at least 4 nodes");
        }
        WinterNode first = node(channel, 0);
        WinterNode last = node(channel, count - 1);
        long inFirstRow = 0;
        long columns = count;
        while (columns - inFirstRow > 1) {
            long middle = (inFirstRow + columns) / 2;
            if (node(channel, middle).latitude() == first.latitude()) {
                inFirstRow = middle;
            } else {
                columns = middle;
            }
        }
        if (count % columns != 0) {
            throw new IOException(
                    "it is truncated or has lines missing: " + count + " nodes do not fill rows of " + columns);
        }
        long rows = count / columns;
        return Lattice.checked(
                first.longitude(),
                first.latitude(),
                (last.longitude() - first.longitude()) / (double) (columns - 1),
                (first.latitude() - last.latitude()) / (double) (rows - 1),
                columns,
                rows);
    }

    private Grid field(NodeFile file, Lattice lattice, int field) {
        return file.grid(lattice, (channel, window, nodes) -> {
            for (int y = 0; y < window.height(); y++) {
                long first = (long) (window.y() + y) * lattice.columns() + window.x();
                List<String> row = lines.read(channel, first, window.width());
                for (int x = 0; x < window.width(); x++) {
                    WinterNode node = WinterNode.parse(row.get(x), first + x);
                    if (!(Math.abs(node.longitude() - lattice.longitude(window.x() + x)) < 1e-6
                            && Math.abs(node.latitude() - lattice.latitude(window.y() + y)) < 1e-6)) {
                        throw new IOException("node " + (first + x + 1) + " is out of order");
                    }
                    nodes[y * window.width() + x] = node.field(field);
                }
            }
        });
    }
}
