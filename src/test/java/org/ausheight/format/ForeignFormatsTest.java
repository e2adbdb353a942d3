package org.ausheight.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ausheight.testing.Cli;
import org.ausheight.testing.ConversionTestBase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForeignFormatsTest extends ConversionTestBase {
    /** Under a table's name, so that only its content can tell. */
    private void assertRefused(byte[] content, String name) throws IOException {
        Path out = folder.resolve("out.csv");
        Cli run = convert(Files.write(folder.resolve("in.txt"), content), out, "--from AHD --to AVWS");
        assertEquals(1, run.status());
        assertThat(run.err()).contains(name).containsPattern("which is not read here\\. \\w+");
        assertThat(out).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "<VRTDataset rasterXSize=\"4\">~<GeoTransform>-34, 147, 5</GeoTransform> | VRT",
                "110001+0000A110 81..00+00005387 82..00-00000992 83..00+00000100 | Leica GSI",
                "JB,NMSITE,DT01-02-2024~GPS,PN1,LA-34.0,LN147.0,EL100 | raw file",
                "! made today~@ground, GRID, 4~15, -9999, , 7, 1 | ZMap",
                "<!DOCTYPE html>~<p>404 | web page"
            })
    void inAnyEncoding(String text, String name) throws IOException {
        for (Charset charset : List.of(StandardCharsets.UTF_8, StandardCharsets.UTF_16, StandardCharsets.UTF_16LE)) {
            assertRefused(text.replace("~", "\r\n").getBytes(charset), name);
        }
    }
}
