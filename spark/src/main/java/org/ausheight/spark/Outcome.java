package org.ausheight.spark;

import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.spark.SparkException;
import org.ausheight.format.Failures;
import org.ausheight.io.Text;

/**
 * What became of one tile: a row of the report.
 *
 * @param message why it failed, or what the user should know of its heights
 */
record Outcome(String tile, String status, String model, String message) {
    static final List<String> COLUMNS = List.of("tile", "status", "model", "message");
    static final String CONVERTED = "converted";
    static final String ALREADY_DONE = "already done";
    static final String FAILED = "failed";

    /** One plain line for a failure. The stack of an unforeseen one goes to the log. */
    static String describe(Throwable failure) {
        if (failure instanceof SparkException) {
            Throwable cause = failure.getCause();
            return cause != null ? describe(cause) : Text.oneLine(String.valueOf(failure.getMessage()));
        }
        if (failure instanceof OutOfMemoryError) {
            return "Java ran out of memory. Raise spark-submit's --executor-memory, or in local mode its --driver-memory.";
        }
        if (Failures.isForeseen(failure)) {
            return Failures.describe(failure);
        }
        Logger.getLogger(Outcome.class.getName()).log(Level.WARNING, "Unexpected failure", failure);
        return "Unexpected failure: " + Text.oneLine(failure.toString()) + ". The log has the details.";
    }

    /** The form in which it travels, because Kryo cannot serialise a record. */
    String[] fields() {
        return new String[] {tile, status, model, message};
    }

    static Outcome of(String[] fields) {
        return new Outcome(fields[0], fields[1], fields[2], fields[3]);
    }
}
