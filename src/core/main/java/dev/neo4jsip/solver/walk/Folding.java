package dev.neo4jsip.solver.walk;

import dev.neo4jsip.pattern.Output;
import dev.neo4jsip.pattern.Output.Definition;
import dev.neo4jsip.pattern.condition.Aggregate;
import dev.neo4jsip.pattern.condition.Expression;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Finds the pieces of a query that a {@link Fold} can total, since nothing but plain aggregates reads them. */
final class Folding {
    private final Factors factors;
    private final Map<Definition, BitSet> foldable = new LinkedHashMap<>();
    private final BitSet readOtherwise = new BitSet();

    Folding(Factors factors) {
        this.factors = factors;
        List<Output.Grouping> groupings = factors.body.output().groupings();
        if (groupings.isEmpty()
                || factors.request.start() != Request.Start.GRAPH
                || factors.request.need().listed() != Request.Listed.NOTHING) {
            return;
        }
        groupings.get(0).definitions().forEach(definition -> {
            BitSet read = factors.variables.of(definition.value());
            if (definition.value() instanceof Expression.Call call
                    && call.callee() instanceof Aggregate aggregate
                    && !aggregate.isDistinct()
                    && aggregate.kind() != Aggregate.Kind.COLLECT) {
                foldable.put(definition, read);
            } else {
                readOtherwise.or(read);
            }
        });
    }

    /** The aggregates that read a piece; none unless they can be folded. */
    List<Definition> totalsOf(Part piece) {
        if (foldable.isEmpty() || piece.block() != 0 || piece.open().intersects(readOtherwise)) {
            return List.of();
        }
        BitSet boundary = piece.boundary(factors);
        BitSet known = Variables.union(boundary, piece.open());
        int node = boundary.nextSetBit(0);
        List<Definition> totals = foldable.keySet().stream()
                .filter(total -> readBy(total).intersects(piece.open()))
                .toList();
        return boundary.cardinality() == 1
                        && factors.variables.isNode(node)
                        && factors.variables.isSurelyAnElement(node, 0)
                        && totals.stream()
                                .allMatch(total ->
                                        Variables.without(readBy(total), known).isEmpty())
                ? totals
                : List.of();
    }

    private BitSet readBy(Definition total) {
        return Objects.requireNonNull(foldable.get(total));
    }
}
