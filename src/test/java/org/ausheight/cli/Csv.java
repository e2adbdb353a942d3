package org.ausheight.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A plain output table, with no quoted cells. */
record Csv(List<Map<String, String>> rows) {
    static Csv read(Path file) throws IOException {
        List<String> lines = Files.readAllLines(file);
        String[] headings = lines.get(0).split(",", -1);
        return new Csv(lines.stream()
                .skip(1)
                .map(line -> {
                    String[] cells = line.split(",", -1);
                    Map<String, String> row = new HashMap<>();
                    for (int i = 0; i < headings.length; i++) {
                        row.put(headings[i], cells[i]);
                    }
                    return row;
                })
                .toList());
    }

    String text(int row, String heading) {
        return rows.get(row).get(heading);
    }

    double number(int row, String heading) {
        return Double.parseDouble(text(row, heading));
    }

    /** The number that follows some words in a report. */
    static double after(String words, String report) {
        Matcher matcher =
                Pattern.compile(Pattern.quote(words) + " *([-+]?[\\d.]+)").matcher(report);
        if (!matcher.find()) {
            throw new AssertionError("No number after '" + words + "' in:\n" + report);
        }
        return Double.parseDouble(matcher.group(1));
    }
}
