package org.ausheight.geoserver.admin;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.ausheight.coverage.ServedBand;
import org.ausheight.geoserver.Hook;
import org.ausheight.model.GridCatalog;
import org.ausheight.referencing.AushFactory;
import org.ausheight.testing.TestGrids;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AdminHooksTest {
    /** No GeoServer is on the class path. */
    @Test
    void eachPartSaysWhatItLacksWithoutFailing() {
        assertThat(AdminHooks.all()).extracting(Hook::job).doesNotHaveDuplicates();
        assertThat(AdminHooks.all())
                .isNotEmpty()
                .allSatisfy(hook -> assertThat(hook.missing()).isNotEmpty());
    }

    @Test
    void theJarHoldsEveryStyle() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("styles"))) {
            assertThat(files.map(file -> file.getFileName().toString().replace(".sld", "")))
                    .containsExactlyInAnyOrderElementsOf(ReadyStyles.NAMES);
        }
        for (String name : ReadyStyles.NAMES) {
            assertThat(Path.of("styles", name + ".sld")).hasBinaryContent(ReadyStyles.sld(name));
        }
        assertThat(Stream.of(ServedBand.values()).flatMap(band -> ReadyStyles.suiting(band).stream()))
                .hasSize(5)
                .isSubsetOf(ReadyStyles.NAMES);
    }

    @Test
    void theGridsStoreStartsAtTheFolderThatHoldsGrids(@TempDir Path root) throws IOException {
        Path data = root.resolve("data");
        Path inside = Files.createDirectories(data.resolve("geoids"));
        assertThat(StorePanels.gridsUrl(data, new GridCatalog(TestGrids.settings(inside))))
                .isEqualTo("file:user_projections");
        Files.createFile(inside.resolve("site_PIT1.tif"));
        GridCatalog catalog = new GridCatalog(TestGrids.settings(inside));
        assertThat(StorePanels.gridsUrl(data, catalog)).isEqualTo("file:geoids");
        assertThat(StorePanels.gridsUrl(root.resolve("other"), catalog))
                .startsWith("file://")
                .endsWith("/data/geoids");
    }

    @Test
    void aushCodesLeaveOneThreadsListsAndStillDecode() throws Exception {
        AushFactory.listOnThisThread(false);
        try {
            assertThat(CRS.getSupportedCodes("AUSH")).doesNotContain("7855_AHD");
            assertThat(CRS.decode("AUSH:7855_AHD").getCoordinateSystem().getDimension())
                    .isEqualTo(3);
            assertThat(CompletableFuture.supplyAsync(() -> CRS.getSupportedCodes("AUSH"))
                            .get())
                    .contains("7855_AHD");
        } finally {
            AushFactory.listOnThisThread(true);
        }
        assertThat(CRS.getSupportedCodes("AUSH")).contains("7855_AHD");
    }
}
