package org.ausheight.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;

/**
 * A tile's address, and how to read it, from the formats' specifications.
 *
 * @param kind one of {@link #KINDS}
 */
public record TerrainTile(String kind, int level, int x, int y) {
    public static final String MESH = "mesh";
    public static final List<String> KINDS = List.of(MESH, "terrarium", "terrain-rgb");

    /** @param rounding the most that the format can have changed the height by */
    public record Post(double longitude, double latitude, double height, double rounding) {}

    public static TerrainTile at(String kind, int level, double longitude, double latitude) {
        double tiles = 1 << level;
        if (kind.equals(MESH)) {
            return new TerrainTile(
                    kind, level, (int) ((longitude + 180) / 180 * tiles), (int) ((latitude + 90) / 180 * tiles));
        }
        double northing = Math.log(Math.tan(Math.toRadians(45 + latitude / 2)));
        return new TerrainTile(
                kind, level, (int) ((longitude + 180) / 360 * tiles), (int) ((1 - northing / Math.PI) / 2 * tiles));
    }

    public TerrainTile plus(int columns, int rows) {
        return new TerrainTile(kind, level, x + columns, y + rows);
    }

    /** Below the layer's name. */
    public String path() {
        String numbers = level + "/" + x + "/" + y;
        return kind.equals(MESH) ? numbers + ".terrain" : kind + "/" + numbers + ".png";
    }

    public List<Post> posts(byte[] tile) {
        try {
            return kind.equals(MESH) ? vertices(tile) : pixels(ImageIO.read(new ByteArrayInputStream(tile)));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Post nearest(byte[] tile, double longitude, double latitude) {
        return posts(tile).stream()
                .min(Comparator.comparingDouble(
                        post -> Math.hypot(post.longitude - longitude, post.latitude - latitude)))
                .orElseThrow();
    }

    /** Longitude, latitude and a height of 0, for PROJ. */
    public static double[] triples(List<Post> posts) {
        return posts.stream()
                .flatMapToDouble(post -> DoubleStream.of(post.longitude, post.latitude, 0))
                .toArray();
    }

    /** Asserts that two meshes have the same vertices, at the same heights, where they meet. */
    public void assertMeets(byte[] own, TerrainTile other, byte[] theirs) {
        Map<List<Double>, Post> mine = new HashMap<>();
        posts(own).forEach(post -> mine.put(List.of(post.longitude, post.latitude), post));
        int shared = 0;
        for (Post post : other.posts(theirs)) {
            Post twin = mine.get(List.of(post.longitude, post.latitude));
            if (twin != null) {
                shared++;
                assertEquals(
                        twin.height,
                        post.height,
                        twin.rounding + post.rounding + 0.0005,
                        () -> this + " and " + other + " at " + post);
            }
        }
        assertEquals(65, shared, "vertices that " + this + " shares with " + other);
    }

    private List<Post> vertices(byte[] tile) {
        ByteBuffer bytes = ByteBuffer.wrap(tile).order(ByteOrder.LITTLE_ENDIAN);
        double lowest = bytes.getFloat(24);
        double step = (bytes.getFloat(28) - lowest) / 32_767;
        int count = bytes.getInt(88);
        double span = 180.0 / (1 << level);
        int[] uvh = new int[3];
        List<Post> posts = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            for (int part = 0; part < 3; part++) {
                int code = bytes.getChar(92 + 2 * (part * count + i));
                uvh[part] += code % 2 == 0 ? code / 2 : -(code + 1) / 2;
            }
            posts.add(new Post(
                    (x + uvh[0] / 32_767.0) * span - 180,
                    (y + uvh[1] / 32_767.0) * span - 90,
                    lowest + uvh[2] * step,
                    step / 2));
        }
        return posts;
    }

    private List<Post> pixels(BufferedImage image) {
        List<Post> posts = new ArrayList<>();
        for (int row = 0; row < 256; row++) {
            double northing = Math.PI * (1 - 2 * (y + (row + 0.5) / 256) / (1 << level));
            double latitude = Math.toDegrees(2 * Math.atan(Math.exp(northing))) - 90;
            for (int column = 0; column < 256; column++) {
                int[] rgb = image.getRaster().getPixel(column, row, (int[]) null);
                double longitude = (x + (column + 0.5) / 256) / (1 << level) * 360 - 180;
                posts.add(
                        kind.equals("terrarium")
                                ? new Post(
                                        longitude, latitude, 256 * rgb[0] + rgb[1] + rgb[2] / 256.0 - 32_768, 1 / 512.0)
                                : new Post(
                                        longitude,
                                        latitude,
                                        (65_536 * rgb[0] + 256 * rgb[1] + rgb[2]) / 10.0 - 10_000,
                                        0.05));
            }
        }
        return posts;
    }
}
