package org.ausheight.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;

/** Data and programs from outside the project. Tests skip without them, or fail under -Dexternal.required. */
public final class External {
    private static final Path SHARED = Path.of("..", "shared").toAbsolutePath().normalize();

    private External() {}

    /** A file or folder of the reference data. */
    public static Path data(String relative) {
        Path path = SHARED.resolve("data").resolve(relative);
        need(Files.exists(path), "reference data " + path);
        return path;
    }

    /** A grid of Debian's proj-data. */
    public static Path systemGrid(String name) {
        Path path = Path.of("/usr/share/proj", name);
        need(Files.exists(path), "proj-data's " + path);
        return path;
    }

    /** The full-size synthetic grids, made once under target/ unless -Dexternal.standins names a folder of them. */
    public static synchronized Path standInGrids() {
        Path folder = Path.of(System.getProperty("external.standins", "target/stand-in-grids"))
                .toAbsolutePath();
        if (!Files.exists(folder.resolve("ntv2/AUSGeoid2020_20180201_error.gsb"))) {
            Path maker = SHARED.resolve("tools/make-standin-grids");
            need(Files.isExecutable(maker), maker.toString());
            gdalPython();
            run(maker, folder, "--ntv2");
        }
        return folder;
    }

    /** The folder of an npm package that .ci/run installs under target/, unless -Dexternal.npm names another prefix. */
    public static Path npm(String name) {
        Path folder = Path.of(System.getProperty("external.npm", "target/npm"), "node_modules", name)
                .toAbsolutePath();
        need(Files.isDirectory(folder), "the npm package " + folder + ", which .ci/run installs");
        return folder;
    }

    /** The Python that has GDAL's bindings. */
    public static String gdalPython() {
        return python("osgeo");
    }

    /** The Python that has one of Debian's modules. */
    public static String python(String module) {
        need(Files.isDirectory(Path.of("/usr/lib/python3/dist-packages", module)), "Debian's Python module " + module);
        return "/usr/bin/python3";
    }

    /** Runs a program, which must succeed, and returns its standard output. */
    public static String run(Object... command) {
        return run(Map.of(), "", command);
    }

    /** The same, with extra environment variables and a standard input. */
    public static String run(Map<String, String> environment, String input, Object... command) {
        List<String> words = Arrays.stream(command).map(String::valueOf).toList();
        program(words.get(0));
        try {
            Path in = Files.writeString(Files.createTempFile("in", ".txt"), input);
            Path out = Files.createTempFile("out", ".txt");
            Path err = Files.createTempFile("err", ".txt");
            ProcessBuilder builder = new ProcessBuilder(words)
                    .redirectInput(in.toFile())
                    .redirectOutput(out.toFile())
                    .redirectError(err.toFile());
            builder.environment().put("PROJ_NETWORK", "OFF");
            builder.environment().putAll(environment);
            Process process = builder.start();
            try {
                assertTrue(process.waitFor(10, TimeUnit.MINUTES), words + " did not finish");
                assertEquals(0, process.exitValue(), words + "\n" + Files.readString(err) + Files.readString(out));
                return Files.readString(out);
            } finally {
                process.destroyForcibly();
                for (Path file : List.of(in, out, err)) {
                    Files.delete(file);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Where the first of these programs that is on the PATH is. */
    public static Path program(String... names) {
        Optional<Path> found = Arrays.stream(names)
                .flatMap(name -> Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
                        .map(folder -> Path.of(folder).resolve(name)))
                .filter(Files::isExecutable)
                .findFirst();
        need(found.isPresent(), names[0]);
        return found.orElseThrow();
    }

    private static void need(boolean present, String what) {
        if (Boolean.getBoolean("external.required")) {
            assertTrue(present, "Missing: " + what);
        }
        assumeTrue(present, "Skipped, missing: " + what);
    }
}
