package dev.neo4jsip;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.neo4jsip");

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        List<String> order =
                List.of("graph", "pattern", "solver", "scan", "config", "neo4j", "formats", "cli", "bench");
        for (int last = 0; last <= order.indexOf("formats"); last++) {
            noClasses()
                    .that()
                    .resideInAPackage(inProject(order.get(last)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(order.subList(last + 1, order.size()).stream()
                            .map(ArchitectureTest::inProject)
                            .toArray(String[]::new))
                    .check(CLASSES);
        }
    }

    @Test
    void theCoreNeedsNoLibraryButFastutil() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        inProject("graph"),
                        inProject("pattern"),
                        inProject("solver"),
                        inProject("scan"),
                        inProject("config"))
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages("dev.neo4jsip..", "java..", "it.unimi.dsi..", "org.jspecify..", "")
                .check(CLASSES);
    }

    @Test
    void onlyTheKernelPackageUsesInternalsOfNeo4j() {
        noClasses()
                .that()
                .resideInAPackage(inProject("neo4j"))
                .and()
                .resideOutsideOfPackage(inProject("neo4j.kernel"))
                .should()
                .dependOnClassesThat()
                .resideOutsideOfPackages(
                        "dev.neo4jsip..",
                        "java..",
                        "it.unimi.dsi..",
                        "org.jspecify..",
                        "org.neo4j.graphdb..",
                        "org.neo4j.procedure..",
                        "org.neo4j.logging",
                        "org.neo4j.internal.kernel.api.security",
                        "")
                .check(CLASSES);
    }

    private static String inProject(String name) {
        return "dev.neo4jsip." + name + "..";
    }
}
