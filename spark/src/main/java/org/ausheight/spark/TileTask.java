package org.ausheight.spark;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;
import org.ausheight.coverage.DemConversion;
import org.ausheight.coverage.Sidecars;

/** An executor's part: converts some tiles. A bad tile is an outcome; only a fault of the executor fails the task. */
record TileTask(
        TileOptions options,
        int threads,
        Folders folders,
        ShippedGrids grids,
        Broadcast<SerializableConfiguration> configuration)
        implements FlatMapFunction<Iterator<String>, String[]> {

    @Override
    public Iterator<String[]> call(Iterator<String> tiles) throws IOException {
        Configuration hadoop = configuration.value().value();
        if (!folders.isMarked(new Path(folders.output()), hadoop)) {
            throw new IOException("This executor does not see the driver's " + new Path(folders.output())
                    + ". Give folders on a file system that all machines share.");
        }
        // A tile's own CRS picks its model, so any may be needed.
        grids.unpack(model -> true);
        DemConversion conversion = options.conversion(grids.settings(), threads);
        List<String[]> outcomes = new ArrayList<>();
        while (tiles.hasNext()) {
            String tile = tiles.next();
            try (LocalCopies copies = new LocalCopies(hadoop)) {
                Outcome outcome;
                try {
                    outcome = convert(tile, conversion, copies, hadoop);
                } catch (IOException | RuntimeException | OutOfMemoryError e) {
                    outcome = Outcome.failed(tile, grids.aboutOriginals(copies.aboutOriginals(Outcome.describe(e))));
                }
                outcomes.add(outcome.fields());
            }
        }
        return outcomes.iterator();
    }

    private Outcome convert(String tile, DemConversion conversion, LocalCopies copies, Configuration hadoop)
            throws IOException {
        Path target = folders.target(tile);
        LocalCopies.Copy input = copies.of(folders.source(tile));
        FileStatus existing = Folders.status(target, hadoop).orElse(null);
        if (existing != null) {
            if (!existing.isFile()) {
                throw new IOException(target + " is a folder. Remove it, or give another OUT.");
            }
            if (LocalCopies.isLocal(target) && Files.isSameFile(input.file(), LocalCopies.inPlace(target))) {
                throw new IOException(target + " is the input, which is never replaced. Give another OUT.");
            }
            if (!options.overwrite) {
                if (existing.getModificationTime() < input.modified()) {
                    throw new IOException(target + " is older than its input. Add --overwrite to replace it.");
                }
                if (!conversion.isDone(input.file(), copies.of(target).file())) {
                    throw new IOException(
                            target + " exists, and is not this conversion. Add --overwrite to replace it.");
                }
                return Outcome.alreadyDone(tile);
            }
        }

        java.nio.file.Path result = copies.newFile();
        DemConversion.Report report = conversion.convert(input.file(), result, share -> {});
        folders.publish(
                (system, part) -> {
                    system.copyFromLocalFile(new Path(result.toUri()), part);
                    deleteStaleSidecars(system, target);
                },
                target,
                hadoop);
        return Outcome.converted(tile, report);
    }

    private static void deleteStaleSidecars(FileSystem system, Path target) throws IOException {
        for (String ending : Sidecars.OVERRIDING) {
            Path stale = Folders.child(target.getParent(), target.getName() + ending);
            if (system.exists(stale) && !system.delete(stale, false)) {
                throw new IOException("Cannot delete " + stale + ", which would override the new tile. Delete it.");
            }
        }
    }
}
