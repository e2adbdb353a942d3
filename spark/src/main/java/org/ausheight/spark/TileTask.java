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
import org.ausheight.format.FileReport;
import org.ausheight.format.Format;
import org.ausheight.format.HeightFiles;
import org.ausheight.format.Options;

/** An executor's part: converts some tiles. A bad tile is an outcome; only a fault of the executor fails the task. */
record TileTask(
        Options options,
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
        HeightFiles files = HeightFiles.using(grids.settings(), options, threads);
        List<String[]> outcomes = new ArrayList<>();
        while (tiles.hasNext()) {
            String tile = tiles.next();
            try (LocalCopies copies = new LocalCopies(hadoop)) {
                Outcome outcome;
                try {
                    outcome = convert(tile, files, copies, hadoop);
                } catch (IOException | RuntimeException | OutOfMemoryError e) {
                    outcome = new Outcome(
                            tile, Outcome.FAILED, "", grids.aboutOriginals(copies.aboutOriginals(Outcome.describe(e))));
                }
                outcomes.add(outcome.fields());
            }
        }
        return outcomes.iterator();
    }

    private Outcome convert(String tile, HeightFiles files, LocalCopies copies, Configuration hadoop)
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
            if (!options.is(Options.Flag.OVERWRITE)) {
                files.requireDone(
                        input.file(),
                        input.modified(),
                        copies.of(target).file(),
                        existing.getModificationTime(),
                        target.toString());
                return new Outcome(tile, Outcome.ALREADY_DONE, "", "");
            }
        }

        java.nio.file.Path result = copies.newFile();
        FileReport report = files.convert(input.file(), result);
        folders.publish(
                (system, part) -> {
                    system.copyFromLocalFile(new Path(result.toUri()), part);
                    deleteStaleSidecars(system, target);
                },
                target,
                hadoop);
        return new Outcome(
                tile, Outcome.CONVERTED, report.models(), grids.aboutOriginals(String.join(" ", report.warnings())));
    }

    private static void deleteStaleSidecars(FileSystem system, Path target) throws IOException {
        for (String name : Format.named(target.getName()).orElseThrow().staleCompanions(target.getName())) {
            Path stale = Folders.child(target.getParent(), name);
            if (system.exists(stale) && !system.delete(stale, false)) {
                throw new IOException("Cannot delete " + stale + ", which would override the new tile. Delete it.");
            }
        }
    }
}
