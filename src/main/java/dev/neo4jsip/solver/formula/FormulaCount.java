package dev.neo4jsip.solver.formula;

import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** One graph's count by a {@link Formula}: planned at once, and then worked out in slices by any number of threads. */
public final class FormulaCount {
    private final Formula formula;
    private final RankedGraph graph;
    private final List<Modulus> moduli;
    private final List<Planner> passes = new ArrayList<>();
    private final Agenda agenda = new Agenda();

    /** Takes time linear in the graph for each relation that the terms need. The formula must have terms. */
    public FormulaCount(Formula formula, Model model, Target target, Meter meter) {
        this.formula = formula;
        graph = new RankedGraph(model, target, formula, meter);
        for (SmallGraph term : formula.terms.keySet()) {
            for (int u = 0; u < term.size; u++) {
                for (int w = 0; w < u; w++) {
                    if (term.links(u, w) != 0) {
                        graph.build(Relation.Key.of(term, u, w), meter);
                    }
                }
            }
        }
        moduli = Modulus.covering(2 * bound(model, meter));
        for (Modulus modulus : moduli) {
            Planner planner = new Planner(graph, modulus);
            formula.terms.forEach((term, coefficient) -> {
                meter.charge(200L * term.size * term.size);
                planner.add(term, coefficient);
            });
            meter.reserve(planner.weights.bytes);
            planner.weights.stages.forEach(agenda::add);
            passes.add(planner);
        }
    }

    /** A guess, in the meter's units. */
    public double expectedWork() {
        return passes.stream().mapToDouble(pass -> pass.weights.work).sum();
    }

    public Agenda agenda() {
        return agenda;
    }

    /** Once the agenda is done: the number of matches, symmetric ones included. */
    public BigInteger matches() {
        return Modulus.combine(moduli, passes.stream().map(Planner::residue).toList());
    }

    /** No pattern has more matches than a spanning forest of it has homomorphisms. */
    private double bound(Model model, Meter meter) {
        double quick = 1;
        for (int[] component : model.shape.components) {
            quick *= graph.stars(component.length - 1);
        }
        if (quick < 0x1p62) {
            return quick;
        }
        double bound = 1;
        boolean[] seen = new boolean[formula.whole.size];
        meter.reserve((long) Double.BYTES * graph.size * seen.length);
        for (int[] component : model.shape.components) {
            bound *= Arrays.stream(trees(component[0], seen, meter)).sum();
        }
        meter.reserve(-(long) Double.BYTES * graph.size * seen.length);
        return bound;
    }

    /** By vertex: the homomorphisms of the nodes not yet seen that hang from {@code u}. */
    private double[] trees(int u, boolean[] seen, Meter meter) {
        seen[u] = true;
        double[] ways = new double[graph.size];
        Arrays.setAll(ways, v -> graph.has(v, formula.whole.sorts(u)) ? 1 : 0);
        for (int w = 0; w < seen.length; w++) {
            if (!seen[w] && formula.whole.links(u, w) != 0) {
                double[] below = trees(w, seen, meter);
                Relation.Key key = Relation.Key.of(formula.whole, u, w);
                graph.build(key, meter);
                Relation relation = graph.relation(key);
                for (int v = 0; v < ways.length; v++) {
                    double sum = 0;
                    for (int slot = relation.start[v]; slot < relation.start[v + 1]; slot++) {
                        sum += below[relation.ends[slot]];
                    }
                    ways[v] *= sum;
                }
                meter.charge((long) graph.size + relation.slots());
            }
        }
        return ways;
    }
}
