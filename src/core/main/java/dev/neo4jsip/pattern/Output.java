package dev.neo4jsip.pattern;

import dev.neo4jsip.pattern.condition.Aggregate;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Entity;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * What {@code WITH} and {@code RETURN} make of matches, in this order.
 *
 * @param filters conditions on whole matches, which see the nulls of optional parts
 * @param items the values of a row
 */
public record Output(
        List<Expression> filters,
        List<Grouping> groupings,
        List<Expression> items,
        List<SortKey> order,
        long skip,
        long limit) {
    public static final long NO_LIMIT = Long.MAX_VALUE;

    /** An empty row for each match. */
    public static final Output NONE = of(List.of());

    /** A variable that a grouping sets. A key that is a node's or a relationship's variable is its own value. */
    public record Definition(Entity variable, Expression value) {}

    /**
     * Makes one row of all those with equal keys. Only its definitions are known after it.
     *
     * @param totals calls of aggregates; none for {@code DISTINCT}
     * @param filters conditions on the rows that it makes
     */
    public record Grouping(List<Definition> keys, List<Definition> totals, List<Expression> filters) {
        public Stream<Definition> definitions() {
            return Stream.concat(keys.stream(), totals.stream());
        }

        /** Whether it makes no difference how often a row comes. */
        public boolean ignoresRepeats() {
            return totals.stream()
                    .allMatch(total -> ((Aggregate) ((Expression.Call) total.value()).callee()).ignoresRepeats());
        }
    }

    public record SortKey(Expression value, boolean isDescending) {}

    /** These values for each match. */
    public static Output of(List<Expression> items) {
        return new Output(List.of(), List.of(), items, List.of(), 0, NO_LIMIT);
    }

    public Output withItems(List<Expression> others) {
        return new Output(filters, groupings, others, order, skip, limit);
    }

    public Output withLimit(long other) {
        return new Output(filters, groupings, items, order, skip, other);
    }

    /** Those that are evaluated for a match, beside the filters. */
    public Stream<Expression> ofMatches() {
        return groupings.isEmpty() ? ofRows() : groupings.get(0).definitions().map(Definition::value);
    }

    private Stream<Expression> ofRows() {
        return Stream.concat(items.stream(), order.stream().map(SortKey::value));
    }

    public Stream<Expression> expressions() {
        Stream<Expression> ofGroups = groupings.stream()
                .flatMap(grouping ->
                        Stream.concat(grouping.definitions().map(Definition::value), grouping.filters().stream()));
        return Stream.of(filters.stream(), ofGroups, ofRows()).flatMap(part -> part);
    }

    /** With every expression rewritten. A variable must stay one. */
    Output map(UnaryOperator<Expression> rewrite) {
        UnaryOperator<List<Expression>> each =
                expressions -> expressions.stream().map(rewrite).toList();
        UnaryOperator<List<Definition>> defined = definitions -> definitions.stream()
                .map(one -> new Definition((Entity) rewrite.apply(one.variable()), rewrite.apply(one.value())))
                .toList();
        return new Output(
                each.apply(filters),
                groupings.stream()
                        .map(one -> new Grouping(
                                defined.apply(one.keys()), defined.apply(one.totals()), each.apply(one.filters())))
                        .toList(),
                each.apply(items),
                order.stream()
                        .map(key -> new SortKey(rewrite.apply(key.value()), key.isDescending()))
                        .toList(),
                skip,
                limit);
    }
}
