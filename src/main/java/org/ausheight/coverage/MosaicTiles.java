package org.ausheight.coverage;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ausheight.conversion.Declaration;
import org.ausheight.format.geotiff.StockReading;
import org.ausheight.io.FileStamp;
import org.ausheight.io.Text;
import org.ausheight.model.DatedFrame;
import org.ausheight.model.HeightDatum;
import org.ausheight.model.HeightException;
import org.ausheight.referencing.HorizontalCrs;
import org.geotools.api.data.FileGroupProvider;
import org.geotools.api.data.Query;
import org.geotools.api.feature.simple.SimpleFeature;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.coverage.grid.io.GranuleSource;
import org.geotools.coverage.grid.io.StructuredGridCoverage2DReader;
import org.geotools.data.simple.SimpleFeatureIterator;
import org.geotools.util.factory.Hints;
import org.jspecify.annotations.Nullable;

/**
 * What the tiles of one mosaic say of their heights. A mosaic blends its tiles' cells, so they must all say the same. Each
 * is described once, and again when its file changes. Thread-safe.
 */
final class MosaicTiles {
    private static final int MOST_MOSAICS = 256;
    private static final long LEAST_PAUSE = TimeUnit.SECONDS.toNanos(2);

    /** Going through a large index takes a while, so the pause is this many times as long. */
    private static final int PAUSE_FACTOR = 50;

    /** By the reader's source, since GeoServer hands out a new wrapper of its reader each time. Least recently used first. */
    private static final Map<String, MosaicTiles> KNOWN = new LinkedHashMap<>(16, 0.75f, true);

    /**
     * @param datum in words, or "" if the tile does not say
     * @param fault why its cells cannot be used, or ""
     */
    private record Tile(
            String stamp, Declaration said, String datum, String epoch, double metresPerUnit, String fault) {}

    /** The first tile of each kind. */
    private record Kinds(
            List<Map.Entry<Path, Tile>> declared, Map.@Nullable Entry<Path, Tile> silent, boolean scaled) {}

    private final Map<Path, Tile> tiles = new TreeMap<>();
    private @Nullable Kinds kinds;
    private long nextSurvey = System.nanoTime();

    private MosaicTiles() {}

    static MosaicTiles of(StockDem mosaic) {
        synchronized (KNOWN) {
            MosaicTiles found = KNOWN.computeIfAbsent(
                    mosaic.reader().getSource() + "\n" + mosaic.coverage(), source -> new MosaicTiles());
            if (KNOWN.size() > MOST_MOSAICS) {
                KNOWN.remove(KNOWN.keySet().iterator().next());
            }
            return found;
        }
    }

    /**
     * Takes in the tiles that a read has used, so that one added or replaced a moment ago is not missed.
     *
     * @throws HeightException if GeoTools misreads one of them
     */
    void check(List<Path> used, StockDem mosaic) {
        for (Path file : used) {
            String fault = describe(file, FileStamp.of(file), mosaic).fault;
            if (!fault.isEmpty()) {
                throw new HeightException(fault);
            }
        }
    }

    private synchronized Tile describe(Path file, String stamp, StockDem mosaic) {
        Tile known = tiles.get(file);
        if (known == null || !known.stamp.equals(stamp)) {
            known = read(file, stamp, mosaic.reader().getCoordinateReferenceSystem());
            tiles.put(file, known);
            kinds = null;
        }
        return known;
    }

    private static Tile read(Path file, String stamp, @Nullable CoordinateReferenceSystem crs) {
        Declaration said;
        try {
            said = StockReading.of(file)
                    .heights("the mosaic's tile " + name(file), crs)
                    .without(Declaration.NODATA);
        } catch (HeightException e) {
            return new Tile(stamp, Declaration.NOTHING, "", "", 1, String.valueOf(e.getMessage()));
        }
        String datum = Stream.concat(said.about(Declaration.DATUM).stream(), said.about(Declaration.ELLIPSOID).stream())
                .map(Declaration.Statement::text)
                .distinct()
                .collect(Collectors.joining(" on "));
        // An epoch means nothing in a frame that is fixed to the plate.
        String epoch = Declaration.of(crs, "")
                .place()
                .flatMap(HorizontalCrs::datedFrame)
                .filter(DatedFrame::isWorldWide)
                .flatMap(frame -> said.about(Declaration.EPOCH).stream().findFirst())
                .map(Declaration.Statement::text)
                .orElse("");
        // Most tiles say the same, and a mosaic may have a hundred thousand.
        return new Tile(stamp, said, datum.intern(), epoch.intern(), said.metresPerUnit(), "");
    }

    /**
     * What they all say.
     *
     * @param given the datum that an administrator has given the whole mosaic
     * @throws HeightException if they differ, or if only some declare a datum and {@code given} is not that one
     */
    synchronized Declaration agreed(StockDem mosaic, Optional<HeightDatum> given) {
        if (System.nanoTime() - nextSurvey >= 0) {
            survey(mosaic);
        }
        try {
            return compared(mosaic.coverage(), given);
        } catch (HeightException disagreement) {
            // The odd tile may have been mended or removed since the last survey.
            if (tiles.size() > 1000) {
                throw disagreement;
            }
            survey(mosaic);
            return compared(mosaic.coverage(), given);
        }
    }

    private Declaration compared(String mosaic, Optional<HeightDatum> given) {
        Kinds found = kinds == null ? sort() : kinds;
        kinds = found;
        List<Map.Entry<Path, Tile>> all = Stream.concat(found.declared.stream(), Stream.ofNullable(found.silent))
                .toList();
        if (all.isEmpty()) {
            return Declaration.NOTHING;
        }
        Tile first = all.get(0).getValue();
        for (Map.Entry<Path, Tile> other : all) {
            Tile tile = other.getValue();
            boolean vouchedFor =
                    tile.datum.isEmpty() && given.isPresent() && given.equals(first.said.find(Declaration.DATUM));
            if (tile.metresPerUnit != first.metresPerUnit
                    || !tile.epoch.equals(first.epoch)
                    || !(tile.datum.equals(first.datum) || vouchedFor)) {
                throw new HeightException(
                        "The tiles of the mosaic " + Text.quote(mosaic) + " differ: "
                                + words(all.get(0)) + ", and " + words(other)
                                + ". Convert or label them alike, as with 'ausheight convert', or publish each kind as a mosaic of its own.");
            }
        }
        return found.scaled && first.said.about(Declaration.SCALING).isEmpty()
                ? first.said.with(Declaration.SCALING, "a scale", "some of its tiles")
                : first.said;
    }

    private Kinds sort() {
        Map<String, Map.Entry<Path, Tile>> declared = new LinkedHashMap<>();
        Map.Entry<Path, Tile> silent = null;
        boolean scaled = false;
        for (Map.Entry<Path, Tile> entry : tiles.entrySet()) {
            Tile tile = entry.getValue();
            scaled |= !tile.said.about(Declaration.SCALING).isEmpty();
            if (!tile.fault.isEmpty()) {
                continue;
            }
            if (tile.datum.isEmpty() && tile.epoch.isEmpty() && tile.metresPerUnit == 1) {
                silent = silent == null ? Map.entry(entry.getKey(), tile) : silent;
            } else {
                declared.putIfAbsent(tile.datum + tile.epoch + tile.metresPerUnit, Map.entry(entry.getKey(), tile));
            }
        }
        return new Kinds(List.copyOf(declared.values()), silent, scaled);
    }

    private static String words(Map.Entry<Path, Tile> entry) {
        Tile tile = entry.getValue();
        return name(entry.getKey())
                + (tile.datum.isEmpty() ? " declares no datum" : " has " + tile.datum)
                + (tile.epoch.isEmpty() ? "" : " at " + tile.epoch)
                + (tile.metresPerUnit == 1 ? "" : " in units of " + Text.plain(tile.metresPerUnit) + " m");
    }

    private static String name(Path file) {
        return Text.quote(String.valueOf(file.getFileName()));
    }

    private void survey(StockDem mosaic) {
        long start = System.nanoTime();
        // A pyramid has no index to ask, so its tiles are known as they are read.
        Set<Path> files = mosaic.reader() instanceof StructuredGridCoverage2DReader indexed
                ? indexed(indexed, mosaic.coverage())
                : new HashSet<>(tiles.keySet());
        files.removeIf(file -> !Files.isRegularFile(file));
        if (tiles.keySet().retainAll(files)) {
            kinds = null;
        }
        files.forEach(file -> describe(file, FileStamp.of(file), mosaic));
        long now = System.nanoTime();
        nextSurvey = now + Math.max(LEAST_PAUSE, PAUSE_FACTOR * (now - start));
    }

    private static Set<Path> indexed(StructuredGridCoverage2DReader reader, String coverage) {
        Query byFile = new Query();
        byFile.setHints(new Hints(GranuleSource.FILE_VIEW, true));
        try {
            try {
                return files(reader.getGranules(coverage, true), byFile, MosaicTiles::mainFile);
            } catch (RuntimeException aFileHasGone) {
                // The index's own text is the second choice, since a mosaic may give that attribute any name.
                File source = (File) reader.getSource();
                Path folder = (source.isDirectory() ? source : source.getParentFile()).toPath();
                return files(
                        reader.getGranules(coverage, true),
                        Query.ALL,
                        granule -> folder.resolve((String) granule.getAttribute("location"))
                                .toFile());
            }
        } catch (IOException | RuntimeException e) {
            throw new HeightException(
                    "The index of the mosaic " + Text.quote(coverage)
                            + " cannot be read, perhaps since a tile has gone. Rebuild the index.",
                    e);
        }
    }

    private static Set<Path> files(GranuleSource index, Query query, Function<SimpleFeature, @Nullable File> fileOf)
            throws IOException {
        Set<Path> files = new HashSet<>();
        try (SimpleFeatureIterator granules = index.getGranules(query).features()) {
            while (granules.hasNext()) {
                File file = fileOf.apply(granules.next());
                if (file != null) {
                    files.add(file.getCanonicalFile().toPath());
                }
            }
        }
        return files;
    }

    private static @Nullable File mainFile(SimpleFeature granule) {
        return granule.getUserData().get(GranuleSource.FILES) instanceof FileGroupProvider.FileGroup group
                ? group.getMainFile()
                : null;
    }
}
