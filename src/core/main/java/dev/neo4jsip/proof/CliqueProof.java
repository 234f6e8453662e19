package dev.neo4jsip.proof;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.solver.clique.CliqueLog;
import dev.neo4jsip.solver.clique.CliqueSearch;
import dev.neo4jsip.solver.clique.MaximumClique;
import dev.neo4jsip.solver.model.Meter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;

/**
 * Runs the clique search on a model, and proves its bounds (Gocht et al., 2020): at most one vertex of each colour is chosen, and
 * the sum of those constraints contradicts the demand for a larger clique. The colours are found anew, so a wrong bound is refused.
 */
final class CliqueProof implements CliqueLog {
    private final CliqueModel model;
    private final ProofWriter out;
    private final Meter meter;
    private final IntArrayList chosen = new IntArrayList();
    // After each choice: the vertices that could come next, in the search's order.
    private final Deque<IntList> open = new ArrayDeque<>();
    // The first choice's neighbours whose turn is yet to come. Each clause holds only while none of them is chosen.
    private final List<String> deferred = new ArrayList<>();
    private int[] peeled = {};
    private IntList best = IntList.of();
    private long demand;

    private CliqueProof(CliqueModel model, ProofWriter out, Meter meter) {
        this.model = model;
        this.out = out;
        this.meter = meter;
    }

    /** The largest clique, which is the last one that the proof shows. */
    static IntList write(CliqueModel model, ProofWriter out, Guard guard) {
        Meter meter = new Meter(guard);
        CliqueProof proof = new CliqueProof(model, out, meter);
        proof.showChosen();
        MaximumClique search = new MaximumClique(meter, proof);
        search.start(proof.lists(), 0, Integer.MAX_VALUE);
        search.advance(Long.MAX_VALUE);
        out.contradiction();
        return proof.best;
    }

    private CliqueSearch.Lists lists() {
        int[] start = new int[model.neighbours.length + 1];
        for (int v = 0; v < model.neighbours.length; v++) {
            start[v + 1] = start[v] + model.neighbours[v].cardinality();
        }
        meter.reserve(8L * start[model.neighbours.length]);
        int[] neighbour =
                Arrays.stream(model.neighbours).flatMapToInt(BitSet::stream).toArray();
        return new CliqueSearch.Lists(start, neighbour, 0, model.neighbours.length);
    }

    @Override
    public void peeled(int[] order) {
        peeled = Arrays.copyOf(order, model.neighbours.length);
    }

    @Override
    public void choose(int vertex) {
        IntList next = new IntArrayList();
        if (chosen.isEmpty()) {
            deferred.clear();
            boolean isLater = true;
            for (int i = peeled.length - 1; i >= 0; i--) {
                isLater &= peeled[i] != vertex;
                if (model.neighbours[vertex].get(peeled[i]) && isLater) {
                    next.add(peeled[i]);
                } else if (model.neighbours[vertex].get(peeled[i])) {
                    deferred.add(model.variables.get(peeled[i]));
                }
            }
        } else {
            open.element().rem(vertex);
            open.element().intStream().filter(model.neighbours[vertex]::get).forEach(next::add);
        }
        open.push(next);
        chosen.add(vertex);
        if (chosen.size() > best.size()) {
            showChosen();
        }
    }

    private void showChosen() {
        best = chosen.clone();
        List<String> literals = new ArrayList<>();
        model.variables.forEach(variable -> literals.add("~" + variable));
        best.forEach(v -> literals.set(v, model.variables.get(v)));
        out.level(0);
        demand = out.improvement(literals);
    }

    @Override
    public void refute() {
        int depth = chosen.size();
        IntList left = open.pop();
        StringBuilder steps = new StringBuilder();
        // Unit propagation itself sees that there are too few.
        if (depth + left.size() > best.size()) {
            colours(left).forEach(colour -> addAtMostOne(colour, steps));
            meter.poll(steps.length());
            out.level(depth);
            out.polish(demand + steps.toString());
        }
        out.level(depth - 1);
        out.notAll(chosen.intStream().mapToObj(model.variables::get).toList(), deferred);
        out.wipe(depth);
        chosen.popInt();
    }

    /** Each vertex takes the first colour that none of its neighbours has. */
    private List<IntList> colours(IntList vertices) {
        List<IntList> colours = new ArrayList<>();
        List<BitSet> barred = new ArrayList<>();
        for (int v : vertices) {
            int colour = 0;
            while (colour < colours.size() && barred.get(colour).get(v)) {
                colour++;
            }
            if (colour == colours.size()) {
                colours.add(new IntArrayList());
                barred.add(new BitSet());
            }
            colours.get(colour).add(v);
            barred.get(colour).or(model.neighbours[v]);
        }
        return colours;
    }

    /** The constraint on n vertices, taken n - 1 times, with the next vertex's n pairs and divided by n, is that on n + 1. */
    private void addAtMostOne(IntList colour, StringBuilder steps) {
        if (colour.size() < 2) {
            return;
        }
        steps.append(' ').append(model.notBoth(colour.getInt(0), colour.getInt(1)));
        for (int n = 2; n < colour.size(); n++) {
            steps.append(' ').append(n - 1).append(" *");
            for (int earlier = 0; earlier < n; earlier++) {
                steps.append(' ')
                        .append(model.notBoth(colour.getInt(earlier), colour.getInt(n)))
                        .append(" +");
            }
            steps.append(' ').append(n).append(" d");
        }
        steps.append(" +");
    }
}
