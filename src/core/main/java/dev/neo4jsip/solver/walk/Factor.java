package dev.neo4jsip.solver.walk;

import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.solver.walk.moves.Check;
import dev.neo4jsip.solver.walk.moves.Edges;
import dev.neo4jsip.solver.walk.moves.Frame;
import dev.neo4jsip.solver.walk.moves.Vertices;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One thing that a match has to satisfy. */
sealed interface Factor {
    /** Those that it ties together. Never written to. */
    BitSet variables();

    /**
     * A relationship between two nodes.
     *
     * @param leg -1 if one only has to exist
     */
    record Edge(
            BitSet variables,
            int leg,
            int from,
            int to,
            int slot,
            int variable,
            LabelExpression types,
            Edges.Direction direction)
            implements Factor {}

    /** The route of a leg that repeats. */
    record Path(BitSet variables, int leg) implements Factor {}

    /** What is left of a {@link Path} once its end is known to be reachable. */
    record Confirmation(BitSet variables, int leg) implements Factor {}

    /** An {@code OPTIONAL MATCH}, which finds its {@code own} variables. */
    record Option(BitSet variables, int block, BitSet own) implements Factor {}

    /**
     * What is checked once its variables have their elements.
     *
     * @param share of the ways that pass, as a guess
     * @param opposite the factor that holds exactly where this does not, or -1
     */
    record Test(
            BitSet variables,
            Check check,
            double share,
            double cost,
            int opposite,
            List<Generator> generators,
            @Nullable Role role)
            implements Factor {
        Test(BitSet variables, Check check, double share, double cost) {
            this(variables, check, share, cost, -1, List.of(), null);
        }

        Test with(Role other) {
            return new Test(variables, check, share, cost, opposite, generators, other);
        }

        Test with(List<Generator> others) {
            return new Test(variables, check, share, cost, opposite, others, role);
        }

        Test withOpposite(int factor) {
            return new Test(variables, check, share, cost, factor, generators, role);
        }
    }

    /**
     * A way to get the candidates of a node, or of a relationship's variable, from a test.
     *
     * @param needs the variables that must have their elements
     * @param ways how many there are, after the test
     * @param isExact whether they need not be tested
     * @param copied the node whose vertex is the only one, or -1
     */
    record Generator(
            int node,
            BitSet needs,
            double ways,
            double cost,
            boolean isExact,
            Rewrite rewrite,
            Function<Frame, Vertices.Source> source,
            int copied) {
        Generator(
                int node,
                BitSet needs,
                double ways,
                double cost,
                boolean isExact,
                Rewrite rewrite,
                Function<Frame, Vertices.Source> source) {
            this(node, needs, ways, cost, isExact, rewrite, source, -1);
        }
    }

    /** What a planner can know of a test, beyond its check. */
    sealed interface Role {}

    /** That two nodes, or the relationships of two legs, differ. */
    record Differ(boolean ofNodes, int one, int other) implements Role {}

    /** That a route keeps clear of the element in a slot, or else of another route. */
    record Avoid(int leg, boolean ofNodes, int slot, int otherLeg) implements Role {}

    /** A condition on each repetition of a leg, or on each one and the one before. */
    record EachStep(int leg, Expression condition, boolean isOfPairs) implements Role {}

    /** A condition as it is written, but for the ends of routes, which it takes from their slots. */
    record Written(Expression condition) implements Role {}
}
