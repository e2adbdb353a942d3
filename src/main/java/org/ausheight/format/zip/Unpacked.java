package org.ausheight.format.zip;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ausheight.format.Roster;
import org.ausheight.io.ScratchFolder;

/**
 * One member and its companions as temporary files. Their names there are made plain, so that no member's name is ever a
 * path, and none depends on what the system can spell.
 */
final class Unpacked implements Closeable {
    private static final int LONGEST_STEM = 100;

    final Path input;
    final Path output;

    private final ScratchFolder scratch = new ScratchFolder();

    /** The member's path without its extension, and the name that stands for that. */
    private final String stem;

    private final String plainStem;

    Unpacked(ZipMembers members, Roster.Entry entry) throws IOException {
        String ownStem = entry.name().substring(0, entry.name().lastIndexOf('.'));
        String extension = entry.name().substring(ownStem.length());
        stem = entry.path().substring(0, entry.path().length() - extension.length());
        plainStem =
                ownStem.substring(Math.max(0, ownStem.length() - LONGEST_STEM)).replaceAll("[^\\w.-]", "_");
        try {
            input = Files.createDirectory(scratch.path().resolve("in")).resolve(plainStem + extension);
            output = Files.createDirectory(scratch.path().resolve("out")).resolve(plainStem + extension);
            members.unpack(entry.path(), input);
            for (Map.Entry<String, String> companion : entry.companions().entrySet()) {
                String ending = companion.getValue().substring(ownStem.length());
                members.unpack(companion.getKey(), input.resolveSibling(plainStem + ending));
            }
        } catch (IOException | RuntimeException e) {
            scratch.close();
            throw e;
        }
    }

    /** A message about these files, as one about the members of archives of these names. */
    String reword(String message, String inputArchive, String outputArchive) {
        return message.replace(input.resolveSibling(plainStem).toString(), inputArchive + "/" + stem)
                .replace(output.resolveSibling(plainStem).toString(), outputArchive + "/" + stem);
    }

    /** What a format has written, by the path that each file would have in the archive. */
    Map<String, Path> written() throws IOException {
        Map<String, Path> files = new TreeMap<>();
        try (Stream<Path> all = Files.list(output.resolveSibling(""))) {
            all.forEach(
                    file -> files.put(stem + String.valueOf(file.getFileName()).substring(plainStem.length()), file));
        }
        return files;
    }

    @Override
    public void close() {
        scratch.close();
    }
}
