package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.config.CallConfig;
import dev.neo4jsip.config.ConfigKeys;
import dev.neo4jsip.neo4j.read.OwnerKey;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.read.Scope;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Options;
import it.unimi.dsi.fastutil.longs.LongList;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A procedure's config map, checked in full before anything is read. */
public final class Config extends CallConfig {
    final Scope scope;
    final @Nullable String snapshot;
    final boolean cache;
    final PropertyKeys properties;
    final long timeoutMs;
    final Map<String, long[]> bindings = new HashMap<>(2);
    private final Map<String, GivenElements> bound = new HashMap<>(2);

    public Config(ConfigKeys procedure, @Nullable Map<String, Object> given) {
        super(procedure, given == null ? Map.of() : given);
        snapshot = reader.text("snapshot");
        scope = procedure.readsRelationships()
                ? readScope()
                : new Scope(reader.names("nodeLabels"), Set.of(), null, null, null);
        // An explanation rests on statistics of just the graphs that were picked.
        cache = reader.flag("cache", true) && (procedure != ConfigKeys.EXPLAIN || scope.graphKeys() == null);
        properties = new PropertyKeys(
                Set.copyOf(reader.texts("nodeProperties")), Set.copyOf(reader.texts("relationshipProperties")));
        timeoutMs = reader.integer("timeoutMs", 0, Options.NONE);
        if (scope.graphKeys() != null) {
            options.graphs(scope.graphKeys());
        }
    }

    /** For a procedure that takes stored elements, by which element ids are read. */
    public Config(ConfigKeys procedure, @Nullable Map<String, Object> given, Caller caller) {
        this(procedure, given);
        reader.entries("bind").forEach((variable, value) -> {
            GivenElements elements = GivenElements.of(value, "'" + variable + "' in 'bind'", caller.transaction());
            LongList ids = elements.ofKind(elements.relationships().isEmpty());
            bound.put(variable, elements);
            bindings.put(variable, ids.toLongArray());
            options.bind(variable, ids);
        });
        // Null is no element, and not a key left out, so that an OPTIONAL MATCH which found nothing does not ask for
        // every match.
        if (given != null && given.containsKey("containing")) {
            GivenElements elements = GivenElements.of(given.get("containing"), "'containing'", caller.transaction());
            options.containing(elements.nodes(), elements.relationships());
        }
    }

    /** Throws if a variable is bound to elements of the other kind. */
    void requireKindsOf(Pattern pattern) {
        bound.forEach((variable, elements) -> {
            boolean isRelationship = pattern.namesARelationship(variable);
            if (!elements.ofKind(isRelationship).isEmpty()) {
                if (!isRelationship) {
                    pattern.body().variableToBind(variable);
                }
                throw new IllegalArgumentException("'" + variable + "' is a "
                        + (isRelationship ? "relationship" : "node") + " of the pattern, but 'bind' gives it a "
                        + (isRelationship ? "node" : "relationship"));
            }
        });
    }

    private Scope readScope() {
        Scope read = new Scope(reader);
        Set<@Nullable Object> graphKeys = read.graphKeys();
        if (read.graphRelationship() != null
                && graphKeys != null
                && !graphKeys.stream().allMatch(OwnerKey.class::isInstance)) {
            throw reader.wrongType("graphs", "a list of owner nodes");
        }
        if (graphKeys != null && !read.isCollection() && !reader.has("snapshot")) {
            throw new IllegalArgumentException(
                    "'graphs' picks from a collection: set 'graphProperty' or 'graphRelationship' too");
        }
        return read;
    }
}
