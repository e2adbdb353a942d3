package org.ausheight.tiff;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.ausheight.io.TextInput;

/** The files that lie beside a GeoTIFF: GDAL's {@code .aux.xml} and {@code .msk}, a {@code .prj} and a world file. */
final class Sidecars {
    static final String AUXILIARY = ".aux.xml";
    static final String MASK = ".msk";

    private static final String PRJ = ".prj";
    private static final List<String> WORLD_FILES = List.of(".tfw", ".tifw", ".tiffw", ".wld");

    private final Path file;

    Sidecars(Path file) {
        this.file = file;
    }

    static List<String> names(String tiff) {
        Stream<String> replacing =
                Stream.concat(Stream.of(PRJ), WORLD_FILES.stream()).map(stem(tiff)::concat);
        return Stream.concat(Stream.of(tiff + AUXILIARY, tiff + MASK), replacing)
                .flatMap(Sidecars::spellings)
                .toList();
    }

    AuxiliaryXml auxiliary() throws IOException {
        Optional<String> text = text(file.getFileName() + AUXILIARY);
        return text.isPresent() ? AuxiliaryXml.parse(text.get()) : AuxiliaryXml.NONE;
    }

    Optional<String> prj() throws IOException {
        return text(stem() + PRJ);
    }

    Optional<Path> mask() {
        return find(file.getFileName() + MASK);
    }

    Optional<Placement> worldFile() throws IOException {
        for (String extension : WORLD_FILES) {
            Optional<String> text = text(stem() + extension);
            if (text.isPresent()) {
                double[] n = six(text.get().trim().split("\\s+", -1));
                return Optional.of(new Placement(
                        n[4] - (n[0] + n[2]) / 2, n[5] - (n[1] + n[3]) / 2, n[0], n[1], n[2], n[3], false));
            }
        }
        return Optional.empty();
    }

    static double[] six(String[] words) throws IOException {
        IOException malformed = new IOException("its world file or .aux.xml does not place it with six numbers");
        if (words.length != 6) {
            throw malformed;
        }
        try {
            return Stream.of(words)
                    .mapToDouble(
                            word -> Double.parseDouble(word.replace(',', '.').replace('\u2212', '-')))
                    .toArray();
        } catch (NumberFormatException e) {
            throw malformed;
        }
    }

    private String stem() {
        return stem(String.valueOf(file.getFileName()));
    }

    private static String stem(String name) {
        return name.replaceFirst("\\.[^.]*$", "");
    }

    private Optional<String> text(String name) throws IOException {
        Optional<Path> found = find(name);
        return found.isPresent()
                ? Optional.of(TextInput.read(found.get())).filter(text -> !text.isBlank())
                : Optional.empty();
    }

    private Optional<Path> find(String name) {
        return spellings(name)
                .map(file::resolveSibling)
                .filter(Files::isRegularFile)
                .findFirst();
    }

    /** As it is, with its last extension in capitals, and with a double one so. */
    private static Stream<String> spellings(String name) {
        int last = name.lastIndexOf('.');
        return Stream.of(name.length(), last, name.endsWith(AUXILIARY) ? name.length() - AUXILIARY.length() : last)
                .distinct()
                .map(dot -> name.substring(0, dot) + name.substring(dot).toUpperCase(Locale.ROOT));
    }
}
