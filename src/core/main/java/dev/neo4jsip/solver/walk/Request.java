package dev.neo4jsip.solver.walk;

import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Output;
import dev.neo4jsip.solver.walk.moves.Counter;
import dev.neo4jsip.solver.walk.moves.Shared;
import dev.neo4jsip.solver.walk.moves.Slots;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a plan is wanted for. With the body and the graphs, it decides the plan.
 *
 * @param bound roughly how many elements each of the {@link Shared#bound} lists has
 * @param symmetry by node, one whose vertex has to have a lower id, or -1; none unless symmetric matches count once
 */
public record Request(
        Start start,
        Need need,
        Injectivity injectivity,
        List<Slots.Operand> operands,
        Map<Integer, Integer> bound,
        List<Integer> symmetry,
        boolean induced,
        Choices choices) {
    /** What is known when the search starts. */
    public enum Start {
        /** The graph. The first move takes the frame's share of its candidates. */
        GRAPH,
        /** The operands of a subquery. */
        OPERANDS,
        /** The vertices of the required part, with those of its routes. */
        REQUIRED_NODES,
        /** All vertices, and which optional parts are present. */
        ALL_NODES
    }

    /** Which elements have to be in the frame, beyond those that are read. */
    public enum Listed {
        NOTHING,
        /** The nodes and the vertices of routes, with any one choice of relationships where nothing depends on it. */
        NODES,
        EVERYTHING,
        /** Everything, with every condition tested as it is written, so that those without a value come to light. */
        DOUBTS
    }

    /**
     * What is wanted of the matches. Those that agree in it may come as one, with their number as the frame's weight.
     *
     * @param read the variables that will be read
     * @param enough a weight need not exceed it; with 1, a match may also come several times
     * @param keepsOrder whether the matches must come in the same order each time
     */
    public record Need(Listed listed, Set<String> read, long enough, boolean keepsOrder) {
        public Need {
            enough = enough > Integer.MAX_VALUE ? Counter.EXACTLY : enough;
        }

        public static Need count(long enough) {
            return new Need(Listed.NOTHING, Set.of(), enough, false);
        }

        /** What the first step of an output takes. */
        public static Need of(Output output, boolean keepsOrder) {
            Set<String> read = new HashSet<>();
            output.ofMatches().forEach(expression -> read.addAll(expression.variables()));
            boolean ignoresRepeats =
                    !output.groupings().isEmpty() && output.groupings().get(0).ignoresRepeats();
            long enough = ignoresRepeats
                    ? 1
                    : output.groupings().isEmpty()
                                    && output.skip() < Integer.MAX_VALUE
                                    && output.limit() < Integer.MAX_VALUE
                            ? Math.max(2, output.skip() + output.limit())
                            : Counter.EXACTLY;
            return new Need(Listed.NOTHING, read, enough, keepsOrder);
        }
    }

    public Request with(Start otherStart, Need otherNeed) {
        return new Request(otherStart, otherNeed, injectivity, operands, bound, symmetry, induced, choices);
    }
}
