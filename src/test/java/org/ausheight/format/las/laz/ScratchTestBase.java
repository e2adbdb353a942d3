package org.ausheight.format.las.laz;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test a file to decode from. */
abstract class ScratchTestBase {
    ScratchFile file;

    @BeforeEach
    void open(@TempDir Path folder) throws IOException {
        file = new ScratchFile(folder);
    }

    @AfterEach
    void close() throws IOException {
        file.close();
    }
}
