package dev.neo4jsip.pattern;

import java.util.List;

/**
 * A pattern with what is to be returned of its matches. Immutable.
 *
 * <pre>{@code
 * Query inflow = PatternText.parseQuery("MATCH (a)<-[x:PAID]-() RETURN a.name AS name, sum(x.amount) AS total");
 * }</pre>
 */
public final class Query {
    private final Pattern pattern;
    private final List<String> columns;

    /** Internal; not a stable part of the interface. */
    public Query(Pattern pattern, List<String> columns) {
        this.pattern = pattern;
        this.columns = List.copyOf(columns);
    }

    /** It tells the properties that the whole query reads. */
    public Pattern pattern() {
        return pattern;
    }

    /** The names of a row's values. */
    public List<String> columns() {
        return columns;
    }
}
