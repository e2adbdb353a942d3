package org.ausheight.format;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.ausheight.model.Epoch;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.jspecify.annotations.Nullable;

/** The choices for reading and writing files. The command line, the Spark job and {@link HeightFiles} share them. Immutable. */
@Internal
public record Options(Map<Flag, List<String>> values) implements Serializable {
    public static final Options NONE = new Options(Map.of());

    /** One choice. Its flag is its name in lower case, with hyphens. */
    public enum Flag {
        FROM(
                "X",
                "What the input holds: ellipsoidal, AHD, AVWS, EGM96, EGM2008, a site datum, or a CRS. Not needed if the file says."),
        TO("X", "What to write: a datum, which keeps the horizontal CRS, or a CRS."),
        EPOCH(
                "WHEN",
                "When ITRF or WGS 84 coordinates held: a year (2026.9), a date (2026-11-24), or a table's column."),
        TRUST_FROM("", "Let --from overrule what the file declares."),
        OVERWRITE("", "Replace an existing output."),
        REPLACE("", "Tables: rewrite the heights where they stand, and add no columns."),
        COMPRESS("HOW", "DEMs: deflate (default), zstd or none.", "deflate", "zstd", "none"),
        COG("", "DEMs: write a Cloud-Optimized GeoTIFF, with overviews."),
        NODATA("VALUE", "A stored value that marks voids, besides any that the file declares."),
        NO_VALUE(
                "WHAT",
                "Point clouds: what becomes of a point where a grid has no value: fail (default), drop or withhold.",
                "fail",
                "drop",
                "withhold"),
        LAT("COLUMN", "The latitude column, by name or by number from 1."),
        LON("COLUMN", "The longitude column."),
        EASTING("COLUMN", "The easting column."),
        NORTHING("COLUMN", "The northing column."),
        ZONE("ZONE", "The MGA zone of all rows, or the name of its column."),
        DELIMITER(
                "NAME",
                "comma, semicolon, tab, space or bar. Default: detected.",
                "comma",
                "semicolon",
                "tab",
                "space",
                "bar"),
        DECIMAL("MARK", "point or comma. Default: detected.", "point", "comma"),
        ENCODING("NAME", "The text's encoding, if it is not UTF-8, UTF-16 or Windows-1252."),
        PACKED_DMS("", "Latitudes and longitudes are packed as dd.mmssss."),
        HEIGHT("COLUMN", "The height column. For features, the fields that hold heights, such as COVER,INVERT."),
        SIGMA("COLUMN", "The heights' own 1-sigma uncertainty: a column, or metres such as 0.02."),
        LAYER("NAME", "A GeoPackage layer, a sheet or a file in a zip, to convert. Default: all with heights.");

        /** Empty for a switch. */
        public final String label;

        public final String description;
        private final String choices;

        Flag(String label, String description, String... choices) {
            this.label = label;
            this.description = description;
            this.choices = label.isEmpty() ? "true, false" : String.join(", ", choices);
        }

        @Override
        public String toString() {
            return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    /**
     * Sets a flag or, for {@code --layer}, adds to it.
     *
     * @throws HeightException if the flag cannot have that value
     */
    public Options with(Flag flag, String value) {
        String text = flag.choices.isEmpty() ? value : value.toLowerCase(Locale.ROOT);
        if (!flag.choices.isEmpty() && !List.of(flag.choices.split(", ")).contains(text)) {
            throw new HeightException(flag + " is " + Text.quote(value) + ". Use one of " + flag.choices + ".");
        }
        Map<Flag, List<String>> changed = new HashMap<>(values);
        changed.put(
                flag,
                Stream.concat(flag == Flag.LAYER ? all(flag).stream() : Stream.empty(), Stream.of(text))
                        .toList());
        Options options = new Options(changed);
        options.epoch();
        try {
            options.nodata();
            options.encoding();
        } catch (IllegalArgumentException e) {
            throw new HeightException(
                    flag + " is " + Text.quote(value) + ". Give "
                            + (flag == Flag.NODATA ? "a number." : "an encoding such as UTF-8."),
                    e);
        }
        return options;
    }

    public Options without(Flag... flags) {
        Map<Flag, List<String>> rest = new HashMap<>(values);
        List.of(flags).forEach(rest::remove);
        return new Options(rest);
    }

    public List<String> all(Flag flag) {
        return values.getOrDefault(flag, List.of());
    }

    public @Nullable String text(Flag flag) {
        return all(flag).isEmpty() ? null : all(flag).get(0);
    }

    public boolean is(Flag flag) {
        return "true".equals(text(flag));
    }

    /** Whether a flag has a value, or a switch is on. */
    public boolean isGiven(Flag flag) {
        return flag.label.isEmpty() ? is(flag) : text(flag) != null;
    }

    /** NaN if it is not given. */
    public double nodata() {
        return all(Flag.NODATA).stream()
                .mapToDouble(Double::parseDouble)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** What {@code --from} and {@code --epoch} say together. */
    public Declaration from(Supplier<Settings> settings) {
        String source = text(Flag.FROM);
        return (source == null ? Declaration.NOTHING : Declaration.parse(source, "--from", settings)).and(epoch());
    }

    /** What {@code --epoch} says. A column's name says that it varies. */
    public Declaration epoch() {
        String given = text(Flag.EPOCH);
        return given == null
                ? Declaration.NOTHING
                : Declaration.NOTHING.with(
                        Declaration.EPOCH, epochColumn() == null ? Epoch.parse(given) : Epoch.VARYING, "--epoch");
    }

    /** The column that {@code --epoch} names, or null. */
    public @Nullable String epochColumn() {
        String given = text(Flag.EPOCH);
        return given == null || Epoch.resembles(given) || given.matches("\\d+[-/.:]\\d.*") ? null : given;
    }

    /**
     * For data that has no columns.
     *
     * @throws HeightException if {@code --epoch} names one
     */
    public Options requireNoEpochColumn() {
        String column = epochColumn();
        if (column != null) {
            throw new HeightException("--epoch is " + Text.quote(column) + ". Give " + Epoch.FORMS
                    + ": only a table has a column of epochs.");
        }
        return this;
    }

    public @Nullable Charset encoding() {
        return all(Flag.ENCODING).stream().map(Charset::forName).findFirst().orElse(null);
    }

    /** As they would be typed. */
    List<String> asArguments() {
        List<String> words = new ArrayList<>();
        for (Flag flag : Flag.values()) {
            all(flag)
                    .forEach(value -> words.addAll(
                            !flag.label.isEmpty()
                                    ? List.of(flag.toString(), value)
                                    : is(flag) ? List.of(flag.toString()) : List.of()));
        }
        return words;
    }
}
