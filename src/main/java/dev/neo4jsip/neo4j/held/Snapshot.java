package dev.neo4jsip.neo4j.held;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.neo4j.kernel.RunningDatabase;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.read.Scope;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A named snapshot: the graphs as they were, and what was asked for when they were read. */
public final class Snapshot {
    private final String name;
    private final Scope scope;
    private final CopyVersion edition;
    private final @Nullable CommitBacklog backlog;
    private final ZonedDateTime createdAt;

    /** The edition has one layer. Without a backlog, a refresh reads everything again. */
    Snapshot(String name, Scope scope, CopyVersion edition, @Nullable CommitBacklog backlog, ZonedDateTime createdAt) {
        this.name = name;
        this.scope = scope;
        this.edition = edition;
        this.backlog = backlog;
        this.createdAt = createdAt;
    }

    public String name() {
        return name;
    }

    public Scope scope() {
        return scope;
    }

    public GraphVersion version() {
        return edition.graphs();
    }

    public GraphSet graphs() {
        return edition.graphs().layers().get(0);
    }

    public PropertyKeys keys() {
        return edition.keys();
    }

    public long bytes() {
        return graphs().bytes();
    }

    public ZonedDateTime createdAt() {
        return createdAt;
    }

    /** Whether it equals what is committed. */
    public boolean isCurrent(RunningDatabase store) {
        return edition.asOf() == store.lastCommitted();
    }

    CopyVersion edition() {
        return edition;
    }

    @Nullable
    CommitBacklog backlog() {
        return backlog;
    }

    /** A call may repeat the snapshot's scope, but cannot have another. */
    public void requireScope(Scope asked) {
        requireSame("nodeLabels", asked.nodeLabels(), scope.nodeLabels());
        requireSame("relationshipTypes", asked.relationshipTypes(), scope.relationshipTypes());
        requireSame("graphProperty", asked.graphProperty(), scope.graphProperty());
        requireSame("graphRelationship", asked.graphRelationship(), scope.graphRelationship());
        if (asked.graphKeys() != null && !scope.isCollection()) {
            throw new IllegalArgumentException(
                    "'graphs' picks from a collection, but snapshot '" + name + "' is one graph");
        }
    }

    public void requireProperties(PropertyKeys tested) {
        requireAll("nodeProperties", tested.ofNodes(), keys().ofNodes());
        requireAll("relationshipProperties", tested.ofRelationships(), keys().ofRelationships());
    }

    private void requireSame(String key, @Nullable Object asked, @Nullable Object held) {
        if (asked != null && !Objects.equals(asked, held)) {
            throw new IllegalArgumentException("Snapshot '" + name + "' was created with " + key + ": " + held
                    + ". Leave the key out, or create a snapshot with " + key + ": " + asked);
        }
    }

    private void requireAll(String key, Set<String> tested, Set<String> held) {
        Set<String> missing = new TreeSet<>(tested);
        missing.removeAll(held);
        if (!missing.isEmpty()) {
            Set<String> all = new TreeSet<>(held);
            all.addAll(missing);
            throw new IllegalArgumentException("The pattern tests " + missing + ", which snapshot '" + name
                    + "' lacks. Drop it and create it again with " + key + ": ['" + String.join("', '", all) + "']");
        }
    }
}
