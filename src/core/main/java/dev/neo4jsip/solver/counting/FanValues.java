package dev.neo4jsip.solver.counting;

import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.solver.conditions.Comparison.Kind;
import dev.neo4jsip.solver.conditions.Comparison.Side;
import dev.neo4jsip.solver.model.Links;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.reduction.Fan;
import java.time.ZonedDateTime;
import java.time.temporal.Temporal;
import org.jspecify.annotations.Nullable;

/** The values by which a fan's nodes are compared, where sorting them can stand for comparing them. */
final class FanValues {
    /** In place of a value that sorting cannot stand for. */
    static final Object UNSORTABLE = new Object();

    private final Model model;
    private final Fan fan;
    private final int[] image;
    private final Meter meter;
    // Bit masks of the nodes that some comparison wants low, wants high, tests for equality, and for inequality.
    private int low;
    private int high;
    private int equal;
    private int unequal;

    FanValues(Model model, Fan fan, int[] image, Meter meter) {
        this.model = model;
        this.fan = fan;
        this.image = image;
        this.meter = meter;
        for (Fan.Bond bond : fan.bonds()) {
            int both = 1 << bond.left() | 1 << bond.right();
            equal |= bond.kind() == Kind.EQUAL ? both : 0;
            unequal |= bond.kind() == Kind.UNEQUAL ? both : 0;
            if (bond.kind() == Kind.LESS || bond.kind() == Kind.AT_MOST) {
                low |= 1 << bond.left();
                high |= 1 << bond.right();
            }
        }
    }

    /** Null if the node cannot take the vertex. Of parallel relationships, the value that serves whenever any does. */
    @Nullable
    Object of(int member, int vertex) {
        Side side = fan.sides().get(member);
        if (side.element().isNode()) {
            return sortable(side.value().apply(vertex), member);
        }
        int u = fan.nodes().get(member);
        Links.Pair pair = model.links.pairOf(side.element().position());
        int hub = image[side.element().otherEnd(u)];
        int slot = model.graphs.adjacency().slot(pair.first() == u ? vertex : hub, pair.first() == u ? hub : vertex);
        Object best = null;
        for (int stored = pair.link().nextStored(0, slot, -1);
                stored >= 0;
                stored = pair.link().nextStored(0, slot, stored)) {
            Object value = sortable(side.value().apply(stored), member);
            if (value == null) {
                continue;
            }
            Values.Order order = best == null ? Values.Order.EQUAL : Values.compare(value, best);
            boolean isOneSided = ((equal | unequal | (low & high)) & 1 << member) == 0;
            if (value == UNSORTABLE || order == Values.Order.UNKNOWN || (order != Values.Order.EQUAL && !isOneSided)) {
                return UNSORTABLE;
            }
            best = best == null || (order == Values.Order.LESS) == ((low & 1 << member) != 0) ? value : best;
        }
        return best;
    }

    private @Nullable Object sortable(@Nullable Object value, int member) {
        meter.charge(24);
        // Where equality is tested, it has to agree with the order.
        boolean onlyOrders = (equal | unequal) == 0;
        if (value instanceof Double number) {
            if (number.isNaN()) {
                return ((low | high | equal) & 1 << member) != 0 ? null : UNSORTABLE;
            }
            return onlyOrders || (!number.equals(-0.0) && number != 0x1p63) ? value : UNSORTABLE;
        }
        if (value instanceof ZonedDateTime instant) {
            return onlyOrders || instant.withEarlierOffsetAtOverlap().equals(instant) ? value : UNSORTABLE;
        }
        return value == null
                        || value instanceof Long
                        || value instanceof String
                        || value instanceof Boolean
                        || value instanceof Temporal
                ? value
                : UNSORTABLE;
    }
}
