package org.ausheight.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.ausheight.grid.Box;
import org.ausheight.io.PendingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SurfaceMapTest {
    @TempDir
    Path folder;

    @Test
    void putsNorthAtTheTopAndEastOnTheRight() throws IOException {
        Path png = folder.resolve("map.png");
        SurfaceMap map = new SurfaceMap("Tilt", new Box(140, -2, 144, 2), (lon, lat) -> lon > 143 ? Double.NaN : lat)
                .aboutZero()
                .size(400)
                .residualLegend("Residual (m)")
                .residual("A", 141.5, 0.3, 0.05, true)
                .residual("B", 142.5, -0.3, -0.02, false)
                .place("Town", 140.5, 0.1);
        PendingFile.write(png, map::write);
        BufferedImage image = ImageIO.read(png.toFile());
        Color north = new Color(image.getRGB(130, 90));
        Color south = new Color(image.getRGB(130, 450));
        assertThat(north.getRed()).isGreaterThan(north.getBlue() + 80);
        assertThat(south.getBlue()).isGreaterThan(south.getRed() + 80);
        assertThat(image.getRGB(450, 90) & 0xFFFFFF).isEqualTo(0xD9DBDE);
    }

    @Test
    void drawsAConstantAndRefusesAnEmptySurface() throws IOException {
        PendingFile.write(
                folder.resolve("flat.png"),
                new SurfaceMap("Flat", new Box(140, -30, 140.01, -29.99), (lon, lat) -> 1000)::write);
        SurfaceMap empty = new SurfaceMap("Void", new Box(140, -30, 141, -29), (lon, lat) -> Double.NaN);
        assertThatThrownBy(() -> PendingFile.write(folder.resolve("void.png"), empty::write))
                .hasMessageContaining("no value in that area");
        assertThat(folder.toFile().list()).containsExactly("flat.png");
    }

    @Test
    void legendStepsAreRoundAndCoverTheRange() {
        Scale scale = Scale.covering(-33.2, 78.4, 14);
        assertThat(scale.label(scale.edge(0))).isEqualTo("-40");
        assertThat(scale.label(scale.edge(scale.count()))).isEqualTo("80");
        assertThat(scale.band(-0.1)).isEqualTo(3);
        assertThat(Scale.covering(0.04, 0.13, 14).label(0.045)).isEqualTo("0.045");
    }
}
