package org.ausheight.cli.common;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Objects;
import org.ausheight.grid.GridException;
import org.ausheight.grid.Internal;
import org.ausheight.model.HeightException;
import org.ausheight.model.Text;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.operation.TransformException;

/** The rules that every command keeps for what it writes. */
@Internal
public final class Outputs {
    private Outputs() {}

    /** Refuses an output that is one of the inputs, or that exists when {@code --overwrite} was not given. */
    public static void check(Path output, boolean overwrite, Path... inputs) throws IOException {
        if (!Files.exists(output)) {
            return;
        }
        for (Path input : inputs) {
            if (Files.exists(input) && Files.isSameFile(input, output)) {
                throw new IOException(output + " is the input, which is never replaced. Give the output another name.");
            }
        }
        if (!Files.isRegularFile(output)) {
            throw new IOException(output + " is a folder or a device. Give the name of a file to write.");
        }
        if (!overwrite) {
            throw new IOException(output + " exists. Add --overwrite to replace it.");
        }
    }

    /** One plain line for a failure. */
    public static String describe(Throwable failure) {
        Throwable cause =
                failure instanceof UncheckedIOException wrapper ? Objects.requireNonNull(wrapper.getCause()) : failure;
        String message = Text.oneLine(String.valueOf(cause.getMessage()));
        if (cause instanceof NoSuchFileException) {
            return message + " does not exist.";
        }
        if (cause instanceof AccessDeniedException) {
            return message + " may not be used by this user. Check its permissions.";
        }
        if (cause instanceof OutOfMemoryError) {
            return "Java ran out of memory. Give it more, as with JAVA_OPTS=-Xmx2g.";
        }
        if (message.contains("No space left")) {
            return "The disk is full, so the output was not written. Free some space and run it again.";
        }
        return isForeseen(cause)
                ? message
                : "Unexpected failure: " + Text.oneLine(cause.toString()) + ". Run it with --verbose for the details.";
    }

    /** Whether a failure is of a kind whose message is written for the user. */
    public static boolean isForeseen(Throwable failure) {
        return failure instanceof IOException
                || failure instanceof UncheckedIOException
                || failure instanceof HeightException
                || failure instanceof GridException
                || failure instanceof TransformException
                || failure instanceof FactoryException
                || failure instanceof InvalidPathException;
    }
}
