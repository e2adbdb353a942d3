package org.ausheight.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;
import org.ausheight.format.las.LasFormat;
import org.ausheight.format.table.TableFormat;
import org.ausheight.io.PendingFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompanionsTest {
    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();

    @BeforeEach
    void writeInput() throws IOException {
        put("in.asc", "input");
    }

    private void put(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
    }

    private void write(String name, boolean overwrite, IORunnable meanwhile) throws IOException {
        Path output = folder.resolve(name);
        try (Companions companions = new Companions(folder.resolve("in.asc"), output, overwrite);
                PendingFile main = new PendingFile(output)) {
            companions.write("prj", "label".getBytes(StandardCharsets.UTF_8));
            companions.copy("dbf");
            Files.writeString(main.path(), "output");
            meanwhile.run();
            companions.commit(main, new TableFormat(), notes::add);
        }
    }

    private Map<String, String> files() throws IOException {
        Map<String, String> found = new TreeMap<>();
        try (Stream<Path> all = Files.list(folder)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                found.put(file.getFileName().toString(), Files.readString(file));
            }
        }
        found.remove("in.asc");
        return found;
    }

    @Test
    void appearWithTheOutputInItsCase() throws IOException {
        put("in.DBF", "fields");
        write("OUT.ASC", false, () -> {});
        assertThat(files())
                .isEqualTo(Map.of("in.DBF", "fields", "OUT.ASC", "output", "OUT.PRJ", "label", "OUT.DBF", "fields"));
    }

    @Test
    void anotherIsReplacedOnlyOnRequestInEitherCase() throws IOException {
        put("out.PRJ", "old");
        assertThatThrownBy(() -> write("out.asc", false, () -> {})).hasMessageContaining("--overwrite");
        assertThat(files()).isEqualTo(Map.of("out.PRJ", "old"));
        write("out.asc", true, () -> {});
        assertThat(files()).isEqualTo(Map.of("out.asc", "output", "out.prj", "label"));
        write("out.txt", false, () -> {});
        assertThat(files()).containsOnlyKeys("out.asc", "out.prj", "out.txt");
    }

    @Test
    void theInputIsNeverRelabelledEvenIfItHasNoLabel() throws IOException {
        assertThatThrownBy(() -> write("in.txt", true, () -> {})).hasMessageContaining("would belong to the input");
        assertThatThrownBy(() -> write("in", true, () -> {})).hasMessageContaining("would belong to the input");
        assertThat(files()).isEmpty();
    }

    @Test
    void aFailureAtTheLastStepPutsEverythingBack() throws IOException {
        put("out.prj", "old");
        assertThatThrownBy(() -> write("out.asc", true, () -> Files.createDirectories(folder.resolve("out.asc/x"))))
                .isInstanceOf(IOException.class);
        assertThat(files()).isEqualTo(Map.of("out.prj", "old"));
    }

    @Test
    void anotherFileThatSharesOneIsToldOfOrKeepsIt() throws IOException {
        put("out.shp", "features");
        put("out.prj", "old");
        write("out.asc", true, () -> {});
        assertThat(notes).singleElement().asString().contains("out.shp shares it");

        put("out.lax", "index");
        Path cloud = folder.resolve("out.laz");
        try (Companions companions = new Companions(folder.resolve("in.laz"), cloud, false);
                PendingFile main = new PendingFile(cloud)) {
            companions.commit(main, new LasFormat(), notes::add);
        }
        assertThat(files()).containsOnlyKeys("out.shp", "out.asc", "out.prj", "out.laz");
    }

    @Test
    void standardOutputHasNone() {
        try (Companions companions = new Companions(folder.resolve("in.asc"), Path.of("-"), true)) {
            assertThatThrownBy(() -> companions.create("prj")).hasMessageContaining("cannot go to standard output");
        }
    }
}
