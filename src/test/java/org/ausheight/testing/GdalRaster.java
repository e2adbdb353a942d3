package org.ausheight.testing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A raster as GDAL reads it: unscaled values, with NaN wherever its mask says there is none. */
public record GdalRaster(JsonNode info, int width, int height, double[] geoTransform, double[] values) {

    public static GdalRaster read(Path file) throws IOException {
        ObjectMapper mapper = new ObjectMapper();
        mapper.enable(com.fasterxml.jackson.core.json.JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS.mappedFeature());
        JsonNode info = mapper.readTree(External.run("gdalinfo", "-json", file));
        double[] values = band(file, "1", "-unscale");
        double[] mask = band(file, "mask", "-unscale");
        Arrays.setAll(values, i -> mask[i] == 0 ? Double.NaN : values[i]);
        return new GdalRaster(
                info,
                info.at("/size/0").asInt(),
                info.at("/size/1").asInt(),
                mapper.convertValue(info.get("geoTransform"), double[].class),
                values);
    }

    private static double[] band(Path file, String band, String option) throws IOException {
        Path raw = file.resolveSibling("gdal-band.raw");
        External.run("gdal_translate", "-q", option, "-of", "ENVI", "-ot", "Float64", "-b", band, file, raw);
        double[] values = new double[(int) Files.size(raw) / 8];
        ByteBuffer.wrap(Files.readAllBytes(raw))
                .order(ByteOrder.nativeOrder())
                .asDoubleBuffer()
                .get(values);
        return values;
    }

    /** The x, y and height of each cell's centre. A cell without a height gets 0. */
    public double[] points(double metresPerUnit) {
        double[] g = geoTransform;
        return IntStream.range(0, values.length)
                .boxed()
                .flatMapToDouble(i -> {
                    double column = i % width + 0.5;
                    double row = i / width + 0.5;
                    return DoubleStream.of(
                            g[0] + column * g[1] + row * g[2],
                            g[3] + column * g[4] + row * g[5],
                            Double.isNaN(values[i]) ? 0 : values[i] * metresPerUnit);
                })
                .toArray();
    }

    public String wkt() {
        return info.at("/coordinateSystem/wkt").asText();
    }

    public String metadata(String name) {
        return info.get("metadata").get("").path(name).asText();
    }
}
