package dev.neo4jsip.solver.counting;

import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.pattern.values.Values.Order;
import dev.neo4jsip.solver.conditions.Comparison.Kind;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.reduction.Fan;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Counts a {@link Fan}, and the nodes that compete with it, by a sweep over the sorted values. A state is the set of nodes
 * that have a smaller value. Vertices with different values differ, so distinctness matters only within a tie. That needs a
 * vertex to have one value for all nodes; a pair is exempt, since its clashes can be subtracted.
 */
final class FanCounter {
    private static final int BYTES_PER_ITEM = 96;

    /** A vertex that some nodes can take with this value. Null is for nodes outside the fan. */
    private record Item(@Nullable Object value, int nodes) {}

    private final Fan fan;
    private final int nodes;
    private final boolean injective;
    private final Meter meter;
    private final FanValues values;
    private final VennDiagram diagram;
    private final List<Item> items = new ArrayList<>();
    // By state. And by set of nodes, the ways to place them within the current tie.
    private final MutableCount[] ways;
    private final MutableCount[] waysInTie;
    private final int[] placed;
    private int reservedItems;
    private long clashes;

    FanCounter(Model model, Fan fan, int nodes, int[] image, Meter meter) {
        this.fan = fan;
        this.nodes = nodes;
        this.meter = meter;
        injective = model.valid.allDifferent();
        values = new FanValues(model, fan, image, meter);
        diagram = new VennDiagram(meter);
        ways = new MutableCount[1 << nodes];
        waysInTie = new MutableCount[1 << nodes];
        placed = new int[nodes];
        Arrays.setAll(ways, state -> new MutableCount());
        Arrays.setAll(waysInTie, state -> new MutableCount());
    }

    /** Each node has a bit of its own in the merged. False if the values allow no sweep. */
    boolean count(MergedDomains domains, MutableCount result) {
        items.clear();
        clashes = 0;
        if (domains.size() > reservedItems) {
            meter.reserve((long) BYTES_PER_ITEM * fan.nodes().size() * (domains.size() - reservedItems));
            reservedItems = domains.size();
        }
        for (int i = 0; i < domains.size(); i++) {
            if (!addItems(domains.vertex(i), domains.sets(i))) {
                return false;
            }
        }
        items.sort((a, b) -> {
            meter.charge(8);
            return Values.sortOrder(a.value(), b.value());
        });
        for (int state = 0; state < ways.length; state++) {
            ways[state].set(state == 0 ? 1 : 0);
        }
        for (int from = 0, to = 1; from < items.size(); from = to++) {
            while (to < items.size() && order(from, to) == Order.EQUAL) {
                to++;
            }
            placeIn(from, to);
            if (to < items.size() && order(from, to) == Order.UNKNOWN) {
                dropOpenOrders();
            }
        }
        result.set(ways[ways.length - 1].value().subtract(BigInteger.valueOf(clashes)));
        return true;
    }

    private boolean addItems(int vertex, int sets) {
        int first = items.size();
        for (int member = 0; member < fan.nodes().size(); member++) {
            Object value = (sets & 1 << member) == 0 ? null : values.of(member, vertex);
            if (value == FanValues.UNSORTABLE) {
                return false;
            }
            if (value != null) {
                boolean isSame =
                        items.size() > first && Values.compare(items.get(first).value(), value) == Order.EQUAL;
                if (isSame) {
                    items.set(first, new Item(value, items.get(first).nodes() | 1 << member));
                } else {
                    items.add(new Item(value, 1 << member));
                }
            }
        }
        if (injective && items.size() > first + 1) {
            Order order = Values.compare(
                    items.get(first).value(), items.get(first + 1).value());
            boolean isAllowed = order == Order.UNKNOWN
                    ? fan.bonds().stream().allMatch(bond -> bond.kind() == Kind.UNEQUAL)
                    : order == Order.LESS ? allows(0, 1) && allows(1, 2) : allows(0, 2) && allows(2, 1);
            clashes += isAllowed ? 1 : 0;
            return nodes == 2;
        }
        int others = sets & -(1 << fan.nodes().size());
        if (others != 0 && items.size() > first) {
            items.set(first, new Item(items.get(first).value(), items.get(first).nodes() | others));
        } else if (others != 0) {
            items.add(new Item(null, others));
        }
        return true;
    }

    private Order order(int i, int k) {
        Object a = items.get(i).value();
        Object b = items.get(k).value();
        return Objects.equals(a, b) ? Order.EQUAL : Values.compare(a, b);
    }

    /** Advances the states over one tie. Larger states go first, so that each sees the old values of its subsets. */
    private void placeIn(int from, int to) {
        diagram.reset(nodes);
        int present = 0;
        for (int i = from; i < to; i++) {
            diagram.add(items.get(i).nodes(), 1);
            present |= items.get(i).nodes();
        }
        for (int set = present; set > 0; set = (set - 1) & present) {
            countInTie(set, to - from);
        }
        for (int state = ways.length - 1; state >= 0; state--) {
            int open = ways[state].isZero() ? 0 : present & ~state;
            for (int set = open; set > 0; set = (set - 1) & open) {
                if (!waysInTie[set].isZero() && allows(state, set)) {
                    ways[state | set].addProduct(ways[state], waysInTie[set]);
                }
            }
            meter.charge(2L << Integer.bitCount(open));
        }
    }

    private void countInTie(int set, int vertices) {
        MutableCount count = waysInTie[set];
        if (injective && Integer.bitCount(set) > vertices) {
            count.set(0);
        } else if (injective && Integer.bitCount(set) > 1) {
            Arrays.setAll(placed, node -> set >> node & 1);
            diagram.countDistinct(placed, count);
        } else {
            count.set(1);
            for (int rest = set; rest != 0; rest &= rest - 1) {
                count.multiply(diagram.common(Integer.lowestOneBit(rest)));
            }
        }
    }

    /** Whether the nodes of {@code set} may share the next value, when those of {@code state} have smaller ones. */
    private boolean allows(int state, int set) {
        for (int i = 0; i < fan.bonds().size(); i++) {
            Fan.Bond bond = fan.bonds().get(i);
            boolean left = (set & 1 << bond.left()) != 0;
            boolean right = (set & 1 << bond.right()) != 0;
            boolean isLeftBefore = (state & 1 << bond.left()) != 0;
            boolean holds =
                    switch (bond.kind()) {
                        case EQUAL -> left == right;
                        case UNEQUAL -> !(left && right);
                        case LESS -> !right || isLeftBefore;
                        case AT_MOST -> !right || isLeftBefore || left;
                    };
            if (!holds) {
                return false;
            }
        }
        return true;
    }

    /** The values to come are of another type, and so above none of those before. */
    private void dropOpenOrders() {
        for (Fan.Bond bond : fan.bonds()) {
            for (int state = 0; bond.kind() != Kind.UNEQUAL && state < ways.length; state++) {
                if ((state >> bond.left() & 1) > (state >> bond.right() & 1)) {
                    ways[state].set(0);
                }
            }
        }
    }
}
