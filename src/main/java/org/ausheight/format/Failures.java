package org.ausheight.format;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.ausheight.io.Internal;
import org.ausheight.io.Text;
import org.ausheight.model.HeightException;
import org.ausheight.survey.SurveyException;
import org.geotools.api.referencing.FactoryException;
import org.geotools.api.referencing.operation.TransformException;

/** Puts a failure into words for its user. */
@Internal
public final class Failures {
    private Failures() {}

    /** One plain line for a failure. */
    public static String describe(Throwable failure) {
        Throwable cause = failure instanceof UncheckedIOException wrapper
                        && String.valueOf(wrapper.getCause()).equals(wrapper.getMessage())
                ? Objects.requireNonNull(wrapper.getCause())
                : failure;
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

        return isForeseen(cause)
                ? message
                : "Unexpected failure: " + Text.oneLine(cause.toString()) + ". Run it with --verbose for the details.";
    }

    /** Whether a failure is of a kind whose message is written for the user. */
    public static boolean isForeseen(Throwable failure) {
        return failure instanceof IOException
                || failure instanceof UncheckedIOException
                || failure instanceof HeightException
                || failure instanceof SurveyException
                || failure instanceof TransformException
                || failure instanceof FactoryException
                || failure instanceof InvalidPathException;
    }
}
