package org.wavedrive.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;
import org.wavedrive.config.BadInputException;
import org.wavedrive.config.Mistake;
import org.wavedrive.config.Source;
import org.wavedrive.core.drive.Figures;
import org.wavedrive.core.drive.Modes;
import org.wavedrive.core.sim.Run;
import org.wavedrive.core.sim.Simulation;
import org.wavedrive.tuning.loop.Margins;
import org.wavedrive.tuning.loop.Response;

class ArchitectureTest {
    static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.wavedrive");

    @Test
    void dependenciesPointOneWay() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .layer("sim-core")
                .definedBy("org.wavedrive.core..")
                .layer("gear-design")
                .definedBy("org.wavedrive.gear..")
                .layer("measurement")
                .definedBy("org.wavedrive.measurement..")
                .layer("firmware-config")
                .definedBy("org.wavedrive.config..")
                .layer("tuning")
                .definedBy("org.wavedrive.tuning..")
                .layer("report")
                .definedBy("org.wavedrive.report..")
                .layer("hil-bridge")
                .definedBy("org.wavedrive.hil..")
                .layer("dashboard")
                .definedBy("org.wavedrive.dashboard..")
                .layer("cli")
                .definedBy("org.wavedrive.cli..")
                .whereLayer("sim-core")
                .mayNotAccessAnyLayer()
                .whereLayer("gear-design")
                .mayOnlyAccessLayers("sim-core")
                .whereLayer("measurement")
                .mayOnlyAccessLayers("sim-core")
                .whereLayer("firmware-config")
                .mayOnlyAccessLayers("sim-core", "gear-design", "measurement")
                .whereLayer("tuning")
                .mayOnlyAccessLayers("sim-core", "gear-design", "measurement", "firmware-config")
                .whereLayer("report")
                .mayOnlyAccessLayers("sim-core", "measurement", "gear-design", "firmware-config", "tuning")
                .whereLayer("hil-bridge")
                .mayOnlyAccessLayers("sim-core", "measurement", "firmware-config")
                .whereLayer("dashboard")
                .mayOnlyAccessLayers("sim-core", "measurement", "firmware-config", "tuning", "hil-bridge")
                .check(CLASSES);
        // These three were released in the package of the file readers, and the readers' parts need them too.
        slices().matching("org.wavedrive.(**)")
                .should()
                .beFreeOfCycles()
                .ignoreDependency(
                        DescribedPredicate.alwaysTrue(),
                        JavaClass.Predicates.belongToAnyOf(BadInputException.class, Mistake.class, Source.class))
                .check(CLASSES);
    }

    @Test
    void theCommandLineFillsInNoTemplateAndEscapesNoMarkup() {
        noClasses()
                .that()
                .resideInAPackage("org.wavedrive.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("com.samskivert.mustache..", "org.apache.commons.text..")
                .check(CLASSES);
    }

    @Test
    void neitherTheCommandLineNorTheReportsAnalyse() {
        noClasses()
                .that()
                .resideInAnyPackage("org.wavedrive.cli..", "org.wavedrive.report..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.apache.commons.math3.stat..",
                        "org.apache.commons.math3.linear..",
                        "org.apache.commons.math3.optim..",
                        "org.apache.commons.math3.analysis..",
                        "org.apache.commons.math3.transform..")
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage("org.wavedrive.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.wavedrive.core.plant..", "org.wavedrive.core.table..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Figures.class, Modes.class)
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAnyPackage("org.wavedrive.cli..", "org.wavedrive.dashboard..", "org.wavedrive.report..")
                .should()
                .callMethod(Margins.class, "of", Response.class)
                .check(CLASSES);
        noClasses()
                .that()
                .resideInAPackage("org.wavedrive.report..")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Simulation.class, Run.class)
                .orShould()
                .callMethodWhere(DescribedPredicate.describe(
                        "starts an analysis",
                        call -> call.getTargetOwner().getSimpleName().endsWith("Analysis")))
                .check(CLASSES);
    }

    @Test
    void onlyTheDashboardsViewsKnowJavaFx() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.wavedrive.dashboard.view")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("javafx..")
                .check(CLASSES);
    }

    @Test
    void theControllerCannotSeeThePlant() {
        noClasses()
                .that()
                .resideInAPackage("..core.control..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("..core.plant..", "..core.sim..")
                .check(CLASSES);
    }

    @Test
    void theCoreHasNoFilesThreadsClocksOrLocks() {
        noClasses()
                .that()
                .resideInAPackage("org.wavedrive.core..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(
                        "java\\.(io|nio|net|time|util\\.concurrent|util\\.logging)\\..*|java\\.lang\\.(Thread|System|Runtime)")
                .check(CLASSES);
        noMethods()
                .that()
                .areDeclaredInClassesThat()
                .resideInAPackage("org.wavedrive.core..")
                .should()
                .haveModifier(JavaModifier.SYNCHRONIZED)
                .check(CLASSES);
    }

    @Test
    void thePlantDoesWithoutCommonsMath() {
        noClasses()
                .that()
                .resideInAnyPackage("..core.plant..", "..core.table..", "..core.math..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache..")
                .check(CLASSES);
    }
}
