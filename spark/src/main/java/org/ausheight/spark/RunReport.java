package org.ausheight.spark;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.ausheight.io.Text;

/** Tells the user what a run did: in brief on the console, and tile by tile in the output folder. */
record RunReport(List<Outcome> outcomes) {
    private static final int SHOWN = 10;

    List<Outcome> failures() {
        return withStatus(Outcome.FAILED);
    }

    private List<Outcome> withStatus(String status) {
        return outcomes.stream()
                .filter(outcome -> outcome.status().equals(status))
                .toList();
    }

    void summarise(PrintWriter out) {
        List<Outcome> converted = withStatus(Outcome.CONVERTED);
        show(
                out,
                "Note",
                converted.stream()
                        .filter(outcome -> !outcome.message().isEmpty())
                        .toList());
        show(out, "Failed", failures());
        out.println(outcomes.size() + " tiles: " + converted.size() + " converted, "
                + withStatus(Outcome.ALREADY_DONE).size() + " already done, "
                + failures().size() + " failed.");
    }

    private static void show(PrintWriter out, String label, List<Outcome> some) {
        some.stream()
                .limit(SHOWN)
                .forEach(one -> out.println(Text.oneLine(label + ": " + one.tile() + ": " + one.message())));
        if (some.size() > SHOWN) {
            out.println(label + ": " + (some.size() - SHOWN) + " more tiles, which are in the report.");
        }
    }

    /** Writes the table, and the failed tiles in the form that {@code --list} takes. */
    void write(Folders folders, Configuration hadoop, PrintWriter out) throws IOException {
        Path table = folders.report(".csv");
        folders.publish((system, part) -> writeTable(system.create(part)), table, hadoop);
        out.println("Report: " + table);
        if (!failures().isEmpty()) {
            Path list = folders.report("-failed.txt");
            folders.publish((system, part) -> writeFailures(system.create(part)), list, hadoop);
            out.println("To try only the failed tiles, add --list " + list);
        }
    }

    private void writeTable(OutputStream stream) throws IOException {
        try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(stream)) {
            csv.writeRecord(Outcome.COLUMNS);
            outcomes.forEach(outcome -> csv.writeRecord(outcome.fields()));
        }
    }

    private void writeFailures(OutputStream stream) throws IOException {
        try (stream) {
            for (Outcome failure : failures()) {
                stream.write((failure.tile() + "\n").getBytes(StandardCharsets.UTF_8));
            }
        }
    }
}
