package org.ausheight.format.shapefile;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.ausheight.format.FeatureOutline;
import org.ausheight.format.FieldConversion;
import org.ausheight.format.shapefile.DbaseTable.Slot;
import org.ausheight.io.PendingFile;
import org.ausheight.io.Text;

/**
 * Converts some fields of a table, and keeps its other bytes. A field is widened only if a new value needs that, which is
 * known only at the end, so the values wait in a temporary file.
 */
final class DbaseRewrite implements Closeable {
    private static final int WIDEST = 254;
    private static final int LONGEST_RECORD = 65_535;
    /** No double has more that matter. A header may claim any number. */
    private static final int MOST_DECIMALS = 15;

    private final DbaseTable table;
    private final Map<Slot, Change> changes;
    private final PendingFile spool;
    private final DataOutputStream waiting;

    private static final class Change {
        final FieldConversion field;
        final int decimals;
        int width;

        Change(FieldConversion field, Slot slot) {
            this.field = field;
            decimals = field.decimalsFor(slot.isNumeric() ? slot.decimals() : FieldConversion.TEXT_DECIMALS);
            // New decimals leave the room that the whole part had.
            int added = slot.isNumeric() ? decimals - slot.decimals() : 0;
            width = Math.min(WIDEST, slot.width() + added + (added > 0 && slot.decimals() == 0 ? 1 : 0));
            width = Math.max(width, slot.width());
        }
    }

    DbaseRewrite(DbaseTable table, List<FieldConversion> fields) throws IOException {
        this.table = table;
        changes = new TreeMap<>(Comparator.comparingInt(table.slots::indexOf));
        for (FieldConversion field : fields) {
            Slot slot = table.slot(field.name());
            changes.put(slot, new Change(field, slot));
        }
        spool = PendingFile.scratch();
        waiting = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(spool.path())));
    }

    /** Converts the next record, counted from 0. */
    void add(long record, FeatureOutline feature, boolean isDeleted) throws IOException {
        for (Map.Entry<Slot, Change> each : changes.entrySet()) {
            Slot slot = each.getKey();
            Change change = each.getValue();
            String old = table.value(record, slot);
            int decimals = Math.min(change.decimals, MOST_DECIMALS);
            String value = isDeleted
                    ? change.field.convertDeleted(old, decimals, feature)
                    : change.field.convert(old, decimals, feature, record + 1);
            waiting.writeBoolean(value != null);
            if (value != null) {
                while (slot.isNumeric() && value.length() > slot.width() && value.matches(".*\\.\\d{4,}0")) {
                    value = value.substring(0, value.length() - 1);
                }
                change.width = Math.max(change.width, value.getBytes(table.charset).length);
                waiting.writeUTF(value);
            }
        }
    }

    /** Writes the new table, and says what had to change in its fields. */
    void write(Path file, Consumer<String> notes) throws IOException {
        waiting.close();
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file));
                DataInputStream values =
                        new DataInputStream(new BufferedInputStream(Files.newInputStream(spool.path())))) {
            out.write(header(notes));
            byte[] old = new byte[table.recordBytes];
            for (long record = 0; record < table.records; record++) {
                table.bytes
                        .view(table.headerBytes + record * old.length, old.length)
                        .get(old);
                int done = 0;
                for (Map.Entry<Slot, Change> each : changes.entrySet()) {
                    Slot slot = each.getKey();
                    out.write(old, done, slot.offset() - done);
                    done = slot.offset() + slot.width();
                    byte[] value = values.readBoolean()
                            ? values.readUTF().getBytes(table.charset)
                            : Arrays.copyOfRange(old, slot.offset(), done);
                    byte[] padding =
                            " ".repeat(each.getValue().width - value.length).getBytes(StandardCharsets.US_ASCII);
                    boolean isRight = slot.isNumeric() && !(value.length > 0 && value[0] == '*');
                    out.write(isRight ? padding : value);
                    out.write(isRight ? value : padding);
                }
                out.write(old, done, old.length - done);
            }
            for (long at = table.end(); at < table.bytes.size; at++) {
                out.write(table.bytes.view(at, 1).get());
            }
        }
    }

    private byte[] header(Consumer<String> notes) throws IOException {
        ByteBuffer header = ByteBuffer.allocate(table.headerBytes).order(ByteOrder.LITTLE_ENDIAN);
        header.put(table.bytes.view(0, table.headerBytes));
        int growth = 0;
        for (int i = 0; i < table.slots.size(); i++) {
            Slot slot = table.slots.get(i);
            int at = DbaseTable.ENTRY_BYTES * (i + 1);
            // FoxPro also says where each field starts.
            if (header.getInt(at + 12) == slot.offset()) {
                header.putInt(at + 12, slot.offset() + growth);
            }
            Change change = changes.get(slot);
            if (change != null) {
                growth += change.width - slot.width();
                if (change.width > Math.max(WIDEST, slot.width()) || table.recordBytes + growth > LONGEST_RECORD) {
                    throw new IOException(
                            "The field " + Text.quote(slot.name()) + " of " + table.name
                                    + " must be wider, and the table has no room. Make a GeoPackage of it: ogr2ogr OUT.gpkg IN.");
                }
                describe(slot, change, header.slice(at, DbaseTable.ENTRY_BYTES), notes);
            }
        }
        return header.putChar(10, (char) (table.recordBytes + growth)).array();
    }

    private void describe(Slot slot, Change change, ByteBuffer entry, Consumer<String> notes) {
        if (!change.field.newName().equals(slot.name())) {
            entry.put(0, Arrays.copyOf(change.field.newName().getBytes(table.charset), DbaseTable.LONGEST_NAME + 1));
        }
        entry.put(16, (byte) change.width).put(17, (byte) (slot.isNumeric() ? change.decimals : slot.decimals()));
        String field = "The field " + Text.quote(slot.name());
        if (slot.isNumeric() && change.decimals != slot.decimals()) {
            notes.accept(field + " was given " + Text.count(change.decimals, "decimal")
                    + ", so that rounding does not spoil its heights.");
        } else if (change.width > slot.width()) {
            notes.accept(field + " was widened to " + change.width + " characters, to hold its new heights.");
        }
        if (slot.isNumeric() && change.decimals == 2 && !change.field.keepsValues()) {
            notes.accept(field + " has 2 decimals, and its heights were rounded to them.");
        }
    }

    @Override
    public void close() throws IOException {
        try (spool) {
            waiting.close();
        }
    }
}
