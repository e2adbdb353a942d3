package org.ausheight.format.zip;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.ausheight.format.InnerFiles;
import org.ausheight.format.Job;
import org.ausheight.format.NoHeightsException;
import org.ausheight.format.Options.Flag;
import org.ausheight.format.Roster;
import org.ausheight.io.Text;

/** A job's zip: which of its members are taken, one at a time, and what is left. */
final class Archive implements Closeable {
    final ZipMembers members;
    final Roster roster;
    final InnerFiles inner;

    /** The members that had heights. */
    final List<Roster.Entry> taken = new ArrayList<>();

    /** What the formats said of those that had none. */
    final List<String> whyNone = new ArrayList<>();

    private final Job job;
    private final List<String> withoutHeights = new ArrayList<>();
    private long bytesDone;

    /** Does something with an unpacked member, and says whether it has heights. */
    interface MemberWork {
        boolean on(Roster.Entry entry, Unpacked files, InnerFiles.Inner inner) throws IOException;
    }

    Archive(Job job) throws IOException {
        this.job = job;
        inner = job.innerFiles();
        members = new ZipMembers(job.file(), job.name());
        try {
            inner.allow(members.size);
            roster = new Roster(members.files(), '/', members::open);
        } catch (IOException | RuntimeException e) {
            members.close();
            throw e;
        }
    }

    void describe() throws IOException {
        take((entry, files, member) -> inner.read(member));
        List<String> unread = mayHoldHeights();
        if (!unread.isEmpty() && job.options().all(Flag.LAYER).isEmpty()) {
            job.note("Not read, though they may hold heights: " + Roster.list(unread) + ".");
        }
    }

    /** Fails if no member has heights. */
    void take(MemberWork work) throws IOException {
        List<Roster.Entry> picked =
                roster.entries().stream().filter(this::isPicked).toList();
        if (picked.isEmpty()) {
            roster.offer(job.options(), inner.isAmongTiles(), entry -> take(entry, false, work));
        }
        for (Roster.Entry entry : picked) {
            take(entry, true, work);
        }
        if (taken.isEmpty()) {
            List<String> all = roster.apartFrom(List.of());
            throw new NoHeightsException(job.name() + " holds no file with heights that is read here"
                    + (all.isEmpty() ? "." : ", only " + Roster.list(all) + ".")
                    + whyNone.stream().limit(1).map(" "::concat).findFirst().orElse(""));
        }
    }

    /** A name without an extension is left for the members, as that of a GeoPackage's layer. */
    private boolean isPicked(Roster.Entry entry) {
        return job.options().all(Flag.LAYER).stream()
                .anyMatch(layer -> layer.equalsIgnoreCase(entry.path()) || layer.equalsIgnoreCase(entry.name()));
    }

    private boolean take(Roster.Entry entry, boolean isPicked, MemberWork work) throws IOException {
        long before = bytesDone;
        long size = members.entry(entry.path()).getSize();
        bytesDone += size;
        try (Unpacked files = new Unpacked(members, entry)) {
            InnerFiles.Inner member = new InnerFiles.Inner(
                    job.name() + "/" + Text.oneLine(entry.path()),
                    files.input,
                    files.output,
                    message -> Text.oneLine(
                            files.reword(message, job.name(), job.output().toString())),
                    share -> job.progress((before + share * size) / (members.size + 1)),
                    isPicked,
                    roster.hasTiles());
            if (work.on(entry, files, member)) {
                return taken.add(entry);
            }
        } catch (NoHeightsException e) {
            whyNone.add(String.valueOf(e.getMessage()));
            if (entry.format() instanceof ZipFormat || job.options().isGiven(Flag.HEIGHT)) {
                // It may still hold heights: in a format that is not read, or under another name.
                return false;
            }
        }
        withoutHeights.add(entry.path());
        return false;
    }

    /** The members that were not taken, and were not found to have no heights, but look like data. */
    List<String> mayHoldHeights() {
        Set<String> left = new LinkedHashSet<>(roster.apartFrom(taken));
        withoutHeights.forEach(left::remove);
        return left.stream().filter(roster::mayHoldHeights).toList();
    }

    @Override
    public void close() throws IOException {
        members.close();
    }
}
