package org.ausheight.survey.levelling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;

/**
 * Finds a full set of independent loops, as short as a surveyor would draw them.
 *
 * <p>The network is rebuilt outwards from one mark. A section that joins two marks already there closes a loop by the
 * shortest way back, and that loop is independent because no earlier one has the section. Then any loop that encloses
 * another is replaced by what remains of it.
 */
final class LoopFinder {
    private final Network network;
    private final Map<String, Location> locations;
    private final double[] cost;
    private final boolean[] built;
    private final List<Set<Integer>> loops = new ArrayList<>();

    private record Route(int mark, int section, double cost) {}

    private LoopFinder(Network network, Map<String, Location> locations) {
        this.network = network;
        this.locations = locations;
        cost = network.sections().stream().mapToDouble(Section::kilometres).toArray();
        if (Arrays.stream(cost).anyMatch(Double::isNaN)) {
            Arrays.fill(cost, 1);
        }
        built = new boolean[cost.length];
    }

    /** Loops run clockwise where enough of their marks have locations to tell. */
    static List<Loop> find(Network network, Map<String, Location> locations) {
        LoopFinder finder = new LoopFinder(network, locations);
        finder.rebuild();
        boolean shortened = true;
        while (shortened) {
            shortened = finder.shorten();
        }
        return finder.loops.stream().map(finder::describe).toList();
    }

    private void rebuild() {
        boolean[] reached = new boolean[network.size()];
        for (int root = 0; root < reached.length; root++) {
            if (!reached[root]) {
                for (Network.Step step : network.spread(List.of(root), reached)) {
                    built[step.section()] = true;
                    closeLoopsAt(step.mark(), root);
                }
            }
        }
    }

    private void closeLoopsAt(int mark, int root) {
        List<Integer> closing = network.sectionsAt(mark).stream()
                .filter(section -> !built[section] && isBuiltTo(network.otherEnd(section, mark), root))
                .sorted(Comparator.comparingDouble(section -> cost[section]))
                .toList();
        for (int section : closing) {
            Set<Integer> loop = shortestWay(mark, network.otherEnd(section, mark));
            loop.add(section);
            loops.add(loop);
            built[section] = true;
        }
    }

    private boolean isBuiltTo(int mark, int root) {
        return mark == root || network.sectionsAt(mark).stream().anyMatch(section -> built[section]);
    }

    /** Dijkstra's algorithm over the sections built so far. */
    private Set<Integer> shortestWay(int start, int end) {
        Map<Integer, Integer> arrivedBy = new HashMap<>();
        PriorityQueue<Route> queue = new PriorityQueue<>(Comparator.comparingDouble(Route::cost));
        queue.add(new Route(start, -1, 0));
        while (!arrivedBy.containsKey(end)) {
            Route route = queue.remove();
            if (arrivedBy.putIfAbsent(route.mark(), route.section()) == null && route.mark() != end) {
                for (int section : network.sectionsAt(route.mark())) {
                    int next = network.otherEnd(section, route.mark());
                    if (built[section] && !arrivedBy.containsKey(next)) {
                        queue.add(new Route(next, section, route.cost() + cost[section]));
                    }
                }
            }
        }
        Set<Integer> way = new TreeSet<>();
        int mark = end;
        while (mark != start) {
            int section = Objects.requireNonNull(arrivedBy.get(mark));
            way.add(section);
            mark = network.otherEnd(section, mark);
        }
        return way;
    }

    /** Adding one loop to another keeps the set independent, so each is kept as the shorter of itself and the sum. */
    private boolean shorten() {
        List<List<Integer>> loopsThrough = IntStream.range(0, cost.length)
                .<List<Integer>>mapToObj(section -> new ArrayList<>())
                .toList();
        for (int i = 0; i < loops.size(); i++) {
            for (int section : loops.get(i)) {
                loopsThrough.get(section).add(i);
            }
        }
        boolean shortened = false;
        for (int i = 0; i < loops.size(); i++) {
            Set<Integer> neighbours = new TreeSet<>();
            loops.get(i).forEach(section -> neighbours.addAll(loopsThrough.get(section)));
            neighbours.remove(i);
            for (int neighbour : neighbours) {
                shortened |= subtract(i, loops.get(neighbour));
            }
        }
        return shortened;
    }

    private boolean subtract(int index, Set<Integer> other) {
        Set<Integer> loop = loops.get(index);
        double change = 0;
        for (int section : other) {
            change += loop.contains(section) ? -cost[section] : cost[section];
        }
        if (change > -1e-9) {
            return false;
        }
        Set<Integer> sum = new TreeSet<>(loop);
        for (int section : other) {
            if (!sum.remove(section)) {
                sum.add(section);
            }
        }
        if (walk(sum).size() < sum.size()) {
            return false;
        }
        loops.set(index, sum);
        return true;
    }

    /** Follows the sections from the first until a mark comes round again: all of them, if they are one plain loop. */
    private List<Network.Step> walk(Set<Integer> sections) {
        List<Network.Step> steps = new ArrayList<>();
        Set<Integer> left = new HashSet<>();
        int section = sections.iterator().next();
        int mark = network.from(section);
        while (left.add(mark)) {
            int arrivedBy = section;
            int next = network.otherEnd(section, mark);
            steps.add(new Network.Step(next, section, mark));
            section = network.sectionsAt(next).stream()
                    .filter(onward -> onward != arrivedBy && sections.contains(onward))
                    .findFirst()
                    .orElseThrow();
            mark = next;
        }
        return steps;
    }

    private Loop describe(Set<Integer> loop) {
        List<String> marks = new ArrayList<>();
        List<Section> sections = new ArrayList<>();
        double misclose = 0;
        for (Network.Step step : walk(loop)) {
            marks.add(network.name(step.previous()));
            sections.add(network.sections().get(step.section()));
            misclose += network.rise(step.section(), step.previous());
        }
        if (isAnticlockwise(marks)) {
            Collections.reverse(marks.subList(1, marks.size()));
            Collections.reverse(sections);
            misclose = -misclose;
        }
        return new Loop(List.copyOf(marks), List.copyOf(sections), misclose);
    }

    private boolean isAnticlockwise(List<String> marks) {
        List<Location> ring =
                marks.stream().map(locations::get).filter(Objects::nonNull).toList();
        double area = 0;
        for (int i = 2; i < ring.size(); i++) {
            Location origin = ring.get(0);
            Location a = ring.get(i - 1);
            Location b = ring.get(i);
            area += (a.longitude() - origin.longitude()) * (b.latitude() - origin.latitude())
                    - (b.longitude() - origin.longitude()) * (a.latitude() - origin.latitude());
        }
        return area > 0;
    }
}
