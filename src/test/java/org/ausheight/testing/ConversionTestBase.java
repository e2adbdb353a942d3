package org.ausheight.testing;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

/** Runs {@code convert} on the planes of {@link TestGrids}. At 147 E, 34 S: AGQG 15, AUSGeoid2020 15.4, AUSGeoid09 16.4. */
public abstract class ConversionTestBase {
    @TempDir
    protected static Path grids;

    @TempDir
    protected Path folder;

    @BeforeAll
    protected static void writeGrids() {
        TestGrids.writeAll(grids);
    }

    protected Path file(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    /** {@code flags} are separated by spaces. */
    protected static Cli convert(Object in, Object out, String flags) {
        return Cli.run(Stream.concat(Stream.of("convert", in, out, "--grids", grids), Stream.of(flags.split(" ")))
                .toArray());
    }

    /** What a conversion from standard input writes to standard output. */
    protected static byte[] pipe(byte[] input, String flags) {
        InputStream in = System.in;
        PrintStream out = System.out;
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        try {
            System.setIn(new ByteArrayInputStream(input));
            System.setOut(new PrintStream(written));
            convert("-", "-", flags);
        } finally {
            System.setIn(in);
            System.setOut(out);
        }
        return written.toByteArray();
    }
}
