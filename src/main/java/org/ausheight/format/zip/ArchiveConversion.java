package org.ausheight.format.zip;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.ZipEntry;
import org.ausheight.format.FileReport;
import org.ausheight.format.InnerFiles;
import org.ausheight.format.Job;
import org.ausheight.format.Roster;
import org.ausheight.format.zip.ArchiveWriter.Replacement;
import org.ausheight.io.ScratchFolder;
import org.ausheight.io.Text;

/** Converts the members of a zip that have heights, and keeps the rest. If any of them fails, nothing is written. */
final class ArchiveConversion implements Closeable {
    /** Any other companion is rewritten, or is out of date. These hold credits and lineage, and govern no reader. */
    private static final String METADATA = "(?is).*\\.(shp\\.xml|qmd)";

    /** It stays true while its cells stay where they are. */
    private static final String WORLD_FILE = "(?is).*\\.(tfw|tiff?w|wld)";

    private static final int MOST_REASONS = 3;

    private final Job job;
    private final Archive archive;
    private final ScratchFolder packed = new ScratchFolder();
    private final Map<String, Replacement> replaced = new LinkedHashMap<>();
    private final Set<String> dropped = new LinkedHashSet<>();
    private final Set<String> keptCompanions = new LinkedHashSet<>();
    private final List<String> details = new ArrayList<>();
    private long converted;
    private long missed;

    ArchiveConversion(Job job, Archive archive) throws IOException {
        this.job = job;
        this.archive = archive;
    }

    void write() throws IOException {
        Path output = job.newFile();
        archive.take(this::convert);
        dropped.removeAll(replaced.keySet());
        checkSharedCompanions();
        ArchiveWriter.write(archive.members, replaced, dropped, output);
        report();
    }

    private boolean convert(Roster.Entry entry, Unpacked files, InnerFiles.Inner member) throws IOException {
        InnerFiles.Converted result = archive.inner.convert(member);
        FileReport report = result.report();
        converted += report.converted();
        missed += report.missed();
        // The lines after a format's first say which rows or features had no result.
        report.summary().stream()
                .skip(1)
                .forEach(line -> details.add("  " + Text.oneLine(entry.path()) + ", " + line.strip()));
        for (String warning : report.warnings()) {
            job.note(
                    report.missed() == 0 || warning.contains(member.name()) ? warning : member.name() + ": " + warning);
        }
        for (Map.Entry<String, Path> file : files.written().entrySet()) {
            replace(entry, file.getKey(), file.getValue());
        }
        for (String path : entry.companions().keySet()) {
            boolean stays = path.matches(METADATA) || (path.matches(WORLD_FILE) && !result.moves());
            (stays ? keptCompanions : dropped).add(path);
        }
        return true;
    }

    private void replace(Roster.Entry owner, String written, Path file) throws IOException {
        String path = owner.companions().keySet().stream()
                .filter(written::equalsIgnoreCase)
                .findFirst()
                .orElse(written);
        boolean deflates = archive.members.entry(owner.path()).getMethod() != ZipEntry.STORED;
        PackedFile content =
                PackedFile.pack(file, Files.createTempFile(packed.path(), "", ""), deflates, job.threads());
        Replacement other = replaced.putIfAbsent(path, new Replacement(owner.path(), content));
        if (other != null
                && (other.content().checksum() != content.checksum()
                        || other.content().size() != content.size())) {
            throw shared(path, other.owner(), owner.path());
        }
    }

    /** A member that is kept must not come under another's new label, nor lose its own. */
    private void checkSharedCompanions() throws IOException {
        Set<Roster.Entry> taken = Set.copyOf(archive.taken);
        for (Roster.Entry kept : archive.roster.entries()) {
            for (String path :
                    taken.contains(kept) ? Set.<String>of() : kept.companions().keySet()) {
                Replacement replacement = replaced.get(path);
                if (replacement != null) {
                    throw shared(path, replacement.owner(), kept.path());
                }
                dropped.remove(path);
            }
        }
    }

    private IOException shared(String companion, String one, String other) {
        return new IOException(Text.oneLine("In " + job.name() + ", " + companion + " belongs to both " + one + " and "
                + other + ", and would be wrong for one. Unpack it and convert the folder."));
    }

    private void report() {
        List<String> names = archive.taken.stream().map(Roster.Entry::path).toList();
        List<String> unconverted = archive.mayHoldHeights();
        Set<String> kept = new LinkedHashSet<>(archive.roster.apartFrom(archive.taken));
        keptCompanions.stream().filter(path -> !replaced.containsKey(path)).forEach(kept::add);
        unconverted.forEach(kept::remove);
        archive.whyNone.stream()
                .limit(MOST_REASONS)
                .map("Not converted: "::concat)
                .forEach(job::note);
        String output = Text.oneLine(job.output().toString());
        if (!kept.isEmpty()) {
            job.note("Kept unchanged in " + output + ", so any datum that they name is the old one: "
                    + Roster.list(List.copyOf(kept)) + ".");
        }
        if (!dropped.isEmpty()) {
            job.note("Left out of " + output + ", as they described the old files: " + Roster.list(List.copyOf(dropped))
                    + ".");
        }
        if (!unconverted.isEmpty()) {
            job.note("Warning: these are in " + output + " unconverted, and any heights in them are in the old datum: "
                    + Roster.list(unconverted) + "." + Roster.adviceOn(unconverted));
        }
        details.add(
                0,
                "Wrote " + output + ", with " + Text.count(names.size(), "file") + " converted: " + Roster.list(names)
                        + ".");
        job.finish(converted, missed, details);
    }

    @Override
    public void close() {
        packed.close();
    }
}
