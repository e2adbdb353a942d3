package org.ausheight.format.ascii;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.conversion.Conversion;
import org.ausheight.format.Companions;
import org.ausheight.format.Format;
import org.ausheight.format.Job;
import org.ausheight.format.Options.Flag;
import org.ausheight.io.CellSource;
import org.ausheight.io.Text;
import org.ausheight.tiff.GeoTiff;

/** Converts ESRI ASCII grids, in constant memory. The cells are counted in one quick pass, and rewritten in another. */
public final class AsciiGridFormat extends Format {
    /** Lines above the header are allowed here, so that such a grid is refused as one and not read as a table. */
    private static final List<Pattern> SIGNS = Stream.of("ncols", "nrows", "(xllc|cellsize)")
            .map(keyword ->
                    Pattern.compile("(?im)^[\\s\\xEF\\xBB\\xBF\\xFE\\xFF\"]*" + keyword + "\\w*[ \\t,;:=\"]+[-+.\\d]"))
            .toList();

    /** What an archive or any other binary file has before the text that it may hold. */
    private static final Pattern BINARY = Pattern.compile("[\\x01-\\x08]|[^\\x00]\\x00{4}[^\\n]*\\x00ustar");

    /** The share of the work that counting the cells takes. */
    private static final double COUNTING = 0.2;

    /** The least float, for a grid in which even -9999 is a height. */
    private static final String LAST_NODATA = "-3.4028234663852886e+38";

    /** Registers the format. */
    public AsciiGridFormat() {
        super("an ESRI ASCII grid", "asc");
    }

    @Override
    protected boolean recognises(String start) {
        String text = start.replace("\0", "");
        return !BINARY.matcher(start).find()
                && SIGNS.stream().allMatch(sign -> sign.matcher(text).find());
    }

    @Override
    protected boolean sharesNamesWithTables() {
        return true;
    }

    @Override
    protected boolean comesInFolders() {
        return true;
    }

    @Override
    public List<String> companions(String name) {
        return Stream.concat(Companions.names(name, "prj").stream(), Stream.of(name + ".aux.xml", name + ".AUX.XML"))
                .toList();
    }

    @Override
    public List<String> staleCompanions(String name) {
        return GeoTiff.overriding(name);
    }

    @Override
    protected void convert(Job job) throws IOException {
        AsciiLabels labels = AsciiLabels.read(job);
        Conversion conversion = job.conversion(job.name(), labels.declared());
        job.companions()
                .write("prj", labels.prj().relabelled(conversion.target()).bytes());
        try (FileChannel file = FileChannel.open(job.file())) {
            AsciiGrid grid = open(file, job, labels);
            AsciiWriter writer = write(grid, conversion, job);
            boolean isResampled = writer.result.resampled();
            writer.shifted.notes(isResampled).forEach(job::note);
            grid.suspects.warning().ifPresent(job::note);
            job.finish(
                    writer.shifted.converted(),
                    writer.shifted.missed(),
                    List.of(writer.result.headline(job.output().toString())));
        }
    }

    /** With the grid's own nodata if that serves, as it nearly always does. */
    private static AsciiWriter write(AsciiGrid grid, Conversion conversion, Job job) throws IOException {
        Path output = job.newFile();
        Optional<String> nodata = Optional.empty();
        while (true) {
            AsciiWriter writer = new AsciiWriter(grid, conversion, nodata);
            try {
                writer.write(output, job.threads(), afterCounting(job));
                nodata.ifPresent(word -> job.note(grid.header
                        .nodata()
                        .map(own -> "A converted height equals the NODATA_value " + Text.oneLine(own)
                                + ", so that is now " + word + ".")
                        .orElse("The header has gained a NODATA_value of " + word + ".")));
                return writer;
            } catch (AsciiWriter.UnfitNodataException e) {
                String tried = nodata.or(grid.header::nodata).orElse(AsciiGrid.USUAL_NODATA);
                if (nodata.equals(Optional.of(LAST_NODATA))) {
                    throw e;
                }
                boolean isUsualTaken =
                        e.isTaken && GridNumbers.parse(tried) == GridNumbers.parse(AsciiGrid.USUAL_NODATA);
                nodata = Optional.of(isUsualTaken ? LAST_NODATA : AsciiGrid.USUAL_NODATA);
            }
        }
    }

    @Override
    protected void describe(Job job) throws IOException {
        AsciiLabels labels = AsciiLabels.read(job);
        try (FileChannel file = FileChannel.open(job.file())) {
            AsciiGrid grid = open(file, job, labels);
            AsciiHeader header = grid.header;
            job.layer(job.name(), labels.declaredWith(header), "cell")
                    .addCells(
                            new CellSource.Image(header.width, header.height, grid),
                            header.centres,
                            afterCounting(job));
            grid.suspects.warning().ifPresent(job::note);
        }
    }

    private static AsciiGrid open(FileChannel file, Job job, AsciiLabels labels) throws IOException {
        job.honourOnly(Flag.NODATA, Flag.DECIMAL, Flag.REPLACE);
        return new AsciiGrid(file, job.name(), labels, job.options(), share -> job.progress(COUNTING * share));
    }

    private static DoubleConsumer afterCounting(Job job) {
        return share -> job.progress(COUNTING + (1 - COUNTING) * share);
    }
}
