package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.config.PatternArgument;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternException;
import dev.neo4jsip.pattern.PatternMap;
import dev.neo4jsip.pattern.Query;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.pattern.text.ValueConstructors;
import dev.neo4jsip.pattern.values.StoredEntity;
import dev.neo4jsip.pattern.values.Values;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;

/**
 * Reads a procedure's pattern argument, in either form. The same argument with the same inputs gives the same object,
 * for as long as it is in use, unless it is large or reads the clock. A pattern belongs to no database or user.
 */
final class Patterns {
    private static final long BYTES_PER_CHARACTER = 16;
    private static final long BYTES_PER_PART = 512;
    private static final Form<Pattern> PATTERNS =
            new Form<>(new RecentValues<>(8 << 20), PatternText::parse, pattern -> pattern);
    private static final Form<Query> QUERIES =
            new Form<>(new RecentValues<>(8 << 20), PatternText::parseQuery, Query::pattern);
    private static final RecentValues<String, List<String>> PARAMETER_NAMES = new RecentValues<>(2 << 20);
    private static final RecentValues<String, Usage> USAGES = new RecentValues<>(2 << 20);

    /** A text that observes something has no key without observations, so it is parsed each time. */
    private record Key(String text, Map<String, @Nullable Object> parameters, List<@Nullable Object> observed) {}

    private interface Parser<T> {
        T parse(String text, Map<String, @Nullable Object> parameters, ValueConstructors constructors);
    }

    /** What a text is read as. */
    private record Form<T>(RecentValues<Object, T> recent, Parser<T> parser, Function<T, Pattern> patternOf) {}

    /** What was read with some parameters left open, and the values of those. */
    record Open<T>(T parsed, Map<String, @Nullable Object> parameters) {}

    /** Which parameters of a text have had several values. Threads that race only parse it once more. */
    private static final class Usage {
        final Map<String, Integer> firstHashes = new ConcurrentHashMap<>();
        final Set<String> varying = ConcurrentHashMap.newKeySet();
        // Such as that of LIMIT, or an entity whose property is read.
        final Set<String> needed = ConcurrentHashMap.newKeySet();
    }

    private Patterns() {}

    static @Nullable Open<Pattern> readOpen(
            String text, Map<String, @Nullable Object> params, Transaction transaction) {
        return readOpen(text, params, new PatternInputs(transaction), PATTERNS);
    }

    static @Nullable Open<Query> readOpenQuery(
            String text, Map<String, @Nullable Object> params, Transaction transaction) {
        return readOpen(text, params, new PatternInputs(transaction), QUERIES);
    }

    /** A parameter that keeps its value stays a constant, of which a plan can make more. */
    private static <T> @Nullable Open<T> readOpen(
            String text, Map<String, @Nullable Object> params, PatternInputs inputs, Form<T> form) {
        Map<String, @Nullable Object> used = used(text, params, inputs);
        Usage known = USAGES.get(text);
        Usage usage = known != null
                ? known
                : USAGES.keep(text, new Usage(), BYTES_PER_PART * (1L + used.size()) + 2L * text.length());
        Map<String, @Nullable Object> open = new HashMap<>(2);
        used.forEach((name, value) -> {
            if (!usage.varying.contains(name)
                    && usage.firstHashes.computeIfAbsent(name, unused -> Objects.hashCode(value))
                            != Objects.hashCode(value)) {
                usage.varying.add(name);
                if (!canBeOpen(text, used, name, inputs, form.parser())) {
                    usage.needed.add(name);
                }
            }
            if (usage.varying.contains(name) && !usage.needed.contains(name)) {
                open.put(name, value);
            }
        });
        if (open.isEmpty()) {
            return null;
        }
        open.keySet().forEach(name -> leaveOpen(name, used));
        try {
            return new Open<>(readUsing(text, used, inputs, form), open);
        } catch (PatternException withTheseValues) {
            return null;
        }
    }

    private static boolean canBeOpen(
            String text, Map<String, @Nullable Object> used, String name, PatternInputs inputs, Parser<?> parser) {
        Map<String, @Nullable Object> tried = new HashMap<>(used);
        leaveOpen(name, tried);
        try {
            parser.parse(text, tried, inputs);
            return true;
        } catch (PatternException needsItsValue) {
            return false;
        }
    }

    private static void leaveOpen(String name, Map<String, @Nullable Object> parameters) {
        parameters.put(name, new Callee.Parameter(name, StoredEntity.occursIn(parameters.get(name))));
    }

    static Pattern read(@Nullable Object argument, Map<String, @Nullable Object> params, Transaction transaction) {
        return PatternArgument.read(
                argument,
                text -> read(text, params, new PatternInputs(transaction), PATTERNS),
                map -> read(map, transaction),
                "map");
    }

    static Query readQuery(String text, Map<String, @Nullable Object> params, Transaction transaction) {
        return read(text, params, new PatternInputs(transaction), QUERIES);
    }

    private static Pattern read(Map<?, ?> given, Transaction transaction) {
        Pattern known = PATTERNS.recent().get(given);
        if (known != null) {
            return known;
        }
        Map<?, ?> map = (Map<?, ?>) Objects.requireNonNull(new PatternInputs(transaction).detach(given));
        Pattern pattern = PatternMap.read(map);
        return PATTERNS.recent().keep(map, pattern, Values.bytes(map) + bytes(pattern));
    }

    private static <T> T read(String text, Map<String, @Nullable Object> params, PatternInputs inputs, Form<T> form) {
        return readUsing(text, used(text, params, inputs), inputs, form);
    }

    private static Map<String, @Nullable Object> used(
            String text, Map<String, @Nullable Object> params, PatternInputs inputs) {
        Map<String, @Nullable Object> used = new HashMap<>();
        for (String name : parameterNames(text)) {
            if (params.containsKey(name)) {
                used.put(name, inputs.detach(params.get(name)));
            }
        }
        return used;
    }

    private static <T> T readUsing(
            String text, Map<String, @Nullable Object> used, PatternInputs inputs, Form<T> form) {
        RecentValues<Object, T> recent = form.recent();
        T known = recent.get(new Key(text, used, List.of()));
        if (known != null) {
            return known;
        }
        T parsed = form.parser().parse(text, used, inputs);
        long keyBytes = BYTES_PER_CHARACTER * text.length() + Values.bytes(used) + Values.bytes(inputs.observed);
        return inputs.readTheClock() || keyBytes > recent.entryLimit()
                ? parsed
                : recent.keep(
                        new Key(text, used, inputs.observed),
                        parsed,
                        keyBytes + bytes(form.patternOf().apply(parsed)));
    }

    private static List<String> parameterNames(String text) {
        // A dollar sign may also be written as an escape.
        if (text.indexOf('$') < 0 && text.indexOf('\\') < 0) {
            return List.of();
        }
        List<String> names = PARAMETER_NAMES.get(text);
        if (names == null) {
            names = PatternText.parameterNames(text);
            PARAMETER_NAMES.keep(text, names, BYTES_PER_PART + 2L * text.length() + Values.bytes(names));
        }
        return names;
    }

    private static long bytes(Pattern pattern) {
        if (pattern.isOpen()) {
            return BYTES_PER_PART * pattern.body().size()
                    + pattern.body()
                            .search
                            .expressions()
                            .mapToLong(Patterns::bytes)
                            .sum();
        }
        if (!pattern.isFixed()) {
            return pattern.expansions().stream().mapToLong(Patterns::bytes).sum();
        }
        long bytes = 0;
        for (Pattern.Node node : pattern.nodes()) {
            bytes += bytes(node.properties());
        }
        for (Pattern.Relationship relationship : pattern.relationships()) {
            bytes += bytes(relationship.properties());
        }
        return bytes + pattern.conditions().stream().mapToLong(Patterns::bytes).sum();
    }

    private static long bytes(Expression expression) {
        return Subquery.opened(expression)
                .parts()
                .mapToLong(part -> bytes(part instanceof Expression.Constant constant ? constant.value() : null))
                .sum();
    }

    private static long bytes(@Nullable Object valueOfPart) {
        return BYTES_PER_PART + Values.bytes(valueOfPart);
    }
}
