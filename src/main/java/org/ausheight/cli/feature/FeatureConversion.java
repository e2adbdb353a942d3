package org.ausheight.cli.feature;

import java.io.BufferedInputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.cli.common.Outputs;
import org.ausheight.cli.table.Table;
import org.ausheight.grid.Internal;
import org.ausheight.grid.PendingFile;
import org.ausheight.grid.tiff.TiffDirectory;
import org.ausheight.model.Settings;
import org.ausheight.model.Surface;
import org.ausheight.model.Text;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** Converts one table, GeoJSON file or GeoPackage, and tells the user what was done. "-" is a standard stream. */
@Internal
public final class FeatureConversion {
    private final Request request;
    private final PointOptions options;
    private final PrintWriter err;

    public FeatureConversion(
            CommandLine command,
            @Nullable String from,
            boolean trustFrom,
            String to,
            Settings settings,
            PointOptions options) {
        this.request = new Request(command, from, trustFrom, to, settings);
        this.options = options;
        this.err = command.getErr();
    }

    /** Whether an input is for this class, as all are but folders and TIFF files. */
    public static boolean takes(Path input) throws IOException {
        if (isStream(input) || !Files.isRegularFile(input)) {
            return isStream(input) || !Files.isDirectory(input);
        }
        try (InputStream in = Files.newInputStream(input)) {
            return !TiffDirectory.matches(in.readNBytes(16))
                    && !input.toString().matches("(?is).*\\.tiff?");
        }
    }

    /** An output file appears only when it is whole, and only if something was converted. */
    public void convert(Path input, Path output, boolean overwrite) throws IOException {
        if (!isStream(output)) {
            Outputs.check(output, overwrite, input);
        }
        String name = isStream(input) ? "standard input" : input.toString();
        try (BufferedInputStream in =
                new BufferedInputStream(isStream(input) ? System.in : Files.newInputStream(input))) {
            FileKind kind = FileKind.of(in, input);
            if (!kind.suits(output)) {
                throw new IOException(
                        name + " is " + kind.title + ", and convert does not change formats. End the output's"
                                + " name with ." + kind.usualExtension() + ".");
            }
            if (kind == FileKind.TABLE) {
                convertTable(in, name, output);
            } else if (!isStream(input) && Files.isRegularFile(input)) {
                convertFeatures(kind, input, name, output);
            } else {
                try (PendingFile spool = scratch()) {
                    try (OutputStream out = Files.newOutputStream(spool.path())) {
                        in.transferTo(out);
                    }
                    convertFeatures(kind, spool.path(), name, output);
                }
            }
        }
    }

    private void convertTable(BufferedInputStream in, String name, Path output) throws IOException {
        try (Table table = Table.open(in, name, options.table, TableConversion.expectedColumns(options, request))) {
            TableConversion conversion = new TableConversion(table, options, request, output);
            write(FileKind.TABLE, name, output, out -> {
                Tally tally = conversion.writeTo(out);
                table.notes().forEach(request::note);
                return tally;
            });
        }
    }

    private void convertFeatures(FileKind kind, Path file, String name, Path output) throws IOException {
        if (kind == FileKind.GEOJSON) {
            write(kind, name, output, new GeoJsonConversion(file, name, options.table.encoding(), request)::writeTo);
            return;
        }
        try (PendingFile copy = isStream(output) ? scratch() : new PendingFile(output)) {
            Tally tally = new GeoPackageConversion(file, name, options.layers, request).writeTo(copy.path());
            requireSome(tally, kind, name);
            if (isStream(output)) {
                Files.copy(copy.path(), new StandardOutput());
            } else {
                copy.commit();
            }
            report(tally, kind);
        }
    }

    private void write(FileKind kind, String name, Path output, Writing writing) throws IOException {
        Tally tally;
        if (isStream(output)) {
            tally = writing.writeTo(new StandardOutput());
            requireSome(tally, kind, name);
        } else {
            try (PendingFile pending = new PendingFile(output)) {
                try (OutputStream out = Files.newOutputStream(pending.path())) {
                    tally = writing.writeTo(out);
                }
                requireSome(tally, kind, name);
                pending.commit();
            }
        }
        report(tally, kind);
    }

    private static void requireSome(Tally tally, FileKind kind, String name) throws IOException {
        if (tally.converted() == 0) {
            List<String> reasons = tally.reasons();
            throw new IOException("Nothing in " + name + " was converted"
                    + (reasons.isEmpty()
                            ? ": it has no " + kind.item + "s with heights."
                            : " (" + Tally.count(tally.missed(), kind.item) + "). See " + reasons.get(0)));
        }
    }

    private void report(Tally tally, FileKind kind) {
        err.println("Converted " + Tally.count(tally.converted(), kind.item)
                + (tally.missed() == 0 ? "." : "; " + Tally.count(tally.missed(), kind.item) + " had no result:"));
        tally.reasons().forEach(reason -> err.println("  " + reason));
        request.operations().stream()
                .map(operation -> operation.source() + " to " + operation.target() + ": "
                        + String.join(", then ", operation.shift().steps()) + ".")
                .distinct()
                .forEach(err::println);
        for (PointOperation operation : request.operations()) {
            for (Surface surface : operation.shift().surfaces()) {
                if (kind == FileKind.TABLE && surface.uncertaintyFile().isEmpty()) {
                    request.note("Sigmas are empty: " + surface.name() + " has no uncertainty grid installed.");
                }
            }
        }
        request.notes().forEach(note -> err.println(Text.oneLine(note)));
        err.flush();
    }

    private static boolean isStream(Path path) {
        return path.toString().equals("-");
    }

    /** A temporary file that is removed even if the run is interrupted. */
    private static PendingFile scratch() throws IOException {
        return new PendingFile(Path.of(System.getProperty("java.io.tmpdir"), "ausheight"));
    }

    @FunctionalInterface
    private interface Writing {
        Tally writeTo(OutputStream out) throws IOException;
    }

    /** System.out keeps its failures to itself, which would let a full disk pass for success. */
    private static final class StandardOutput extends FilterOutputStream {
        StandardOutput() {
            super(System.out);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) throws IOException {
            out.write(bytes, offset, length);
            if (System.out.checkError()) {
                throw new IOException("Cannot write to standard output: it was closed, or the disk is full.");
            }
        }
    }
}
