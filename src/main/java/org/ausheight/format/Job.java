package org.ausheight.format;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.io.function.IOConsumer;
import org.apache.commons.io.input.ProxyInputStream;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Settlement;
import org.ausheight.conversion.Tally;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.Internal;
import org.ausheight.io.PendingFile;
import org.ausheight.io.Text;
import org.ausheight.model.Epoch;
import org.ausheight.model.HeightShift;
import org.jspecify.annotations.Nullable;

/**
 * One file on its way through a {@link Format}: its input and output, what its caller says, and what the user must be
 * told. The output takes its name only once it is whole. "-" is a standard stream.
 */
@Internal
public final class Job implements Closeable {
    private static final Flag[] FOR_ALL = {Flag.FROM, Flag.TO, Flag.EPOCH, Flag.TRUST_FROM, Flag.OVERWRITE};

    final HeightFiles request;

    private final Path input;
    private final Path output;
    private final String name;
    private final BufferedInputStream in;
    private final Format format;
    private final Companions companions;
    private final List<Closeable> resources = new ArrayList<>();
    private final Set<String> steps = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final List<Conversion> conversions = new ArrayList<>();
    private final Set<String> models = new LinkedHashSet<>();
    private @Nullable Function<HeightSink.Layer, HeightSink> sinks;
    private @Nullable InnerFiles container;
    private @Nullable InnerFiles inner;
    private @Nullable Path spool;
    private @Nullable PendingFile pending;
    private List<String> headline = List.of();
    private long converted;
    private long missed;

    Job(HeightFiles request, Path input, Path output) throws IOException {
        this(request, input, output, PendingFile.isStandard(input) ? "standard input" : input.toString(), open(input));
    }

    Job(HeightFiles request, InnerFiles.Inner file, InnerFiles container) throws IOException {
        this(request, file.input(), file.output(), file.name(), open(file.input()));
        this.container = container;
    }

    /** For content that is only to be read, and is in no file. Its name is for messages, and is never a path. */
    public static Job reading(HeightFiles request, String name, byte[] content) throws IOException {
        return new Job(request, Path.of("-"), Path.of("-"), name, new ByteArrayInputStream(content));
    }

    private Job(HeightFiles request, Path input, Path output, String name, InputStream content) throws IOException {
        this.request = request;
        this.input = input;
        this.output = output;
        this.name = name;
        in = new BufferedInputStream(content);
        resources.add(in);
        companions = new Companions(input, output, request.options.is(Flag.OVERWRITE));
        resources.add(companions);
        try {
            format = Format.of(in, name, !PendingFile.isStandard(input) && Files.isRegularFile(input) ? input : null);
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    private static InputStream open(Path input) throws IOException {
        if (Files.isDirectory(input)) {
            throw new IOException(input + " is a folder. Give one of its files.");
        }
        return PendingFile.isStandard(input) ? System.in : Files.newInputStream(input);
    }

    /** The input, as messages call it. */
    public String name() {
        return name;
    }

    public Options options() {
        return request.options;
    }

    public int threads() {
        return request.threads;
    }

    /** What {@code --from} and {@code --epoch} say. */
    public Declaration from() {
        return request.from;
    }

    /** What {@code --to} says. */
    public Declaration to() {
        return request.to;
    }

    /** The input, which can be read once. Reading it reports progress, unless it is a pipe. */
    public InputStream stream() throws IOException {
        return PendingFile.isStandard(input) || !Files.isRegularFile(input) ? in : watched(in, Files.size(input));
    }

    /** The same for a format that reads {@link #file} more than once, on its last pass. */
    public InputStream streamAgain() throws IOException {
        return watched(Files.newInputStream(file()), Files.size(file()));
    }

    private InputStream watched(InputStream bytes, long size) {
        return new ProxyInputStream(bytes) {
            private long done;

            @Override
            protected void afterRead(int count) {
                done += Math.max(0, count);
                progress(Math.min(1, (double) done / Math.max(1, size)));
            }
        };
    }

    /** The input, for a format that reads it out of order. A pipe passes through a temporary file. */
    public Path file() throws IOException {
        if (spool == null && (PendingFile.isStandard(input) || !Files.isRegularFile(input))) {
            spool = scratch().path();
            try (OutputStream out = Files.newOutputStream(spool)) {
                in.transferTo(out);
            }
        }
        return spool == null ? input : spool;
    }

    /** Where the output will be. It is not for writing to. */
    public Path output() {
        return output;
    }

    /** An empty file to write the output in. */
    public Path newFile() throws IOException {
        PendingFile file = PendingFile.isStandard(output) ? scratch() : hold(new PendingFile(output));
        pending = file;
        return file.path();
    }

    /** The same, for a format that writes from start to end. The job closes it. */
    public OutputStream newStream() throws IOException {
        return PendingFile.isStandard(output) ? PendingFile.standardOutput() : hold(Files.newOutputStream(newFile()));
    }

    /** The files beside the input and the output, such as a .prj. The job closes them. */
    public Companions companions() {
        return companions;
    }

    /** For a format whose files hold others. */
    public InnerFiles innerFiles() throws IOException {
        inner = inner != null ? inner : new InnerFiles(this, container);
        return inner;
    }

    /** Sets what some data declares against the flags: {@link #from}, with any of the format's own. */
    public Settlement settle(String subject, Declaration data, Declaration flags) {
        if (data.about(Declaration.EPOCH).stream().noneMatch(said -> Epoch.VARYING.equals(said.value()))) {
            options().requireNoEpochColumn();
        }
        return new Settlement(
                subject,
                data,
                flags.assumingFrame(to(), request.settings),
                options().is(Flag.TRUST_FROM) ? Settlement.Caller.TRUSTED_FLAG : Settlement.Caller.FLAG);
    }

    /** The conversion of what has been settled. It becomes part of the report. Thread-safe. */
    public synchronized Conversion conversion(Settlement settlement) {
        Conversion conversion = settlement.to(to(), request.settings);
        HeightShift shift = conversion.shift();
        steps.add("From " + conversion.source() + " to " + conversion.target() + ".");
        steps.add(shift + "."
                + (shift.accuracy() > 0 && !shift.isApproximate()
                        ? " Nominal accuracy " + Text.fixed(shift.accuracy(), 2) + " m."
                        : ""));
        shift.surfaces().forEach(surface -> models.add(surface.name()));
        notes.addAll(settlement.notes());
        conversions.add(conversion);
        return conversion;
    }

    public Conversion conversion(String subject, Declaration data) {
        return conversion(settle(subject, data, from()));
    }

    /**
     * Starts the reading of one layer's heights.
     *
     * @param item what it has heights for, such as "row"
     */
    public HeightSink layer(String subject, Declaration data, Settlement settlement, String item) {
        return sink(new HeightSink.Layer(subject, data, settlement, item, ""));
    }

    HeightSink sink(HeightSink.Layer layer) {
        return Objects.requireNonNull(sinks).apply(layer);
    }

    public HeightSink layer(String subject, Declaration data, String item) {
        return layer(subject, data, settle(subject, data, from()), item);
    }

    public synchronized void note(String sentence) {
        notes.add(Text.oneLine(sentence));
    }

    /** Tells the user of each flag that was given, and is neither for every format nor among these. */
    public void honourOnly(Flag... own) {
        for (Flag flag : options().without(own).without(FOR_ALL).values().keySet().stream()
                .sorted()
                .toList()) {
            if (options().isGiven(flag)) {
                note("Warning: " + flag + " does not apply to " + format.name + ", and was not used.");
            }
        }
    }

    public synchronized List<String> notes() {
        return List.copyOf(notes);
    }

    /** Fails unless the input is of a format. */
    public void require(Format wanted) throws IOException {
        if (!format.name.equals(wanted.name)) {
            throw new IOException(
                    name + " is " + format.name + ", not " + wanted.name + ". Use 'ausheight convert' for it.");
        }
    }

    /** Passes on the share that is done, from any thread. */
    public void progress(double share) {
        request.progress.accept(share);
    }

    /** Ends the work with the counts of rows or features. It fails if none was converted. */
    public void finish(Tally tally, String item) throws IOException {
        List<String> lines = new ArrayList<>(tally.reasons());
        if (tally.converted() == 0) {
            throw new IOException("Nothing in " + name() + " was converted"
                    + (lines.isEmpty()
                            ? ": it has no " + item + "s with heights."
                            : " (" + Text.count(tally.missed(), item) + "). See " + lines.get(0)));
        }
        lines.replaceAll(reason -> "  " + Text.oneLine(reason));
        lines.add(
                0,
                "Converted " + Text.count(tally.converted(), item)
                        + (lines.isEmpty() ? "." : "; " + Text.count(tally.missed(), item) + " had no result:"));
        finish(tally.converted(), tally.missed(), lines);
    }

    /** Ends the work with the format's own words. */
    public void finish(long converted, long missed, List<String> headline) {
        this.converted = converted;
        this.missed = missed;
        this.headline = headline;
    }

    Format format() {
        return format;
    }

    /** Takes on the conversions of a file that was inside this one. */
    synchronized void adopt(Job member) {
        steps.addAll(member.steps);
        models.addAll(member.models);
        conversions.addAll(member.conversions);
    }

    boolean moves() {
        return conversions.stream().anyMatch(Conversion::moves);
    }

    List<String> headline() {
        return headline;
    }

    /** This job's format and notes or, for a layer of a file inside its input, that file's format and the notes of both. */
    InnerFiles.Origin originOf(HeightSink layer) {
        InnerFiles.Origin within = inner == null ? null : inner.originOf(layer).orElse(null);
        return within == null
                ? new InnerFiles.Origin(format, notes())
                : new InnerFiles.Origin(
                        within.format(),
                        Stream.concat(within.notes().stream(), notes().stream()).toList());
    }

    /** Gives each layer's heights to a sink that is made for it. */
    <T extends HeightSink> List<T> read(Function<HeightSink.Layer, T> maker) throws IOException {
        List<T> made = new ArrayList<>();
        sinks = layer -> {
            T sink = maker.apply(layer);
            made.add(sink);
            return sink;
        };
        use(format::describe);
        return made;
    }

    List<FileDescription> describe() throws IOException {
        return read(layer -> new Inventory(layer, request.settings)).stream()
                .map(inventory -> inventory.describe(input, format, options(), originOf(inventory)))
                .toList();
    }

    FileReport run() throws IOException {
        if (!PendingFile.isStandard(output)) {
            PendingFile.check(output, options().is(Flag.OVERWRITE), input);
            Format.checkOutputName(format, name(), output.toString());
        }
        try {
            use(format::convert);
            if (pending != null && PendingFile.isStandard(output)) {
                Files.copy(pending.path(), PendingFile.standardOutput());
            } else if (pending != null) {
                companions.commit(pending, format, this::note);
            }
        } catch (IOException e) {
            throw PendingFile.aboutTarget(e, output);
        }
        conversions.forEach(conversion -> conversion.warnings().forEach(this::note));
        progress(1);
        return new FileReport(
                input,
                FileReport.Status.CONVERTED,
                converted,
                missed,
                String.join("+", models),
                Stream.concat(headline.stream(), steps.stream()).toList(),
                List.copyOf(notes));
    }

    private void use(IOConsumer<Job> work) throws IOException {
        try {
            work.accept(this);
        } catch (NoClassDefFoundError e) {
            if (format.library().isEmpty()) {
                throw e;
            }
            throw new IOException(
                    name() + " is " + format.name + ", which needs " + format.library()
                            + " on the class path. Add that library.",
                    e);
        }
    }

    private PendingFile scratch() throws IOException {
        return hold(PendingFile.scratch());
    }

    private <T extends Closeable> T hold(T resource) {
        resources.add(0, resource);
        return resource;
    }

    @Override
    public void close() throws IOException {
        for (Closeable resource : resources) {
            resource.close();
        }
    }
}
