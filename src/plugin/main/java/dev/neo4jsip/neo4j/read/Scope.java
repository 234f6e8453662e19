package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.config.GraphScope;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.MapReader;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.scan.view.Projection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterable;

/** A scope in a Neo4j database. Its graph keys are in the form of {@link #keyOf}. */
public final class Scope extends GraphScope {
    private static final long serialVersionUID = 1;

    /** The order of a collection's graphs. */
    public static final Comparator<@Nullable Object> KEY_ORDER = Memberships::compareKeys;

    public Scope(
            @Nullable Set<String> nodeLabels,
            @Nullable Set<String> relationshipTypes,
            @Nullable String graphProperty,
            @Nullable String graphRelationship,
            @Nullable Set<@Nullable Object> graphKeys) {
        super(nodeLabels, relationshipTypes, graphProperty, graphRelationship, graphKeys);
    }

    public Scope(MapReader config) {
        super(config, Scope::keyOf);
    }

    /** The form of a value or an owner node in which equal keys are {@code equals}. */
    public static @Nullable Object keyOf(@Nullable Object value) {
        return value instanceof Node owner ? new OwnerKey(EntityIds.of(owner)) : Values.groupingKey(value);
    }

    /** The in-scope types of which a relationship that the expression accepts has one; null if that could be any. */
    @Nullable
    Set<String> typesAmong(LabelExpression wanted) {
        Set<String> types = wanted.cover().orElse(relationshipTypes());
        return types == null
                ? null
                : new TreeSet<>(types.stream().filter(this::includesType).toList());
    }

    /** The distinct owners of a node, in the order of their ids. */
    List<OwnerKey> ownersOf(Node member) {
        Set<Long> ids = new HashSet<>();
        try (ResourceIterable<Relationship> memberships =
                member.getRelationships(Direction.INCOMING, RelationshipType.withName(graphRelationship()))) {
            memberships.forEach(membership -> ids.add(EntityIds.start(membership)));
        }
        // A membership that was deleted meanwhile has a negative end.
        return ids.stream().filter(id -> id >= 0).sorted().map(OwnerKey::new).toList();
    }

    /** Whether a node is in the graph with a key, leaving its labels aside. */
    public boolean places(Node node, @Nullable Object key) {
        if (graphRelationship() != null) {
            return key instanceof OwnerKey owner && ownersOf(node).contains(owner);
        }
        return graphProperty() == null || Objects.equals(keyOf(node.getProperty(graphProperty(), null)), keyOf(key));
    }

    /** The keys of the graphs in scope that a node is in, leaving its labels aside. */
    List<@Nullable Object> graphsOf(Node node) {
        if (!isCollection()) {
            return Collections.singletonList(null);
        }
        Stream<?> keys = graphRelationship() != null
                ? ownersOf(node).stream()
                : Stream.ofNullable(node.getProperty(graphProperty(), null));
        return keys.filter(key -> includesGraph(keyOf(key)))
                .<@Nullable Object>map(Values::asList)
                .toList();
    }

    /** Roughly the nodes and relationships that a scan for a projection visits, from the store's counts. */
    public long entities(KernelSession session, Projection projection) {
        long nodes = Math.min(
                session.nodeCount(nodeLabels()),
                session.nodeCount(projection.nodes().cover().orElse(null)));
        // Few nodes are expanded one by one; many, and it is quicker to scan every relationship.
        double share = Math.min(
                1,
                (double) ScanningReader.EXPANSION_COST
                        * (double) nodes
                        / (double) Math.max(1, session.nodeCount(null)));
        return nodes + (long) (share * (double) session.relationshipCount(typesAmong(projection.types())));
    }

    /** Graphs that were read for this scope, ready for edits. */
    public GraphVersion versionOf(GraphSet graphs) {
        return GraphVersion.of(graphs, isCollection(), KEY_ORDER);
    }

    public Scope withEveryGraph() {
        return graphKeys() == null
                ? this
                : new Scope(nodeLabels(), relationshipTypes(), graphProperty(), graphRelationship(), null);
    }

    public Scope onlyGraph(@Nullable Object key) {
        return new Scope(
                nodeLabels(),
                relationshipTypes(),
                graphProperty(),
                graphRelationship(),
                Collections.singleton(keyOf(key)));
    }
}
