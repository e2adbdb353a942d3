package org.ausheight.format.las.laz;

import java.util.Arrays;
import java.util.List;

/** Codes the whole records of one chunk, after its first, with a coder for each item (README 4). */
final class RecordCoder {
    private final ItemCoder[] coders;
    private final byte[] next;
    private final byte[] point;

    /** Takes the chunk's one stream, or all its layers. */
    RecordCoder(List<Item> items, RangeCoder[] streams, byte[] first) {
        next = new byte[first.length];
        point = first.clone();
        coders = new ItemCoder[items.size()];
        Item core = items.get(0);
        if (core.type().isLayered()) {
            LayeredCoreCoder coreCoder = new LayeredCoreCoder(streams, core.version(), first);
            coders[0] = coreCoder;
            int layer = core.layers();
            for (int i = 1; i < coders.length; i++) {
                Item item = items.get(i);
                RangeCoder[] layers = Arrays.copyOfRange(streams, layer, layer + item.layers());
                coders[i] = new SlottedCoder(coreCoder, item, first, () -> coder(item, layers, first));
                layer += layers.length;
            }
        } else {
            for (int i = 0; i < coders.length; i++) {
                coders[i] = coder(items.get(i), streams, first);
            }
        }
    }

    void encode(byte[] records, int at) {
        System.arraycopy(records, at, next, 0, next.length);
        codeItems();
    }

    void decode(byte[] records, int at) {
        codeItems();
        System.arraycopy(point, 0, records, at, point.length);
    }

    private void codeItems() {
        for (ItemCoder coder : coders) {
            coder.code(next, point);
        }
    }

    private static ItemCoder coder(Item item, RangeCoder[] streams, byte[] first) {
        RangeCoder stream = streams[0];
        boolean early = item.version() == 1;
        int at = item.at();
        return switch (item.type()) {
            case CORE -> early ? new EarlyCoreCoder(stream) : new CoreCoder(stream);
            case TIME -> early ? new EarlyTimeCoder(stream, first, at) : new TimeCoder(stream, false, first, at);
            case COLOUR, LAYERED_COLOUR -> early ? new EarlyColourCoder(stream, at) : new ColourCoder(stream, at);
            case WAVE_PACKET, LAYERED_WAVE_PACKET -> new WavePacketCoder(stream, at);
            case LAYERED_COLOUR_AND_INFRARED ->
                both(new ColourCoder(stream, at), new InfraredCoder(streams[1], at + ItemType.COLOUR.size));
            case EXTRA_BYTES ->
                early
                        ? new EarlyExtraBytesCoder(stream, at, item.size())
                        : new ExtraBytesCoder(repeated(stream, item.size()), at);
            case LAYERED_EXTRA_BYTES -> new ExtraBytesCoder(streams, at);
            case LAYERED_CORE -> throw new IllegalArgumentException("The core comes first");
        };
    }

    private static ItemCoder both(ItemCoder first, ItemCoder second) {
        return (next, point) -> {
            first.code(next, point);
            second.code(next, point);
        };
    }

    private static RangeCoder[] repeated(RangeCoder stream, int count) {
        RangeCoder[] streams = new RangeCoder[count];
        Arrays.fill(streams, stream);
        return streams;
    }
}
