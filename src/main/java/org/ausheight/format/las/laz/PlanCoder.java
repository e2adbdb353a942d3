package org.ausheight.format.las.laz;

import static org.ausheight.format.las.laz.CoreFields.RETURNS;
import static org.ausheight.format.las.laz.CoreFields.Wide.CHANNELS;
import static org.ausheight.format.las.laz.ItemCoder.differs;

import org.ausheight.format.las.laz.CoreFields.Wide;
import org.jspecify.annotations.Nullable;

/**
 * The first layer of point formats 6 to 10: what changed, the channel, the returns, x and y (README 5.3). It needs no
 * other layer, and tells the others how to code the point.
 */
final class PlanCoder {
    static final int NEW_CHANNEL = 64;
    static final int NEW_SOURCE = 32;
    static final int NEW_TIME = 16;
    static final int NEW_ANGLE = 8;
    private static final int NEW_RETURNS = 4;

    // The two lowest change bits say how the return number moved.
    private static final int SAME = 0;
    private static final int UP = 1;
    private static final int DOWN = 2;
    private static final int ELSEWHERE = 3;

    /** A row for each number of returns, and a digit for each return number. */
    private static final String GROUPS = "0123453445555555"
            + "1013333333333333"
            + "2124444444433333"
            + "3345444444444444"
            + "4344544444444444"
            + "5344454444444444"
            + "3344445444444444"
            + "4344444544444444"
            + "4344444454444444"
            + "5344444445444444"
            + "5344444444544444"
            + "5334444444455444"
            + "5334444444455544"
            + "5334444444445554"
            + "5334444444444555"
            + "5334444444444455";

    private final RangeCoder stream;
    private final @Nullable Channel[] channels = new Channel[CHANNELS];
    private Channel current;
    private int channel;
    private int changes;
    private int heightContext;

    PlanCoder(RangeCoder stream, byte[] first) {
        this.stream = stream;
        channel = Wide.channel(first);
        current = new Channel(stream, first);
        channels[channel] = current;
    }

    /**
     * Codes the next point's share of this layer. The other methods then describe that point.
     *
     * @param otherChanges the change bits for its source, time and angle
     */
    void code(byte[] next, int otherChanges) {
        int context = (isFirstReturn() ? 1 : 0) + (isLastReturn() ? 2 : 0) + 4 * newTime();
        changes = current.changes.by(context).code(stream.decodes ? 0 : otherChanges | ownChanges(next));
        if ((changes & NEW_CHANNEL) != 0) {
            enter((channel + 1 + current.channelSteps.code((Wide.channel(next) - channel - 1) & 3)) & 3);
        }
        byte[] point = current.point;
        int returns = returns(point);
        if ((changes & NEW_RETURNS) != 0) {
            returns = current.returnCounts.by(returns).code(returns(next));
        }
        int number = codeNumber(number(point), number(next)) & 15;
        point[RETURNS] = (byte) (returns << 4 | number);
        int group = GROUPS.charAt(returns << 4 | number) - '0';
        heightContext = current.steps.code(2 * group + newTime(), returns, next, point);
    }

    /** The record that this channel's points are coded in. This layer keeps its x, y and returns up to date. */
    byte[] point() {
        return current.point;
    }

    /** The record that the next point will be compared with (README 4.3). */
    byte[] previousOf(byte[] next) {
        Channel own = channels[Wide.channel(next)];
        return own == null ? current.point : own.point;
    }

    int channel() {
        return channel;
    }

    boolean has(int change) {
        return (changes & change) != 0;
    }

    /** 1 if the time changed, and otherwise 0. */
    int newTime() {
        return (changes & NEW_TIME) / NEW_TIME;
    }

    boolean isFirstReturn() {
        return number(current.point) == 1;
    }

    boolean isLastReturn() {
        return number(current.point) >= returns(current.point);
    }

    /** All that the z layer needs to know of the point. */
    char heightKey() {
        int level = HeightCoder.level(number(current.point), returns(current.point));
        return LayeredHeightCoder.key(channel, level, heightContext);
    }

    private int ownChanges(byte[] next) {
        byte[] previous = previousOf(next);
        int step = (number(next) - number(previous)) & 15;
        return differs(Wide.channel(next), channel, NEW_CHANNEL)
                | differs(returns(next), returns(previous), NEW_RETURNS)
                | (step == 0 ? SAME : step == 1 ? UP : step == 15 ? DOWN : ELSEWHERE);
    }

    private void enter(int newChannel) {
        Channel state = channels[newChannel];
        if (state == null) {
            state = new Channel(stream, current.point);
            channels[newChannel] = state;
        }
        current = state;
        channel = newChannel;
    }

    private int codeNumber(int previous, int number) {
        return switch (changes & 3) {
            case SAME -> previous;
            case UP -> previous + 1;
            case DOWN -> previous - 1;
            default ->
                has(NEW_TIME)
                        ? current.returnNumbers.by(previous).code(number)
                        : previous + 2 + current.returnSteps.code((number - previous - 2) & 15);
        };
    }

    private static int number(byte[] record) {
        return record[RETURNS] & 15;
    }

    private static int returns(byte[] record) {
        return (record[RETURNS] >> 4) & 15;
    }

    /** What this layer keeps for one scanner channel (README 4.3). */
    private static final class Channel {
        final byte[] point;
        final SymbolFamily changes;
        final SymbolModel channelSteps;
        final SymbolFamily returnCounts;
        final SymbolFamily returnNumbers;
        final SymbolModel returnSteps;
        final StepCoder steps;

        Channel(RangeCoder stream, byte[] seed) {
            point = seed.clone();
            changes = new SymbolFamily(stream, 128, 8);
            channelSteps = new SymbolModel(stream, CHANNELS - 1);
            returnCounts = new SymbolFamily(stream, 16, 16);
            returnNumbers = new SymbolFamily(stream, 16, 16);
            returnSteps = new SymbolModel(stream, 13);
            steps = new StepCoder(stream, 12);
        }
    }
}
