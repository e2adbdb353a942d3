package org.ausheight;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ausheight.io.Internal;
import org.ausheight.testing.Cli;
import org.junit.jupiter.api.Test;

/** What is public is promised for good, so nothing may become public, or stop being so, by accident. */
class PublicSurfaceTest {
    private static final Path LIST = Path.of("docs/public-surface.txt");

    private static final List<JavaClass> PROMISED = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.ausheight").stream()
                    .filter(PublicSurfaceTest::isPromised)
                    .toList();

    private static boolean isPromised(JavaClass type) {
        return type.getModifiers().contains(JavaModifier.PUBLIC)
                && !type.isAnnotatedWith(Internal.class)
                && !type.getPackage().isAnnotatedWith(Internal.class)
                && type.getEnclosingClass().map(PublicSurfaceTest::isPromised).orElse(true);
    }

    private static Stream<JavaMember> members() {
        return PROMISED.stream()
                .flatMap(type -> type.getMembers().stream())
                .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC)
                        || member.getModifiers().contains(JavaModifier.PROTECTED))
                .filter(member -> !member.isAnnotatedWith(Internal.class));
    }

    private static Stream<String> flags(String command) {
        String help =
                Cli.ok((Object[]) (command + " --help").strip().split(" ")).out();
        return Pattern.compile("(?m)^ {2,6}(?:-\\w, )?(--[\\w-]+)")
                .matcher(help)
                .results()
                .map(flag -> ("ausheight " + command).strip() + " " + flag.group(1));
    }

    @Test
    void theListHasEveryClassMemberAndFlag() throws IOException {
        Stream<String> flags = Stream.of(
                        "",
                        "point",
                        "info",
                        "check",
                        "convert",
                        "explain",
                        "grids list",
                        "grids fetch",
                        "grids verify",
                        "grids map",
                        "grids export",
                        "fit",
                        "level",
                        "gravity",
                        "geopotential",
                        "quasigeoid",
                        "offsets",
                        "terrain-correction")
                .flatMap(PublicSurfaceTest::flags);
        List<String> found = Stream.of(
                        PROMISED.stream().map(JavaClass::getName), members().map(JavaMember::getFullName), flags)
                .flatMap(names -> names)
                .sorted()
                .toList();
        Files.write(Path.of("target").resolve(LIST.getFileName()), found);
        assertThat(found)
                .as("If an addition is meant to be promised, copy target/public-surface.txt into docs/")
                .containsExactlyElementsOf(Files.readAllLines(LIST));
    }

    @Test
    void noPromisedMemberExposesAnInternalType() {
        List<JavaClass> ours = members()
                .filter(JavaCodeUnit.class::isInstance)
                .flatMap(member -> member.getAllInvolvedRawTypes().stream())
                .filter(type -> type.getName().startsWith("org.ausheight"))
                .toList();
        assertThat(ours).isNotEmpty().isSubsetOf(PROMISED);
    }

    @Test
    void eachPromisedClassIsInTheJavadocAndInAProgram() throws IOException {
        String pom = Files.readString(Path.of("pom.xml"));
        String programs = Files.readString(Path.of("docs/library.md")).replaceAll("(?s)```\n.*?(```java|\\z)", "");
        assertThat(PROMISED).isNotEmpty().allSatisfy(type -> {
            assertThat(pom).contains(type.getName().replaceFirst("\\$.*", "").replace('.', '/') + ".java");
            assertThat(programs).containsPattern("\\b" + type.getSimpleName() + "\\b");
        });
    }
}
