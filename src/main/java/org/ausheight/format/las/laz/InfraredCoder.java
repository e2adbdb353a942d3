package org.ausheight.format.las.laz;

/** Near infrared (README 7.2). */
final class InfraredCoder implements ItemCoder {
    private static final int BYTES = 2;

    private final RangeCoder stream;
    private final int at;
    private final SymbolModel masks;
    private final SymbolFamily bytes;

    InfraredCoder(RangeCoder stream, int at) {
        this.stream = stream;
        this.at = at;
        masks = new SymbolModel(stream, 1 << BYTES);
        bytes = new SymbolFamily(stream, 256, BYTES);
    }

    @Override
    public void code(byte[] next, byte[] point) {
        int changes = ItemCoder.differingBytes(next, point, at, BYTES);
        if (!stream.takes(changes != 0)) {
            return;
        }
        int mask = masks.code(changes);
        for (int i = 0; i < BYTES; i++) {
            if ((mask & 1 << i) != 0) {
                point[at + i] = bytes.by(i).codeByte(point[at + i], next[at + i]);
            }
        }
    }
}
