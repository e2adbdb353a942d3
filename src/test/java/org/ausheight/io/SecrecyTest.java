package org.ausheight.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.ausheight.model.GridCatalog;
import org.ausheight.model.HeightException;
import org.ausheight.model.Model;
import org.ausheight.model.Settings;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecrecyTest {
    private final List<String> log = new ArrayList<>();

    @BeforeEach
    void conceal() {
        Secrecy.concealPaths(log::add);
    }

    @AfterEach
    void reveal() {
        Secrecy.concealPaths(null);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Cannot read /srv/gs data/user_projections/a.tif: it is short. | Cannot read a.tif: it is short.
            Check C:\\Program Files\\GeoServer 2.28\\ausheight.properties.   | Check ausheight.properties.
            The store 'file:/srv/v1.2/dem.ausheight' fails.               | The store 'dem.ausheight' fails.
            Copy \\\\host\\share\\a.tif or /data/b.tif.                       | Copy a.tif or b.tif.
            Use 'GDA2020 / MGA zone 55', image/tiff or rest/ausheight.    | Use 'GDA2020 / MGA zone 55', image/tiff or rest/ausheight.
            See http://www.opengis.net/def/crs/EPSG/0/9463.               | See http://www.opengis.net/def/crs/EPSG/0/9463.
            """)
    void aMessageLosesItsFoldersAndTheLogGetsThem(String message, String shown) {
        HeightException fault = new HeightException(message);
        assertThat(fault).hasMessage(shown);
        assertThat(fault.inFull()).isEqualTo(message);
        assertThat(log).isEqualTo(message.equals(shown) ? List.of() : List.of(message));
    }

    @Test
    void noFaultOfAGridOrASettingShowsAFolder(@TempDir Path root) throws IOException {
        Path folder = Files.createDirectories(root.resolve("private data").resolve("secret"));
        Settings settings = Settings.of(Map.of("grids", folder + File.pathSeparator + root.resolve("secret too")));
        ThrowingCallable open = () -> new GridCatalog(settings).open(Model.AGQG);
        assertConcealed(open, "au_ga_AGQG_20201120.tif");
        Files.writeString(folder.resolve("au_ga_AGQG_20201120.tif"), "not a grid");
        assertConcealed(open, "au_ga_AGQG_20201120.tif");
        Files.writeString(folder.resolve("ausheight.properties"), "outside=never");
        assertConcealed(() -> Settings.of(Map.of("grids", folder.toString())), "ausheight.properties");
    }

    private void assertConcealed(ThrowingCallable failing, String file) {
        log.clear();
        Throwable fault = catchThrowable(failing);
        assertThat(fault).hasMessageContaining(file);
        for (Throwable link = fault; link != null; link = link.getCause()) {
            assertThat(link.getMessage()).doesNotContain("private", "secret");
        }
        assertThat(log).anyMatch(line -> line.contains("private data"));
    }

    @Test
    void outsideAServerNothingIsTakenOut() {
        Secrecy.concealPaths(null);
        assertThat(new HeightException("Cannot read /srv/a.tif.")).hasMessage("Cannot read /srv/a.tif.");
    }
}
