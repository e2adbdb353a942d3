package org.ausheight.format.shapefile;

import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ausheight.format.Companions;
import org.ausheight.format.FeatureLayer;
import org.ausheight.format.FeatureOutline;
import org.ausheight.format.HeightChoice;
import org.ausheight.format.Job;
import org.ausheight.format.LayerReading;
import org.ausheight.format.NoHeightsException;
import org.ausheight.format.Options.Flag;
import org.ausheight.format.PrjFile;
import org.ausheight.io.Text;
import org.ausheight.io.TextInput;
import org.jspecify.annotations.Nullable;

/** A shapefile that is being read, with whichever of its companions it has. */
final class Shapefile implements Closeable {
    static final int INDEX_ENTRY_BYTES = 8;

    final ByteWindow shapes;
    final ShapeHeader header;
    final @Nullable ByteWindow index;
    final @Nullable DbaseTable table;
    final PrjFile prj;
    final HeightChoice choice;

    /** How many records it has, deleted ones included. */
    final long count;

    /** Whether its index passes over some of it, as after an edit. */
    final boolean hasGaps;

    private final Job job;
    private final List<Closeable> open = new ArrayList<>();

    /** Is given each record, counted from 0. */
    interface Records {
        /** Says whether to go on. */
        boolean take(ShapeRecord shape, long record) throws IOException;
    }

    /** Checks the layout of every record, so that damage is found before the long work. */
    Shapefile(Job job) throws IOException {
        this.job = job;
        job.honourOnly(Flag.HEIGHT, Flag.NODATA, Flag.DECIMAL, Flag.ENCODING);
        try {
            Companions beside = job.companions();
            shapes = window(job.file());
            header = ShapeHeader.read(shapes, job.name());
            Path shx = beside.find("shx").orElse(null);
            index = shx == null ? null : window(shx);
            long[] totals = {0, ShapeHeader.BYTES};
            each((shape, record) -> {
                totals[0]++;
                totals[1] += shape.end() - shape.start();
                if (totals[1] > shapes.size) {
                    throw new DamagedShapefileException(companion("shx"), "it gives shapes that overlap");
                }
                return true;
            });
            count = totals[0];
            hasGaps = totals[1] < shapes.size;
            Path dbf = beside.find("dbf").orElse(null);
            table = dbf == null ? null : new DbaseTable(window(dbf), companion("dbf"), charset());
            prj = PrjFile.beside(beside);
            choice = choose();
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private ByteWindow window(Path file) throws IOException {
        ByteWindow window = new ByteWindow(file, StandardOpenOption.READ);
        open.add(window);
        return window;
    }

    private String companion(String extension) {
        return "The ." + extension + " file of " + job.name();
    }

    private Charset charset() throws IOException {
        Charset given = job.options().encoding();
        Path cpg = job.companions().find("cpg").orElse(null);
        Charset charset = given != null ? given : DbaseTable.charsetNamed(cpg == null ? "" : TextInput.read(cpg));
        // Padding and digits are single bytes in any table.
        return charset.canEncode() && Arrays.equals(" 1".getBytes(charset), new byte[] {' ', '1'})
                ? charset
                : StandardCharsets.ISO_8859_1;
    }

    private HeightChoice choose() throws IOException {
        Path labels = job.companions().find(LabelFile.EXTENSION).orElse(null);
        if (table == null && HeightChoice.isGiven(job) && !header.hasZ()) {
            throw new IOException(
                    job.name() + " has no .dbf file beside it, so it has no fields. Copy the whole shapefile.");
        }
        FeatureLayer layer = new FeatureLayer(
                job.name(),
                prj.declared().doubtingWgs84(),
                table == null ? List.of() : table.names(),
                table == null || labels == null ? Map.of() : LabelFile.read(labels, table),
                this::hasHeights,
                DbaseTable.LONGEST_NAME);
        HeightChoice chosen = HeightChoice.of(job, layer);
        if (chosen.fieldNames().isEmpty() && !header.hasZ()) {
            throw layer.flat();
        } else if (count == 0) {
            throw new NoHeightsException(job.name() + " has no features.");
        } else if (table != null
                && table.records != count
                && !chosen.fieldNames().isEmpty()) {
            throw new DamagedShapefileException(
                    job.name(),
                    "it has " + Text.count(count, "shape") + ", and its .dbf " + Text.count(table.records, "record"));
        }
        return chosen;
    }

    private boolean hasHeights() throws IOException {
        FeatureOutline all = new FeatureOutline();
        each((shape, record) -> {
            if (header.hasZ() && !isDeleted(record)) {
                shape.visit(shapes, vertex -> all.add(vertex.x, vertex.y, vertex.z));
            }
            return header.hasZ() && !all.hasHeights();
        });
        return all.hasHeights();
    }

    boolean isDeleted(long record) throws IOException {
        return table != null && table.isDeleted(record);
    }

    /** By the index if there is one, since an editor may have moved a shape and left the old one. */
    void each(Records records) throws IOException {
        if (index == null) {
            inOrder(records);
            return;
        }
        ShapeHeader.read(index, companion("shx"));
        for (long record = 0; ShapeHeader.BYTES + INDEX_ENTRY_BYTES * (record + 1) <= index.size; record++) {
            long start = ShapeHeader.words(index, ShapeHeader.BYTES + INDEX_ENTRY_BYTES * record);
            if (!records.take(ShapeRecord.read(shapes, header, start, job.name()), record)) {
                return;
            }
        }
    }

    /** As they lie in the file. Less than a shape may follow the length that its header gives. */
    void inOrder(Records records) throws IOException {
        long start = ShapeHeader.BYTES;
        for (long record = 0; start < header.length() || start + 2 * ShapeRecord.HEADER_BYTES < shapes.size; record++) {
            ShapeRecord shape = ShapeRecord.read(shapes, header, start, job.name());
            if (!records.take(shape, record)) {
                return;
            }
            start = shape.end();
        }
    }

    void describe() throws IOException {
        LayerReading reading = new LayerReading(choice);
        List<DbaseTable.Slot> slots = new ArrayList<>();
        for (String field : choice.fieldNames()) {
            slots.add(Objects.requireNonNull(table).slot(field));
        }
        FeatureOutline feature = new FeatureOutline();
        each((shape, record) -> {
            if (!isDeleted(record)) {
                feature.clear();
                shape.visit(shapes, vertex -> {
                    feature.add(vertex.x, vertex.y, vertex.z);
                    reading.addVertex(vertex, record + 1);
                });
                List<String> values = new ArrayList<>();
                for (DbaseTable.Slot slot : slots) {
                    values.add(Objects.requireNonNull(table).value(record, slot));
                }
                reading.addFeature(feature, values, record + 1);
            }
            return progress(record);
        });
        reading.finish();
    }

    /** Reports it now and then. It is always true, for {@link Records#take}. */
    boolean progress(long record) {
        if (record % 1024 == 0) {
            job.progress((double) record / count);
        }
        return true;
    }

    @Override
    public void close() throws IOException {
        for (Closeable file : open) {
            file.close();
        }
    }
}
