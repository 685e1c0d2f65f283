package org.qderive.cli;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.qderive.model.quantity.Model;

/** The floors of docs/architecture.md. */
class ArchitectureTest {
    static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.qderive");

    /** From the ground up. The empty name is the package of the API. */
    private static final List<String> FLOORS = List.of(
            "failure..",
            "work..",
            "math..",
            "language..",
            "model..",
            "family..",
            "formula.. document..",
            "shortform.. view..",
            "plan..",
            "study.. print..",
            "crosscheck.. advice..",
            "answer..",
            "variation..",
            "exposition.. code..",
            "theory..",
            "table..",
            "",
            "claims.. verifier..",
            "certificate.. paper..",
            "check..",
            "workbench..",
            "cli..");

    private static String[] packagesOf(List<String> floors) {
        return floors.stream()
                .flatMap(floor -> Stream.of(floor.split(" ")))
                .map(name -> name.isEmpty() ? "org.qderive" : "org.qderive." + name)
                .toArray(String[]::new);
    }

    @Test
    void everyClassLivesOnAFloor() {
        classes().should().resideInAnyPackage(packagesOf(FLOORS)).check(CLASSES);
    }

    @Test
    void noFloorKnowsThoseAboveIt() {
        for (int floor = 1; floor < FLOORS.size(); floor++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packagesOf(FLOORS.subList(0, floor)))
                    .should()
                    .dependOnClassesThat(resideInAnyPackage(packagesOf(FLOORS.subList(floor, FLOORS.size()))))
                    .check(CLASSES);
        }
    }

    @Test
    void theWorkbenchKnowsOnlyTheApiAndHowToSuperviseAndPrint() {
        noClasses()
                .that()
                .resideInAPackage("org.qderive.workbench")
                .should()
                .dependOnClassesThat(resideInAnyPackage("org.qderive..")
                        .and(DescribedPredicate.not(
                                resideInAnyPackage(packagesOf(List.of("", "failure check workbench work")))))
                        .and(DescribedPredicate.not(JavaClass.Predicates.simpleName("Json"))))
                .check(CLASSES);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void thePartsOfTheAlgebraMeetOnlyInTheEngine() {
        slices().matching("org.qderive.formula.(*)")
                .should()
                .notDependOnEachOther()
                .ignoreDependency(resideInAnyPackage("..formula.engine"), resideInAnyPackage("..formula.."))
                .check(CLASSES);
    }

    @Test
    void sharedCodeKnowsNoFamily() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..formula..",
                        "..plan",
                        "..study",
                        "..crosscheck",
                        "..answer",
                        "..variation",
                        "..exposition",
                        "..code",
                        "..document",
                        "..print")
                .should()
                .dependOnClassesThat(resideInAnyPackage("..family.*..", "..theory.."))
                .check(CLASSES);
    }

    @Test
    void printersKnowNoModel() {
        noClasses()
                .that()
                .resideInAnyPackage("..print", "..document")
                .should()
                .dependOnClassesThat(resideInAnyPackage("..model..", "..family..", "..formula..", "..study"))
                .check(CLASSES);
    }

    @Test
    void onlyTheViewsAndTheVerifierAskHowAModelWasRead() {
        assertThat(CLASSES.stream()
                        .flatMap(owner -> owner.getInstanceofChecks().stream())
                        .filter(check -> check.getRawType().isAssignableTo(Model.class))
                        .map(check -> check.getOwner().getOwner().getSimpleName())
                        .distinct())
                .containsExactlyInAnyOrder("Views", "WitnessedModels");
    }

    @Test
    void eachAlgebraLibraryStaysBehindOneClass() {
        assertThat(usersOf("org.matheclipse..")).containsExactly("Symja");
        assertThat(usersOf("cc.redberry..")).containsExactly("AtomPolynomial");
    }

    private static Stream<String> usersOf(String library) {
        return CLASSES.stream()
                .filter(user -> user.getDirectDependenciesFromSelf().stream()
                        .anyMatch(use -> resideInAnyPackage(library).test(use.getTargetClass())))
                .map(user -> outermost(user).getSimpleName())
                .distinct();
    }

    static JavaClass outermost(JavaClass type) {
        return type.getEnclosingClass().map(ArchitectureTest::outermost).orElse(type);
    }
}
