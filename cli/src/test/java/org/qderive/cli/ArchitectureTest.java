package org.qderive.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleName;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameEndingWith;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameStartingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.qderive");

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void eachAlgebraLibraryStaysBehindOneClass() {
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.Symja")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.matheclipse..")
                .check(CLASSES);
        noClasses()
                .that()
                .haveNameNotMatching(".*\\.Multinomial")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("cc.redberry..")
                .check(CLASSES);
    }

    @Test
    void theVerifierReachesNoSolverAndNoAlgebraLibrary() {
        noClasses()
                .that()
                .resideInAPackage("..verifier")
                .should()
                .transitivelyDependOnClassesThat(resideInAnyPackage(
                                "..qbd",
                                "..roots",
                                "..dense",
                                "..formula",
                                "..closedform",
                                "..study",
                                "..certificate",
                                "cc.redberry..",
                                "org.matheclipse..")
                        .or(simpleNameEndingWith("Reduction"))
                        .or(simpleNameStartingWith("Certified"))
                        .or(simpleName("Lifting"))
                        .or(simpleName("Uniformization")))
                .check(CLASSES);
    }

    @Test
    void printersKnowNoQueueingTheory() {
        noClasses()
                .that()
                .resideInAnyPackage("..print", "..document")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..queue", "..qbd", "..closedform", "..study", "..model")
                .check(CLASSES);
    }

    @Test
    void solversKnowNoOutputFormat() {
        noClasses()
                .that()
                .resideInAnyPackage("..qbd", "..closedform", "..formula", "..study")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..print", "..document")
                .check(CLASSES);
    }
}
