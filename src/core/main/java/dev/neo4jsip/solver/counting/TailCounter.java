package dev.neo4jsip.solver.counting;

import dev.neo4jsip.solver.domains.Assignment;
import dev.neo4jsip.solver.model.Couplings;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.reduction.Fan;
import dev.neo4jsip.solver.reduction.Tail;
import dev.neo4jsip.solver.reduction.Tail.TwinSet;
import dev.neo4jsip.solver.search.Search;
import dev.neo4jsip.solver.search.Space;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Counts the ways to finish a match whose core is assigned, in time that follows the domains and not the count. */
final class TailCounter {
    // A domain so many times larger than the others together is only asked, never listed.
    private static final int LOPSIDED = 6;

    private final Model model;
    private final Search search;
    private final boolean injective;
    private final Assignment assignment;
    private final Meter meter;
    // By group.
    private final TwinSet[][] sets;
    private final int[][] sizes;
    private final @Nullable FanCounter[] fans;
    private final MutableCount product = new MutableCount();
    private final MutableCount factor = new MutableCount();
    private final MergedDomains merged;
    private final VennDiagram diagram;
    private int lastGroup;
    private int[] listed = {};

    TailCounter(Model model, Search search) {
        this.model = model;
        this.search = search;
        injective = model.valid.allDifferent();
        assignment = search.assignment;
        meter = search.meter;
        merged = new MergedDomains(meter);
        diagram = new VennDiagram(meter);
        List<Tail.Group> groups = search.tail.groups;
        sets = new TwinSet[groups.size()][];
        sizes = new int[sets.length][];
        fans = new FanCounter[sets.length];
        for (int i = 0; i < sets.length; i++) {
            sets[i] = groups.get(i).sets().toArray(new TwinSet[0]);
            sizes[i] = Arrays.stream(sets[i]).mapToInt(TwinSet::size).toArray();
            Fan fan = groups.get(i).fan();
            fans[i] = fan == null
                    ? null
                    : new FanCounter(model, fan, Arrays.stream(sizes[i]).sum(), assignment.image, meter);
        }
    }

    /** False if the matches have to be listed after all. */
    boolean addTo(Tally tally, Space space) {
        product.set(1);
        for (int i = 0; i < sets.length && !product.isZero(); i++) {
            lastGroup = i;
            FanCounter fan = fans[i];
            if (fan != null) {
                gather(space, sets[i], -1, true);
                if (!fan.count(merged, factor)) {
                    return false;
                }
            } else if (sets[i].length == 1) {
                countTwins(space, sets[i][0]);
            } else {
                measureRegions(space, sets[i]);
                diagram.countDistinct(sizes[i], factor);
            }
            product.multiply(factor);
        }
        if (model.conditions.sawFailure()) {
            return false;
        }
        product.addTo(tally);
        return true;
    }

    /** Whether the last count came to zero. */
    boolean isBlocked() {
        return product.isZero();
    }

    /** If so: the depths that shaped the domains of the group without room, or took vertices from them. */
    long blame(Space space) {
        long blame = 0;
        for (TwinSet twins : sets[lastGroup]) {
            blame |= space.reason(twins.node());
            for (int depth = 0; injective && depth < assignment.depth(); depth++) {
                blame |= space.has(twins.node(), imageAt(depth)) ? 1L << depth : 0;
            }
            for (Couplings.Group group : model.couplings.ofNode[twins.node()]) {
                for (int w : group.nodes) {
                    blame |= assignment.isFree(w) ? 0 : assignment.blame(w);
                }
            }
            meter.charge(8L * assignment.depth());
        }
        return blame;
    }

    private void countTwins(Space space, TwinSet twins) {
        int vacant = twins.isFiltered() ? list(space, twins) : vacant(space, twins.node());
        factor.set(1);
        for (int taken = 0; taken < twins.size(); taken++) {
            factor.multiply(injective ? Math.max(0, vacant - taken) : vacant);
        }
        meter.charge(twins.size());
    }

    private int vacant(Space space, int u) {
        int vacant = space.size(u);
        for (int depth = 0; injective && depth < assignment.depth(); depth++) {
            vacant -= space.has(u, imageAt(depth)) ? 1 : 0;
        }
        meter.charge(4 + 8L * assignment.depth());
        return vacant;
    }

    private void measureRegions(Space space, TwinSet[] group) {
        int largest = 0;
        long total = 0;
        for (int i = 0; i < group.length; i++) {
            total += space.size(group[i].node());
            largest = space.size(group[i].node()) > space.size(group[largest].node()) ? i : largest;
        }
        int asked = group[largest].node();
        boolean asks = !group[largest].isFiltered() && space.size(asked) > LOPSIDED * (total - space.size(asked));
        gather(space, group, asks ? largest : -1, false);
        diagram.reset(group.length);
        int alone = asks ? vacant(space, asked) : 0;
        for (int i = 0; i < merged.size(); i++) {
            int shared = asks && merged.sets(i) != 0 && space.has(asked, merged.vertex(i)) ? 1 : 0;
            diagram.add(merged.sets(i) | shared << largest, 1);
            alone -= shared;
        }
        diagram.add(1 << largest, alone);
        meter.charge((asks ? 8L : 2L) * merged.size());
    }

    /** Merges the domains of all sets but one, with a bit for each set or for each node. */
    private void gather(Space space, TwinSet[] group, int skipped, boolean bitPerNode) {
        merged.clear();
        for (int i = 0, bit = 0; i < group.length; i++) {
            int width = bitPerNode ? group[i].size() : 1;
            if (i != skipped) {
                int length = list(space, group[i]);
                merged.add(listed, length, ((1 << width) - 1) << bit);
            }
            bit += width;
        }
        for (int depth = 0; injective && depth < assignment.depth(); depth++) {
            merged.strike(imageAt(depth));
        }
        meter.charge(4L * assignment.depth());
    }

    /** Lists a domain. A filtered one loses what the conditions reject, and what is taken. */
    private int list(Space space, TwinSet twins) {
        if (listed.length < space.size(twins.node())) {
            listed = meter.fit(listed, space.size(twins.node()));
        }
        int length = space.listVertices(twins.node(), listed);
        if (!twins.isFiltered()) {
            return length;
        }
        int kept = 0;
        for (int i = 0; i < length; i++) {
            if (!(injective && isTaken(listed[i])) && search.conditions.allow(twins.node(), listed[i])) {
                listed[kept++] = listed[i];
            }
        }
        return kept;
    }

    private boolean isTaken(int vertex) {
        for (int depth = 0; depth < assignment.depth(); depth++) {
            if (imageAt(depth) == vertex) {
                return true;
            }
        }
        return false;
    }

    private int imageAt(int depth) {
        return assignment.image[assignment.nodes[depth]];
    }
}
