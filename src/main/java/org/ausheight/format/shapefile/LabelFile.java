package org.ausheight.format.shapefile;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ausheight.format.FieldLabel;
import org.ausheight.io.Text;
import org.ausheight.io.TextInput;

/**
 * The file beside a shapefile that says what its converted fields hold, since a dBase table has no place for that. Other
 * programs may replace the table and leave this, so each line has a checksum of its field's values.
 */
final class LabelFile {
    static final String EXTENSION = "heights";

    private static final String FORMAT = "heights_format = 1";
    private static final Pattern LINE = Pattern.compile("(.*): (height_datum=.*?)(?:, checksum=(\\w+))?");

    private LabelFile() {}

    /** Those of fields that the table still has. */
    static Map<String, FieldLabel> read(Path file, DbaseTable table) throws IOException {
        Map<String, FieldLabel> labels = new LinkedHashMap<>();
        for (String line : TextInput.read(file).lines().map(String::strip).toList()) {
            Matcher parts = LINE.matcher(line.length() > 1000 ? "" : line);
            if (line.isEmpty() || line.startsWith("#") || line.equals(FORMAT)) {
                continue;
            }
            if (!parts.matches()) {
                throw new IOException(file
                        + (line.startsWith("heights_format")
                                ? " was written by a later release. Upgrade gt-ausheight."
                                : " has the line " + Text.quote(line)
                                        + ", which is not understood. Correct it, or delete the file."));
            } else if (table.names().contains(parts.group(1)) && !labels.containsKey(parts.group(1))) {
                boolean isCurrent =
                        parts.group(3) == null || parts.group(3).equals(table.checksum(table.slot(parts.group(1))));
                String evidence =
                        "its ." + EXTENSION + " file" + (isCurrent ? "" : ", from before the values were edited");
                labels.put(
                        parts.group(1),
                        new FieldLabel(FieldLabel.parse(parts.group(2), "").items(), evidence, isCurrent));
            }
        }
        return labels;
    }

    /** A label that was in doubt stays so. */
    static byte[] write(Map<String, FieldLabel> labels, DbaseTable table) throws IOException {
        StringBuilder text = new StringBuilder(
                "# What these fields of the .dbf hold. Keep this file with the shapefile.\n" + FORMAT + "\n");
        for (Map.Entry<String, FieldLabel> field : labels.entrySet()) {
            FieldLabel label = field.getValue();
            text.append(field.getKey() + ": " + label.text() + ", checksum="
                    + (label.isCurrent() ? table.checksum(table.slot(field.getKey())) : "edited") + "\n");
        }
        return text.toString().getBytes(StandardCharsets.UTF_8);
    }
}
