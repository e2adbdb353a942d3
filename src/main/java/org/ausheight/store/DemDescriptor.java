package org.ausheight.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Units;
import org.ausheight.io.Text;
import org.ausheight.model.Epoch;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.model.Settings;
import org.jspecify.annotations.Nullable;

/**
 * The file that a "Height-corrected DEM" store is made from.
 *
 * @param source the DEM's path, which is under the descriptor's folder
 * @param coverage which of the source's coverages, if it has several
 * @param datum the DEM's, if the descriptor gives it
 * @param metresPerUnit likewise
 * @param epoch likewise
 * @param overrules whether those three stand even if the DEM's file says otherwise
 * @param offered the datums to offer besides the DEM's own; empty for all that the installed grids allow
 * @param sigma the DEM's own 1-sigma uncertainty in metres, or 0
 */
record DemDescriptor(
        Path file,
        Path source,
        @Nullable String coverage,
        @Nullable HeightDatum datum,
        @Nullable Double metresPerUnit,
        @Nullable Epoch epoch,
        boolean overrules,
        List<HeightDatum> offered,
        double sigma) {

    static final String EXTENSION = ".ausheight";

    private static final List<String> NAMES = List.of(
            "source", "coverage", "height_datum", "unit", "coordinate_epoch", "overrule_source", "datums", "sigma");
    private static final Pattern ADDRESS = Pattern.compile("(?i)file:|\\S{2,}://");
    private static final Pattern METRES = Pattern.compile("(\\d{1,3}(?:\\.\\d*)?|\\.\\d+) ?m?");

    /** @throws HeightException if it is not a descriptor, or names a source that it may not */
    static DemDescriptor read(Path file) {
        DescriptorLines lines = new DescriptorLines(file, NAMES);
        DemDescriptor descriptor = new DemDescriptor(
                file,
                lines.name("source", name -> locate(file, name))
                        .orElseThrow(() -> lines.fault("it names no DEM. Add a line such as 'source = dem.tif'.")),
                lines.name("coverage", name -> name).orElse(null),
                lines.value("height_datum", DemDescriptor::datum).orElse(null),
                lines.value("unit", DemDescriptor::unit).orElse(null),
                lines.value("coordinate_epoch", Epoch::parse).orElse(null),
                lines.value("overrule_source", DemDescriptor::flag).orElse(false),
                lines.value("datums", DemDescriptor::datums).orElse(List.of()),
                lines.value("sigma", DemDescriptor::metres).orElse(0.0));
        if (descriptor.overrules && descriptor.datum == null) {
            throw lines.fault("overrule_source needs a height_datum to put in place of the DEM's. Add one.");
        }
        return descriptor;
    }

    /**
     * A host checks only the descriptor's path against what its user may read, so the source must be under the same
     * folder. Like GeoServer's sandbox, this goes by the path alone: a link, which only the machine's administrator can
     * make, is followed. The disk is not touched until the path has passed, so no message tells what exists elsewhere.
     */
    private static Path locate(Path file, String name) {
        try {
            Path folder = file.toAbsolutePath().normalize().resolveSibling("");
            Path source = folder.resolve(name.replace('\\', '/')).normalize();
            if (ADDRESS.matcher(name).lookingAt()) {
                throw new HeightException(
                        Text.quote(name) + " is a URL. Give the DEM's path from the descriptor's folder.");
            }
            if (!source.startsWith(folder)) {
                throw new HeightException(
                        Text.quote(name)
                                + " is not under the descriptor's folder. Move the descriptor to the DEM's folder, or link the DEM into its own.");
            }
            if (Files.isSameFile(source, folder)) {
                throw new HeightException(
                        "the source is the descriptor's own folder. Keep a mosaic's descriptor in the folder above the mosaic.");
            }
            if (!Files.isRegularFile(source) && !Files.isDirectory(source)) {
                throw new IOException("neither a file nor a folder");
            }
            return source;
        } catch (IOException | InvalidPathException e) {
            throw new HeightException(
                    "there is no readable " + Text.quote(name) + ". Give the DEM's path from the descriptor's folder.",
                    e);
        }
    }

    private static double unit(String name) {
        return Units.metres(name)
                .orElseThrow(
                        () -> new HeightException(Text.quote(name) + " is not a unit of height. Use m, cm, mm or ft."));
    }

    /** What it says of its DEM's heights. */
    Declaration declaration() {
        Declaration said = datum == null
                ? Declaration.NOTHING
                : Declaration.NOTHING.with(Declaration.DATUM, datum, "its height_datum");
        said = epoch == null ? said : said.with(Declaration.EPOCH, epoch, "its coordinate_epoch");
        return metresPerUnit == null ? said : said.with(Declaration.UNIT, metresPerUnit, "its unit");
    }

    private static boolean flag(String value) {
        return switch (value.toLowerCase(Locale.ROOT)) {
            case "true", "yes" -> true;
            case "false", "no" -> false;
            default -> throw new HeightException(Text.quote(value) + " is neither true nor false. Use one of them.");
        };
    }

    private static HeightDatum datum(String name) {
        return HeightDatum.of(name).under(Settings::lenient);
    }

    private static List<HeightDatum> datums(String list) {
        List<HeightDatum> datums = Stream.of(list.split("[\\s,;]+"))
                .filter(name -> !name.isEmpty())
                .map(DemDescriptor::datum)
                .distinct()
                .toList();
        if (datums.isEmpty()) {
            throw new HeightException("no datum is listed. List some, as in 'datums = AHD, AVWS', or remove the line.");
        }
        return datums;
    }

    private static double metres(String value) {
        Matcher number = METRES.matcher(value);
        if (!number.matches()) {
            throw new HeightException(
                    Text.quote(value) + " is not an uncertainty. Give metres with a decimal point, such as 0.15.");
        }
        return Double.parseDouble(number.group(1));
    }

    /** What the store's coverages are called after: the file's name, as far as a service can carry it. */
    String name() {
        return String.valueOf(file.getFileName())
                .replaceFirst("(?i)(\\.ausheight)?(\\.txt)?$", "")
                .replaceAll("[^\\p{L}\\p{N}.-]+", "_");
    }

    HeightException fault(String what) {
        return DescriptorLines.fault(file, what);
    }
}
