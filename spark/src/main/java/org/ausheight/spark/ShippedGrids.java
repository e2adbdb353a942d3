package org.ausheight.spark;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Predicate;
import org.apache.spark.SparkFiles;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.ausheight.format.Failures;
import org.ausheight.io.PendingFile;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightException;
import org.ausheight.model.InstalledGrid;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;

/**
 * The driver's grids and settings, as executors see them. An executor's own are never consulted, so all give the same
 * heights.
 *
 * <p>Each file is broadcast, and an executor writes it to its disk when a task first needs it. {@code addFile} would send
 * every model to every executor, and refuses a second file of one name.
 */
final class ShippedGrids implements Serializable {
    private static final long serialVersionUID = 1;

    /** Small enough for Spark to spill, so that a heap need not hold a whole grid. */
    private static final int PIECE_BYTES = 8 << 20;

    /** Held while a file is unpacked, which the tasks of one executor must not do twice. */
    private static final Object UNPACKING = new Object();

    /** A model goes by its usual file's name, since a site datum may have a world geoid's own. */
    private record Parcel(String model, String fileName, List<Broadcast<byte[]>> pieces) implements Serializable {}

    private final String folderName = "ausheight-grids-" + UUID.randomUUID();
    private final List<Parcel> parcels = new ArrayList<>();
    /** By model. Only the driver sees every file, so only it can tell that one is a copy, or that two disagree. */
    private final Map<String, String> refusals = new HashMap<>();

    private final Map<String, List<String>> warnings = new LinkedHashMap<>();
    private final Map<String, String> choices;
    private final String driverFolders;

    ShippedGrids(JavaSparkContext context, Settings settings, boolean withUncertainty) {
        choices = settings.choices();
        driverFolders =
                String.join(", ", settings.grids().stream().map(Path::toString).toList());
        GridCatalog catalog = new GridCatalog(settings);
        for (Model model : catalog.models()) {
            try {
                warnings.put(model.fileName(), catalog.open(model).fileWarnings());
            } catch (HeightException | UncheckedIOException e) {
                refusals.put(model.fileName(), Failures.describe(e));
            }
        }
        for (InstalledGrid grid : catalog.installed()) {
            boolean preferred = catalog.file(grid.model(), grid.isUncertainty())
                    .orElseThrow()
                    .equals(grid.file());
            if (preferred && (withUncertainty || !grid.isUncertainty())) {
                parcels.add(new Parcel(
                        grid.model().fileName(),
                        String.valueOf(grid.file().getFileName()),
                        broadcast(context, grid.file())));
            }
        }
    }

    private static List<Broadcast<byte[]>> broadcast(JavaSparkContext context, Path file) {
        List<Broadcast<byte[]>> pieces = new ArrayList<>();
        try (InputStream in = Files.newInputStream(file)) {
            for (byte[] piece = in.readNBytes(PIECE_BYTES); piece.length > 0; piece = in.readNBytes(PIECE_BYTES)) {
                pieces.add(context.broadcast(piece));
            }
        } catch (IOException e) {
            throw new HeightException("Cannot read the grid " + file + ": " + Failures.describe(e), e);
        }
        return pieces;
    }

    /** The driver's settings over this executor's copies. */
    Settings settings() {
        return Settings.exactly(List.of(folder()), choices);
    }

    /**
     * What the driver found wrong with the files of these models.
     *
     * @throws HeightException if it refused one
     */
    List<String> check(List<Model> models) {
        for (Model model : models) {
            if (refusals.containsKey(model.fileName())) {
                throw new HeightException(refusals.get(model.fileName()));
            }
        }
        return models.stream()
                .flatMap(model -> warnings.getOrDefault(model.fileName(), List.of()).stream())
                .toList();
    }

    /** The same for all models, apart from refusals, which fail the tiles that need them. */
    List<String> warnings() {
        return warnings.values().stream().flatMap(List::stream).toList();
    }

    /** Whether a message is about this executor's copies, and so repeats one of the driver's. */
    boolean isAboutCopies(String message) {
        return message.contains(folderName);
    }

    /** Makes sure that this executor has the files of the models whose usual file names pass the test. */
    void unpack(Predicate<String> wanted) throws IOException {
        for (Parcel parcel : parcels) {
            if (wanted.test(parcel.model)) {
                unpack(parcel);
            }
        }
    }

    private void unpack(Parcel parcel) throws IOException {
        Path file = Files.createDirectories(folder()).resolve(parcel.fileName);
        synchronized (UNPACKING) {
            if (Files.exists(file)) {
                return;
            }
            PendingFile.write(file, out -> {
                for (Broadcast<byte[]> piece : parcel.pieces) {
                    out.write(piece.value());
                }
            });
        }
    }

    /** Points a message about this executor's copies at the originals, which are what the user can mend. */
    String aboutOriginals(String message) {
        return message.replace(folder() + " (no such folder)", folder().toString())
                .replace(folder() + File.separator, "the driver's ")
                .replace(folder().toString(), driverFolders + " on the driver's own disk");
    }

    private Path folder() {
        return workFolder().resolve(folderName);
    }

    /** This executor's own folder, which Spark or the cluster's manager clears away. */
    static Path workFolder() {
        return Path.of(SparkFiles.getRootDirectory()).toAbsolutePath().normalize();
    }

    /** Frees the broadcasts. No task may use them afterwards. */
    void release() {
        parcels.forEach(parcel -> parcel.pieces.forEach(Broadcast::destroy));
    }
}
