package org.ausheight.testing;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs a test's main class in a JVM of its own. */
public final class Jvm {
    public static final String JAVA =
            Path.of(System.getProperty("java.home"), "bin", "java").toString();

    private Jvm() {}

    /** The tests' class path, less the project's own classes and service files. */
    public static String withoutPlugin() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !Path.of(entry).toAbsolutePath().equals(Path.of(plugin())))
                .collect(Collectors.joining(File.pathSeparator));
    }

    public static String plugin() {
        return Path.of("target/classes").toAbsolutePath().toString();
    }

    /** With the tests' class path. Returns the standard output. */
    public static String run(String option, Class<?> main, Object... arguments) {
        return run(System.getProperty("java.class.path"), List.of(option), main, arguments);
    }

    public static String run(String classPath, List<String> options, Class<?> main, Object... arguments) {
        List<Object> command =
                new ArrayList<>(List.of(JAVA, "-Djava.awt.headless=true", "-XX:TieredStopAtLevel=1", "-cp", classPath));
        command.addAll(options);
        command.add(main.getName());
        command.addAll(List.of(arguments));
        return External.run(command.toArray());
    }
}
