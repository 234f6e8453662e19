package dev.neo4jsip.live;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.graph.edit.GraphEdit;
import dev.neo4jsip.graph.edit.Undo;
import dev.neo4jsip.graph.edit.Versions;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.scan.Count;
import dev.neo4jsip.scan.MatchIds;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import it.unimi.dsi.fastutil.longs.LongList;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One state of graphs that are edited. It is immutable: an edit gives the next state, which shares what stays.
 *
 * <pre>{@code
 * LiveGraphs.Step step = LiveGraphs.ofOneGraph(payments).apply(new Edit().putRelationship(7, 3, 1, "PAID", Map.of()));
 * List<MatchIds> rings = step.changes(PatternText.parse("(a)-->(b)-->(c)-->(a)"), new Options().unique(true)).created();
 * }</pre>
 *
 * An edit of one graph costs what it changes, but for a merge of the arrays now and then. In a collection it copies the graphs that it touches.
 */
public final class LiveGraphs {
    /** The matches that are only after an edit, and those that were only before it. */
    public record Changes(List<MatchIds> created, List<MatchIds> destroyed) {}

    /** One edit that has been applied. */
    public static final class Step {
        private final GraphVersion before;
        private final GraphEdit edit;
        private final LiveGraphs after;
        private Undo.@Nullable Difference difference;

        private Step(GraphVersion before, GraphEdit edit, LiveGraphs after) {
            this.before = before;
            this.edit = edit;
            this.after = after;
        }

        public LiveGraphs after() {
            return after;
        }

        /** The options say what a match is, and may have a deadline. Limits are refused. */
        public Changes changes(Pattern pattern, Options options) {
            ChangeSearch.Result result = new ChangeSearch(pattern, options).between(difference(), Guard.NONE);
            return new Changes(List.copyOf(result.created()), List.copyOf(result.destroyed()));
        }

        private synchronized Undo.Difference difference() {
            if (difference == null) {
                difference = Undo.of(before, edit, LongList.of(), Guard.NONE)
                        .differenceOf(before, after.version, Guard.NONE);
            }
            return difference;
        }
    }

    private final GraphVersion version;

    private LiveGraphs(GraphVersion version) {
        this.version = version;
    }

    /** It copies the set, which must have one graph. No two vertices may have the same id, and no two relationships. */
    public static LiveGraphs ofOneGraph(GraphSet graph) {
        return new LiveGraphs(GraphVersion.of(canonical(graph), false, Values::sortOrder));
    }

    /** The same for graphs that come and go with their vertices. Their keys must differ. */
    public static LiveGraphs ofCollection(GraphSet graphs) {
        return new LiveGraphs(GraphVersion.of(canonical(graphs), true, Values::sortOrder));
    }

    public Step apply(Edit edit) {
        GraphEdit resolved = edit.of(version);
        GraphVersion next = Versions.layered(version, resolved, Guard.NONE);
        edit.requireItsRelationshipsIn(next);
        return new Step(
                version,
                resolved,
                new LiveGraphs(Versions.isDueForAMerge(next) ? Versions.merged(next, Guard.NONE) : next));
    }

    /** As {@link Scan#count}. With {@link Options#containing} it costs what lies near those elements, and lists nothing. */
    public Count count(Pattern pattern, Options options) {
        return new Scan(version, pattern, options.copy().byId(), Guard.NONE).count();
    }

    /** Every match, as {@link Step#changes} would name it. */
    public List<MatchIds> matches(Pattern pattern, Options options) {
        return List.copyOf(
                new ChangeSearch(pattern, options).all(version, Guard.NONE).created());
    }

    private static GraphSet canonical(GraphSet set) {
        GraphSetBuilder builder = new GraphSetBuilder();
        LayeredGraph graph = new LayeredGraph(set);
        Set<Object> keys = new HashSet<>();
        LongSet ids = new LongOpenHashSet();
        for (int number = 0; number < set.graphCount(); number++) {
            requireNew(keys.add(Values.groupingKey(set.key(number))), "graphs have the key " + set.key(number));
            builder.addGraph(Values.normalise(set.key(number)));
            for (int v = set.firstVertex(number); v < set.firstVertex(number + 1); v++) {
                int copy = builder.addVertex(number, builder.labelSet(graph.labelsOf(v)), set.vertexId(v));
                requireNew(ids.add(set.vertexId(v)), "vertices have the id " + set.vertexId(v));
                graph.valuesOf(true, v).forEach((key, value) -> builder.setVertexProperty(copy, key, value));
            }
        }
        ids.clear();
        for (int r = 0; r < set.relationshipCount(); r++) {
            LayeredGraph.Link link = graph.linkOf(r);
            int copy =
                    builder.addRelationship(link.start(), link.end(), builder.type(link.type()), set.relationshipId(r));
            requireNew(ids.add(set.relationshipId(r)), "relationships have the id " + set.relationshipId(r));
            graph.valuesOf(false, r).forEach((key, value) -> builder.setRelationshipProperty(copy, key, value));
        }
        return builder.buildCanonical(Values::sortOrder, Guard.NONE);
    }

    private static void requireNew(boolean isNew, String clash) {
        if (!isNew) {
            throw new IllegalArgumentException("Two " + clash + ", so an edit could not tell them apart");
        }
    }
}
