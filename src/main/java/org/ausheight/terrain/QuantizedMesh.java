package org.ausheight.terrain;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * A tile of quantized-mesh-1.0. Every one is the same lattice of triangles, so neighbours have the same vertices along their
 * edge, at the density from which Cesium reckons a level's error.
 *
 * <p>Little-endian: a header of bounds; u, v and height from 0 to 32767, as zig-zag differences; the triangles, each index
 * counted back from the highest so far; and the vertices of the west, south, east and north edges.
 */
final class QuantizedMesh {
    /** Along one side. */
    static final int CELLS = 64;

    private static final int SIDE = CELLS + 1;
    private static final int VERTICES = SIDE * SIDE;
    private static final int TRIANGLES = 2 * CELLS * CELLS;
    private static final int FULL_SCALE = 32_767;
    private static final int HEADER_BYTES = 88;

    /** The post of each vertex. The format numbers vertices as the triangles first use them. */
    private static final int[] POSTS = new int[VERTICES];

    private static final byte[] TOPOLOGY = topology();

    private QuantizedMesh() {}

    /** In degrees. */
    static double span(int level) {
        return Math.scalb(180.0, -level);
    }

    /** Each is where its rounded u and v put it. One on an edge is at the very same place in both tiles. */
    static Posts posts(int level, int x, int y) {
        double span = span(level);
        return new Posts(
                SIDE,
                span / CELLS,
                column -> (x + (double) scaled(column) / FULL_SCALE) * span - 180,
                row -> (y + (double) scaled(CELLS - row) / FULL_SCALE) * span - 90,
                true);
    }

    static byte[] encode(Posts posts, double[] heights) {
        var range = Arrays.stream(heights).summaryStatistics();
        float lowest = Math.nextDown((float) range.getMin());
        float highest = Math.nextUp((float) range.getMax());
        double stepsPerMetre = FULL_SCALE / ((double) highest - lowest);
        MeshBounds bounds = new MeshBounds(posts, heights);

        byte[] bytes = new byte[HEADER_BYTES + 4 + 6 * VERTICES + TOPOLOGY.length];
        ByteBuffer tile = writing(bytes);
        Arrays.stream(bounds.centre()).forEach(tile::putDouble);
        tile.putFloat(lowest).putFloat(highest);
        Arrays.stream(bounds.centre()).forEach(tile::putDouble);
        tile.putDouble(bounds.radius());
        Arrays.stream(bounds.horizonPoint()).forEach(tile::putDouble);
        tile.putInt(VERTICES);
        putDifferences(tile, post -> scaled(post % SIDE));
        putDifferences(tile, post -> scaled(CELLS - Math.floorDiv(post, SIDE)));
        putDifferences(tile, post -> (int) ((heights[post] - lowest) * stepsPerMetre + 0.5));
        tile.put(TOPOLOGY);
        return bytes;
    }

    private static int scaled(double cells) {
        return (int) (cells * FULL_SCALE / CELLS + 0.5);
    }

    private static void putDifferences(ByteBuffer tile, IntUnaryOperator ofPost) {
        int previous = 0;
        for (int post : POSTS) {
            int difference = ofPost.applyAsInt(post) - previous;
            tile.putShort((short) ((difference << 1) ^ (difference >> 31)));
            previous += difference;
        }
    }

    /** The triangles and the edges. It fills in {@link #POSTS}. */
    private static byte[] topology() {
        byte[] bytes = new byte[4 + 6 * TRIANGLES + 4 * (4 + 2 * SIDE)];
        ByteBuffer out = writing(bytes).putInt(TRIANGLES);
        int[] vertices = new int[VERTICES];
        Arrays.fill(vertices, -1);
        int used = 0;
        for (int cell = 0; cell < CELLS * CELLS; cell++) {
            int northWest = cell / CELLS * SIDE + cell % CELLS;
            int southWest = northWest + SIDE;
            // Anticlockwise, seen from above.
            for (int post : new int[] {northWest, southWest, northWest + 1, northWest + 1, southWest, southWest + 1}) {
                if (vertices[post] < 0) {
                    out.putShort((short) 0);
                    POSTS[used] = post;
                    vertices[post] = used++;
                } else {
                    out.putShort((short) (used - vertices[post]));
                }
            }
        }
        putEdge(out, i -> vertices[i * SIDE]);
        putEdge(out, i -> vertices[CELLS * SIDE + i]);
        putEdge(out, i -> vertices[i * SIDE + CELLS]);
        putEdge(out, i -> vertices[i]);
        return bytes;
    }

    private static void putEdge(ByteBuffer out, IntUnaryOperator vertices) {
        out.putInt(SIDE);
        for (int i = 0; i < SIDE; i++) {
            out.putShort((short) vertices.applyAsInt(i));
        }
    }

    private static ByteBuffer writing(byte[] bytes) {
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
