package dev.neo4jsip.scan.view;

import dev.neo4jsip.graph.Bundle;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Properties;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.values.Values;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Which elements of a set have the labels, types, directions and properties that a pattern's elements ask for. Conditions
 * are left to the solver. Safe to share between threads.
 */
final class ElementFilter {
    final GraphSet graphs;
    private final Pattern pattern;
    private final Verdicts[] kinds;
    private final Verdicts[] types;
    private final Verdicts[] edgeKinds;
    private final @Nullable IntPredicate[] nodeTests;
    private final @Nullable IntPredicate[] relationshipTests;

    private record EdgeTest(LabelExpression types, boolean directed) {}

    /** Remembers a test on small numbers. Threads that race only repeat it. */
    private static final class Verdicts {
        private final byte[] known;
        private final IntPredicate test;

        Verdicts(int size, IntPredicate test) {
            known = new byte[size];
            this.test = test;
        }

        boolean on(int number) {
            byte verdict = known[number];
            if (verdict == 0) {
                verdict = (byte) (test.test(number) ? 1 : -1);
                known[number] = verdict;
            }
            return verdict > 0;
        }
    }

    ElementFilter(GraphSet graphs, Pattern pattern) {
        this.graphs = graphs;
        this.pattern = pattern;
        kinds = new Verdicts[pattern.nodes().size()];
        nodeTests = new IntPredicate[kinds.length];
        Map<LabelExpression, Verdicts> byLabels = new HashMap<>();
        for (int u = 0; u < kinds.length; u++) {
            Pattern.Node node = pattern.nodes().get(u);
            kinds[u] = byLabels.computeIfAbsent(
                    node.labels(),
                    test -> new Verdicts(
                            graphs.groups().kindCount(),
                            kind -> test.accepts(graphs.groups().labels(kind))));
            nodeTests[u] = having(node.properties(), graphs.vertexProperties());
        }
        types = new Verdicts[pattern.relationships().size()];
        edgeKinds = new Verdicts[types.length];
        relationshipTests = new IntPredicate[types.length];
        Map<LabelExpression, Verdicts> byTypes = new HashMap<>();
        Map<EdgeTest, Verdicts> bySteps = new HashMap<>();
        for (int r = 0; r < types.length; r++) {
            int position = r;
            Pattern.Relationship relationship = pattern.relationships().get(r);
            types[r] = byTypes.computeIfAbsent(
                    relationship.types(),
                    test -> new Verdicts(
                            graphs.types().size(),
                            type -> test.accepts(Set.of(graphs.types().get(type)))));
            edgeKinds[r] = bySteps.computeIfAbsent(
                    new EdgeTest(relationship.types(), relationship.directed()),
                    step -> new Verdicts(
                            graphs.adjacency().edgeKindCount(), kind -> anyOf(position, kind, 0, any -> true)));
            relationshipTests[r] = having(relationship.properties(), graphs.relationshipProperties());
        }
    }

    boolean node(int u, int vertex) {
        IntPredicate test = nodeTests[u];
        return kinds[u].on(graphs.groups().vertexKind[vertex]) && (test == null || test.test(vertex));
    }

    /** Whether a slot has a relationship for {@code r}, if its owner is the image of r's start, or else of its end. */
    boolean slot(int r, int slot, boolean ownerStarts) {
        int edgeKind = graphs.adjacency().edgeKind[slot] ^ (ownerStarts ? 0 : 1);
        IntPredicate test = relationshipTests[r];
        return edgeKinds[r].on(edgeKind)
                && (test == null || anyOf(r, edgeKind, graphs.adjacency().firstRelationship[slot], test));
    }

    /** Whether one of a bundle's relationships that have r's type and direction passes a test. */
    private boolean anyOf(int r, int edgeKind, int firstRelationship, IntPredicate test) {
        Bundle bundle = graphs.adjacency().bundle(edgeKind);
        int first = firstRelationship;
        for (int run = 0; run < bundle.runCount(); first += bundle.count(run++)) {
            boolean fits = fitsRun(r, bundle, run, edgeKind);
            for (int i = 0; fits && i < bundle.count(run); i++) {
                if (test.test(first + i)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether one of a slot's relationships has r's type and direction. */
    boolean relationship(int r, int slot, boolean ownerStarts, int relationship) {
        int edgeKind = graphs.adjacency().edgeKind[slot] ^ (ownerStarts ? 0 : 1);
        Bundle bundle = graphs.adjacency().bundle(edgeKind);
        int run = 0;
        for (int offset = relationship - graphs.adjacency().firstRelationship[slot]; offset >= bundle.count(run); ) {
            offset -= bundle.count(run++);
        }
        return fitsRun(r, bundle, run, edgeKind);
    }

    private boolean fitsRun(int r, Bundle bundle, int run, int edgeKind) {
        return types[r].on(bundle.type(run))
                && (!pattern.relationships().get(r).directed() || bundle.leaves(run, edgeKind));
    }

    private static @Nullable IntPredicate having(Map<String, @Nullable Object> wanted, Properties stored) {
        if (wanted.isEmpty()) {
            return null;
        }
        Properties.Column[] columns =
                wanted.keySet().stream().map(stored::column).toArray(Properties.Column[]::new);
        @Nullable Object[] values = wanted.values().toArray();
        return element -> {
            for (int i = 0; i < columns.length; i++) {
                if (!Values.areEqual(columns[i].get(element), values[i])) {
                    return false;
                }
            }
            return true;
        };
    }
}
