package org.ausheight.format.geotiff;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLong;
import org.ausheight.conversion.Conversion;
import org.ausheight.conversion.Declaration;
import org.ausheight.conversion.Provenance;
import org.ausheight.conversion.Settlement;
import org.ausheight.format.Format;
import org.ausheight.format.HorizontalKeys;
import org.ausheight.format.Job;
import org.ausheight.format.Options;
import org.ausheight.format.Rerun;
import org.ausheight.format.VerticalKeys;
import org.ausheight.io.CellSource;
import org.ausheight.model.HeightException;
import org.ausheight.raster.ShiftedCells;
import org.ausheight.referencing.HeightCrs;
import org.ausheight.tiff.Compression;
import org.ausheight.tiff.GeoTiff;
import org.ausheight.tiff.Placement;
import org.ausheight.tiff.TiffDirectory;
import org.ausheight.tiff.TiffWriter;

/** Converts GeoTIFF DEMs, file to file, in constant memory. */
public final class GeoTiffFormat extends Format {
    public GeoTiffFormat() {
        super("a GeoTIFF", "tif", "tiff");
    }

    @Override
    protected boolean recognises(String start) {
        return TiffDirectory.matches(start.getBytes(StandardCharsets.ISO_8859_1));
    }

    @Override
    protected boolean comesInFolders() {
        return true;
    }

    @Override
    public List<String> companions(String name) {
        return GeoTiff.sidecarNames(name);
    }

    @Override
    public List<String> staleCompanions(String name) {
        return GeoTiff.overriding(name);
    }

    @Override
    protected void convert(Job job) throws IOException {
        DemFile dem = open(job);
        Conversion conversion = job.conversion(job.name(), dem.declaration());
        HeightCrs target = conversion.target();
        ShiftedCells shifted = new ShiftedCells(dem.cells(), conversion, dem.centres());
        ShiftedCells.Moved result = shifted.moved(dem.width(), dem.height());
        Placement placement = result.centres().equals(dem.centres())
                ? dem.placement
                : Placement.of(result.centres(), dem.placement.pixelIsPoint() && !result.resampled());
        String compression = Objects.requireNonNullElse(job.options().text(Options.Flag.COMPRESS), "deflate");
        TiffWriter writer = new TiffWriter(
                        dem.hasDoubles(),
                        Compression.valueOf(compression.toUpperCase(Locale.ROOT)),
                        dem.resultNodata(),
                        job.threads())
                .label(
                        placement,
                        VerticalKeys.write(HorizontalKeys.write(target.place(), dem.tiff.keys()), target),
                        Provenance.stamp(
                                DemHeader.withoutRemarks(dem.tiff.metadata()),
                                target,
                                Provenance.after(dem.provenance(), conversion.shift())))
                .credit(dem.tiff.image());
        CellSource.Image image = watched(result.image(), job);
        if (job.options().is(Options.Flag.COG)) {
            writer.writeCloudOptimized(job.newFile(), image);
        } else {
            writer.write(job.newFile(), image);
        }
        shifted.notes(result.resampled()).forEach(job::note);
        dem.warning().ifPresent(job::note);
        job.finish(
                shifted.converted(),
                shifted.missed(),
                List.of(result.headline(job.output().toString())));
    }

    private static DemFile open(Job job) throws IOException {
        job.honourOnly(Options.Flag.COMPRESS, Options.Flag.COG, Options.Flag.NODATA, Options.Flag.REPLACE);
        DemFile dem = new DemFile(job.file(), job.options().nodata());
        if (dem.tiff.hasNegativeScale()) {
            job.note("The ScaleY of " + job.name() + " is negative. As in GDAL, it was taken to be north-up.");
        }
        String earlier = dem.provenance().get(Provenance.PREFIX + "CONVERSION");
        if (earlier != null && dem.declaration().about(Declaration.DATUM).isEmpty()) {
            job.note("Warning: " + job.name()
                    + " has lost its height datum, but its metadata says that it was converted from " + earlier + ".");
        }
        if (dem.tiff.hasOtherImages()) {
            job.note(job.name() + " holds several images. As in GDAL, only the first was read.");
        }
        return dem;
    }

    @Override
    protected boolean isDone(Job job, Path output) throws IOException {
        DemFile dem = new DemFile(job.file(), Double.NaN);
        Conversion conversion = job.conversion(job.name(), dem.declaration());
        try {
            DemFile result = new DemFile(output, Double.NaN);
            Settlement label = new Settlement("", result.declaration(), Declaration.NOTHING, Settlement.Caller.PROGRAM);
            return Rerun.isLabelled(label, conversion)
                    && Provenance.areSame(result.provenance(), Provenance.after(dem.provenance(), conversion.shift()));
        } catch (IOException | HeightException notOurs) {
            return false;
        }
    }

    private static CellSource.Image watched(CellSource.Image image, Job job) {
        AtomicLong done = new AtomicLong();
        double total = (double) image.width() * image.height();
        return new CellSource.Image(image.width(), image.height(), (window, cells) -> {
            image.cells().read(window, cells);
            job.progress((double) done.addAndGet(window.size()) / total);
        });
    }

    @Override
    protected void describe(Job job) throws IOException {
        DemFile dem = open(job);
        job.layer(job.name(), dem.declaration(), "cell")
                .addCells(new CellSource.Image(dem.width(), dem.height(), dem.cells()), dem.centres(), job::progress);
        dem.warning().ifPresent(job::note);
    }
}
