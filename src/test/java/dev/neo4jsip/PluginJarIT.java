package dev.neo4jsip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

class PluginJarIT {
    private static final Path JAR = Path.of("target/neo4j-sip.jar");

    @Test
    void isSmallAndHoldsOnlyThePluginUnderItsOwnPackage() throws IOException {
        assertThat(Files.size(JAR)).isLessThan(5_000_000);
        try (JarFile jar = new JarFile(JAR.toFile())) {
            assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
                    .contains("dev/neo4jsip/neo4j/SipProcedures.class")
                    .allMatch(name -> name.matches("dev/neo4jsip/(graph|pattern|solver|scan|neo4j|shaded)/.*"));
        }
    }
}
