package org.ausheight.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.ausheight.testing.External;
import org.junit.jupiter.api.Test;

class PublishedFileTest {
    @Test
    void thePublishedFilesAreThoseOfTheReferenceData() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(External.data("README.md")));
        lines.addAll(Files.readAllLines(External.data("../formats.md")));
        for (PublishedFile file : PublishedFile.ALL) {
            String[] address = file.address(null).toString().split("(?<=\\.org/)|(?<=/geoid/)");
            String facts = file.sha256() == null ? "unknown | unknown" : file.bytes() + " | " + file.sha256();
            assertThat(lines).anyMatch(line -> line.contains("`" + address[0]));
            assertThat(lines).anyMatch(line -> line.contains("`" + address[1] + "`") && line.contains(facts));
        }
    }
}
