package org.ausheight.model;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.ausheight.io.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a server's folders from its clients. A host shows them any exception's message, by roads that no hook sees, so the
 * paths are taken out as the exception is made, and go to the log instead.
 */
@Internal
public final class Disclosure {
    private static final Pattern FOLDERS = Pattern.compile(
            "(?<=^|[\\s'\"(=])(?:file:)?(?:[A-Za-z]:)?(?:[/\\\\]+[^\\s'\"/\\\\,]+)+[/\\\\](?=[^\\s/\\\\])");

    private static volatile @Nullable Path dataDirectory;

    private Disclosure() {}

    /** From now on, messages name files without their folders. */
    public static void concealPaths(Path hostDirectory) {
        dataDirectory = hostDirectory.toAbsolutePath().normalize();
    }

    /** The message as it was made, for the log and for administrators. */
    public static String inFull(HeightException fault) {
        return fault.inFull;
    }

    /** A message or a warning as anyone may see it. */
    public static String forClient(String text) {
        return dataDirectory == null ? text : FOLDERS.matcher(text).replaceAll("");
    }

    static Throwable forClient(Throwable cause) {
        return cause;
    }

    static String logged(String message) {
        String shown = forClient(message);
        if (!shown.equals(message) && Warnings.isDue(message)) {
            Warnings.log(message);
        }
        return shown;
    }
}
