package org.ausheight.referencing;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.ausheight.cli.Main;
import org.ausheight.testing.Jvm;
import org.ausheight.testing.TestGrids;
import org.geotools.api.referencing.crs.CoordinateReferenceSystem;
import org.geotools.api.referencing.crs.SingleCRS;
import org.geotools.referencing.CRS;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HorizontalCrsTest {
    @Test
    void eachIsTheDatabasesOwn() throws Exception {
        List<Integer> codes = IntStream.range(0, 40_000)
                .filter(code -> HorizontalCrs.usual(code).isPresent())
                .boxed()
                .toList();
        assertThat(codes).hasSize(3 * (1 + 14) + 11);
        for (int code : codes) {
            SingleCRS ours = HorizontalCrs.usual(code).orElseThrow().crs();
            CoordinateReferenceSystem epsg = CRS.decode("EPSG:" + code, true);
            assertThat(CRS.equalsIgnoreMetadata(ours, epsg)).as("EPSG:%d", code).isTrue();
            assertThat(ours.getName().getCode()).isEqualTo(epsg.getName().getCode());
            assertThat(Datums.epsgCode(ours)).isEqualTo(code);
            assertThat(HorizontalCrs.usual(code).orElseThrow().complete()).isEqualTo(epsg);
        }
    }

    @Test
    void anMgaDemIsConvertedThereAndBackWithoutTheDatabase(@TempDir Path folder) {
        TestGrids.writeAll(folder);
        Path input = Path.of("test-data/dem_ahd.tif");
        for (String datum : List.of("ellipsoidal", "AVWS")) {
            Path output = folder.resolve(datum + ".tif");
            String classes =
                    Jvm.run("-verbose:class", Main.class, "convert", input, output, "--to", datum, "--grids", folder);
            assertThat(classes.lines().filter(line -> line.contains("Mercator ") || line.contains("hsqldb.Database ")))
                    .anyMatch(line -> line.contains("TransverseMercator"))
                    .noneMatch(line -> line.contains("org.hsqldb.Database"));
            input = output;
        }
    }
}
