package org.ausheight.format.las.laz;

import org.ausheight.format.las.laz.CoreFields.Wide;
import org.jspecify.annotations.Nullable;

/** The z layer of point formats 6 to 10 (README 8). */
final class LayeredHeightCoder {
    private final RangeCoder stream;
    private final @Nullable HeightCoder[] channels = new HeightCoder[Wide.CHANNELS];
    private int latest;

    LayeredHeightCoder(RangeCoder stream, byte[] first) {
        this.stream = stream;
        // Even a level chunk, or one of a single point, has this layer.
        stream.takes(true);
        latest = Words.getInt(first, CoreFields.Z);
        channels[Wide.channel(first)] = new HeightCoder(stream, latest);
    }

    /** Packs what the plan layer says of a point, so that it can be kept until new heights are known. */
    static char key(int channel, int level, int context) {
        return (char) (context << 5 | level << 2 | channel);
    }

    int code(char key, int z) {
        if (!stream.absent) {
            HeightCoder channel = channels[key & 3];
            if (channel == null) {
                channel = new HeightCoder(stream, latest);
                channels[key & 3] = channel;
            }
            latest = channel.code((key >> 2) & 7, key >> 5, z);
        }
        return latest;
    }
}
