package org.ausheight.format.zip;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.ausheight.format.Format;
import org.ausheight.format.Job;
import org.jspecify.annotations.Nullable;

/** Registers zip archives, and tells them from the formats that are zips inside. */
public final class ZipFormat extends Format {
    private static final int NAME_LENGTH_AT = 26;
    private static final int NAME_AT = 30;
    private static final String OFFICE_INDEX = "[Content_Types].xml";

    /** Registers the format. */
    public ZipFormat() {
        super("a zip archive", "zip");
    }

    @Override
    protected boolean recognises(String start) {
        return start.startsWith("PK\3\4") || start.startsWith("PK\5\6");
    }

    @Override
    protected Optional<String> trueExtension(String start, String name, @Nullable Path file) {
        String extension = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
        if (List.of("xlsx", "xlsb", "kmz", "12daz").contains(extension)) {
            return Optional.of(extension);
        }
        List<String> members = members(file);
        String first = firstMember(start);
        boolean isWorkbook = members.isEmpty()
                ? first.equals(OFFICE_INDEX) || first.matches("(xl|_rels|docProps)/.*")
                : members.contains(OFFICE_INDEX) && members.stream().anyMatch(member -> member.startsWith("xl/"));
        if (isWorkbook) {
            return Optional.of("xlsx");
        } else if (members.contains(OFFICE_INDEX) || first.equals("mimetype")) {
            return Optional.of(first.equals("mimetype") ? "ods" : "docx");
        }
        boolean isKmz = first.matches("(?i)[^/]*\\.kml") || members.contains("doc.kml");
        String packed = isKmz ? "kmz" : first.matches("(?i)[^/]*\\.12da") ? "12daz" : "zip";
        return Optional.of(extension.equals("zip") ? "zip" : packed);
    }

    private static String firstMember(String start) {
        if (start.length() < NAME_AT) {
            return "";
        }
        int length = start.charAt(NAME_LENGTH_AT) | start.charAt(NAME_LENGTH_AT + 1) << 8;
        return start.substring(NAME_AT, Math.min(start.length(), NAME_AT + length));
    }

    /** By Java's own reader, so that a workbook needs no library of this format's. Empty for a pipe. */
    private static List<String> members(@Nullable Path file) {
        if (file == null) {
            return List.of();
        }
        try (ZipFile zip = new ZipFile(file.toFile(), StandardCharsets.ISO_8859_1)) {
            return zip.stream().limit(ZipMembers.MOST).map(ZipEntry::getName).toList();
        } catch (IOException | IllegalArgumentException reportedWhenItIsRead) {
            return List.of();
        }
    }

    @Override
    protected String library() {
        return "org.apache.commons:commons-compress";
    }

    @Override
    protected boolean comesInFolders() {
        return true;
    }

    @Override
    protected boolean isTile() {
        return false;
    }

    @Override
    protected void convert(Job job) throws IOException {
        try (Archive archive = new Archive(job);
                ArchiveConversion conversion = new ArchiveConversion(job, archive)) {
            conversion.write();
        }
    }

    @Override
    protected void describe(Job job) throws IOException {
        try (Archive archive = new Archive(job)) {
            archive.describe();
        }
    }
}
