package dev.neo4jsip.scan;

import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.Variable;
import dev.neo4jsip.scan.parallel.GraphSelection;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import dev.neo4jsip.solver.diagnosis.Diagnosis;
import dev.neo4jsip.solver.diagnosis.Diagnosis.Obstacle;
import dev.neo4jsip.solver.diagnosis.Estimates;
import dev.neo4jsip.solver.model.Model;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sums up the diagnoses of a scan's graphs. */
final class Explainer {
    // Candidates, root domains, and the two sets that LAD keeps; then the arrays that renumber the graph.
    private static final int BITSETS_PER_NODE = 4;
    private static final int BYTES_PER_VERTEX = 48;

    private final Map<String, Map<String, Long>> candidates = new LinkedHashMap<>();
    private final BitSet open = new BitSet();
    private @Nullable Obstacle closest;
    private double expected;
    private double constrainedness = Double.NaN;
    private long memory;

    private Explainer() {}

    /** Candidates and expected solutions add up over the expansions; constrainedness is that of the loosest. */
    static Explanation explain(
            Pattern pattern, BiFunction<Pattern, Guard, Model> compiler, GraphSelection selection, Guard guard) {
        Explainer sum = new Explainer();
        for (Pattern fixed : pattern.expansions()) {
            try (RefundableGuard account = new RefundableGuard(guard)) {
                Model model = compiler.apply(fixed, account);
                Diagnosis diagnosis = sum.examine(model, selection, account);
                Stream.concat(
                                pattern.isFixed() ? fixed.nodes().stream().map(Pattern.Node::name) : Stream.empty(),
                                fixed.writtenVariables().stream()
                                        .filter(variable -> variable.kind() == Variable.Kind.NODE)
                                        .map(Variable::name))
                        .distinct()
                        .forEach(name -> sum.addCandidates(name, diagnosis, fixed.nodeToBind(name)));
            }
        }
        return new Explanation(
                sum.candidates,
                selection.size(),
                sum.open.cardinality(),
                sum.open.isEmpty() ? reason(sum.closest, selection.size()) : null,
                sum.expected,
                Double.isFinite(sum.constrainedness) ? sum.constrainedness : null,
                sum.memory);
    }

    private Diagnosis examine(Model model, GraphSelection selection, Guard account) {
        Diagnosis diagnosis = new Diagnosis(model, account);
        double ofLargest = Double.NaN;
        long largest = 0;
        for (int position = 0; position < selection.size(); position++) {
            int graph = selection.graphAt(position);
            Obstacle obstacle = CurrentGuard.with(account, () -> diagnosis.examine(graph));
            if (obstacle == null) {
                open.set(position);
            } else if (closest == null || obstacle.stage() > closest.stage()) {
                closest = obstacle;
            }
            Estimates estimates = diagnosis.estimates();
            expected += Math.exp(estimates.logSolutions());
            int vertices = model.graphs.firstVertex(graph + 1) - model.graphs.firstVertex(graph);
            if (vertices > largest) {
                largest = vertices;
                ofLargest = estimates.constrainedness();
            }
        }
        if (Double.isFinite(ofLargest) && (Double.isNaN(constrainedness) || ofLargest < constrainedness)) {
            constrainedness = ofLargest;
        }
        memory = Math.max(
                memory,
                model.graphs.bytes()
                        + largest * (BYTES_PER_VERTEX + (long) BITSETS_PER_NODE * model.shape.size / Byte.SIZE));
        return diagnosis;
    }

    private static String reason(@Nullable Obstacle closest, int graphs) {
        if (closest == null) {
            return "there is no graph in scope";
        }
        return (graphs == 1 ? "" : "none of the " + graphs + " graphs can match; in one of the closest: ")
                + closest.reason();
    }

    private void addCandidates(String name, Diagnosis diagnosis, int u) {
        Map<String, Long> byFilter = candidates.computeIfAbsent(name, unused -> new LinkedHashMap<>());
        for (int filter = 0; filter < Diagnosis.FILTERS.size(); filter++) {
            byFilter.merge(Diagnosis.FILTERS.get(filter), diagnosis.left[u][filter], Long::sum);
        }
    }
}
