package org.ausheight.conversion;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The units of length that heights come in, by any of their names. */
public final class Units {
    public static final double FOOT = 0.3048;
    public static final double US_FOOT = 1200.0 / 3937;

    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\d/]");

    private record Unit(double metres, String name, Pattern spellings) {
        Unit(double metres, String name, String spellings) {
            this(metres, name, Pattern.compile(spellings));
        }
    }

    private static final List<Unit> UNITS = List.of(
            new Unit(1, "metre", "m|met(re|er)s?"),
            new Unit(0.1, "decimetre", "dm|decimet(re|er)s?"),
            new Unit(1.8288, "fathom", "fathoms?"),
            new Unit(0.01, "centimetre", "cm|centimet(re|er)s?"),
            new Unit(0.001, "millimetre", "mm|millimet(re|er)s?"),
            new Unit(1000, "kilometre", "km|kilomet(re|er)s?"),
            new Unit(FOOT, "foot", "(international)?f(ee|oo)?t"),
            new Unit(US_FOOT, "US survey foot", "us(survey)?f(ee|oo)?t|f(ee|oo)?tus(survey)?"));

    private Units() {}

    /** The size of the unit of that name. */
    public static Optional<Double> metres(String name) {
        String letters = PUNCTUATION.matcher(name.toLowerCase(Locale.ROOT)).replaceAll("");
        return UNITS.stream()
                .filter(unit -> unit.spellings.matcher(letters).matches())
                .map(Unit::metres)
                .findFirst();
    }

    /** As GDAL writes it. */
    static String name(double metres) {
        return UNITS.stream()
                .filter(unit -> areSame(unit.metres, metres))
                .map(Unit::name)
                .findFirst()
                .orElse("units of " + metres + " m");
    }

    public static boolean areSame(double metres, double other) {
        return Math.abs(metres / other - 1) < 1e-7;
    }
}
