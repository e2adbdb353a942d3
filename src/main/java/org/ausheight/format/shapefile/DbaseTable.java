package org.ausheight.format.shapefile;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import org.ausheight.io.Text;

/**
 * A shapefile's attributes. The header has the number of records at 4, its own length at 8 and a record's at 10, and from 32
 * it has 32 bytes for each field: a name, a type at 11, a width at 16 and decimals at 17. A record is a byte that is '*' if
 * it is deleted, and then each field as padded text.
 */
final class DbaseTable implements Closeable {
    static final int LONGEST_NAME = 10;
    static final int ENTRY_BYTES = 32;

    final String name;
    final ByteWindow bytes;
    final Charset charset;
    final List<Slot> slots = new ArrayList<>();
    final long records;
    final int headerBytes;
    final int recordBytes;

    /** One field, and where it lies in a record. */
    record Slot(String name, char type, int offset, int width, int decimals) {
        boolean isNumeric() {
            return type == 'N' || type == 'F';
        }
    }

    /** Takes over the window. */
    DbaseTable(ByteWindow bytes, String name, Charset charset) throws IOException {
        this.bytes = bytes;
        this.name = name;
        this.charset = charset;
        if (bytes.size < ENTRY_BYTES) {
            throw new DamagedShapefileException(name, "it has no header");
        }
        ByteBuffer header = bytes.view(0, ENTRY_BYTES);
        records = Integer.toUnsignedLong(header.getInt(4));
        headerBytes = header.getChar(8);
        recordBytes = header.getChar(10);
        if (headerBytes < ENTRY_BYTES || recordBytes == 0) {
            throw new DamagedShapefileException(name, "its header is not that of a dBase table");
        } else if (end() > bytes.size) {
            throw new DamagedShapefileException(
                    name, "it has " + bytes.size + " bytes, and its header calls for " + end());
        }
        int offset = 1;
        for (int at = ENTRY_BYTES;
                at + ENTRY_BYTES <= headerBytes && bytes.view(at, 1).get() != '\r';
                at += ENTRY_BYTES) {
            String field = text(at, LONGEST_NAME + 1);
            ByteBuffer entry = bytes.view(at, ENTRY_BYTES);
            int width = Byte.toUnsignedInt(entry.get(16));
            slots.add(new Slot(field, (char) entry.get(11), offset, width, Byte.toUnsignedInt(entry.get(17))));
            offset += width;
        }
        if (offset > recordBytes) {
            throw new DamagedShapefileException(name, "its fields are wider than its records");
        }
    }

    /** The encoding that a .cpg names. ArcGIS gives a bare number. Without one, a byte is a letter. */
    static Charset charsetNamed(String text) {
        String name = text.strip().toUpperCase(Locale.ROOT).replaceFirst("^(ANSI|OEM) *", "");
        try {
            return Charset.forName(
                    name.equals("65001")
                            ? "UTF-8"
                            : name.replaceFirst("^8859-?", "ISO-8859-").replaceFirst("^(?=\\d)", "CP"));
        } catch (IllegalArgumentException unknown) {
            return StandardCharsets.ISO_8859_1;
        }
    }

    long end() {
        return headerBytes + records * recordBytes;
    }

    /** The names of the fields of numbers or text. */
    List<String> names() {
        return slots.stream()
                .filter(slot -> slot.isNumeric() || slot.type == 'C')
                .map(Slot::name)
                .toList();
    }

    Slot slot(String field) throws IOException {
        List<Slot> found =
                slots.stream().filter(slot -> slot.name.equals(field)).toList();
        if (found.size() != 1) {
            throw new IOException(
                    name + " has " + found.size() + " fields called " + Text.quote(field) + ". Rename all but one.");
        }
        return found.get(0);
    }

    /** Records are counted from 0. */
    boolean isDeleted(long record) throws IOException {
        return record < records
                && bytes.view(headerBytes + record * recordBytes, 1).get() == '*';
    }

    /** With no padding, and empty for null, which in a field of numbers may be written as asterisks. */
    String value(long record, Slot slot) throws IOException {
        String text = text(headerBytes + record * recordBytes + slot.offset, slot.width);
        return slot.isNumeric() && text.startsWith("*") ? "" : text;
    }

    /** Of a field's values, whatever their padding. */
    String checksum(Slot slot) throws IOException {
        CRC32 sum = new CRC32();
        for (long record = 0; record < records; record++) {
            sum.update((value(record, slot) + "\n").getBytes(StandardCharsets.UTF_8));
        }
        return HexFormat.of().toHexDigits((int) sum.getValue());
    }

    private String text(long position, int width) throws IOException {
        String text = charset.decode(bytes.view(position, width)).toString();
        int end = text.indexOf('\0');
        return (end < 0 ? text : text.substring(0, end)).strip();
    }

    @Override
    public void close() throws IOException {
        bytes.close();
    }
}
