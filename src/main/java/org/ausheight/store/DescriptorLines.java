package org.ausheight.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.ausheight.io.Text;
import org.ausheight.io.TextInput;
import org.ausheight.model.HeightException;

/** The {@code NAME = VALUE} lines of a descriptor, with its format checked. */
final class DescriptorLines {
    private static final String FORMAT_KEY = "descriptor_format";
    private static final int FORMAT = 1;
    private static final int LARGEST = 16 * 1024;

    private record Line(int number, String name, String value) {}

    private final Path file;
    private final Map<String, Line> lines = new HashMap<>();

    /** @param names all that may be given, besides the format */
    DescriptorLines(Path file, List<String> names) {
        this.file = file;
        List<String> text = text().lines().map(DescriptorLines::trimmed).toList();
        checkFormat(text);
        for (int i = 0; i < text.size(); i++) {
            if (text.get(i).isEmpty() || "#!;".indexOf(text.get(i).charAt(0)) >= 0) {
                continue;
            }
            Line line = split(i + 1, text.get(i));
            if (!line.name.equals(FORMAT_KEY) && !names.contains(line.name)) {
                throw fault(
                        line,
                        Text.quote(text.get(i)) + " is not understood. Write NAME = VALUE, where NAME is one of "
                                + String.join(", ", names) + ".");
            }
            if (line.value.isEmpty()) {
                throw fault(line, line.name + " has no value. Give one, or remove the line.");
            }
            Line earlier = lines.put(line.name, line);
            if (earlier != null && !earlier.value.equals(line.value)) {
                throw fault(line, line.name + " is given on line " + earlier.number + " too. Keep one.");
            }
        }
    }

    private String text() {
        try {
            if (!Files.isRegularFile(file)) {
                throw fault("there is no such file. Give the path of a descriptor.");
            }
            if (Files.size(file) > LARGEST) {
                throw notADescriptor("it is over " + LARGEST / 1024 + " kB");
            }
            return TextInput.read(file);
        } catch (IOException e) {
            throw fault("it cannot be read (" + Text.oneLine(e.toString()) + "). Check its permissions.");
        }
    }

    /** Nothing of a file is quoted before this passes, so a store cannot be used to show what other files hold. */
    private void checkFormat(List<String> text) {
        for (int i = 0; i < text.size(); i++) {
            Line line = split(i + 1, text.get(i));
            if (line.name.equals(FORMAT_KEY)) {
                String format = withoutComment(line.value);
                if (!format.matches("[1-9]\\d{0,5}")) {
                    throw fault(
                            line,
                            "the format is " + Text.quote(format) + ". Write " + FORMAT_KEY + " = " + FORMAT + ".");
                }
                if (Integer.parseInt(format) > FORMAT) {
                    throw fault(
                            line,
                            "the format is " + format + ", and this release reads up to " + FORMAT
                                    + ". Upgrade gt-ausheight.");
                }
                return;
            }
        }
        throw notADescriptor("it has no line '" + FORMAT_KEY + " = " + FORMAT + "'");
    }

    private HeightException notADescriptor(String why) {
        return fault(why + ". If it is the DEM itself, write a text file beside it with the lines '" + FORMAT_KEY
                + " = " + FORMAT + "' and 'source = " + Text.oneLine(String.valueOf(file.getFileName()))
                + "', and give the store that file.");
    }

    private static Line split(int number, String text) {
        String[] parts = text.split("[=:]", 2);
        String name = trimmed(parts[0]).toLowerCase(Locale.ROOT).replaceAll("[ -]", "_");
        return new Line(number, name, parts.length < 2 ? "" : unquoted(trimmed(parts[1])));
    }

    /** Also drops what pasting, joining files and old editors leave behind. */
    private static String trimmed(String text) {
        return text.replace('\u00a0', ' ').replaceAll("[\ufeff\u200b]", "").trim();
    }

    private static String unquoted(String value) {
        return value.replaceFirst("^[\"'\u201c\u2018](.*)[\"'\u201d\u2019]$", "$1");
    }

    private static String withoutComment(String value) {
        int comment = value.indexOf('#');
        return comment < 0 ? value : unquoted(trimmed(value.substring(0, comment)));
    }

    /** A value that is a file's or a coverage's name, in which # is not a comment. A parser's fault gets the line. */
    <T> Optional<T> name(String name, Function<String, T> parser) {
        Line line = lines.get(name);
        try {
            return line == null ? Optional.empty() : Optional.of(parser.apply(line.value));
        } catch (HeightException e) {
            throw fault(Objects.requireNonNull(line), String.valueOf(e.getMessage()));
        }
    }

    /** Any other value. */
    <T> Optional<T> value(String name, Function<String, T> parser) {
        return name(name, value -> parser.apply(withoutComment(value)));
    }

    HeightException fault(String what) {
        return fault(file, what);
    }

    static HeightException fault(Path file, String what) {
        return new HeightException("Cannot use the descriptor " + Text.oneLine(file.toString()) + ": " + what);
    }

    private HeightException fault(Line line, String what) {
        return fault("on line " + line.number + ", " + what);
    }
}
