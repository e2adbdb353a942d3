package org.ausheight.export;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The PROJ operation that subtracts a grid, spelled so that it serves both in a shell and in PROJ's own parser. */
final class ProjString {
    /** PROJ cuts a name at the first three, and a shell acts on the others even within double quotes. */
    private static final Pattern UNQUOTABLE = Pattern.compile("[,;#\"$`!\\p{Cntrl}]");

    private static final Pattern PLAIN = Pattern.compile("[\\w./:-]+");

    private ProjString() {}

    /** Null, with a warning, if the file's name cannot be given to PROJ. */
    static @Nullable String of(Path file, Consumer<String> warnings) {
        String path = file.toAbsolutePath().toString().replace("/./", "/");
        if (UNQUOTABLE.matcher(path).find()) {
            path = "./" + file.getFileName();
            if (UNQUOTABLE.matcher(path).find()) {
                warnings.accept(
                        "There is no PROJ string for a name with any of , ; # \" $ ` ! in it. Rename the file.");
                return null;
            }
            warnings.accept(
                    "The PROJ string works only in the file's folder, whose path has one of , ; # \" $ ` ! in it.");
        }
        return "+proj=vgridshift +grids=" + (PLAIN.matcher(path).matches() ? path : '"' + path + '"')
                + " +multiplier=-1";
    }
}
