package org.ausheight.survey.levelling;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Levelling networks with known heights. */
public final class Networks {
    private Networks() {}

    /** Class LC junctions in a brick pattern, three sections to each, in random order. Junction i is named "J" + i. */
    public static List<Section> bricks(int rows, int columns, Random random) {
        List<Section> sections = new ArrayList<>();
        for (int i = 0; i < rows * columns; i++) {
            int row = i / columns;
            int column = i % columns;
            if (column + 1 < columns) {
                sections.add(observed(i, i + 1, random));
            }
            if (row + 1 < rows && ((row + column) % 2 == 0 || column == 0 || column == columns - 1)) {
                sections.add(observed(i, i + columns, random));
            }
        }
        Collections.shuffle(sections, random);
        return sections;
    }

    public static double trueHeight(int junction) {
        return 400 + 300 * Math.sin(junction);
    }

    public static Section observed(int from, int to, Random random) {
        double km = random.nextDouble(20, 40);
        double sigma = LevellingClass.LC.sigma(km);
        double rise = trueHeight(to) - trueHeight(from) + random.nextGaussian(0, sigma);
        return new Section("J" + from, "J" + to, rise, sigma, km, LevellingClass.LC, 0);
    }

    static Section section(String from, String to, double rise, double sigma) {
        return new Section(from, to, rise, sigma, Double.NaN, null, 0);
    }

    static Section classed(String from, String to, double rise, double km, LevellingClass levellingClass) {
        return new Section(from, to, rise, levellingClass.sigma(km), km, levellingClass, 0);
    }

    static Control given(String id, double height, double sigma) {
        return new Control(id, height, sigma, Control.Source.GIVEN);
    }
}
