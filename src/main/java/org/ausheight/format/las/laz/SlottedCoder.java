package org.ausheight.format.las.laz;

import java.util.function.Supplier;
import org.ausheight.format.las.laz.CoreFields.Wide;
import org.jspecify.annotations.Nullable;

/** A layered item after the core, which has a coder and a previous value in each of four slots (README 4.4). */
final class SlottedCoder implements ItemCoder {
    private final LayeredCoreCoder core;
    private final Item item;
    private final Supplier<ItemCoder> newCoder;
    private final @Nullable Slot[] slots = new Slot[Wide.CHANNELS];
    private Slot current;

    SlottedCoder(LayeredCoreCoder core, Item item, byte[] first, Supplier<ItemCoder> newCoder) {
        this.core = core;
        this.item = item;
        this.newCoder = newCoder;
        current = open(first);
    }

    @Override
    public void code(byte[] next, byte[] point) {
        Slot named = slots[core.slot()];
        byte[] value;
        if (named == null) {
            named = open(current.value);
            value = named.value;
        } else {
            value = item.version() == 4 ? named.value : current.value;
        }
        current = named;
        named.coder.code(next, value);
        System.arraycopy(value, item.at(), point, item.at(), item.size());
    }

    private Slot open(byte[] seed) {
        Slot slot = new Slot(newCoder.get(), seed.clone());
        slots[core.slot()] = slot;
        return slot;
    }

    private static final class Slot {
        final ItemCoder coder;
        final byte[] value;

        Slot(ItemCoder coder, byte[] value) {
            this.coder = coder;
            this.value = value;
        }
    }
}
