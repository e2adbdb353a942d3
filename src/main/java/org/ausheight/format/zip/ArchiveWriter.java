package org.ausheight.format.zip;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.commons.compress.archivers.zip.UnicodePathExtraField;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;

/** Writes a zip like another, in which some members are replaced, added or left out. The rest are not even unpacked. */
final class ArchiveWriter {
    private ArchiveWriter() {}

    /** A member's new content. One that the input lacks follows its owner, whose time and permissions it takes. */
    record Replacement(String owner, PackedFile content) {}

    static void write(ZipMembers members, Map<String, Replacement> replaced, Set<String> dropped, Path file)
            throws IOException {
        // Names keep their bytes. Only where marked and unmarked ones are mixed must all become UTF-8.
        boolean isMarked = members.byPath.entrySet().stream()
                .anyMatch(member -> member.getValue().getGeneralPurposeBit().usesUTF8ForNames()
                        && !StandardCharsets.US_ASCII.newEncoder().canEncode(member.getKey()));
        Charset charset = isMarked ? StandardCharsets.UTF_8 : ZipMembers.UNMARKED;
        Map<String, List<String>> added = replaced.keySet().stream()
                .filter(path -> !members.byPath.containsKey(path))
                .collect(Collectors.groupingBy(path -> Objects.requireNonNull(replaced.get(path)).owner));
        try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(file)) {
            out.setEncoding(charset.name());
            for (Map.Entry<String, ZipArchiveEntry> member : members.byPath.entrySet()) {
                String path = member.getKey();
                ZipArchiveEntry entry = member.getValue();
                String name = isMarked ? path : entry.getName();
                Replacement replacement = replaced.get(path);
                if (replacement != null) {
                    add(out, like(entry, name), replacement.content);
                } else if (!dropped.contains(path)) {
                    try (InputStream packed = members.openPacked(path)) {
                        out.addRawArchiveEntry(like(entry, name), packed);
                    }
                }
                for (String companion : added.getOrDefault(path, List.of())) {
                    ZipArchiveEntry fresh = like(
                            entry,
                            name.substring(0, name.lastIndexOf('.')) + companion.substring(path.lastIndexOf('.')));
                    if (fresh.getExtraField(UnicodePathExtraField.UPATH_ID) != null) {
                        fresh.removeExtraField(UnicodePathExtraField.UPATH_ID);
                    }
                    add(out, fresh, Objects.requireNonNull(replaced.get(companion)).content);
                }
            }
        }
    }

    /** An entry with all that another has, under a name. */
    private static ZipArchiveEntry like(ZipArchiveEntry entry, String name) {
        ZipArchiveEntry copy = new ZipArchiveEntry(name);
        copy.setMethod(entry.getMethod());
        copy.setSize(entry.getSize());
        copy.setCompressedSize(entry.getCompressedSize());
        copy.setCrc(entry.getCrc());
        copy.setTime(entry.getTime());
        copy.setComment(entry.getComment());
        copy.setExtraFields(entry.getExtraFields(true));
        if (entry.getPlatform() == ZipArchiveEntry.PLATFORM_UNIX) {
            copy.setUnixMode(entry.getUnixMode());
        }
        copy.setInternalAttributes(entry.getInternalAttributes());
        copy.setExternalAttributes(entry.getExternalAttributes());
        return copy;
    }

    private static void add(ZipArchiveOutputStream out, ZipArchiveEntry entry, PackedFile content) throws IOException {
        entry.setMethod(content.method());
        entry.setSize(content.size());
        entry.setCompressedSize(Files.size(content.bytes()));
        entry.setCrc(content.checksum());
        try (InputStream packed = Files.newInputStream(content.bytes())) {
            out.addRawArchiveEntry(entry, packed);
        }
    }
}
