package dev.neo4jsip.spark.read;

import static dev.neo4jsip.formats.graphs.CypherText.quoted;

import dev.neo4jsip.formats.graphs.CypherText;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The Cypher that lists what the procedures would take as in scope. Ranges of node ids include both ends. */
record ScopeCypher(PackConfig config) {
    static String propertyColumn(int position) {
        return "property" + position;
    }

    /** The highest id of a node in a graph, and the types of the keys. */
    String survey() {
        return "MATCH (n) WHERE %s UNWIND %s AS key RETURN max(id(n)) AS lastId, collect(DISTINCT valueType(key)) AS keyTypes"
                .formatted(hasLabel("n"), keysOf("n"));
    }

    String nodes(long from, long to, IdType keyType) {
        return "%s RETURN %s, id(n) AS id, labels(n) AS labels%s"
                .formatted(members(from, to), key(keyType), properties("n", config.nodeProperties()));
    }

    String relationships(long from, long to, IdType keyType) {
        return """
                %s MATCH (n)-[r]->(m) WHERE %s AND %s AND key IN %s
                RETURN %s, id(r) AS id, id(n) AS source, id(m) AS target, type(r) AS type%s""".formatted(
                        members(from, to),
                        isAnyOf("r", config.scope().relationshipTypes()),
                        hasLabel("m"),
                        keysOf("m"),
                        key(keyType),
                        properties("r", config.relationshipProperties()));
    }

    private String members(long from, long to) {
        return "UNWIND range(" + from + ", " + to + ") AS wanted MATCH (n) WHERE id(n) = wanted AND " + hasLabel("n")
                + " UNWIND " + keysOf("n") + " AS key";
    }

    private String keysOf(String node) {
        String membership = config.scope().graphRelationship();
        return membership == null
                ? "[value IN [" + node + "." + quoted(config.graphProperty()) + "] WHERE value IS NOT NULL]"
                : "COLLECT { MATCH (owner)-[:" + quoted(membership) + "]->(" + node + ") RETURN DISTINCT id(owner) }";
    }

    private String hasLabel(String node) {
        return isAnyOf(node, config.scope().nodeLabels());
    }

    private static String key(IdType type) {
        return (type == IdType.TEXT ? "toString(key)" : "key") + " AS graph";
    }

    private static String isAnyOf(String variable, @Nullable Set<String> names) {
        if (names == null || names.isEmpty()) {
            return Boolean.toString(names == null);
        }
        return variable + ":" + names.stream().map(CypherText::quoted).collect(Collectors.joining("|"));
    }

    private static String properties(String variable, List<String> keys) {
        return IntStream.range(0, keys.size())
                .mapToObj(i ->
                        ", " + TaggedText.cypher(variable + "." + quoted(keys.get(i))) + " AS " + propertyColumn(i))
                .collect(Collectors.joining());
    }
}
