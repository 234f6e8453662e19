package dev.neo4jsip.solver.walk;

import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.graph.LayeredGraph.Link;
import dev.neo4jsip.pattern.Subquery.Sort;
import dev.neo4jsip.pattern.Subquery.Step;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.solver.walk.moves.Check;
import dev.neo4jsip.solver.walk.moves.Edges;
import dev.neo4jsip.solver.walk.moves.Frame;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The tests that make a match induced: each relationship between the vertices of two nodes fits a step between those. For a flat body. */
final class Induction {
    private static final int WORK_OF_A_PAIR = 16;

    /** A step, and the conditions on its relationship alone. */
    private record Fitting(Step step, Edges edges, List<Expression> conditions) {}

    private Induction() {}

    static void addTo(Factors factors) {
        for (int one = 0; one < factors.body.nodes().size(); one++) {
            for (int other = 0; other <= one; other++) {
                addPair(one, other, factors);
            }
        }
    }

    private static void addPair(int one, int other, Factors factors) {
        List<Fitting> between = factors.body
                .steps()
                .filter(step ->
                        Math.max(step.left(), step.right()) == one && Math.min(step.left(), step.right()) == other)
                .map(step -> new Fitting(
                        step,
                        factors.edges(step, false),
                        factors.body.conditions().get(0).stream()
                                .filter(condition -> condition
                                        .variables()
                                        .equals(List.of(Sort.RELATIONSHIP.variable(step.relationship()))))
                                .toList()))
                .toList();
        factors.add(
                new Factor.Test(
                        Variables.setOf(one, other),
                        new Check.Plain(frame -> allFit(one, other, between, frame)),
                        0.9,
                        WORK_OF_A_PAIR),
                0);
    }

    private static BooleanSupplier allFit(int one, int other, List<Fitting> between, Frame frame) {
        Predicate<Link> fits =
                between.stream().map(fitting -> fits(fitting, frame)).reduce(link -> false, Predicate::or);
        return () -> {
            frame.spend(WORK_OF_A_PAIR);
            return frame.layered.links(frame.nodes[one], frame.nodes[other], LayeredGraph.Wanted.ALL).stream()
                    .allMatch(fits);
        };
    }

    private static Predicate<Link> fits(Fitting fitting, Frame frame) {
        List<Supplier<@Nullable Object>> conditions =
                fitting.conditions().stream().map(frame::compile).toList();
        int slot = fitting.step().relationship();
        return link -> {
            int chosen = frame.relationships[slot];
            frame.relationships[slot] = link.number();
            boolean fits =
                    fitting.edges().takes(link, frame.nodes[fitting.step().left()])
                            && conditions.stream().allMatch(condition -> Boolean.TRUE.equals(condition.get()));
            frame.relationships[slot] = chosen;
            return fits;
        };
    }
}
