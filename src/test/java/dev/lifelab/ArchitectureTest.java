package dev.lifelab;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import dev.lifelab.estimate.NoEstimateException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final String[] ORDER = Stream.of(
                    "numeric",
                    "distribution",
                    "cells",
                    "data",
                    "model",
                    "estimate",
                    "bayes",
                    "system",
                    "study",
                    "paper",
                    "notebook")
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
                    // It was released in estimate, and the packages before that one throw it too.
                    .dependOnClassesThat(resideInAnyPackage(Arrays.copyOfRange(ORDER, i + 1, ORDER.length))
                            .and(not(equivalentTo(NoEstimateException.class))))
                    .allowEmptyShould(true)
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
