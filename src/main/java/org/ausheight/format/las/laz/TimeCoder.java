package org.ausheight.format.las.laz;

/** GPS time from version 2, which follows up to four interleaved sequences (README 6.2). */
final class TimeCoder implements ItemCoder {
    private static final int SEQUENCES = 4;
    private static final int MOST_PACES = 500;
    private static final int FEWEST_PACES = -10;

    // The symbols of version 2's paced model, after those for multiples of the pace. Hops follow the restart.
    private static final int UNCHANGED = 511;
    private static final int RESTART = 512;

    /** Stands for the idle model's symbol for a near time, which the paced one lacks. */
    private static final int FIRST_STEP = -1;

    private final RangeCoder stream;
    private final int at;

    /** 1 in layered chunks, whose models lack a symbol for an unchanged time, and otherwise 0. */
    private final int lacking;

    private final SymbolModel idle;
    private final SymbolModel paced;
    private final IntegerCoder steps;
    private final TimeSequence[] sequences = new TimeSequence[SEQUENCES];
    private int inUse;
    private int newest;

    TimeCoder(RangeCoder stream, boolean layered, byte[] seed, int at) {
        this.stream = stream;
        this.at = at;
        lacking = layered ? 1 : 0;
        idle = new SymbolModel(stream, 6 - lacking);
        paced = new SymbolModel(stream, 516 - lacking);
        steps = new IntegerCoder(stream, 32, 9);
        for (int i = 0; i < SEQUENCES; i++) {
            sequences[i] = new TimeSequence(i == 0 ? Words.getLong(seed, at) : 0);
        }
    }

    @Override
    public void code(byte[] next, byte[] point) {
        long time = Words.getLong(next, at);
        int move;
        do {
            move = codeMove(stream.decodes ? 0 : choose(time));
            inUse = (inUse + Math.max(move - RESTART, 0)) % SEQUENCES;
        } while (move > RESTART);
        if (move == RESTART) {
            restart(time);
        } else if (move != UNCHANGED) {
            advance(sequences[inUse], move, time);
        }
        Words.putLong(point, at, sequences[inUse].latest);
    }

    private int choose(long time) {
        TimeSequence sequence = sequences[inUse];
        if (time == sequence.latest && lacking == 0) {
            return UNCHANGED;
        }
        if (!sequence.isNear(time)) {
            for (int hop = 1; hop < SEQUENCES; hop++) {
                if (sequences[(inUse + hop) % SEQUENCES].isNear(time)) {
                    return RESTART + hop;
                }
            }
            return RESTART;
        }
        if (sequence.pace == 0) {
            return FIRST_STEP;
        }
        double paces = sequence.pacesTo(time);
        int multiple = TimeSequence.truncate(paces >= 0 ? paces + 0.5 : paces - 0.5);
        return multiple >= 0 ? Math.min(multiple, MOST_PACES) : MOST_PACES - Math.max(multiple, FEWEST_PACES);
    }

    /** Codes a move as the symbol that it has in this version, and in the model that the sequence in use calls for. */
    private int codeMove(int move) {
        if (sequences[inUse].pace != 0) {
            int symbol = paced.code(move < UNCHANGED ? move : move - lacking);
            return symbol < UNCHANGED ? symbol : symbol + lacking;
        }
        int wanted = move == UNCHANGED ? 0 : move == FIRST_STEP ? 1 : move - RESTART + 2;
        int symbol = idle.code(wanted - lacking) + lacking;
        return symbol == 0 ? UNCHANGED : symbol == 1 ? FIRST_STEP : symbol - 2 + RESTART;
    }

    private void advance(TimeSequence sequence, int move, long time) {
        int multiple = move <= MOST_PACES ? move : MOST_PACES - move;
        int step = sequence.advance(steps, move == FIRST_STEP ? 0 : context(multiple), multiple * sequence.pace, time);
        if (move == FIRST_STEP) {
            sequence.settle(step);
        } else if (multiple == 1) {
            sequence.settle(sequence.pace);
        } else if (multiple == 0 || multiple == MOST_PACES || multiple == FEWEST_PACES) {
            sequence.stray(step);
        }
    }

    private static int context(int multiple) {
        if (multiple > 0) {
            return multiple == 1 ? 1 : multiple < 10 ? 2 : multiple < MOST_PACES ? 3 : 4;
        }
        return multiple == 0 ? 7 : multiple > FEWEST_PACES ? 5 : 6;
    }

    private void restart(long time) {
        long high = steps.code(8, (int) (sequences[inUse].latest >>> 32), (int) (time >>> 32));
        long low = Integer.toUnsignedLong(stream.raw(32, (int) time));
        newest = (newest + 1) % SEQUENCES;
        inUse = newest;
        sequences[inUse] = new TimeSequence(high << 32 | low);
    }
}
