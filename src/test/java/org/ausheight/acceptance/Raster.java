package org.ausheight.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ausheight.testing.External;

/** A single band as GDAL reads it, with NaN for nodata. */
record Raster(int width, int height, double[] transform, String wkt, String type, float[] cells) {
    static Raster read(Path file) throws IOException {
        Json info = Json.parse(External.run("gdalinfo", "-json", "--config", "GTIFF_REPORT_COMPD_CS", "YES", file));
        double[] size = info.get("size").numbers();
        Json band = info.get("bands").first();
        Path raw = file.resolveSibling(file.getFileName() + ".raw");
        External.run("gdal_translate", "-q", "-of", "ENVI", "-ot", "Float32", "-b", 1, file, raw);
        float[] cells = new float[(int) (size[0] * size[1])];
        ByteBuffer.wrap(Files.readAllBytes(raw))
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer()
                .get(cells);
        if (band.get("noDataValue") != null) {
            float nodata = (float) band.get("noDataValue").numbers()[0];
            for (int i = 0; i < cells.length; i++) {
                cells[i] = cells[i] == nodata ? Float.NaN : cells[i];
            }
        }
        Json crs = info.get("coordinateSystem");
        return new Raster(
                (int) size[0],
                (int) size[1],
                info.get("geoTransform").numbers(),
                crs == null ? "" : crs.get("wkt").text(),
                band.get("type").text(),
                cells);
    }

    Raster plus(double factor, Raster other) {
        float[] sums = cells.clone();
        for (int i = 0; i < sums.length; i++) {
            sums[i] += (float) (factor * other.cells[i]);
        }
        return new Raster(width, height, transform, wkt, type, sums);
    }

    /** Asserts the same cells in the same place, nodata included. */
    void matches(Raster expected) {
        matches(expected, Reference.TOLERANCE);
    }

    void matches(Raster expected, double tolerance) {
        assertThat(new int[] {width, height}).containsExactly(expected.width, expected.height);
        assertThat(transform).containsExactly(expected.transform, within(Math.abs(transform[1]) * 1e-6));
        int values = 0;
        for (int i = 0; i < cells.length; i++) {
            boolean bothAbsent = Float.isNaN(cells[i]) && Float.isNaN(expected.cells[i]);
            if (!bothAbsent && !(Math.abs(cells[i] - expected.cells[i]) <= tolerance)) {
                throw new AssertionError(
                        "Column %d, row %d is %s, not %s".formatted(i % width, i / width, cells[i], expected.cells[i]));
            }
            values += bothAbsent ? 0 : 1;
        }
        assertThat(values).as("cells with a value").isPositive();
    }
}
