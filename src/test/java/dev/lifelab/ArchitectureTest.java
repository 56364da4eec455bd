package dev.lifelab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String[] ORDER = Stream.of(
                    "numeric", "distribution", "data", "estimate", "system", "study", "paper", "notebook")
            .map(p -> "dev.lifelab." + p)
            .toArray(String[]::new);
    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.lifelab");

    @Test
    void packagesDependOnlyOnEarlierOnes() {
        classes().should().resideInAnyPackage(ORDER).check(LIBRARY);
        for (int i = 0; i < ORDER.length - 1; i++) {
            noClasses()
                    .that()
                    .resideInAPackage(ORDER[i])
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(Arrays.copyOfRange(ORDER, i + 1, ORDER.length))
                    .check(LIBRARY);
        }
    }

    @Test
    void onlyTheNotebookPackageDraws() {
        noClasses()
                .that()
                .resideOutsideOfPackage("..notebook")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.knowm..", "java.awt..")
                .check(LIBRARY);
    }
}
