package org.ausheight.io;

/** A rectangle of cells or nodes: columns {@code x} to {@code right() - 1}, rows {@code y} to {@code bottom() - 1}. */
public record Window(int x, int y, int width, int height) {
    public int right() {
        return x + width;
    }

    public int bottom() {
        return y + height;
    }

    public int size() {
        return Math.multiplyExact(width, height);
    }

    /** The shared part, which has no size when there is none. */
    public Window intersect(Window other) {
        int left = Math.max(x, other.x);
        int top = Math.max(y, other.y);
        return new Window(
                left,
                top,
                Math.max(0, Math.min(right(), other.right()) - left),
                Math.max(0, Math.min(bottom(), other.bottom()) - top));
    }
}
