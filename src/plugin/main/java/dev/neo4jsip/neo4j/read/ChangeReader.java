package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.Properties;
import dev.neo4jsip.graph.edit.GraphEdit;
import dev.neo4jsip.graph.edit.StatesById;
import dev.neo4jsip.neo4j.kernel.TouchedEntities;
import dev.neo4jsip.pattern.values.Values;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * Reads the entities that commits touched, as an edit of a copy. Later commits may show in part. That does no harm, since
 * whatever they touched is read again for them.
 */
public final class ChangeReader {
    private static final long BYTES_PER_ENTITY = 250;

    private final Transaction transaction;
    private final Scope scope;
    private final PropertyKeys keys;
    private final Guard guard;
    private final GraphEdit edit = new GraphEdit();
    private final LongSet expanded = new LongOpenHashSet();
    private int steps;

    public ChangeReader(Transaction transaction, Scope scope, PropertyKeys keys, Guard guard) {
        this.transaction = transaction;
        this.scope = scope;
        this.keys = keys;
        this.guard = guard;
    }

    /** A node's relationships are listed only if it has entered a graph, or is one of the {@code suspects}. */
    public GraphEdit read(TouchedEntities changes, GraphVersion copy, LongPredicate suspects) {
        LongList deletions = changes.deletions;
        for (int i = 0; i < deletions.size(); i += 3) {
            step();
            if (deletions.getLong(i + 1) != TouchedEntities.UNKNOWN) {
                edit.removeRelationship(deletions.getLong(i), deletions.getLong(i + 1), deletions.getLong(i + 2));
            } else {
                new StatesById(copy)
                        .relationships(deletions.getLong(i))
                        .forEach(held -> edit.removeRelationship(held.id(), held.startId(), held.endId()));
            }
        }
        Expansion expansion = new Expansion(scope.relationshipTypes(), Direction.BOTH);
        new LongOpenHashSet(changes.nodes).forEach(id -> {
            Node node = EntityIds.node(transaction, id);
            List<@Nullable Object> graphs = put(id, node);
            if (node != null && !graphs.isEmpty() && (suspects.test(id) || enters(graphs, copy.keysOf(id)))) {
                expanded.add(id);
                expansion.forEach(node, this::put);
            }
        });
        new LongOpenHashSet(changes.relationships).forEach(id -> {
            Relationship relationship = EntityIds.relationship(transaction, id);
            if (relationship != null) {
                put(relationship);
            }
        });
        return edit;
    }

    /** The nodes whose relationships were listed. */
    public LongSet expanded() {
        return expanded;
    }

    private static boolean enters(List<@Nullable Object> graphs, List<@Nullable Object> before) {
        Set<@Nullable Object> known = new HashSet<>();
        before.forEach(key -> known.add(Scope.keyOf(key)));
        return graphs.stream().anyMatch(key -> !known.contains(Scope.keyOf(key)));
    }

    /** Gives the keys of the node's graphs. */
    private List<@Nullable Object> put(long id, @Nullable Node node) {
        step();
        try {
            if (node != null) {
                Set<String> labels = new HashSet<>();
                node.getLabels().forEach(label -> labels.add(label.name()));
                List<@Nullable Object> graphs = scope.includesNode(labels) ? scope.graphsOf(node) : List.of();
                edit.putVertex(id, graphs, labels, graphs.isEmpty() ? Map.of() : values(node, keys.ofNodes()));
                return graphs;
            }
        } catch (NotFoundException deletedMeanwhile) {
            // It goes, like one that was deleted before.
        }
        edit.removeVertex(id);
        return List.of();
    }

    private void put(Relationship relationship) {
        step();
        try {
            long start = EntityIds.start(relationship);
            long end = EntityIds.end(relationship);
            if (start >= 0
                    && end >= 0
                    && scope.includesType(relationship.getType().name())) {
                edit.putRelationship(
                        EntityIds.of(relationship),
                        start,
                        end,
                        relationship.getType().name(),
                        values(relationship, keys.ofRelationships()));
            }
        } catch (NotFoundException deletedMeanwhile) {
            // The commit that deleted it will remove it.
        }
    }

    private Map<String, Object> values(Entity entity, Set<String> wanted) {
        Map<String, Object> values = new HashMap<>();
        for (String key : wanted) {
            Object value = Values.normalise(entity.getProperty(key, null));
            if (value != null) {
                guard.reserve(Properties.bytesOf(value));
                values.put(key, value);
            }
        }
        return values;
    }

    private void step() {
        guard.checkAtStep(steps++);
        guard.reserve(BYTES_PER_ENTITY);
    }
}
