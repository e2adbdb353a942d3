package org.ausheight.spark;

import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.apache.spark.SparkException;
import org.ausheight.cli.common.Outputs;
import org.ausheight.coverage.DemConversion;
import org.ausheight.model.HeightShift;
import org.ausheight.model.Text;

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

    static Outcome converted(String tile, DemConversion.Report report) {
        HeightShift shift = report.plan().shift();
        List<String> notes = new ArrayList<>(shift.warnings());
        notes.addAll(report.notes());
        return new Outcome(tile, CONVERTED, shift.modelNames(), String.join(" ", notes));
    }

    static Outcome alreadyDone(String tile) {
        return new Outcome(tile, ALREADY_DONE, "", "");
    }

    static Outcome failed(String tile, String reason) {
        return new Outcome(tile, FAILED, "", reason);
    }

    /** One plain line for a failure. The stack of an unforeseen one goes to the log. */
    static String describe(Throwable failure) {
        if (failure instanceof SparkException) {
            Throwable cause = failure.getCause();
            return cause != null ? describe(cause) : Text.oneLine(String.valueOf(failure.getMessage()));
        }
        if (failure instanceof OutOfMemoryError) {
            return "Java ran out of memory. Raise spark-submit's --executor-memory, or in local mode its --driver-memory.";
        }
        if (Outputs.isForeseen(failure)) {
            return Outputs.describe(failure);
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
