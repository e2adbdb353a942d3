package org.ausheight.format.las.laz;

import org.ausheight.format.las.laz.CoreFields.Wide;
import org.jspecify.annotations.Nullable;

/** The core of point formats 6 to 10, in versions 3 and 4 (README 4.3 and 5.3). */
final class LayeredCoreCoder implements ItemCoder {
    static final int PLAN_LAYER = 0;
    static final int Z_LAYER = 1;

    private final RangeCoder[] layers;
    private final int version;
    private final PlanCoder plan;
    private final LayeredHeightCoder heights;
    private final @Nullable AttributeCoder[] channels = new AttributeCoder[Wide.CHANNELS];
    private int slot;

    LayeredCoreCoder(RangeCoder[] layers, int version, byte[] first) {
        this.layers = layers;
        this.version = version;
        plan = new PlanCoder(layers[PLAN_LAYER], first);
        heights = new LayeredHeightCoder(layers[Z_LAYER], first);
        slot = plan.channel();
    }

    @Override
    public void code(byte[] next, byte[] point) {
        plan.code(next, layers[PLAN_LAYER].decodes ? 0 : AttributeCoder.changes(next, plan.previousOf(next)));
        byte[] own = plan.point();
        Words.putInt(own, CoreFields.Z, heights.code(plan.heightKey(), Words.getInt(next, CoreFields.Z)));
        AttributeCoder attributes = channels[plan.channel()];
        if (attributes == null) {
            attributes = new AttributeCoder(plan, layers, own);
            channels[plan.channel()] = attributes;
        }
        attributes.code(next, own);
        System.arraycopy(own, 0, point, 0, ItemType.LAYERED_CORE.size);
        slot = version == 4 || plan.has(PlanCoder.NEW_CHANNEL) ? plan.channel() : 0;
    }

    /** The slot in which the other items code this point (README 4.4). */
    int slot() {
        return slot;
    }
}
