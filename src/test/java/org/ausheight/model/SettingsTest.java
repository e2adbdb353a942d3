package org.ausheight.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
    @TempDir
    Path folder;

    @AfterEach
    void clear() {
        System.clearProperty("ausheight.model");
    }

    private Settings fromFile(byte[] content) throws IOException {
        Files.write(folder.resolve("ausheight.properties"), content);
        return Settings.resolve(Map.of("grids", folder.toString()), Map.of(), false);
    }

    @Test
    void aFlagBeatsAPropertyBeatsAVariableBeatsTheFile() throws IOException {
        assertThat(fromFile("model=AGQG".getBytes(StandardCharsets.UTF_8)).model())
                .contains(Model.AGQG);
        Map<String, String> variables = Map.of("AUSHEIGHT_GRIDS", folder.toString(), "AUSHEIGHT_MODEL", "ausgeoid09");
        assertThat(Settings.resolve(Map.of(), variables, false).model()).contains(Model.AUSGEOID09);
        System.setProperty("ausheight.model", "AUSGeoid98");
        assertThat(Settings.resolve(Map.of(), variables, false).model()).contains(Model.AUSGEOID98);
        assertThat(Settings.resolve(Map.of("model", "AUSGeoid2020"), variables, false)
                        .model())
                .contains(Model.AUSGEOID2020);
    }

    @Test
    void gridsReplacesTheDefaultSearch() {
        Map<String, String> variables = Map.of(
                "XDG_DATA_HOME",
                folder.toString(),
                "PROJ_DATA",
                folder.resolve("proj").toString());
        assertThat(Settings.resolve(Map.of(), variables, false).grids())
                .containsSequence(folder.resolve("ausheight"), folder.resolve("proj"));
        assertThat(Settings.resolve(Map.of("grids", folder.toString()), variables, false)
                        .grids())
                .containsExactly(folder);
    }

    /** The stored form that every later release must go on reading. */
    @Test
    void readsTheSampleFile() throws IOException {
        try (InputStream sample = getClass().getResourceAsStream("ausheight.properties")) {
            Files.copy(sample, folder.resolve("ausheight.properties"));
        }
        Settings settings = Settings.resolve(
                Map.of(), Map.of("XDG_DATA_HOME", "/nonexistent", "PROJ_DATA", folder.toString()), false);
        assertThat(settings.grids()).containsExactly(folder.resolve("geoids"));
        assertThat(settings.choices())
                .isEqualTo(Map.of(
                        "model", "AUSGeoid09", "interpolation", "bilinear", "outside", "fail", "approximate", "true"));
    }

    @Test
    void readsTheFileAsEditorsSaveIt() throws IOException {
        String text = "# Réglages\r\n\r\n Ausheight.Outside : \"FAIL\" \r\n";
        for (byte[] bytes : List.of(
                ("\ufeff" + text).getBytes(StandardCharsets.UTF_8),
                text.getBytes(StandardCharsets.UTF_16),
                text.getBytes(StandardCharsets.UTF_16LE),
                text.getBytes(Charset.forName("windows-1252")))) {
            assertThat(fromFile(bytes).failsOutside()).isTrue();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "aproximate=true|is not a setting",
                "outside=maybe|Use nodata or fail",
                "model=EGM96|The models are AGQG",
                "approximate|NAME=VALUE"
            })
    void aWrongLineNamesTheFileAndTheRemedy(String line, String remedy) {
        assertThatThrownBy(() -> fromFile(line.getBytes(StandardCharsets.UTF_8)))
                .isInstanceOf(HeightException.class)
                .hasMessageContainingAll(remedy, "ausheight.properties");
    }
}
