package dev.neo4jsip.formats.tables;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A column's name, with what neo4j-admin adds to it: {@code age:int}, {@code :START_ID(Person)}. A part that is absent is empty. */
public record Heading(String name, String kind, String idSpace, boolean isList) {
    private static final Pattern DECLARED = Pattern.compile(
            "([^:]*):(id|start_id|end_id|type|label|ignore|int|long|short|byte|float|double|boolean|char|string|date"
                    + "|time|localtime|datetime|localdatetime|duration|point)(?:\\(([^)]*)\\))?(\\[])?(?:\\{.*})?",
            Pattern.CASE_INSENSITIVE);

    public static Heading of(String text) {
        Matcher parts = DECLARED.matcher(text);
        if (!parts.matches()) {
            return new Heading(text, "", "", false);
        }
        return new Heading(
                parts.group(1),
                parts.group(2).toLowerCase(Locale.ROOT),
                parts.group(3) == null ? "" : parts.group(3),
                parts.group(4) != null);
    }

    boolean is(String declaredKind) {
        return kind.equals(declaredKind);
    }

    /** What keeps this column's ids apart from those of other id spaces. */
    String idPrefix() {
        return idSpace.isEmpty() ? "" : idSpace + ":";
    }

    /** The first column of this kind, or -1. */
    static int find(List<String> header, String kind) {
        return header.stream().map(text -> of(text).kind).toList().indexOf(kind);
    }

    /** Of the name in any letter case; -1 if it is missing. */
    static int position(List<String> names, String name) {
        return IntStream.range(0, names.size())
                .filter(i -> names.get(i).equalsIgnoreCase(name))
                .findFirst()
                .orElse(-1);
    }
}
