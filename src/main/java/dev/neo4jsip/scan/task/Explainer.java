package dev.neo4jsip.scan.task;

import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.parallel.GraphSelection;
import dev.neo4jsip.solver.diagnosis.Diagnosis;
import dev.neo4jsip.solver.diagnosis.Diagnosis.Obstacle;
import dev.neo4jsip.solver.diagnosis.Estimates;
import dev.neo4jsip.solver.model.Model;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Sums up the diagnoses of a scan's graphs. */
public final class Explainer {
    // Candidates, root domains, and the two sets that LAD keeps; then the arrays that renumber the graph.
    private static final int BITSETS_PER_NODE = 4;
    private static final int BYTES_PER_VERTEX = 48;

    public interface ExplanationFactory<T> {
        T of(
                Map<String, Map<String, Long>> candidates,
                long graphs,
                long candidateGraphs,
                @Nullable String reason,
                double expectedSolutions,
                @Nullable Double constrainedness,
                long memoryBytes);
    }

    private Explainer() {}

    public static <T> T explain(Model model, GraphSelection selection, Guard guard, ExplanationFactory<T> factory) {
        Diagnosis diagnosis = new Diagnosis(model, guard);
        Obstacle closest = null;
        long open = 0;
        double expected = 0;
        double constrainedness = Double.NaN;
        long largest = 0;
        for (int position = 0; position < selection.size(); position++) {
            int graph = selection.graphAt(position);
            Obstacle obstacle = CurrentGuard.with(guard, () -> diagnosis.examine(graph));
            open += obstacle == null ? 1 : 0;
            closest = closest == null || (obstacle != null && obstacle.stage() > closest.stage()) ? obstacle : closest;
            Estimates estimates = diagnosis.estimates();
            expected += Math.exp(estimates.logSolutions());
            int vertices = model.graphs.firstVertex(graph + 1) - model.graphs.firstVertex(graph);
            if (vertices > largest) {
                largest = vertices;
                constrainedness = estimates.constrainedness();
            }
        }
        return factory.of(
                candidates(model, diagnosis),
                selection.size(),
                open,
                open > 0 ? null : reason(closest, selection.size()),
                expected,
                Double.isFinite(constrainedness) ? constrainedness : null,
                model.graphs.bytes()
                        + largest * (BYTES_PER_VERTEX + (long) BITSETS_PER_NODE * model.shape.size / Byte.SIZE));
    }

    private static String reason(@Nullable Obstacle closest, int graphs) {
        if (closest == null) {
            return "there is no graph in scope";
        }
        return (graphs == 1 ? "" : "none of the " + graphs + " graphs can match; in one of the closest: ")
                + closest.reason();
    }

    private static Map<String, Map<String, Long>> candidates(Model model, Diagnosis diagnosis) {
        Map<String, Map<String, Long>> byNode = new LinkedHashMap<>();
        for (int u = 0; u < model.shape.size; u++) {
            Map<String, Long> byFilter = new LinkedHashMap<>();
            for (int filter = 0; filter < Diagnosis.FILTERS.size(); filter++) {
                byFilter.put(Diagnosis.FILTERS.get(filter), diagnosis.left[u][filter]);
            }
            byNode.put(model.pattern.nodes().get(u).name(), byFilter);
        }
        return byNode;
    }
}
