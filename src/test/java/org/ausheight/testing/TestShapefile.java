package org.ausheight.testing;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Writes shapefiles from ESRI's description of the format, with none of the product's code. */
public final class TestShapefile {
    public static final String GDA2020 =
            "GEOGCS[\"GDA2020\",DATUM[\"GDA2020\",SPHEROID[\"GRS_1980\",6378137.0,298.257222101]],"
                    + "PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]";

    private final int type;
    private final List<double[]> shapes = new ArrayList<>();
    private final List<String> rows = new ArrayList<>();
    private List<String> fields = List.of("ID N 4 0");
    private boolean measured;

    public TestShapefile(int type) {
        this.type = type;
    }

    /** Each as its name, type, width and decimals. */
    public TestShapefile fields(String... descriptions) {
        fields = List.of(descriptions);
        return this;
    }

    /** Adds M values, which other than in types 21 to 28 are optional. */
    public TestShapefile measured() {
        measured = true;
        return this;
    }

    /** A row's values are parted by bars, and follow '*' if it is deleted. With no x, y and z it has a null shape. */
    public TestShapefile add(String row, double... vertices) {
        rows.add(row);
        shapes.add(vertices);
        return this;
    }

    /** Writes the .shp, .shx and .dbf, and a .prj of GDA2020's degrees. */
    public Path write(Path shp) throws IOException {
        ByteArrayOutputStream records = new ByteArrayOutputStream();
        ByteBuffer index = ByteBuffer.allocate(8 * shapes.size());
        for (int i = 0; i < shapes.size(); i++) {
            byte[] content = shape(shapes.get(i));
            index.putInt(50 + records.size() / 2).putInt(content.length / 2);
            records.write(ByteBuffer.allocate(8)
                    .putInt(i + 1)
                    .putInt(content.length / 2)
                    .array());
            records.write(content);
        }
        Files.write(beside(shp, "shx"), withHeader(index.array()));
        Files.write(beside(shp, "dbf"), table());
        Files.writeString(beside(shp, "prj"), GDA2020);
        return Files.write(shp, withHeader(records.toByteArray()));
    }

    public static Path beside(Path shp, String extension) {
        return shp.resolveSibling(shp.getFileName().toString().replaceFirst("\\w+$", extension));
    }

    private boolean hasZ() {
        return type / 10 == 1 || type == 31;
    }

    private static DoubleSummaryStatistics range(double[] vertices, int axis) {
        return IntStream.range(0, vertices.length / 3)
                .mapToDouble(i -> vertices[3 * i + axis])
                .filter(value -> !Double.isNaN(value))
                .summaryStatistics();
    }

    private static void putBox(ByteBuffer out, double[] vertices) {
        out.putDouble(range(vertices, 0).getMin()).putDouble(range(vertices, 1).getMin());
        out.putDouble(range(vertices, 0).getMax()).putDouble(range(vertices, 1).getMax());
    }

    private byte[] shape(double[] vertices) {
        int count = vertices.length / 3;
        ByteBuffer out = ByteBuffer.allocate(100 + 32 * count).order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(count == 0 ? 0 : type);
        boolean isPoint = type % 10 == 1 && type != 31;
        if (count > 0 && !isPoint) {
            putBox(out, vertices);
            if (type % 10 == 8) {
                out.putInt(count);
            } else {
                out.putInt(1).putInt(count).putInt(0).put(new byte[type == 31 ? 4 : 0]);
            }
        }
        IntStream.range(0, count).forEach(i -> out.putDouble(vertices[3 * i]).putDouble(vertices[3 * i + 1]));
        if (count > 0 && hasZ()) {
            if (!isPoint) {
                out.putDouble(range(vertices, 2).getMin())
                        .putDouble(range(vertices, 2).getMax());
            }
            IntStream.range(0, count).forEach(i -> out.putDouble(vertices[3 * i + 2]));
        }
        if (count > 0 && (measured || type / 10 == 2)) {
            IntStream.range(isPoint ? 0 : -2, count).forEach(i -> out.putDouble(7.5));
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private byte[] withHeader(byte[] body) {
        double[] all = shapes.stream().flatMapToDouble(DoubleStream::of).toArray();
        ByteBuffer out = ByteBuffer.allocate(100 + body.length).putInt(9994).putInt(24, 50 + body.length / 2);
        putBox(out.order(ByteOrder.LITTLE_ENDIAN).position(28).putInt(1000).putInt(type), all);
        if (hasZ()) {
            out.putDouble(range(all, 2).getMin()).putDouble(range(all, 2).getMax());
        }
        return out.putDouble(84, 7.5).putDouble(92, 7.5).put(100, body).array();
    }

    private byte[] table() {
        List<String[]> parts = fields.stream().map(field -> field.split(" ")).toList();
        int width =
                1 + parts.stream().mapToInt(field -> Integer.parseInt(field[2])).sum();
        int header = 33 + 32 * parts.size();
        ByteBuffer out = ByteBuffer.allocate(header + rows.size() * width + 1).order(ByteOrder.LITTLE_ENDIAN);
        out.put(new byte[] {3, 124, 1, 1})
                .putInt(rows.size())
                .putShort((short) header)
                .putShort((short) width);
        for (int i = 0; i < parts.size(); i++) {
            String[] field = parts.get(i);
            out.put(32 * i + 32, field[0].getBytes(StandardCharsets.UTF_8)).put(32 * i + 43, (byte) field[1].charAt(0));
            out.put(32 * i + 48, (byte) Integer.parseInt(field[2])).put(32 * i + 49, Byte.parseByte(field[3]));
        }
        out.position(header - 1).put((byte) '\r');
        for (String row : rows) {
            String[] cells = row.replaceFirst("^\\*", "").split("\\|", -1);
            out.put((byte) (row.startsWith("*") ? '*' : ' '));
            for (int i = 0; i < parts.size(); i++) {
                String form = (parts.get(i)[1].equals("C") ? "%-" : "%") + parts.get(i)[2] + "s";
                out.put(String.format(Locale.ROOT, form, cells[i]).getBytes(StandardCharsets.ISO_8859_1));
            }
        }
        return out.put((byte) 0x1A).array();
    }
}
