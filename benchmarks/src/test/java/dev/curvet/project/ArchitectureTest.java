package dev.curvet.project;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.properties.HasName.AndFullName.Predicates.fullNameMatching;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noFields;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.GeneralCodingRules.ACCESS_STANDARD_STREAMS;
import static com.tngtech.archunit.library.GeneralCodingRules.USE_JAVA_UTIL_LOGGING;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The direction of imports, in all three modules. */
class ArchitectureTest {
    private static final String HESSIAN = "dev.curvet.hessian..";
    private static final String OPTIMIZER = "dev.curvet.optimizer..";
    private static final String BENCHMARKS = "dev.curvet.benchmarks..";

    /** It was released beside {@code ActiveConstraint.Kind}, so both keep their name. */
    private static final String RELEASED_NAMESAKE = "dev.curvet.optimizer.RecordedRun$Kind";

    private static final String CHANGES_THE_PROCESS = String.join(
            "|",
            "java\\.lang\\.System\\.(exit|set\\w+|clearProperty)\\(.*",
            "java\\.lang\\.Runtime\\.(exit|halt|addShutdownHook)\\(.*",
            "java\\..*\\.setDefault\\w*\\(.*",
            "org\\.ojalgo\\.OjAlgoUtils\\.(limit|push)\\w+\\(.*");

    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .withImportOption(location -> !location.contains("jmh_generated"))
            .importPackages("dev.curvet");

    @Test
    void modulesDependOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("hessian")
                .definedBy(HESSIAN)
                .layer("optimizer")
                .definedBy(OPTIMIZER)
                .layer("benchmarks")
                .definedBy(BENCHMARKS)
                .whereLayer("hessian")
                .mayNotAccessAnyLayer()
                .whereLayer("optimizer")
                .mayOnlyAccessLayers("hessian")
                .check(CLASSES);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.curvet.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theToolAndTheBenchShareOnlyWhatLiesBelowBoth() {
        String root = "dev.curvet.benchmarks";
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("entry")
                .definedBy(root + ".cli")
                .layer("tool")
                .definedBy(root + ".tool..")
                .layer("bench")
                .definedBy(root + ".bench..")
                .layer("exported")
                .definedBy(root)
                .layer("shared")
                .definedBy(resideInAPackage(BENCHMARKS)
                        .and(resideOutsideOfPackages(root, root + ".cli", root + ".tool..", root + ".bench..")))
                .whereLayer("tool")
                .mayOnlyAccessLayers("shared")
                .whereLayer("bench")
                .mayOnlyAccessLayers("shared", "exported")
                .whereLayer("exported")
                .mayOnlyAccessLayers("shared")
                .whereLayer("shared")
                .mayNotAccessAnyLayer()
                .check(CLASSES);
    }

    /** Nested classes count too. A {@code Builder} is always written with its owner's name, so it may recur. */
    @ParameterizedTest
    @ValueSource(strings = {HESSIAN, OPTIMIZER, BENCHMARKS})
    void noTwoClassesOfAModuleShareAName(String module) {
        assertThat(CLASSES.that(resideInAPackage(module)).stream()
                        .filter(type -> !type.getName().equals(RELEASED_NAMESAKE))
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !Set.of("", "package-info", "Builder").contains(name)))
                .isNotEmpty()
                .doesNotHaveDuplicates();
    }

    @Test
    void ojAlgoStaysInOnePackage() {
        noClasses()
                .that()
                .resideOutsideOfPackages("dev.curvet.hessian.linalg", "dev.curvet.benchmarks.bench.jmh")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.ojalgo..")
                .check(CLASSES);
    }

    @Test
    void theSifReaderNeedsNothingElseInItsModule() {
        String sif = "dev.curvet.benchmarks.bench.sif";
        noClasses()
                .that()
                .resideInAPackage(sif)
                .should()
                .dependOnClassesThat(resideInAPackage(BENCHMARKS).and(resideOutsideOfPackage(sif)))
                .check(CLASSES);
    }

    @Test
    void theLibraryNeverPrintsExitsOrChangesGlobalState() {
        noClasses()
                .that()
                .resideInAnyPackage(HESSIAN, OPTIMIZER)
                .should(ACCESS_STANDARD_STREAMS)
                .orShould(USE_JAVA_UTIL_LOGGING)
                .orShould()
                .callMethodWhere(target(fullNameMatching(CHANGES_THE_PROCESS)))
                .check(CLASSES);
    }

    /** Asking for a logger starts SLF4J, which prints a notice if the application has no back end. */
    @Test
    void theLibraryAsksForALoggerOnlyWhenItLogs() {
        noFields()
                .that()
                .areDeclaredInClassesThat()
                .resideInAnyPackage(HESSIAN, OPTIMIZER)
                .should()
                .haveRawType("org.slf4j.Logger")
                .check(CLASSES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"hessian-approx", "optimizer-core", "benchmarks"})
    void everyPackageSaysWhatItIsFor(String module) throws IOException {
        assertThat(Checkout.files(module + "/src/main/java/dev", ".java").stream()
                        .map(Path::getParent)
                        .distinct())
                .isNotEmpty()
                .allSatisfy(folder ->
                        assertThat(folder.resolve("package-info.java")).exists());
    }
}
