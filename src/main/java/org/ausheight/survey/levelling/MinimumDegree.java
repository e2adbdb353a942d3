package org.ausheight.survey.levelling;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.ausheight.survey.SurveyException;

/** Orders the unknown heights so that the Cholesky factor stays sparse. EJML 0.41 has no such ordering of its own. */
final class MinimumDegree {
    /** A network laid over the ground stays far below this; beyond it the factor is dense and takes hours. */
    private static final int MOST_NEIGHBOURS = 1500;

    private MinimumDegree() {}

    /** The position of each mark among the unknowns, or -1 for a mark that is not one. */
    static int[] order(Network network, boolean[] unknown) {
        record Entry(int mark, int degree) {}
        PriorityQueue<Entry> queue =
                new PriorityQueue<>(Comparator.comparingInt(Entry::degree).thenComparingInt(Entry::mark));
        List<Set<Integer>> neighbours = new ArrayList<>();
        int[] position = new int[unknown.length];
        for (int mark = 0; mark < unknown.length; mark++) {
            Set<Integer> joined = new HashSet<>();
            for (int section : network.sectionsAt(mark)) {
                joined.add(network.otherEnd(section, mark));
            }
            joined.removeIf(other -> !unknown[other]);
            neighbours.add(joined);
            position[mark] = -1;
            if (unknown[mark]) {
                queue.add(new Entry(mark, joined.size()));
            }
        }
        int next = 0;
        while (!queue.isEmpty()) {
            Entry entry = queue.remove();
            Set<Integer> clique = neighbours.get(entry.mark());
            if (position[entry.mark()] >= 0 || clique.size() != entry.degree()) {
                continue;
            }
            if (clique.size() > MOST_NEIGHBOURS) {
                throw new SurveyException("The sections join the marks too densely to be a levelling network."
                        + " Check that the from and to columns hold the marks' names.");
            }
            position[entry.mark()] = next++;
            for (int other : clique) {
                Set<Integer> joined = neighbours.get(other);
                joined.addAll(clique);
                joined.remove(other);
                joined.remove(entry.mark());
                queue.add(new Entry(other, joined.size()));
            }
            neighbours.set(entry.mark(), Set.of());
        }
        return position;
    }
}
