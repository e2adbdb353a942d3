package org.ausheight.format.las.laz;

/** GPS time in version 1 (README 6.1). */
final class EarlyTimeCoder implements ItemCoder {
    private static final int IDLE_UNCHANGED = 0;
    private static final int IDLE_NEAR = 1;
    private static final int IDLE_FAR = 2;
    private static final int MOST_PACES = 509;
    private static final int FAR = 510;
    private static final int UNCHANGED = 511;

    private final RangeCoder stream;
    private final int at;
    private final SymbolModel idle;
    private final SymbolModel paced;
    private final IntegerCoder steps;
    private final TimeSequence sequence;

    EarlyTimeCoder(RangeCoder stream, byte[] first, int at) {
        this.stream = stream;
        this.at = at;
        idle = new SymbolModel(stream, 3);
        paced = new SymbolModel(stream, 512);
        steps = new IntegerCoder(stream, 32, 6);
        sequence = new TimeSequence(Words.getLong(first, at));
    }

    @Override
    public void code(byte[] next, byte[] point) {
        long time = Words.getLong(next, at);
        if (sequence.pace == 0) {
            codeIdle(time);
        } else {
            codePaced(time);
        }
        Words.putLong(point, at, sequence.latest);
    }

    private void codeIdle(long time) {
        int symbol = idle.code(time == sequence.latest ? IDLE_UNCHANGED : sequence.isNear(time) ? IDLE_NEAR : IDLE_FAR);
        if (symbol == IDLE_NEAR) {
            sequence.pace = sequence.advance(steps, 0, 0, time);
        } else if (symbol == IDLE_FAR) {
            sequence.latest = stream.raw64(time);
        }
    }

    private void codePaced(long time) {
        int symbol = paced.code(time == sequence.latest ? UNCHANGED : sequence.isNear(time) ? multiple(time) : FAR);
        if (symbol == FAR) {
            sequence.latest = stream.raw64(time);
        } else if (symbol == 0) {
            sequence.stray(sequence.advance(steps, 2, sequence.pace / 4, time));
        } else if (symbol == 1) {
            sequence.settle(sequence.advance(steps, 1, sequence.pace, time));
        } else if (symbol != UNCHANGED) {
            int step = sequence.advance(steps, symbol < 10 ? 3 : symbol < 50 ? 4 : 5, symbol * sequence.pace, time);
            if (symbol == MOST_PACES) {
                sequence.stray(step);
            }
        }
    }

    private int multiple(long time) {
        return Math.max(0, Math.min(TimeSequence.truncate(sequence.pacesTo(time) + 0.5f), MOST_PACES));
    }
}
