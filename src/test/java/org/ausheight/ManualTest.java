package org.ausheight;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.testing.External;
import org.ausheight.testing.Jvm;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual true to the code. Whether the numbers are right is for the other tests to say. */
class ManualTest {
    private static final Path LIBRARY = Path.of("docs/library.md");

    private static List<MatchResult> find(String pattern, Path page) throws IOException {
        return Pattern.compile(pattern)
                .matcher(Files.readString(page).replace("\r", ""))
                .results()
                .toList();
    }

    static Stream<Arguments> programs() throws IOException {
        List<MatchResult> found = find("```java\n([^`]*public class (\\w+)[^`]*)```\\s+```text\n([^`]+)```", LIBRARY);
        assertThat(found).hasSameSizeAs(find("```java", LIBRARY));
        return found.stream().map(program -> Arguments.of(program.group(2), program.group(1), program.group(3)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("programs")
    void eachProgramPrintsWhatThePageSays(String name, String source, String output, @TempDir Path folder)
            throws IOException {
        String printed = External.run(
                Jvm.JAVA,
                "-XX:TieredStopAtLevel=1",
                "-Duser.language=en",
                "-Dausheight.approximate=true",
                "-Dausheight.grids=" + folder,
                "-cp",
                System.getProperty("java.class.path"),
                Files.writeString(folder.resolve(name + ".java"), source));
        assertThat(printed).isEqualToNormalizingNewlines(output);
    }

    @Test
    void eachLinkLeadsToAFileAndAHeading() throws IOException {
        List<Path> pages;
        try (Stream<Path> docs = Files.list(Path.of("docs"))) {
            pages = Stream.concat(Stream.of(Path.of("README.md")), docs)
                    .filter(page -> page.toString().endsWith(".md"))
                    .toList();
        }
        assertThat(pages).contains(LIBRARY);
        for (Path page : pages) {
            for (MatchResult link : find("\\]\\(([\\w./-]*)(?:#([\\w-]+))?\\)", page)) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("a link in %s", page).exists();
                if (link.group(2) != null) {
                    assertThat(find("(?m)^#+ (.*)", target))
                            .as("%s in %s", link.group(), page)
                            .map(heading -> anchor(heading.group(1)))
                            .contains(link.group(2));
                }
            }
        }
    }

    private static String anchor(String heading) {
        return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-');
    }
}
