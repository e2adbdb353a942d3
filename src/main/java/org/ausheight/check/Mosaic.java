package org.ausheight.check;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The tiles of one archive, taken as one surface, since each reaches only a few marks. Tiles join only if they are of one
 * format and label. One that mostly reaches marks that are reached already is another product of the same ground.
 */
final class Mosaic {
    private final LayerSampler first;
    private List<Sampling> samplings;
    private int tiles = 1;

    Mosaic(LayerSampler first, List<Sampling> samplings) {
        this.first = first;
        this.samplings = samplings;
    }

    void offer(LayerSampler tile, List<Sampling> own) {
        boolean isAlike = !tile.layer().mosaic().isEmpty()
                && tile.layer().mosaic().equals(first.layer().mosaic())
                && tile.label().equals(first.label())
                && tile.metresPerUnit() == first.metresPerUnit()
                && own.size() == samplings.size()
                && IntStream.range(0, own.size())
                        .allMatch(i -> Objects.equals(
                                own.get(i).frame(), samplings.get(i).frame()));
        if (!isAlike) {
            return;
        }
        List<Sampling> joined = IntStream.range(0, own.size())
                .mapToObj(i -> join(samplings.get(i), own.get(i)))
                .toList();
        if (2 * (reached(joined) - reached(samplings)) > reached(own)) {
            samplings = joined;
            tiles++;
        }
    }

    private static Sampling join(Sampling one, Sampling other) {
        return new Sampling(
                one.frame(),
                IntStream.range(0, one.sightings().size())
                        .mapToObj(mark -> (one.sightings().get(mark).isReached()
                                                || !other.sightings().get(mark).isReached()
                                        ? one
                                        : other)
                                .sightings()
                                .get(mark))
                        .toList());
    }

    private static int reached(List<Sampling> samplings) {
        return samplings.stream().mapToInt(Sampling::reached).sum();
    }

    int tiles() {
        return tiles;
    }

    List<Sampling> samplings() {
        return samplings;
    }
}
