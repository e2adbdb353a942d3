package org.ausheight.format.geotiff;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.io.TextInput;
import org.ausheight.tiff.GdalMetadata;
import org.ausheight.tiff.Placement;

/**
 * What lies beside a GeoTIFF and overrides or completes it: GDAL's {@code .aux.xml} and {@code .msk}, a {@code .prj} and a
 * world file.
 */
final class Sidecars {
    /** Endings of the files that, left from a replaced GeoTIFF, would override the new one's CRS, nodata and cells. */
    static final List<String> OVERRIDING = List.of(".aux.xml", ".ovr", ".msk");

    private static final String AUXILIARY = ".aux.xml";
    private static final String MASK = ".msk";
    private static final String PRJ = ".prj";
    private static final List<String> WORLD_FILES = List.of(".tfw", ".tifw", ".wld");

    private final Path file;
    private final String auxiliary;

    Sidecars(Path file) throws IOException {
        this.file = file;
        auxiliary = text(file.getFileName() + AUXILIARY).orElse("");
    }

    /** Every name that is looked for beside a GeoTIFF, for whoever copies one. */
    static List<String> names(String tiff) {
        Stream<String> replacing =
                Stream.concat(Stream.of(PRJ), WORLD_FILES.stream()).map(stem(tiff)::concat);
        return Stream.concat(Stream.of(tiff + AUXILIARY, tiff + MASK), replacing)
                .flatMap(Sidecars::spellings)
                .toList();
    }

    /** GDAL lets this override the file's own CRS. */
    Optional<String> overridingCrs() {
        return element("SRS");
    }

    Optional<String> prj() throws IOException {
        return text(stem() + PRJ).filter(text -> !text.isBlank());
    }

    Optional<Path> mask() {
        return find(file.getFileName() + MASK);
    }

    Optional<Placement> overridingPlacement() throws IOException {
        Optional<String> text = element("GeoTransform");
        if (text.isEmpty()) {
            return Optional.empty();
        }
        double[] n = six(text.get().split(",", -1));
        return Optional.of(new Placement(n[0], n[3], n[1], n[4], n[2], n[5], false));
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

    OptionalDouble number(String name) throws IOException {
        Optional<String> text = element(name);
        return text.isPresent() ? OptionalDouble.of(GdalMetadata.number(text.get())) : OptionalDouble.empty();
    }

    /** The text of the first element of that name in the .aux.xml, which for a band's is the first band's. */
    Optional<String> element(String name) {
        Matcher element = Pattern.compile("<" + name + "(?:\\s[^<>]*)?>([^<]+)</" + name + ">")
                .matcher(auxiliary);
        return element.find()
                ? Optional.of(element.group(1).replace("&quot;", "\"").replace("&amp;", "&"))
                : Optional.empty();
    }

    private static double[] six(String[] words) throws IOException {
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
        return stem(file.getFileName().toString());
    }

    private static String stem(String name) {
        return name.replaceFirst("\\.[^.]*$", "");
    }

    private Optional<String> text(String name) throws IOException {
        Optional<Path> found = find(name);
        return found.isPresent() ? Optional.of(TextInput.read(found.get())) : Optional.empty();
    }

    private Optional<Path> find(String name) {
        return spellings(name)
                .map(file::resolveSibling)
                .filter(Files::isRegularFile)
                .findFirst();
    }

    private static Stream<String> spellings(String name) {
        int dot = name.lastIndexOf('.');
        return Stream.of(name, name.substring(0, dot) + name.substring(dot).toUpperCase(Locale.ROOT));
    }
}
