package dev.neo4jsip.neo4j.held;

import dev.neo4jsip.config.CoverageCheck;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.neo4j.kernel.RunningDatabase;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.read.Scope;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** A named snapshot: the graphs as they were, and what was asked for when they were read. */
public final class Snapshot {
    private final String name;
    private final Scope scope;
    private final CopyVersion edition;
    private final @Nullable CommitBacklog backlog;
    private final ZonedDateTime createdAt;
    private final CoverageCheck coverage;

    /** The edition has one layer. Without a backlog, a refresh reads everything again. */
    Snapshot(String name, Scope scope, CopyVersion edition, @Nullable CommitBacklog backlog, ZonedDateTime createdAt) {
        this.name = name;
        this.scope = scope;
        this.edition = edition;
        this.backlog = backlog;
        this.createdAt = createdAt;
        coverage = new CoverageCheck(
                "Snapshot '" + name + "' was created",
                "create a snapshot",
                "snapshot '" + name + "' lacks",
                "Drop it and create it again");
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
        coverage.requireScope(asked, scope);
        if (asked.graphKeys() != null && !scope.isCollection()) {
            throw new IllegalArgumentException(
                    "'graphs' picks from a collection, but snapshot '" + name + "' is one graph");
        }
    }

    public void requireProperties(PropertyKeys tested) {
        coverage.requireProperties("nodeProperties", tested.ofNodes(), keys().ofNodes());
        coverage.requireProperties("relationshipProperties", tested.ofRelationships(), keys().ofRelationships());
    }
}
