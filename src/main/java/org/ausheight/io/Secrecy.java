package org.ausheight.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a server's folders from its clients. A host shows them any exception's message, by roads that no hook sees, so the
 * paths are taken out as the exception is made, and go to the log instead.
 */
public final class Secrecy {
    /** A folder's name may hold spaces, but not the end of a file's name or of a sentence. */
    private static final String FOLDER = "(?:[^\\s/\\\\'\",:;.]|\\.(?!\\w* )| (?![/\\\\]))++";

    private static final Pattern LEADING_FOLDERS =
            Pattern.compile("(?<=^|[\\s'\"(=\\[])(?:file:|[A-Za-z]:)?[/\\\\]+(?:" + FOLDER + "[/\\\\])+(?=\\S)");
    private static final String GRIDS = "the server's folders of grids";
    private static final Pattern SEVERAL =
            Pattern.compile(GRIDS + "(?:, " + GRIDS + "| \\((?:no such folder|not readable)\\))+");
    private static final int LONGEST = 4000;

    private static final Set<String> GRID_FOLDERS = new CopyOnWriteArraySet<>();
    private static volatile @Nullable Consumer<String> log;

    private Secrecy() {}

    /** From now on messages name files without their folders, and the whole message goes to a log. Null undoes that. */
    public static void concealPaths(@Nullable Consumer<String> toLog) {
        log = toLog;
    }

    /** Folders that messages name by themselves, so that the last part of the path must go too. */
    public static void addGridFolders(List<Path> folders) {
        if (log != null) {
            folders.stream()
                    .filter(folder -> folder.getNameCount() > 0)
                    .map(Path::toString)
                    .forEach(GRID_FOLDERS::add);
        }
    }

    /** A message or a warning as anyone may see it. */
    public static String forClient(String text) {
        if (log == null || (text.indexOf('/') < 0 && text.indexOf('\\') < 0)) {
            return text;
        }
        String shown = text.length() > LONGEST ? text.substring(0, LONGEST) : text;
        for (String folder : GRID_FOLDERS) {
            shown = shown.replaceAll("(?<!\\S)" + Pattern.quote(folder) + "(?=[,.:]?(?:\\s|$))", GRIDS);
        }
        return LEADING_FOLDERS.matcher(SEVERAL.matcher(shown).replaceAll(GRIDS)).replaceAll("");
    }

    /** The same for the message of a new exception. What is taken out is logged. */
    public static String message(String text) {
        String shown = forClient(text);
        Consumer<String> to = log;
        if (to != null && !shown.equals(text)) {
            to.accept(text);
        }
        return shown;
    }

    /** Whether an exception may be another's cause. Hosts print the messages of the whole chain. */
    public static boolean mayShow(Throwable cause) {
        for (Throwable link = cause; link != null; link = link.getCause()) {
            String message = String.valueOf(link.getMessage());
            if (!forClient(message).equals(message)) {
                return false;
            }
        }
        return true;
    }
}
