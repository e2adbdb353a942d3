package org.ausheight.survey.levelling;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The ICSM (2007) classes, best first, with the precisions that Filmer (2010) adopted for the national network. */
public enum LevellingClass {
    LA(4, 3.0),
    LB(8, 3.0),
    LC(12, 4.5),
    /** Third-order levelling run one way, or unrated levelling: tested as LC, but weighted far lower. */
    ONE_WAY(12, 13.0),
    LD(18, 6.5);

    /** What {@link #parse} takes, for messages. */
    public static final String CHOICES = "LA, LB, LC, LD, one-way, or an order from 1 to 4";

    private final double misclosePerRootKm;
    private final double sigmaPerRootKm;

    LevellingClass(double miscloseMillimetres, double sigmaMillimetres) {
        misclosePerRootKm = miscloseMillimetres / 1000;
        sigmaPerRootKm = sigmaMillimetres / 1000;
    }

    /** Reads a class by its letters or by its order, such as "LC", "C", "3" or "third order". */
    public static Optional<LevellingClass> parse(String text) {
        String key = text.toLowerCase(Locale.ROOT).replaceAll("class|order|[.,]0+$|[\\s_-]", "");
        return Stream.of(values()).filter(c -> c.spellings().contains(key)).findFirst();
    }

    /** In metres, round a loop of so many kilometres. */
    double allowedMisclose(double kilometres) {
        return misclosePerRootKm * Math.sqrt(kilometres);
    }

    /** In metres, over a section of so many kilometres. */
    public double sigma(double kilometres) {
        return sigmaPerRootKm * Math.sqrt(kilometres);
    }

    /** As it is typed. */
    String label() {
        return this == ONE_WAY ? "one-way" : name();
    }

    private List<String> spellings() {
        return switch (this) {
            case LA -> List.of("la", "a", "1", "1st", "first");
            case LB -> List.of("lb", "b", "2", "2nd", "second");
            case LC -> List.of("lc", "c", "3", "3rd", "third");
            case LD -> List.of("ld", "d", "4", "4th", "fourth");
            case ONE_WAY -> List.of("oneway", "3oneway", "3rdoneway", "thirdoneway", "unrated");
        };
    }
}
