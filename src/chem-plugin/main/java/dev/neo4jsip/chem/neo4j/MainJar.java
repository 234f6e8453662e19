package dev.neo4jsip.chem.neo4j;

import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks for the jar whose solver, cache and threads this one uses. It must load without that, so it names none of its types. */
final class MainJar {
    private static final String PROCEDURES = "dev.neo4jsip.neo4j.SipProcedures";
    private static final String REMEDY =
            ". Put neo4j-sip.jar and neo4j-sip-chem.jar from one build into the plugins folder, and restart";
    private static final @Nullable String FAULT = findFault();

    private MainJar() {}

    static <T> Stream<T> require(Supplier<Stream<T>> call) {
        if (FAULT != null) {
            throw new IllegalStateException(FAULT + REMEDY);
        }
        return call.get();
    }

    private static @Nullable String findFault() {
        String own = MainJar.class.getPackage().getImplementationVersion();
        try {
            String main = Class.forName(PROCEDURES, false, MainJar.class.getClassLoader())
                    .getPackage()
                    .getImplementationVersion();
            return Objects.equals(own, main)
                    ? null
                    : "neo4j-sip-chem.jar is of build " + own + ", but neo4j-sip.jar is of "
                            + (main == null ? "an earlier one" : "build " + main);
        } catch (ClassNotFoundException | LinkageError e) {
            return "sip.chem needs neo4j-sip.jar, which is not installed";
        }
    }
}
