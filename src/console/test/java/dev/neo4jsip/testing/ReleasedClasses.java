package dev.neo4jsip.testing;

import static org.assertj.core.api.Assertions.assertThat;

import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import javassist.ClassPool;
import javassist.CtClass;
import javassist.bytecode.ClassFile;

/** Has japicmp compare today's classes with stubs made from a file of released signatures. */
public final class ReleasedClasses {
    private ReleasedClasses() {}

    /** On renewal, the file gets the public members of its classes that {@code isStable} accepts, by class and name. */
    public static void assertCompatible(String file, BiPredicate<String, String> isStable) throws Exception {
        Path path = Released.FOLDER.resolve(file);
        List<ClassFile> released = Signatures.read(Files.readAllLines(path));
        List<CtClass> today = released.stream()
                .map(stub -> ClassPool.getDefault().getOrNull(stub.getName()))
                .filter(type -> type != null)
                .toList();
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setNoAnnotations(true);
        List<JApiClass> compared = new JarArchiveComparator(options)
                .compare(
                        jar(released),
                        jar(today.stream().map(CtClass::getClassFile2).toList()));
        assertThat(compared).isNotEmpty().hasSameSizeAs(released);
        assertThat(compared.stream().flatMap(ReleasedClasses::breaks))
                .as("incompatible with %s", file)
                .isEmpty();
        if (Released.RENEWING) {
            Files.write(path, Signatures.write(today, isStable));
        }
    }

    private static Stream<String> breaks(JApiClass type) {
        String name = type.getFullyQualifiedName();
        List<String> breaks = new ArrayList<>();
        note(name, type, breaks);
        note(name + " superclass", type.getSuperclass(), breaks);
        type.getInterfaces().forEach(face -> note(name + " as " + face.getFullyQualifiedName(), face, breaks));
        type.getConstructors().forEach(constructor -> note(name + " constructor", constructor, breaks));
        type.getFields().forEach(field -> note(name + "." + field.getName(), field, breaks));
        // No caller implements a sealed interface, so it may gain methods.
        boolean isSealed = type.getNewClass()
                .map(now -> now.getAttribute("PermittedSubclasses"))
                .isPresent();
        type.getMethods().stream()
                .filter(method -> !isSealed || method.getChangeStatus() != JApiChangeStatus.NEW)
                .forEach(method -> note(name + "." + method.getName(), method, breaks));
        return breaks.stream()
                .filter(change -> !isSealed || !change.endsWith("METHOD_ABSTRACT_ADDED_IN_IMPLEMENTED_INTERFACE"));
    }

    private static void note(String place, JApiCompatibility element, List<String> breaks) {
        element.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .forEach(change -> breaks.add(place + ": " + change.getType()));
    }

    private static JApiCmpArchive jar(List<ClassFile> classes) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JarOutputStream jar = new JarOutputStream(bytes)) {
            for (ClassFile type : classes) {
                jar.putNextEntry(new JarEntry(type.getName().replace('.', '/') + ".class"));
                type.write(new DataOutputStream(jar));
            }
        }
        return new JApiCmpArchive(bytes.toByteArray(), "0", "classes.jar");
    }
}
