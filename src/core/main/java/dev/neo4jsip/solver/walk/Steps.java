package dev.neo4jsip.solver.walk;

import static dev.neo4jsip.solver.walk.Variables.setOf;

import dev.neo4jsip.solver.conditions.Difference;
import dev.neo4jsip.solver.conditions.DifferenceReader;
import dev.neo4jsip.solver.conditions.Inequality;
import dev.neo4jsip.solver.walk.Draft.Choice;
import dev.neo4jsip.solver.walk.moves.Check;
import dev.neo4jsip.solver.walk.moves.Edges;
import dev.neo4jsip.solver.walk.moves.Expand;
import dev.neo4jsip.solver.walk.moves.Hop;
import dev.neo4jsip.solver.walk.moves.Kinds;
import dev.neo4jsip.solver.walk.moves.Seeds;
import dev.neo4jsip.solver.walk.moves.Vertices;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** Lists the moves that can come next in a part, with guesses at their ways and costs. */
final class Steps {
    private static final double COST_OF_A_JUMP = 5;
    private static final double VERTICES_IN_THE_CACHE = 30_000;
    // Real graphs close more rings than random ones.
    private static final double LEAST_SHARE_THAT_CLOSES = 0.01;
    private static final double SHARE_OF_A_CLOSED_WINDOW = 0.2;

    private final Factors factors;
    private final Request.Need need;
    private final List<List<Difference>> implied;

    Steps(Factors factors) {
        this.factors = factors;
        need = factors.request.need();
        implied = factors.differences.stream().map(DifferenceReader::implied).toList();
    }

    /** Without the optional parts. {@code wanted} are the variables whose every way counts. */
    List<Choice> in(Part part, BitSet wanted, boolean ignoresRepeats) {
        List<Choice> choices = new ArrayList<>();
        boolean hasRoutes = false;
        for (int i = part.factors().nextSetBit(0); i >= 0; i = part.factors().nextSetBit(i + 1)) {
            Factor factor = factors.all.get(i);
            if (factor instanceof Factor.Edge edge) {
                addEdge(part, i, edge, wanted, ignoresRepeats, choices);
            } else if (factor instanceof Factor.Path || factor instanceof Factor.Confirmation) {
                hasRoutes |= factor instanceof Factor.Path;
                new RouteSteps(factors, part, i).addAll(wanted, ignoresRepeats, choices);
            }
        }
        boolean scans = choices.isEmpty() || hasRoutes;
        Variables.common(part.open(), factors.variables.nodesOf(part.block())).stream()
                .forEach(node -> choices.addAll(vertices(part, node, scans, false)));
        return choices;
    }

    /** The moves that give a node its candidates without following a relationship. */
    List<Choice> vertices(Part part, int node, boolean scans, boolean isRoot) {
        List<Choice> choices = new ArrayList<>();
        Kinds kinds = factors.kinds(node);
        for (int i = part.factors().nextSetBit(0); i >= 0; i = part.factors().nextSetBit(i + 1)) {
            if (!(factors.all.get(i) instanceof Factor.Test test)) {
                continue;
            }
            for (Factor.Generator generator : test.generators()) {
                if (generator.node() == node && !generator.needs().intersects(part.open())) {
                    Draft draft = new Draft(factors, part, setOf(node), generator.isExact() ? setOf(i) : new BitSet());
                    boolean isTested =
                            !generator.isExact() && !draft.rest.factors().get(i);
                    choices.add(draft.choice(
                                    frame -> new Vertices(
                                            node, kinds, generator.source().apply(frame), isRoot, draft.checks, frame),
                                    List.of(),
                                    generator.ways() * draft.share / (isTested ? test.share() : 1),
                                    generator.cost() + generator.ways() * draft.costOfChecks,
                                    Set.of(generator.rewrite()))
                            .with(
                                    generator.copied() < 0
                                            ? null
                                            : new Draft.Copying(generator.copied(), node, kinds, draft.checks)));
                }
            }
        }
        if (scans && choices.isEmpty()) {
            Draft draft = new Draft(factors, part, setOf(node), new BitSet());
            double population = factors.population(node);
            choices.add(draft.choice(
                    frame -> new Vertices(node, kinds, null, isRoot, draft.checks, frame),
                    List.of(),
                    population * draft.share,
                    population * (1 + draft.costOfChecks),
                    Set.of()));
        }
        return choices;
    }

    /** The moves that start at relationships which some test lists. */
    List<Choice> seeds(Part part) {
        List<Choice> choices = new ArrayList<>();
        part.factors().stream().forEach(i -> {
            if (factors.all.get(i) instanceof Factor.Edge edge) {
                choices.addAll(seeds(part, i, edge));
            }
        });
        return choices;
    }

    private List<Choice> seeds(Part part, int number, Factor.Edge edge) {
        List<Choice> choices = new ArrayList<>(0);
        for (int i = part.factors().nextSetBit(0); i >= 0; i = part.factors().nextSetBit(i + 1)) {
            for (Factor.Generator generator :
                    factors.all.get(i) instanceof Factor.Test test ? test.generators() : List.<Factor.Generator>of()) {
                if (generator.node() == edge.variable() && !generator.needs().intersects(part.open())) {
                    Draft draft = new Draft(
                            factors, part, edge.variables(), generator.isExact() ? setOf(number, i) : setOf(number));
                    Hop hop = new Hop(
                            edge.leg(),
                            edge.from(),
                            edge.slot(),
                            edge.to(),
                            factors.edges(edge, false),
                            edge.from() == edge.to(),
                            false,
                            true,
                            draft.checks);
                    choices.add(draft.choice(
                            frame -> new Seeds(hop, generator.source().apply(frame), frame),
                            List.of(edge.leg()),
                            generator.ways(),
                            generator.cost(),
                            Set.of(Rewrite.SEEDS)));
                }
            }
        }
        return choices;
    }

    private void addEdge(
            Part part, int number, Factor.Edge edge, BitSet wanted, boolean ignoresRepeats, List<Choice> choices) {
        boolean hasFrom = !part.open().get(edge.from());
        boolean hasTo = !part.open().get(edge.to());
        if (!hasFrom && !hasTo) {
            choices.addAll(seeds(part, number, edge));
            return;
        }
        boolean closes = hasFrom && hasTo;
        boolean isBackwards = closes ? costOfASeek(part, edge, true) < costOfASeek(part, edge, false) : hasTo;
        int from = isBackwards ? edge.to() : edge.from();
        int to = isBackwards ? edge.from() : edge.to();
        Edges edges = factors.edges(edge, isBackwards);
        Draft draft =
                new Draft(factors, part, closes ? setOf(edge.variable()) : setOf(edge.variable(), to), setOf(number));
        BitSet read = Variables.union(wanted, factors.variablesOf(draft.rest.factors()));
        boolean isOnce = edge.leg() < 0 || (ignoresRepeats && !read.get(edge.variable()));
        addImplied(part, draft);
        boolean keepsOrder =
                need.keepsOrder() || (isOnce && (!ignoresRepeats || need.listed() == Request.Listed.NODES));
        Hop hop = new Hop(
                edge.leg() < 0 ? Hop.NO_LEG : edge.leg(),
                from,
                edge.slot(),
                to,
                edges,
                closes,
                isOnce,
                keepsOrder,
                draft.checks);
        // A vertex that was reached along a relationship tends to have more of any kind.
        double fanOut = factors.fanOut(edges)
                * (from == part.root() ? 1 : Math.pow(edges.sample().skew(), 0.7));
        double tried = closes
                ? Math.min(1, Math.max(Math.min(fanOut, LEAST_SHARE_THAT_CLOSES), fanOut / factors.population(to)))
                : fanOut;
        boolean isSorted = hop.sortedBy() != null;
        double narrowed = isSorted && hop.windows().all().get(0).isClosed() ? SHARE_OF_A_CLOSED_WINDOW : 1;
        // The length of a row is known without a look at it.
        boolean isOnlyCounted = draft.checks.isEmpty() && !draft.binds.intersects(read);
        double cost = closes
                ? costOfASeek(part, edge, isBackwards) + tried * draft.costOfChecks
                : (isOnlyCounted ? 1 : isSorted ? 3 : 2) * costOfAccess(part, from)
                        + (isOnlyCounted ? 0 : tried * narrowed * (1 + draft.costOfChecks));
        choices.add(draft.choice(
                        frame -> new Expand(hop, frame),
                        isOnce ? List.of() : List.of(edge.leg()),
                        tried * narrowed * draft.share,
                        cost,
                        isSorted ? Set.of(Rewrite.WINDOW) : Set.of())
                .with(new Draft.Along(
                        hop,
                        factors.edges(edge, !isBackwards),
                        read.get(edge.variable())
                                || hop.checks().stream()
                                        .anyMatch(check -> check instanceof Check.Same same && !same.ofNodes()))));
    }

    private double costOfASeek(Part part, Factor.Edge edge, boolean isBackwards) {
        Edges edges = factors.edges(edge, isBackwards);
        return 2 * costOfAccess(part, isBackwards ? edge.to() : edge.from())
                + 1.5 * Math.log1p(factors.fanOut(edges) * edges.sample().skew());
    }

    /** Of reading something that is kept by a node's vertex. It is a jump in memory, unless they are few or come in order. */
    double costOfAccess(Part part, int node) {
        return node == part.root()
                ? 0.5
                : Math.min(COST_OF_A_JUMP, 1 + factors.population(node) / VERTICES_IN_THE_CACHE);
    }

    /** What follows from chains of differences prunes sooner than they do. As factors, those would tie pieces together. */
    private void addImplied(Part part, Draft draft) {
        for (Difference difference : implied.get(part.block())) {
            BitSet both = setOf(
                    factors.variables.of(difference.plus().element()),
                    factors.variables.of(difference.minus().element()));
            if (both.intersects(draft.binds)
                    && !both.intersects(draft.rest.open())
                    && Variables.without(both, factors.variablesOf(part.factors()))
                            .isEmpty()) {
                draft.checks.add(new Check.Bounds(List.of(new Inequality(difference)), null));
            }
        }
    }
}
