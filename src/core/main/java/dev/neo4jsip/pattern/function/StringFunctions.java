package dev.neo4jsip.pattern.function;

import static dev.neo4jsip.pattern.function.Arguments.text;
import static dev.neo4jsip.pattern.function.Builtin.strict;

import dev.neo4jsip.pattern.condition.Work;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Cypher's functions on strings. Positions and lengths count code points. */
public final class StringFunctions {
    /** The operands are the string, one character, and whether to trim the start and the end. */
    public static final Builtin TRIM_CHARACTER = strict("TRIM", 4, 4, (arguments, work) -> {
        if (length(text(arguments.get(1))) != 1) {
            throw Arguments.expected("one character", arguments.get(1));
        }
        return trim(arguments, Boolean.TRUE.equals(arguments.get(2)), Boolean.TRUE.equals(arguments.get(3)), work);
    });

    /** The operands are a value and the name of a normal form. */
    public static final Builtin IS_NORMALIZED = new Builtin(
            "IS NORMALIZED",
            2,
            2,
            (arguments, work) ->
                    arguments.get(0) instanceof String text ? Normalizer.isNormalized(text, form(arguments)) : null);

    private StringFunctions() {}

    static List<Builtin> entries() {
        return List.of(
                mapping("toLower", text -> text.toLowerCase(Locale.ROOT)),
                mapping("lower", text -> text.toLowerCase(Locale.ROOT)),
                mapping("toUpper", text -> text.toUpperCase(Locale.ROOT)),
                mapping("upper", text -> text.toUpperCase(Locale.ROOT)),
                strict("trim", 1, 1, (arguments, work) -> trim(arguments, true, true, work)),
                strict("btrim", 1, 2, (arguments, work) -> trim(arguments, true, true, work)),
                strict("ltrim", 1, 2, (arguments, work) -> trim(arguments, true, false, work)),
                strict("rtrim", 1, 2, (arguments, work) -> trim(arguments, false, true, work)),
                strict("char_length", 1, 1, (arguments, work) -> length(text(arguments.get(0)))),
                strict("character_length", 1, 1, (arguments, work) -> length(text(arguments.get(0)))),
                strict(
                        "normalize",
                        1,
                        2,
                        (arguments, work) -> Normalizer.normalize(paid(arguments, work), form(arguments))),
                strict("replace", 3, 3, StringFunctions::replace),
                strict("split", 2, 2, StringFunctions::split),
                cutting("left", (text, arguments) -> part(text, 0, count(arguments.get(1)))),
                cutting(
                        "right",
                        (text, arguments) ->
                                part(text, Math.max(0, length(text) - count(arguments.get(1))), text.length())),
                strict(
                        "substring",
                        2,
                        3,
                        (arguments, work) -> part(
                                paid(arguments, work),
                                count(arguments.get(1)),
                                arguments.size() > 2 ? count(arguments.get(2)) : Integer.MAX_VALUE)));
    }

    private interface Cut {
        String of(String text, List<@Nullable Object> arguments);
    }

    static long length(String text) {
        return text.codePointCount(0, text.length());
    }

    private static Builtin mapping(String name, UnaryOperator<String> function) {
        return strict(name, 1, 1, (arguments, work) -> function.apply(paid(arguments, work)));
    }

    /** A null position is an error, unless the string is null too. */
    private static Builtin cutting(String name, Cut cut) {
        return new Builtin(
                name,
                2,
                2,
                (arguments, work) -> arguments.get(0) == null ? null : cut.of(paid(arguments, work), arguments));
    }

    /** The first argument, with a copy of it paid for. */
    private static String paid(List<@Nullable Object> arguments, Work work) {
        String text = text(arguments.get(0));
        work.characters(text.length());
        return text;
    }

    private static Normalizer.Form form(List<@Nullable Object> arguments) {
        return arguments.size() > 1 ? Normalizer.Form.valueOf(text(arguments.get(1))) : Normalizer.Form.NFC;
    }

    private static long count(@Nullable Object value) {
        long count = Arguments.number(value).longValue();
        if (count < 0 || count > Integer.MAX_VALUE) {
            throw Arguments.expected("a position or a length from 0 to " + Integer.MAX_VALUE, value);
        }
        return count;
    }

    private static String part(String text, long start, long count) {
        long length = length(text);
        int from = text.offsetByCodePoints(0, (int) Math.min(start, length));
        return text.substring(from, text.offsetByCodePoints(from, (int) Math.max(0, Math.min(count, length - start))));
    }

    private static String trim(List<@Nullable Object> arguments, boolean start, boolean end, Work work) {
        String text = paid(arguments, work);
        String unwanted = arguments.size() > 1 ? text(arguments.get(1)) : null;
        IntPredicate goes = c -> {
            work.steps(unwanted == null ? 0 : unwanted.length());
            return unwanted == null ? Character.isWhitespace(c) : unwanted.indexOf(c) >= 0;
        };
        int from = 0;
        int to = text.length();
        while (start && from < to && goes.test(text.codePointAt(from))) {
            from = text.offsetByCodePoints(from, 1);
        }
        while (end && from < to && goes.test(text.codePointBefore(to))) {
            to = text.offsetByCodePoints(to, -1);
        }
        return text.substring(from, to);
    }

    private static String replace(List<@Nullable Object> arguments, Work work) {
        String text = text(arguments.get(0));
        String old = text(arguments.get(1));
        String replacement = text(arguments.get(2));
        long length = text.length();
        for (int at = 0; at <= text.length(); at++) {
            if (occursAt(text, at, old, work)) {
                length += replacement.length() - old.length();
                at += Math.max(0, old.length() - 1);
            }
        }
        work.characters(length);
        if (length > Integer.MAX_VALUE / 2) {
            throw new IllegalArgumentException("the result is too long");
        }
        return text.replace(old, replacement);
    }

    private static List<String> split(List<@Nullable Object> arguments, Work work) {
        String text = paid(arguments, work);
        List<String> separators =
                Arguments.asList(arguments.get(1)).stream().map(Arguments::text).toList();
        List<String> parts = new ArrayList<>();
        int from = 0;
        int at = 0;
        while (at < text.length()) {
            String found = null;
            for (int i = 0; i < separators.size() && found == null; i++) {
                String separator = separators.get(i);
                found = (at > from || !separator.isEmpty()) && occursAt(text, at, separator, work) ? separator : null;
            }
            if (found == null) {
                at++;
            } else {
                work.accept(2);
                parts.add(text.substring(from, at));
                at += found.length();
                from = at;
            }
        }
        parts.add(text.substring(from));
        return parts;
    }

    private static boolean occursAt(String text, int at, String part, Work work) {
        if (at % Work.BYTES_PER_ITEM == 0) {
            work.steps(1L + part.length());
        }
        return text.startsWith(part, at);
    }
}
