package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.Properties;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.Scope;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Match;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.scan.view.ViewMatch;
import dev.neo4jsip.solver.Algorithm;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Entity;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.NotFoundException;
import org.neo4j.graphdb.Relationship;
import org.neo4j.graphdb.Transaction;

/**
 * Holds a named snapshot's matches against its {@link Baseline}, in which an id may by now mean another entity. Where nothing
 * that the match rests on has changed, it stands. Otherwise the solver decides again, on the live subgraph of its nodes.
 */
final class Recheck {
    private final Baseline baseline;
    private final Guard guard;
    private final GraphSet graphs;
    private final Scope scope;
    private final Pattern whole;
    // The expansion whose rows it checks.
    private final Pattern pattern;
    private final Options rules;
    private final Needs needs;
    private final boolean hasConditionsOnTypes;

    Recheck(Baseline baseline, Guard guard, Pattern whole, Pattern pattern, Options given) {
        this.whole = whole;
        this.baseline = baseline;
        this.guard = guard;
        this.pattern = pattern;
        rules = given.copy()
                .unique(false)
                .algorithm(Algorithm.AUTO)
                .limitPerGraph(Options.NONE)
                .concurrency(1);
        graphs = baseline.snapshot.graphs();
        scope = baseline.snapshot.scope();
        needs = Needs.of(whole.isOpen() ? whole : pattern, given.induced(), false);
        hasConditionsOnTypes = needs.testsLabels() && !pattern.relationships().isEmpty();
    }

    /** The match, perhaps with other relationships; null if the nodes no longer are one. */
    @Nullable
    ViewMatch confirm(ViewMatch row) {
        if (baseline.equalsSnapshot()) {
            return row;
        }
        GraphSet frozen = whole.looksBeyondItsNodes() ? baseline.freeze() : baseline.frozen();
        if (frozen != null) {
            return solveAgain(frozen, row);
        }
        Transaction live = baseline.transaction();
        List<Node> nodes = Entities.nodesOf(live, pattern, row);
        if (nodes == null) {
            return null;
        }
        List<Relationship> relationships =
                needs.testsOtherRelationships() || hasConditionsOnTypes || rules.parallel() == Parallel.ALL
                        ? null
                        : Entities.relationshipsOf(live, pattern, row);
        try {
            if (relationships != null
                    && areUnchanged(row.match(), row.key(), nodes)
                    && stillJoin(row.match(), nodes, relationships)) {
                return row;
            }
        } catch (NotFoundException deletedMeanwhile) {
            // The slow way copes with that.
        }
        return solveAgain(baseline.among(nodes, row.key(), needs), row);
    }

    private boolean areUnchanged(Match match, @Nullable Object key, List<Node> nodes) {
        for (int u = 0; u < nodes.size(); u++) {
            Node node = nodes.get(u);
            Set<String> labels = new HashSet<>();
            node.getLabels().forEach(label -> labels.add(label.name()));
            if (!labels.equals(graphs.groups().labels(graphs.groups().vertexKind[match.vertex(u)]))
                    || !scope.places(node, key)
                    || !hasSameValues(node, needs.nodeProperties(), graphs.vertexProperties(), match.vertex(u))) {
                return false;
            }
        }
        return true;
    }

    private boolean stillJoin(Match match, List<Node> nodes, List<Relationship> relationships) {
        for (int r = 0; r < relationships.size(); r++) {
            Pattern.Relationship wanted = pattern.relationships().get(r);
            Relationship live = relationships.get(r);
            long from = EntityIds.of(nodes.get(wanted.from()));
            long to = EntityIds.of(nodes.get(wanted.to()));
            boolean joins = (EntityIds.start(live) == from && EntityIds.end(live) == to)
                    || (!wanted.directed() && EntityIds.start(live) == to && EntityIds.end(live) == from);
            String type = live.getType().name();
            if (!joins
                    || !scope.includesType(type)
                    || !wanted.types().accepts(Set.of(type))
                    || !hasSameValues(
                            live,
                            needs.relationshipProperties(),
                            graphs.relationshipProperties(),
                            match.relationship(r))) {
                return false;
            }
        }
        return true;
    }

    private static boolean hasSameValues(Entity live, Set<String> keys, Properties held, int element) {
        for (String key : keys) {
            if (!Objects.equals(
                    Values.normalise(live.getProperty(key, null)),
                    held.column(key).get(element))) {
                return false;
            }
        }
        return true;
    }

    private @Nullable ViewMatch solveAgain(GraphSet live, ViewMatch row) {
        Options options = rules.copy().graphs(Collections.singleton(row.key()));
        // An expansion alone knows nothing of clauses, modes and optional parts.
        boolean standsAlone = whole.isFixed() || !(whole.isOpen() || rules.injectivity() == Injectivity.RELATIONSHIPS);
        if (standsAlone) {
            for (int u = 0; u < pattern.nodes().size(); u++) {
                options.bind(pattern.nodes().get(u).name(), List.of(row.nodeId(u)));
            }
        } else {
            pattern.writtenVariables().stream()
                    .filter(variable -> whole.body().canBind(variable.name()))
                    .forEach(variable -> options.bind(
                            variable.name(),
                            List.of(row.nodeId(variable.positions().get(0)))));
        }
        options.limit(standsAlone && rules.parallel() != Parallel.EACH ? 1 : Options.NONE);
        try (Cursor<Match> matches = new Scan(live, standsAlone ? pattern : whole, options, guard).matches()) {
            return matches.stream()
                    .map(match -> new ViewMatch(live, match))
                    .filter(again -> isTheSame(again, row))
                    .findFirst()
                    .orElse(null);
        }
    }

    private boolean isTheSame(ViewMatch again, ViewMatch row) {
        return again.match().pattern().variables().equals(pattern.variables())
                && IntStream.range(0, pattern.nodes().size()).allMatch(u -> again.nodeId(u) == row.nodeId(u))
                && (rules.parallel() != Parallel.EACH
                        || IntStream.range(0, pattern.relationships().size())
                                .allMatch(r -> again.relationshipId(r) == row.relationshipId(r)));
    }
}
