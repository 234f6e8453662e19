package dev.neo4jsip.neo4j.cache;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.edit.Versions;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import java.util.function.LongPredicate;

/**
 * The graphs of a scope after one transaction. It never changes, so a search keeps it while later ones are made.
 *
 * @param asOf every transaction up to this one is in it. Of later ones that overlapped the reading, any part may be
 * @param suspects the nodes whose relationships were listed while such a transaction may have been relinking them
 */
public record CopyVersion(GraphVersion graphs, PropertyKeys keys, long asOf, LongPredicate suspects) {
    static final LongPredicate NO_NODE = id -> false;

    /** Graphs that are not known to equal the database at any moment. */
    public static CopyVersion unproven(GraphSet graphs, PropertyKeys keys) {
        return new CopyVersion(GraphVersion.of(graphs), keys, -1, NO_NODE);
    }

    /** Whether it is what a fresh read would give a caller that began when {@code lastCommitted} was the last. One graph may still have to be merged. */
    boolean serves(long lastCommitted, ReadRequest request) {
        return asOf >= lastCommitted
                && keys.containsAll(request.keys())
                && (!graphs.isCollection || request.form().takes(graphs));
    }

    public CopyVersion merged(Guard guard) {
        return with(Versions.merged(graphs, guard));
    }

    /** The same graphs in another form. */
    CopyVersion with(GraphVersion same) {
        return new CopyVersion(same, keys, asOf, suspects);
    }
}
