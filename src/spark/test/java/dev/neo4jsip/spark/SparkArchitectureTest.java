package dev.neo4jsip.spark;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class SparkArchitectureTest {
    private static final String JOB = "dev.neo4jsip.spark";
    private static final ImportOption WITHOUT_TESTS = location -> !location.contains("/test-classes/");
    private static final JavaClasses CLASSES =
            new ClassFileImporter().withImportOption(WITHOUT_TESTS).importPackages(JOB);

    @Test
    void eachPackageUsesOnlyThoseBelowIt() {
        layeredArchitecture()
                .consideringOnlyDependenciesInLayers()
                .ensureAllClassesAreContainedInArchitecture()
                .layer("values")
                .definedBy(JOB + ".values")
                .layer("task")
                .definedBy(JOB + ".task")
                .layer("read")
                .definedBy(JOB + ".read")
                .layer("pack")
                .definedBy(JOB + ".pack")
                .layer("query")
                .definedBy(JOB + ".query")
                .layer("smiles")
                .definedBy(JOB + ".smiles")
                .layer("cli")
                .definedBy(JOB + ".cli")
                .layer("entry")
                .definedBy(JOB)
                .whereLayer("values")
                .mayNotAccessAnyLayer()
                .whereLayer("task")
                .mayNotAccessAnyLayer()
                .whereLayer("read")
                .mayOnlyAccessLayers("values")
                .whereLayer("pack")
                .mayOnlyAccessLayers("read", "task")
                .whereLayer("query")
                .mayOnlyAccessLayers("pack", "read", "task", "values")
                .whereLayer("smiles")
                .mayOnlyAccessLayers("task", "values")
                .whereLayer("entry")
                .mayOnlyAccessLayers("smiles", "query", "pack", "read")
                .whereLayer("cli")
                .mayNotBeAccessedByAnyLayer()
                .check(CLASSES);
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("dev.neo4jsip.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void theJobNeedsNeitherThePluginNorNeo4j() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "dev.neo4jsip.neo4j..",
                        "dev.neo4jsip.database..",
                        "dev.neo4jsip.bench..",
                        "dev.neo4jsip.cli..",
                        "org.neo4j..")
                .check(CLASSES);
    }
}
