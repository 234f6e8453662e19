package dev.neo4jsip.neo4j.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Direction;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.RelationshipType;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** Reads all needed nodes, by key or label where an index allows it, and then the relationships between them. */
final class ScanningReader {
    private static final int MOST_SEEKS = 100_000;
    private static final int FEW_NODES = 500;
    // Starting at a node costs about as much as scanning this many relationships.
    static final int EXPANSION_COST = 8;

    private final Transaction transaction;
    private final Scope scope;
    private final Needs needs;
    private final GraphAssembler assembler;
    private final Indexes indexes;

    ScanningReader(Transaction transaction, Scope scope, Needs needs, GraphAssembler assembler, Indexes indexes) {
        this.transaction = transaction;
        this.scope = scope;
        this.needs = needs;
        this.assembler = assembler;
        this.indexes = indexes;
    }

    void read() {
        // Every needed node has a label of each of these sets.
        List<Set<String>> covers = new ArrayList<>();
        needs.nodes().cover().ifPresent(covers::add);
        if (scope.nodeLabels() != null) {
            covers.add(scope.nodeLabels());
        }
        if (!followOwners() && !seekGraphs(covers)) {
            scanNodes(covers.isEmpty() ? null : covers.get(0));
        }
        readRelationships();
    }

    private boolean followOwners() {
        if (scope.graphRelationship() == null || scope.graphKeys() == null) {
            return false;
        }
        Expansion members = new Expansion(Set.of(scope.graphRelationship()), Direction.OUTGOING);
        for (Object key : scope.graphKeys()) {
            Node owner = key instanceof OwnerKey ownerKey ? EntityIds.node(transaction, ownerKey.id()) : null;
            if (owner != null) {
                members.forEach(owner, membership -> assembler.add(membership.getEndNode()));
            }
        }
        return true;
    }

    private boolean seekGraphs(List<Set<String>> covers) {
        String property = scope.graphProperty();
        Set<@Nullable Object> keys = scope.graphKeys();
        if (property == null || keys == null) {
            return false;
        }
        for (Set<String> labels : covers) {
            if ((long) keys.size() * labels.size() <= MOST_SEEKS && areIndexed(labels, property, keys)) {
                for (String label : new TreeSet<>(labels)) {
                    keys.forEach(
                            key -> drain(transaction.findNodes(Label.label(label), property, key), assembler::add));
                }
                return true;
            }
        }
        return false;
    }

    private boolean areIndexed(Set<String> labels, String property, Set<@Nullable Object> keys) {
        return keys.stream().allMatch(key -> key != null && Indexes.isSeekable(key))
                && labels.stream().allMatch(label -> indexes.canSeek(label, property));
    }

    private void scanNodes(@Nullable Set<String> labels) {
        if (labels == null || !indexes.hasLookup(true)) {
            drain(transaction.getAllNodes().iterator(), assembler::add);
        } else {
            boolean scansTellAll = scope.nodeLabels() == null && needs.asksOnlyForSingleLabels();
            for (String label : new TreeSet<>(labels)) {
                drain(
                        transaction.findNodes(Label.label(label)),
                        scansTellAll ? assembler.takerOf(label) : assembler::add);
            }
        }
    }

    private void readRelationships() {
        Set<String> types = scope.typesAmong(needs.relationships());
        long nodes = assembler.nodeCount();
        if (types != null && types.isEmpty()) {
            return;
        }
        if (nodes <= FEW_NODES || nodes * EXPANSION_COST < indexes.nodeCount()) {
            Expansion expansion = new Expansion(scope, needs.relationships(), Direction.OUTGOING);
            for (int vertex = 0; vertex < nodes; vertex++) {
                assembler.step();
                boolean isCopy = vertex > 0 && assembler.idOf(vertex) == assembler.idOf(vertex - 1);
                Node node = isCopy ? null : EntityIds.node(transaction, assembler.idOf(vertex));
                if (node != null) {
                    expansion.forEach(node, assembler::add);
                }
            }
        } else if (types == null || !indexes.hasLookup(false) || isEveryType(types)) {
            drain(transaction.getAllRelationships().iterator(), assembler::add);
        } else {
            types.forEach(
                    type -> drain(transaction.findRelationships(RelationshipType.withName(type)), assembler::add));
        }
    }

    private boolean isEveryType(Set<String> types) {
        for (RelationshipType type : transaction.getAllRelationshipTypesInUse()) {
            if (!types.contains(type.name())) {
                return false;
            }
        }
        return true;
    }

    private static <T> void drain(ResourceIterator<T> entities, Consumer<T> action) {
        try (entities) {
            while (entities.hasNext()) {
                action.accept(entities.next());
            }
        }
    }
}
