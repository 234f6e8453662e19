package dev.neo4jsip.testing;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.CtMember;
import javassist.bytecode.AccessFlag;
import javassist.bytecode.ClassFile;
import javassist.bytecode.DuplicateMemberException;
import javassist.bytecode.FieldInfo;
import javassist.bytecode.MethodInfo;
import javassist.bytecode.SignatureAttribute;

/**
 * Public signatures as text. A class is {@code name | modifiers | superclass and interfaces | generic signature}. Its members
 * follow, indented, with their descriptors in the third place.
 */
final class Signatures {
    private static final String NONE = "-";
    private static final int MODIFIERS =
            Modifier.PUBLIC | Modifier.STATIC | Modifier.FINAL | Modifier.INTERFACE | Modifier.ABSTRACT;
    private static final List<String> OF_EVERY_OBJECT = List.of("equals", "hashCode", "toString");

    private Signatures() {}

    static List<String> write(List<CtClass> classes, BiPredicate<String, String> isStable) {
        List<String> lines = new ArrayList<>();
        for (CtClass type : classes) {
            ClassFile file = type.getClassFile2();
            String parents = (file.getSuperclass() + " " + String.join(" ", file.getInterfaces())).strip();
            lines.add(line(type.getName(), file.getAccessFlags(), parents, type.getGenericSignature()));
            Stream.<CtMember>concat(Arrays.stream(type.getDeclaredFields()), Arrays.stream(type.getDeclaredBehaviors()))
                    .filter(member ->
                            (member.getModifiers() & (Modifier.PUBLIC | AccessFlag.SYNTHETIC)) == Modifier.PUBLIC)
                    .filter(member -> !OF_EVERY_OBJECT.contains(member.getName()))
                    .filter(member -> isStable.test(type.getSimpleName(), member.getName()))
                    .map(member -> line(
                            "  " + (member.getName().equals(type.getSimpleName()) ? "<init>" : member.getName()),
                            member.getModifiers(),
                            member.getSignature(),
                            member.getGenericSignature()))
                    .sorted()
                    .forEach(lines::add);
        }
        return lines;
    }

    private static String line(String name, int flags, String type, String generic) {
        return String.join(" | ", name, Modifier.toString(flags & MODIFIERS), type, Objects.toString(generic, NONE));
    }

    /** Classes whose methods have no code. */
    static List<ClassFile> read(List<String> lines) throws DuplicateMemberException {
        List<ClassFile> classes = new ArrayList<>();
        for (String line : lines) {
            String[] cells = line.strip().split(" \\| ", -1);
            if (line.startsWith(" ")) {
                addMember(classes.get(classes.size() - 1), cells);
            } else {
                classes.add(stub(cells));
            }
        }
        return classes;
    }

    private static ClassFile stub(String[] cells) {
        String[] parents = cells[2].split(" ", -1);
        int flags = flags(cells[1]) | (parents[0].equals(Enum.class.getName()) ? AccessFlag.ENUM : 0);
        ClassFile type = new ClassFile(Modifier.isInterface(flags), cells[0], parents[0]);
        type.setAccessFlags(flags);
        type.setInterfaces(Arrays.copyOfRange(parents, 1, parents.length));
        generic(type, cells).forEach(type::addAttribute);
        return type;
    }

    private static void addMember(ClassFile type, String[] cells) throws DuplicateMemberException {
        if (cells[2].startsWith("(")) {
            MethodInfo method = new MethodInfo(type.getConstPool(), cells[0], cells[2]);
            method.setAccessFlags(flags(cells[1]));
            generic(type, cells).forEach(method::addAttribute);
            type.addMethod(method);
        } else {
            FieldInfo field = new FieldInfo(type.getConstPool(), cells[0], cells[2]);
            field.setAccessFlags(flags(cells[1]));
            generic(type, cells).forEach(field::addAttribute);
            type.addField(field);
        }
    }

    private static List<SignatureAttribute> generic(ClassFile type, String[] cells) {
        return cells[3].equals(NONE) ? List.of() : List.of(new SignatureAttribute(type.getConstPool(), cells[3]));
    }

    private static int flags(String modifiers) {
        List<String> words = List.of(modifiers.split(" ", -1));
        return IntStream.range(0, Short.SIZE)
                .map(bit -> MODIFIERS & (1 << bit))
                .filter(flag -> words.contains(Modifier.toString(flag)))
                .sum();
    }
}
