package org.ausheight;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArchitectureTest {
    private static final List<String> ORDER = List.of(
            "io",
            "tiff",
            "grid",
            "survey",
            "model",
            "inspect",
            "referencing",
            "conversion",
            "raster",
            "format",
            "export",
            "check",
            "coverage",
            "store",
            "process",
            "terrain",
            "map",
            "geoserver",
            "install",
            "fieldwork",
            "flags",
            "cli");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.ausheight");

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        for (int i = 0; i + 1 < ORDER.size(); i++) {
            String[] later = ORDER.stream()
                    .skip(i + 1)
                    .map(name -> "org.ausheight." + name + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("org.ausheight." + ORDER.get(i) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(CLASSES);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"format", "survey"})
    void packagesSideBySideDoNotUseEachOther(String parent) {
        slices().matching("org.ausheight." + parent + ".(*)")
                .should()
                .notDependOnEachOther()
                .check(CLASSES);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("org.ausheight.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void noTwoClassesShareAName() {
        assertThat(CLASSES.stream()
                        .filter(JavaClass::isTopLevelClass)
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.equals("package-info")))
                .doesNotHaveDuplicates();
    }

    @Test
    void sparkDoesNotUseTheCommandLine() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("spark/src/main/java"))) {
            assertThat(files.filter(Files::isRegularFile))
                    .isNotEmpty()
                    .allSatisfy(file -> assertThat(file).content().doesNotContain("org.ausheight.cli"));
        }
    }

    @Test
    void gridsAndSurveyingNeedNoGeoTools() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.ausheight.io..", "org.ausheight.tiff..", "org.ausheight.grid..", "org.ausheight.survey..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.geotools..")
                .check(CLASSES);
    }

    @Test
    void thePluginUsesOnlyWhatGeoServerShipsAndNotGeoServerItself() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..cli", "..flags", "..format.geojson", "..format.geopackage")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "picocli..",
                        "de.siegmar..",
                        "me.tongfei..",
                        "org.sqlite..",
                        "com.fasterxml..",
                        "org.geoserver..",
                        "org.springframework..")
                .check(CLASSES);
    }

    @Test
    void noClassUsesJaiOrImageN() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "javax.media.jai..",
                        "com.sun.media.jai..",
                        "it.geosolutions.jaiext..",
                        "org.jaitools..",
                        "org.eclipse.imagen..")
                .check(CLASSES);
    }

    /** A call links by its whole descriptor, so even an ignored return type would break on the other library. */
    @Test
    void noClassFileEvenNamesTheirTypes() throws IOException {
        try (Stream<Path> files = Files.walk(Path.of("target/classes"))) {
            List<Path> classes =
                    files.filter(file -> file.toString().endsWith(".class")).toList();
            assertThat(classes).isNotEmpty();
            for (Path file : classes) {
                assertThat(Files.readString(file, StandardCharsets.ISO_8859_1)
                                .split("javax/media/jai|geosolutions/jaiext|eclipse/imagen"))
                        .as("%s", file)
                        .hasSize(1);
            }
        }
    }
}
