package org.ausheight.format.shapefile;

import java.io.IOException;
import org.ausheight.format.Extent;
import org.ausheight.format.LayerConversion;
import org.ausheight.io.Text;
import org.ausheight.model.PointPath.Point;
import org.jspecify.annotations.Nullable;

/**
 * Where the numbers of one record lie. After 8 bytes of number and length comes its type. A point then has x, y and z.
 * Other shapes have a box, counts of parts and vertices, the parts' starts (and a multipatch their types), all x and y, the
 * range of z, and all z. Any M follow, and are never touched.
 *
 * @param start of the record in the file
 * @param xyAt where its first x is
 * @param zAt where its first z is; 0 if it has none
 * @param hasRanges false for a point or a null shape
 */
record ShapeRecord(long start, long end, int vertices, long xyAt, long zAt, boolean hasRanges) {
    static final int HEADER_BYTES = 8;

    private static final int BOX_AT = HEADER_BYTES + 4;
    private static final int RUN = 1024;

    /** Is given each vertex in turn, and may change it. */
    interface Visitor {
        void visit(Point vertex) throws IOException;
    }

    /** Reads the layout of the record that starts at a position, and holds it to the record's length. */
    static ShapeRecord read(ByteWindow file, ShapeHeader header, long start, String name) throws IOException {
        long end =
                start + BOX_AT > file.size ? Long.MAX_VALUE : start + HEADER_BYTES + ShapeHeader.words(file, start + 4);
        if (start < ShapeHeader.BYTES || end > file.size || end < start + BOX_AT) {
            throw fault(name, start, "does not lie within the file");
        }
        int type = file.view(start + HEADER_BYTES, 4).getInt();
        if (type == 0) {
            return new ShapeRecord(start, end, 0, 0, 0, false);
        } else if (type != header.type()) {
            throw fault(name, start, "is of type " + type + ", in a file of type " + header.type());
        }
        boolean isPoint = type != ShapeHeader.MULTIPATCH && type % 10 == ShapeHeader.POINT;
        long vertices = 1;
        long xyAt = start + BOX_AT;
        if (!isPoint) {
            int counts = type % 10 == ShapeHeader.MULTIPOINT ? 1 : 2;
            xyAt += 32 + 4L * counts;
            if (xyAt > end) {
                throw fault(name, start, "is cut short");
            }
            long parts = counts == 1
                    ? 0
                    : Integer.toUnsignedLong(file.view(xyAt - 8, 4).getInt());
            vertices = Integer.toUnsignedLong(file.view(xyAt - 4, 4).getInt());
            xyAt += parts * (type == ShapeHeader.MULTIPATCH ? 8 : 4);
        }
        long xyEnd = xyAt + 16 * vertices;
        // Some writers end an empty shape at its counts.
        boolean hasZ = header.hasZ() && vertices > 0;
        long zAt = xyEnd + (isPoint ? 0 : 16);
        if ((hasZ ? zAt + 8 * vertices : xyEnd) > end) {
            throw fault(name, start, "is too short for its " + Text.count(vertices, "position"));
        }
        return new ShapeRecord(start, end, (int) vertices, xyAt, hasZ ? zAt : 0, !isPoint);
    }

    private static IOException fault(String name, long start, String fault) {
        return new DamagedShapefileException(name, "the shape at byte " + start + " " + fault);
    }

    /** Reads its vertices. */
    void visit(ByteWindow in, Visitor visitor) throws IOException {
        walk(in, null, visitor);
    }

    /** Writes its vertices to a copy of the file as the visitor leaves them, and renews the ranges that change. */
    Extent rewrite(ByteWindow in, ByteWindow out, LayerConversion conversion, Visitor visitor) throws IOException {
        Extent box = new Extent();
        walk(in, out, vertex -> {
            visitor.visit(vertex);
            box.include(vertex.x, vertex.y, vertex.z);
        });
        if (hasRanges && conversion.moves()) {
            ShapeHeader.putBox(out, start + BOX_AT, box);
        }
        if (hasRanges && zAt > 0 && conversion.changesZ()) {
            ShapeHeader.putZRange(out, zAt - 16, box);
        }
        return box;
    }

    /** A run at a time, since a record may be larger than memory, and its z lie far from its x and y. */
    private void walk(ByteWindow in, @Nullable ByteWindow out, Visitor visitor) throws IOException {
        double[] xy = new double[2 * Math.min(RUN, vertices)];
        double[] z = new double[xy.length / 2];
        Point vertex = new Point();
        for (long done = 0; done < vertices; done += RUN) {
            int count = (int) Math.min(RUN, vertices - done);
            in.view(xyAt + 16 * done, 16 * count).asDoubleBuffer().get(xy, 0, 2 * count);
            if (zAt > 0) {
                in.view(zAt + 8 * done, 8 * count).asDoubleBuffer().get(z, 0, count);
            }
            for (int i = 0; i < count; i++) {
                // ArcGIS writes an empty point with the lowest of numbers, and others with NaN.
                if (xy[2 * i] > -Float.MAX_VALUE || xy[2 * i + 1] > -Float.MAX_VALUE) {
                    visitor.visit(vertex.set(xy[2 * i], xy[2 * i + 1], zAt > 0 ? z[i] : Double.NaN));
                    xy[2 * i] = vertex.x;
                    xy[2 * i + 1] = vertex.y;
                    z[i] = vertex.z;
                }
            }
            if (out != null) {
                out.patch(xyAt + 16 * done, 16 * count).asDoubleBuffer().put(xy, 0, 2 * count);
            }
            if (out != null && zAt > 0) {
                out.patch(zAt + 8 * done, 8 * count).asDoubleBuffer().put(z, 0, count);
            }
        }
    }
}
