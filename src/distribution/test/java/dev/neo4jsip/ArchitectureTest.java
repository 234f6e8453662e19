package dev.neo4jsip;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(location -> !location.contains("/test-classes/") && !location.contains("-tests.jar"))
            .importPackages("dev.neo4jsip");

    /** Every package, from the bottom. One may use only those on earlier lines. */
    private static final List<String> LAYERS = List.of(
            "graph pattern.values",
            "pattern.condition graph.edit",
            "pattern",
            "pattern.function chem.molecule",
            "pattern.symmetry pattern.text chem.query",
            "solver.conditions",
            "solver.walk.moves",
            "solver.walk.totals",
            "solver.walk",
            "solver.model",
            "solver.domains solver.reduction solver.strategy",
            "solver.clique solver.common solver.formula solver.sharing solver.structure",
            "solver.propagators",
            "solver solver.diagnosis solver.search",
            "solver.bitset solver.counting solver.joins solver.lazy solver.schedule",
            "solver.settle",
            "solver.engine",
            "scan.parallel",
            "scan.team",
            "scan.task",
            "scan.walk",
            "scan",
            "scan.view config neo4j.kernel chem.search census proof",
            "neo4j.read chem.mcs live",
            "neo4j.cache",
            "neo4j.snapshot",
            "neo4j.watch",
            "neo4j.call",
            "neo4j formats",
            "chem.neo4j formats.text",
            "formats.tables",
            "formats.molecules",
            "formats.graphs formats.draw",
            "database console",
            "importer",
            "command",
            "bench cli");

    @Test
    void eachPackageHasALayerAndUsesOnlyLowerOnes() {
        Map<String, Integer> layerOf = new HashMap<>();
        LAYERS.forEach(line ->
                List.of(line.split(" ")).forEach(name -> layerOf.put("dev.neo4jsip." + name, LAYERS.indexOf(line))));
        assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
                .containsExactlyInAnyOrderElementsOf(layerOf.keySet());
        for (JavaClass user : CLASSES) {
            assertThat(user.getDirectDependenciesFromSelf()).noneMatch(use -> {
                String used = use.getTargetClass().getBaseComponentType().getPackageName();
                return !used.equals(user.getPackageName())
                        && layerOf.getOrDefault(used, -1) >= layerOf.get(user.getPackageName());
            });
        }
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("dev.neo4jsip.(**)").should().beFreeOfCycles().check(CLASSES);
    }

    @Test
    void eachPackageSaysItsJob() {
        assertThat(CLASSES.stream().map(JavaClass::getPackageName).distinct())
                .allMatch(name -> CLASSES.contain(name + ".package-info"));
    }

    @Test
    void fileFormatsNeedNoSolverAndNoDatabase() {
        noClasses()
                .that()
                .resideInAPackage(inProject("formats"))
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(inProject("solver"), inProject("scan"), inProject("config"), "org.neo4j..")
                .check(CLASSES);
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
                        inProject("census"),
                        inProject("proof"),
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
                        "org.neo4j.internal.kernel.api.procs",
                        "org.neo4j.internal.kernel.api.security",
                        "")
                .check(CLASSES);
    }

    private static String inProject(String name) {
        return "dev.neo4jsip." + name + "..";
    }
}
