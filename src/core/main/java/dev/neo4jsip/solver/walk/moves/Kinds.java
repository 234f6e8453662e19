package dev.neo4jsip.solver.walk.moves;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.LabelGroups;
import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.pattern.LabelExpression;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The vertices that a test on labels accepts. Two are equal if they accept the same kinds of one set of graphs. */
public final class Kinds {
    /** The smallest range that holds them. */
    public final int first;

    public final int end;
    public final int population;

    final LabelExpression labels;
    private final boolean acceptsAll;
    private final BitSet kinds;
    private final int[] vertexKind;
    // Null if the range holds no others.
    private final boolean @Nullable [] accepted;

    private Kinds(LabelGroups groups, LabelExpression labels) {
        this.labels = labels;
        acceptsAll = labels.equals(LabelExpression.any());
        kinds = labels.kindsIn(groups.index());
        vertexKind = groups.vertexKind;
        int lowest = 0;
        int highest = 0;
        int count = 0;
        for (int group = 0; group < groups.groupKind.length; group++) {
            if (kinds.get(groups.groupKind[group])) {
                lowest = count == 0 ? groups.firstVertex[group] : lowest;
                highest = groups.firstVertex[group + 1];
                count += highest - groups.firstVertex[group];
            }
        }
        first = lowest;
        end = highest;
        population = count;
        boolean[] table = new boolean[count == end - first ? 0 : groups.kindCount()];
        for (int kind = 0; kind < table.length; kind++) {
            table[kind] = kinds.get(kind);
        }
        accepted = table.length == 0 ? null : table;
    }

    public static Kinds of(GraphSet graphs, LabelExpression labels) {
        return IndexStore.of(graphs).get(labels, Kinds.class, () -> new Kinds(graphs.groups(), labels));
    }

    /** For any vertex that has a number in a graph over the same set. */
    boolean accepts(int vertex, LayeredGraph graph) {
        return vertex < vertexKind.length ? accepts(vertex) : (acceptsAll || labels.accepts(graph.labelsOf(vertex)));
    }

    public boolean accepts(int vertex) {
        return vertex >= first && vertex < end && (accepted == null || accepted[vertexKind[vertex]]);
    }

    /** A new set. */
    public BitSet kinds() {
        return (BitSet) kinds.clone();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Kinds them && kinds.equals(them.kinds);
    }

    @Override
    public int hashCode() {
        return kinds.hashCode();
    }
}
