package org.ausheight.map;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.stream.IntStream;

/** A map's surface, sampled at each pixel and cut into bands of colour. It needs no fonts. */
final class Bands {
    final int width;
    final int height;
    final Scale scale;
    private final Palette palette;
    private final float[] values;

    Bands(SurfaceMap map) throws IOException {
        palette = map.palette;
        double shape =
                (map.east - map.west) * Math.cos(Math.toRadians((map.south + map.north) / 2)) / (map.north - map.south);
        width = (int) Math.max(40, Math.round(map.size * Math.min(1, shape)));
        height = (int) Math.max(40, Math.round(map.size * Math.min(1, 1 / shape)));
        values = new float[width * height];
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < values.length; i++) {
            int row = i / width;
            double value = map.surface.applyAsDouble(
                    map.west + (i % width + 0.5) / width * (map.east - map.west),
                    map.north - (row + 0.5) / height * (map.north - map.south));
            values[i] = Double.isFinite(value) ? (float) value : Float.NaN;
            if (Double.isFinite(value)) {
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
        }
        if (low > high) {
            throw new IOException("There is nothing to draw: " + map.title + " has no value in that area.");
        }
        double reach = Math.max(-low, high);
        scale = map.palette == Palette.ABOUT_ZERO ? Scale.covering(-reach, reach, 14) : Scale.covering(low, high, 14);
    }

    /** Clear where there is no value. */
    BufferedImage paint() {
        int[] colours = IntStream.range(0, scale.count())
                .map(band -> palette.colour(scale, band).getRGB())
                .toArray();
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
        for (int i = 0; i < values.length; i++) {
            image.setRGB(i % width, i / width, Float.isNaN(values[i]) ? 0 : colours[scale.band(values[i])]);
        }
        return image;
    }
}
