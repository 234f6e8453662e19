package dev.neo4jsip.solver.formula;

import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/** One graph's count by a {@link Formula}: planned at once, and then worked out in slices by any number of threads. */
public final class FormulaCount {
    private final Formula formula;
    private final AdmittedGraph graph;
    private final double bound;
    private final List<Modulus> moduli;
    // By modulus: the sum, or if the formula is by vertex, the table.
    private final List<Supplier<BigInteger>> sums = new ArrayList<>();
    private final List<Weights.Table> tables = new ArrayList<>();
    private final Agenda agenda = new Agenda();
    private double expectedWork;

    /** Takes time linear in the graph for each relation that the terms need. The formula must have terms. */
    public FormulaCount(Formula formula, Model model, Target target, Meter meter) {
        this(formula, model, target, meter, PlanChooser.CHEAPEST);
    }

    FormulaCount(Formula formula, Model model, Target target, Meter meter, PlanChooser chooser) {
        this.formula = formula;
        graph = new AdmittedGraph(model, target, formula, meter);
        formula.terms.keySet().forEach(term -> graph.buildRelationsOf(term.withoutRoot(), meter));
        bound = bound(model, meter);
        moduli = Modulus.covering(2 * bound);
        for (Modulus modulus : moduli) {
            TermPlanner planner = new TermPlanner(graph, modulus, chooser);
            plan(planner, meter);
            planner.addTo(agenda, meter);
            expectedWork += planner.weights.work;
        }
    }

    private void plan(TermPlanner planner, Meter meter) {
        List<Supplier<BigInteger>> summands = new ArrayList<>();
        if (formula.isByVertex) {
            tables.add(planner.weights.newTable());
        }
        formula.terms.forEach((term, coefficient) -> {
            meter.charge(200L * term.size * term.size);
            if (formula.isByVertex) {
                planner.countByVertex(term.withoutRoot(), term.root(), coefficient, tables.get(tables.size() - 1));
            } else {
                Supplier<BigInteger> count = planner.count(term);
                summands.add(() -> coefficient.multiply(count.get()));
            }
        });
        sums.add(() -> summands.stream().map(Supplier::get).reduce(BigInteger.ZERO, BigInteger::add));
    }

    /** A guess, in the meter's units. */
    public double expectedWork() {
        return expectedWork;
    }

    public Agenda agenda() {
        return agenda;
    }

    /**
     * Once the agenda is done: the number of matches, symmetric ones included. It is checked against what else is known.
     *
     * @param found so many of them exist for certain
     * @param symmetries the size of a group of the pattern's automorphisms
     */
    public BigInteger matches(BigInteger found, BigInteger symmetries) {
        return checked(Modulus.combine(moduli, sums.stream().map(Supplier::get).toList()), found, symmetries);
    }

    /** The same for a formula by vertex, and a vertex that is numbered from the graph's first. */
    public BigInteger matchesAt(int vertex, BigInteger found, BigInteger symmetries) {
        int number = graph.numberOf(vertex);
        return checked(number < 0 ? BigInteger.ZERO : Modulus.combineAt(moduli, tables, number), found, symmetries);
    }

    private BigInteger checked(BigInteger count, BigInteger found, BigInteger symmetries) {
        CountChecks.requireWithin(count, bound);
        CountChecks.requireAtLeast(count, found);
        CountChecks.families(count, symmetries);
        return count;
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
        meter.reserve((long) Double.BYTES * graph.size() * seen.length);
        for (int[] component : model.shape.components) {
            bound *= Arrays.stream(trees(component[0], seen, meter)).sum();
        }
        meter.reserve(-(long) Double.BYTES * graph.size() * seen.length);
        return bound;
    }

    /** By vertex: the homomorphisms of the nodes not yet seen that hang from {@code u}. */
    private double[] trees(int u, boolean[] seen, Meter meter) {
        seen[u] = true;
        double[] ways = new double[graph.size()];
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
                meter.charge((long) graph.size() + relation.slots());
            }
        }
        return ways;
    }
}
