package dev.neo4jsip.pattern.text;

import dev.neo4jsip.pattern.Output;
import dev.neo4jsip.pattern.Output.Definition;
import dev.neo4jsip.pattern.Output.Grouping;
import dev.neo4jsip.pattern.Output.SortKey;
import dev.neo4jsip.pattern.PatternTemplate;
import dev.neo4jsip.pattern.Subquery.Sort;
import dev.neo4jsip.pattern.Variable.Kind;
import dev.neo4jsip.pattern.condition.Aggregate;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Entity;
import dev.neo4jsip.pattern.condition.Simplifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Parses the {@code WITH} and {@code RETURN} that follow the paths of a query or a subquery. */
final class ProjectionParser {
    /** {@code value} is in terms of the variables that are known where the item stands. */
    private record Item(Token at, String name, Expression value) {}

    private final TokenStream tokens;
    private final ExpressionParser expressions;
    private final Map<String, Kind> declared;
    private final List<Expression> filters = new ArrayList<>();
    private final List<Grouping> groupings = new ArrayList<>();
    // What each name in scope stands for, in terms of the pattern's variables or the last grouping's.
    private Map<String, Expression> scope = new TreeMap<>();
    private List<String> columns = List.of();
    private int values;

    /** {@code declared} has the variables of the paths, without those from outside. */
    ProjectionParser(TokenStream tokens, ExpressionParser expressions, Map<String, Kind> declared) {
        this.tokens = tokens;
        this.expressions = expressions;
        this.declared = new HashMap<>(declared);
        declared.keySet().stream()
                .filter(name -> !name.startsWith(PatternTemplate.UNWRITTEN))
                .forEach(name -> scope.put(name, new Entity(name)));
    }

    /** Once a query has been read. */
    List<String> columns() {
        return columns;
    }

    /** Only its number of rows matters, so it has no items. */
    Output ofASubquery() {
        optionalWith();
        if (tokens.accept("RETURN")) {
            boolean isDistinct = distinct();
            group(items(false), isDistinct);
        }
        return new Output(List.copyOf(filters), List.copyOf(groupings), List.of(), List.of(), 0, Output.NO_LIMIT);
    }

    /** Null if no {@code RETURN} is where it should be. */
    @Nullable
    Output ofAQuery() {
        optionalWith();
        if (!tokens.accept("RETURN")) {
            return null;
        }
        boolean isDistinct = distinct();
        List<Item> items = items(false);
        columns = items.stream().map(Item::name).toList();
        // ORDER BY sees the columns, and behind them what RETURN saw.
        Map<String, Expression> visible = new TreeMap<>(scope);
        items.forEach(item -> visible.put(item.name(), item.value()));
        enter(visible);
        List<Item> all = new ArrayList<>(items);
        List<Boolean> descending = new ArrayList<>();
        if (tokens.accept("ORDER")) {
            tokens.expect("BY");
            do {
                all.add(new Item(
                        tokens.peek(),
                        "",
                        resolved(() -> expressions.aggregating(aggregates(items), expressions::expression))));
                descending.add(isDescending());
            } while (tokens.accept(","));
        }
        List<Expression> shown = group(items, all, isDistinct);
        List<SortKey> order = IntStream.range(0, descending.size())
                .mapToObj(i -> new SortKey(shown.get(items.size() + i), descending.get(i)))
                .toList();
        long skip = tokens.accept("SKIP") || tokens.accept("OFFSET") ? rowCount("SKIP") : 0;
        long limit = tokens.accept("LIMIT") ? rowCount("LIMIT") : Output.NO_LIMIT;
        return new Output(
                List.copyOf(filters),
                List.copyOf(groupings),
                List.copyOf(shown.subList(0, items.size())),
                order,
                skip,
                limit);
    }

    private void optionalWith() {
        if (!tokens.accept("WITH")) {
            return;
        }
        boolean isDistinct = distinct();
        List<Item> items = items(true);
        Map<String, Expression> earlier = scope;
        List<Expression> shown = group(items, isDistinct);
        Map<String, Expression> named = new TreeMap<>();
        IntStream.range(0, items.size()).forEach(i -> named.put(items.get(i).name(), shown.get(i)));
        if (tokens.accept("WHERE")) {
            // As in Cypher, it still sees what was left out, unless rows were merged.
            Map<String, Expression> visible = new TreeMap<>(groupings.isEmpty() ? earlier : Map.of());
            visible.putAll(named);
            enter(visible);
            (groupings.isEmpty() ? filters : groupings.get(0).filters())
                    .addAll(resolved(expressions::condition).conjuncts());
        }
        enter(named);
    }

    private boolean distinct() {
        return (tokens.peek(1).is("*") || !tokens.followsOperand(1))
                && !tokens.peek(1).is("AS")
                && tokens.accept("DISTINCT");
    }

    private boolean isDescending() {
        boolean isDescending = tokens.accept("DESC") || tokens.accept("DESCENDING");
        if (!isDescending && !tokens.accept("ASC")) {
            tokens.accept("ASCENDING");
        }
        return isDescending;
    }

    private long rowCount(String clause) {
        Token start = tokens.peek();
        if (expressions.expression() instanceof Expression.Constant constant
                && constant.value() instanceof Long count
                && count >= 0) {
            return count;
        }
        throw tokens.error(start, clause + " needs an integer that is not negative, or a parameter with one");
    }

    private List<Item> items(boolean needNames) {
        List<Item> items = new ArrayList<>();
        Token star = tokens.peek();
        if (tokens.accept("*")) {
            scope.forEach((name, value) -> items.add(new Item(star, name, value)));
            if (!tokens.accept(",")) {
                return items;
            }
        }
        do {
            Item item = item(needNames);
            if (items.stream().anyMatch(other -> other.name().equals(item.name()))) {
                throw tokens.error(item.at(), "Two columns are named '" + item.name() + "'");
            }
            items.add(item);
        } while (tokens.accept(","));
        return items;
    }

    private Item item(boolean needsAName) {
        Token start = tokens.peek();
        Token second = tokens.peek(1);
        Expression value = resolved(() -> expressions.aggregating(true, expressions::expression));
        boolean isAVariable = start.isName() && tokens.peek().equals(second);
        String text = isAVariable ? start.text() : tokens.textFrom(start);
        if (tokens.accept("AS")) {
            return new Item(start, tokens.name("a name"), value);
        }
        if (needsAName && !isAVariable) {
            throw tokens.error(start, "An expression in WITH needs a name: add AS and one");
        }
        return new Item(start, text, value);
    }

    /** Parses an expression, and puts what they stand for in the place of the names in scope. Others are left to the caller. */
    private Expression resolved(Supplier<Expression> parser) {
        Token start = tokens.peek();
        List<Token> uses = expressions.atoms().variables;
        int earlier = uses.size();
        Expression written = parser.get();
        uses.subList(earlier, uses.size()).removeIf(use -> scope.containsKey(use.text()));
        for (Token use : uses.subList(earlier, uses.size())) {
            if (declared.containsKey(use.text())) {
                throw tokens.error(use, "'" + use.text() + "' is not known here, since WITH does not pass it on");
            }
        }
        return expressions.requireShallow(
                start,
                new Simplifier(
                                name -> scope.getOrDefault(name, new Entity(name)),
                                units -> expressions.spend(start, units))
                        .simplify(written));
    }

    private void enter(Map<String, Expression> names) {
        scope = names;
        Map<String, Kind> kinds = new LinkedHashMap<>();
        Set<String> ofValues = new HashSet<>();
        names.forEach((name, value) -> {
            Kind kind = kindOfElement(value);
            kinds.put(name, kind == null ? Kind.NODE : kind);
            if (kind == null) {
                ofValues.add(name);
            }
        });
        expressions.atoms().subqueries.narrow(kinds, ofValues);
    }

    /** Null unless it is a single node or relationship of the paths. */
    private @Nullable Kind kindOfElement(Expression value) {
        Kind kind = value instanceof Entity entity ? declared.get(entity.variable()) : null;
        return kind == Kind.NODE || kind == Kind.RELATIONSHIP ? kind : null;
    }

    private static boolean aggregates(List<Item> items) {
        return items.stream().map(Item::value).anyMatch(Aggregate::occursIn);
    }

    private List<Expression> group(List<Item> items, boolean isDistinct) {
        return group(items, items, isDistinct);
    }

    /** Adds the grouping that some items ask for, if any. Gives the values of {@code wanted} after it. */
    private List<Expression> group(List<Item> items, List<Item> wanted, boolean isDistinct) {
        if (!isDistinct && !aggregates(items)) {
            return wanted.stream().map(Item::value).toList();
        }
        Map<Expression, Entity> keys = new LinkedHashMap<>();
        Map<Expression, Entity> totals = new LinkedHashMap<>();
        items.stream()
                .map(Item::value)
                .filter(value -> !Aggregate.occursIn(value))
                .forEach(value -> keys.computeIfAbsent(
                        value, key -> kindOfElement(key) != null ? (Entity) key : Sort.VALUE.entity(values++)));
        int firstOwn = values
                - (int) keys.keySet().stream()
                        .filter(key -> kindOfElement(key) == null)
                        .count();
        List<Expression> after = new ArrayList<>();
        for (Item item : wanted) {
            Expression value = item.value().replacing(part -> {
                if (part instanceof Expression.Call call && call.callee() instanceof Aggregate) {
                    return totals.computeIfAbsent(part, unused -> Sort.VALUE.entity(values++));
                }
                if (part instanceof Expression.Property property
                        && !keys.containsKey(part)
                        && keys.containsKey(new Entity(property.variable()))) {
                    return new Expression.Property(
                            Objects.requireNonNull(keys.get(new Entity(property.variable())))
                                    .variable(),
                            property.key());
                }
                return part instanceof Expression.Constant ? part : keys.get(part);
            });
            for (String name : value.variables()) {
                if (Sort.of(name) == Sort.VALUE
                        ? Sort.VALUE.numberOf(name) < firstOwn
                        : declared.containsKey(name) && !keys.containsValue(new Entity(name))) {
                    throw tokens.error(
                            item.at(),
                            "After DISTINCT or beside an aggregate, only what is returned can be used: return it as a column of its own");
                }
            }
            after.add(value);
        }
        groupings.add(new Grouping(definitions(keys), definitions(totals), new ArrayList<>()));
        return after;
    }

    private static List<Definition> definitions(Map<Expression, Entity> variables) {
        return variables.entrySet().stream()
                .map(entry -> new Definition(entry.getValue(), entry.getKey()))
                .toList();
    }
}
