package dev.neo4jsip.solver.walk.totals;

import dev.neo4jsip.pattern.Output;
import dev.neo4jsip.solver.walk.moves.Frame;
import dev.neo4jsip.solver.walk.moves.GrowingReservation;
import dev.neo4jsip.solver.walk.moves.Move;
import dev.neo4jsip.solver.walk.moves.Weigh;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes the place of a piece that hangs off one node and that only aggregates read. It totals the piece once for each vertex, and
 * leaves those totals in the frame, with the number of the piece's ways as a weight.
 */
public final class Fold extends Move {
    private static final int BYTES_PER_TOTAL = 160;

    /** What one aggregate gives for so many ways. Their error matters only if they turn out to be part of a match. */
    record Partial(Total total, long ways, Totals.@Nullable NoValue error) {}

    private static final Partial[] NO_WAYS = {};

    private final int node;
    private final Move ways;
    private final long enough;
    private final Frame frame;
    private final Argument[] arguments;
    private final Int2ObjectMap<Partial[]> byVertex = new Int2ObjectOpenHashMap<>();
    private final GrowingReservation memory = new GrowingReservation();
    private final Weigh weigh;

    /** {@code totals} are among those of the first grouping. */
    public Fold(int node, Move ways, List<Output.Definition> totals, long enough, Frame frame) {
        this.node = node;
        this.ways = ways;
        this.enough = enough;
        this.frame = frame;
        arguments = totals.stream().map(total -> new Argument(total, frame)).toArray(Argument[]::new);
        weigh = new Weigh(this::placeTotals, enough, frame);
    }

    @Override
    public void start() {
        weigh.start();
    }

    @Override
    public boolean next() {
        return weigh.next();
    }

    private long placeTotals() {
        Partial[] partials = byVertex.get(frame.nodes[node]);
        if (partials == null) {
            partials = total();
            memory.add((long) BYTES_PER_TOTAL * (1 + partials.length));
            byVertex.put(frame.nodes[node], partials);
        }
        for (int i = 0; i < partials.length; i++) {
            frame.values[arguments[i].place] = partials[i];
        }
        return partials.length == 0 ? 0 : partials[0].ways();
    }

    private Partial[] total() {
        Total[] totals = new Total[arguments.length];
        for (int i = 0; i < totals.length; i++) {
            totals[i] = Total.of(arguments[i].aggregate, memory);
            frame.values[arguments[i].place] = null;
        }
        long outer = frame.weight;
        long count = 0;
        Totals.NoValue error = null;
        frame.weight = 1;
        for (ways.start(); ways.next(); ) {
            count = Math.min(enough, Totals.add(count, frame.weight));
            try {
                for (int i = 0; i < totals.length; i++) {
                    arguments[i].addTo(totals[i]);
                }
            } catch (Totals.NoValue undefined) {
                error = undefined;
            }
        }
        frame.weight = outer;
        Partial[] partials = count == 0 ? NO_WAYS : new Partial[totals.length];
        for (int i = 0; i < partials.length; i++) {
            partials[i] = new Partial(totals[i], count, error);
        }
        return partials;
    }
}
