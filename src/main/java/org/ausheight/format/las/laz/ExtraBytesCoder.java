package org.ausheight.format.las.laz;

/** Extra bytes from version 2 (README 7.4). */
final class ExtraBytesCoder implements ItemCoder {
    private final RangeCoder[] streams;
    private final int at;
    private final SymbolModel[] models;

    /** Takes each byte's stream, which without layers is the same for all. */
    ExtraBytesCoder(RangeCoder[] streams, int at) {
        this.streams = streams;
        this.at = at;
        models = new SymbolModel[streams.length];
        for (int i = 0; i < models.length; i++) {
            models[i] = new SymbolModel(streams[i], 256);
        }
    }

    @Override
    public void code(byte[] next, byte[] point) {
        for (int i = 0; i < models.length; i++) {
            if (streams[i].takes(next[at + i] != point[at + i])) {
                point[at + i] = models[i].codeByte(point[at + i], next[at + i]);
            }
        }
    }
}
