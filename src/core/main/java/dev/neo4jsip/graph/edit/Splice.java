package dev.neo4jsip.graph.edit;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.CopyPlan;
import dev.neo4jsip.graph.GraphRange;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.LabelCounts;
import dev.neo4jsip.graph.LabelGroups;
import dev.neo4jsip.graph.NeighbourLabels;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** Joins graphs of canonical sets into a canonical set, in linear time. Each graph keeps its inner order. Not a stable part of the interface. */
public final class Splice {
    private final List<GraphRange> parts;
    private final List<GraphSet> sources;
    private final KindTables kindTables;
    private final Guard guard;
    private final CopyPlan graphs = new CopyPlan();
    private final CopyPlan vertices = new CopyPlan();
    private final CopyPlan relationships = new CopyPlan();

    private Splice(List<GraphRange> parts, Guard guard) {
        this.parts = parts;
        this.guard = guard;
        sources = parts.stream().map(GraphRange::set).distinct().toList();
        kindTables = new KindTables(sources, List.of(), List.of());
        for (GraphRange part : parts) {
            int source = sources.indexOf(part.set());
            graphs.take(source, part.from(), part.end());
            vertices.take(source, part.firstVertex(), part.endVertex());
            relationships.take(source, part.firstRelationship(), part.endRelationship());
        }
    }

    /** The parts must be in key order. Memory is reserved only while the work lasts. */
    public static GraphSet of(List<GraphRange> parts, Guard guard) {
        if (parts.size() == 1
                && parts.get(0).equals(GraphRange.whole(parts.get(0).set()))) {
            return parts.get(0).set();
        }
        long bytes = parts.stream()
                .mapToLong(part -> part.set().bytesToCopy(part.vertexCount(), part.slotCount()))
                .sum();
        guard.reserve(bytes);
        try {
            return new Splice(parts, guard).join();
        } finally {
            guard.reserve(-bytes);
        }
    }

    private GraphSet join() {
        LabelGroups groups = groups();
        KindTables.Lists lists = lists();
        return new GraphSet(
                graphs.gather(source -> sources.get(source).keys(), new Object[graphs.size()]),
                groups,
                lists.adjacency(),
                new NeighbourLabels(groups, lists.adjacency(), parts, guard),
                new LabelCounts(groups, guard),
                lists.types(),
                GraphSet.Elements.gather(
                        sources.stream().map(GraphSet::vertices).toList(), vertices, guard),
                GraphSet.Elements.gather(
                        sources.stream().map(GraphSet::relationships).toList(), relationships, guard));
    }

    private LabelGroups groups() {
        List<int[]> kinds = sources.stream().map(kindTables::kindsOf).toList();
        int count = parts.stream()
                .mapToInt(part ->
                        part.set().groups().firstGroup[part.end()] - part.set().groups().firstGroup[part.from()])
                .sum();
        int[] firstGroup = new int[graphs.size() + 1];
        int[] firstVertex = new int[count + 1];
        int[] groupKind = new int[count];
        int graph = 0;
        for (GraphRange part : parts) {
            LabelGroups old = part.set().groups();
            int from = old.firstGroup[part.from()];
            int length = old.firstGroup[part.end()] - from;
            int to = firstGroup[graph];
            shift(old.firstGroup, part.from(), firstGroup, graph, part.graphCount() + 1, to - from);
            shift(old.firstVertex, from, firstVertex, to, length + 1, firstVertex[to] - part.firstVertex());
            CopyPlan.lookUp(old.groupKind, from, kinds.get(sources.indexOf(part.set())), groupKind, to, length, guard);
            graph += part.graphCount();
        }
        return kindTables.groups(firstGroup, firstVertex, IntArrayList.wrap(groupKind));
    }

    private KindTables.Lists lists() {
        List<int[]> edgeKinds = sources.stream().map(kindTables::edgeKindsOf).toList();
        int[] start = new int[vertices.size() + 1];
        int[] neighbour = new int[parts.stream().mapToInt(GraphRange::slotCount).sum()];
        int[] edgeKind = new int[neighbour.length];
        int[] firstRelationship = new int[neighbour.length];
        int vertex = 0;
        int relationship = 0;
        for (GraphRange part : parts) {
            Adjacency old = part.set().adjacency();
            int from = part.firstSlot();
            int length = part.slotCount();
            int to = start[vertex];
            shift(old.start, part.firstVertex(), start, vertex, part.vertexCount() + 1, to - from);
            shift(old.neighbour, from, neighbour, to, length, vertex - part.firstVertex());
            shift(old.firstRelationship, from, firstRelationship, to, length, relationship - part.firstRelationship());
            CopyPlan.lookUp(
                    old.edgeKind, from, edgeKinds.get(sources.indexOf(part.set())), edgeKind, to, length, guard);
            vertex += part.vertexCount();
            relationship += part.endRelationship() - part.firstRelationship();
        }
        return kindTables.lists(start, neighbour, edgeKind, firstRelationship, relationship, guard);
    }

    private static void shift(int[] source, int from, int[] target, int to, int length, int by) {
        for (int i = 0; i < length; i++) {
            target[to + i] = source[from + i] + by;
        }
    }
}
