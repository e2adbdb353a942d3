package org.ausheight.format.las.laz;

import org.jspecify.annotations.Nullable;

/** Symbol models of one size, one for each context. Most are never used, so each is made when it first is. */
final class SymbolFamily {
    private final RangeCoder stream;
    private final int size;
    private final @Nullable SymbolModel[] models;

    SymbolFamily(RangeCoder stream, int size, int contexts) {
        this.stream = stream;
        this.size = size;
        models = new SymbolModel[contexts];
    }

    /** Codes a byte of a record in the model for its previous value, which it replaces. */
    void codeByPrevious(byte[] next, byte[] point, int at) {
        point[at] = (byte) by(Words.getU8(point, at)).code(Words.getU8(next, at));
    }

    SymbolModel by(int context) {
        SymbolModel model = models[context];
        if (model == null) {
            model = new SymbolModel(stream, size);
            models[context] = model;
        }
        return model;
    }
}
