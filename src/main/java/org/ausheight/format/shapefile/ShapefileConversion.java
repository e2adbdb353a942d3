package org.ausheight.format.shapefile;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ausheight.format.Companions;
import org.ausheight.format.Extent;
import org.ausheight.format.FeatureOutline;
import org.ausheight.format.Job;
import org.ausheight.format.LayerConversion;
import org.ausheight.format.PrjFile;
import org.ausheight.model.HeightException;
import org.ausheight.model.PointPath.Point;
import org.jspecify.annotations.Nullable;

/** Copies a shapefile and patches the copy. Companions that would no longer be true are left behind. */
final class ShapefileConversion {
    static final List<String> SPATIAL_INDEXES = List.of("qix", "sbn", "sbx", "fix");
    /** QGIS's and ArcGIS's own accounts of the CRS, the extent and the fields. */
    static final List<String> DESCRIPTIONS = List.of("qpj", "qmd", "shp.xml");

    static final List<String> FIELD_INDEXES = List.of("idm", "ind", "ain", "aih");

    private final Job job;
    private final Shapefile input;
    private final LayerConversion conversion;
    private final FeatureOutline feature = new FeatureOutline();
    private final Extent extent = new Extent();
    private @Nullable String lost;

    ShapefileConversion(Job job, Shapefile input) throws IOException {
        this.job = job;
        this.input = input;
        conversion = new LayerConversion(input.choice);
    }

    void write() throws IOException {
        Companions beside = job.companions();
        Path shx = beside.create("shx");
        if (conversion.keepsCrs()) {
            beside.copy("prj");
        } else {
            PrjFile prj = conversion
                    .heights()
                    .map(input.prj::relabelled)
                    .orElseGet(() -> input.prj.relabelled(conversion.place()));
            beside.write("prj", prj.bytes());
        }
        Path dbf = input.table == null ? null : beside.create("dbf");
        Path labels = conversion.fieldLabels().isEmpty() ? null : beside.create(LabelFile.EXTENSION);
        carryOthers(beside);
        Path shp = job.newFile();
        copy(job.file(), shp);
        writeIndex(shx);
        if (input.table == null || dbf == null) {
            job.note(job.name() + " has no .dbf file beside it, so the output has none.");
            writeShapes(shp, null);
        } else if (conversion.fields().isEmpty()) {
            copy(beside.find("dbf").orElseThrow(), dbf);
            writeShapes(shp, null);
        } else {
            try (DbaseRewrite fields = new DbaseRewrite(input.table, conversion.fields())) {
                writeShapes(shp, fields);
                fields.write(dbf, job::note);
            }
        }
        renewRanges(shp);
        renewRanges(shx);
        if (labels != null) {
            try (ByteWindow bytes = new ByteWindow(Objects.requireNonNull(dbf), StandardOpenOption.READ)) {
                DbaseTable old = Objects.requireNonNull(input.table);
                Files.write(
                        labels,
                        LabelFile.write(conversion.fieldLabels(), new DbaseTable(bytes, old.name, old.charset)));
            }
        }
        LayerConversion.finish(job, List.of(conversion));
    }

    /** Into a file that is there, so that it keeps its own permissions. */
    private static void copy(Path from, Path to) throws IOException {
        try (OutputStream out = Files.newOutputStream(to)) {
            Files.copy(from, out);
        }
    }

    private void carryOthers(Companions beside) throws IOException {
        List<String> kept = new ArrayList<>(List.of("cpg", "dbt", "fpt"));
        List<String> left = new ArrayList<>(DESCRIPTIONS);
        (conversion.moves() ? left : kept).addAll(SPATIAL_INDEXES);
        (conversion.fields().isEmpty() ? kept : left).addAll(FIELD_INDEXES);
        for (String extension : kept) {
            beside.copy(extension);
        }
        left.removeIf(extension -> beside.find(extension).isEmpty());
        if (!left.isEmpty()) {
            job.note("These describe " + job.name() + " as it was, and were left out: ." + String.join(", .", left)
                    + ".");
        }
    }

    private void writeIndex(Path shx) throws IOException {
        if (input.index != null) {
            copy(job.companions().find("shx").orElseThrow(), shx);
            return;
        }
        job.note(job.name() + " has no .shx file beside it. The output was given one.");
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(shx)))) {
            out.write(ByteBuffer.allocate(ShapeHeader.BYTES)
                    .put(input.shapes.view(0, ShapeHeader.BYTES))
                    .putInt(ShapeHeader.LENGTH_AT, (int)
                            ((ShapeHeader.BYTES + Shapefile.INDEX_ENTRY_BYTES * input.count) / 2))
                    .array());
            input.each((shape, record) -> {
                out.writeInt((int) (shape.start() / 2));
                out.writeInt((int) ((shape.end() - shape.start() - ShapeRecord.HEADER_BYTES) / 2));
                return true;
            });
        }
    }

    private void writeShapes(Path shp, @Nullable DbaseRewrite fields) throws IOException {
        try (ByteWindow out = new ByteWindow(shp, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            if (input.hasGaps) {
                convertLeftovers(out);
            }
            input.each((shape, record) -> {
                boolean isDeleted = input.isDeleted(record);
                feature.clear();
                lost = null;
                extent.include(shape.rewrite(input.shapes, out, conversion, vertex -> {
                    feature.add(vertex.x, vertex.y, vertex.z);
                    if (isDeleted) {
                        convertUnused(vertex);
                    } else {
                        convert(vertex, record + 1);
                    }
                }));
                if (!isDeleted) {
                    conversion.count(feature, lost, "feature", record + 1);
                }
                if (fields != null) {
                    fields.add(record, feature, isDeleted);
                }
                return input.progress(record);
            });
        }
    }

    /** A program that reads without the index also sees the shapes that an edit replaced, as far as they run on. */
    private void convertLeftovers(ByteWindow out) throws IOException {
        try {
            input.inOrder((shape, record) -> {
                shape.rewrite(input.shapes, out, conversion, this::convertUnused);
                return true;
            });
        } catch (DamagedShapefileException endOfRun) {
            // What follows can be reached only through the index.
        }
    }

    private void convert(Point vertex, long number) throws IOException {
        try {
            String reason = conversion.apply(vertex);
            lost = lost == null ? reason : lost;
        } catch (IOException e) {
            throw new IOException(
                    "Feature " + number + " of " + job.name() + " " + e.getMessage() + ". Repair or delete it.", e);
        }
    }

    /** A deleted shape may be restored, so it is converted, but it is no reason to fail. */
    private void convertUnused(Point vertex) {
        double x = vertex.x;
        double y = vertex.y;
        double z = vertex.z;
        try {
            conversion.apply(vertex);
        } catch (IOException | HeightException e) {
            vertex.set(
                    conversion.moves() ? Double.NaN : x,
                    conversion.moves() ? Double.NaN : y,
                    conversion.changesZ() ? Double.NaN : z);
        }
    }

    private void renewRanges(Path file) throws IOException {
        try (ByteWindow out = new ByteWindow(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
            if (conversion.moves()) {
                ShapeHeader.putBox(out, ShapeHeader.BOX_AT, extent);
            }
            if (conversion.changesZ()) {
                ShapeHeader.putZRange(out, ShapeHeader.Z_RANGE_AT, extent);
            }
        }
    }
}
