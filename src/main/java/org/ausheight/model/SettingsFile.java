package org.ausheight.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.ausheight.io.Text;
import org.ausheight.io.TextInput;

/** The lines of an {@code ausheight.properties}. Backslashes are kept, so that Windows paths can be typed as they are. */
record SettingsFile(Path path, Map<String, String> values) {
    static final String NAME = "ausheight.properties";

    /** The first such file in the folders. */
    static Optional<SettingsFile> find(List<Path> folders) {
        for (Path folder : folders) {
            if (Files.isRegularFile(folder.resolve(NAME))) {
                return Optional.of(read(folder.resolve(NAME)));
            }
        }
        return Optional.empty();
    }

    private static SettingsFile read(Path path) {
        Map<String, String> values = new HashMap<>();
        try {
            for (String raw : TextInput.read(path).lines().toList()) {
                String line = raw.replace('\u00a0', ' ').trim();
                if (line.isEmpty() || "#!;".indexOf(line.charAt(0)) >= 0) {
                    continue;
                }
                String[] parts = line.split("\\s*[=:]\\s*", 2);
                String name = parts[0].toLowerCase(Locale.ROOT).replaceFirst("^ausheight[._]", "");
                if (parts.length < 2 || !Settings.NAMES.contains(name)) {
                    throw new HeightException("The line " + Text.quote(line) + " in " + path
                            + " is not a setting. Write NAME=VALUE, where NAME is one of "
                            + String.join(", ", Settings.NAMES) + ".");
                }
                values.put(name, parts[1].replaceFirst("^[\"'\u201c](.*)[\"'\u201d]$", "$1"));
            }
        } catch (IOException e) {
            throw new HeightException("Cannot read the settings in " + path + ": " + e.getMessage(), e);
        }
        return new SettingsFile(path, values);
    }
}
