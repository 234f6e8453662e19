package dev.neo4jsip.neo4j.snapshot;

import dev.neo4jsip.config.CoverageCheck;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.neo4j.cache.CommitBacklog;
import dev.neo4jsip.neo4j.cache.CopyVersion;
import dev.neo4jsip.neo4j.kernel.RunningDatabase;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.neo4j.read.Scope;
import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/** A named snapshot: the graphs as they were, and what was asked for when they were read. */
public final class Snapshot {
    private final String name;
    private final Scope scope;
    private final CopyVersion version;
    private final @Nullable CommitBacklog backlog;
    private final ZonedDateTime createdAt;
    private final CoverageCheck coverage;

    /** The version has one layer. Without a backlog, a refresh reads everything again. */
    Snapshot(String name, Scope scope, CopyVersion version, @Nullable CommitBacklog backlog, ZonedDateTime createdAt) {
        this.name = name;
        this.scope = scope;
        this.version = version;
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

    public GraphVersion layers() {
        return version.graphs();
    }

    public GraphSet graphs() {
        return version.graphs().layers().get(0);
    }

    public PropertyKeys keys() {
        return version.keys();
    }

    public long bytes() {
        return graphs().bytes();
    }

    public ZonedDateTime createdAt() {
        return createdAt;
    }

    /** Whether it equals what is committed. */
    public boolean isCurrent(RunningDatabase store) {
        return version.asOf() == store.lastCommitted();
    }

    CopyVersion version() {
        return version;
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
