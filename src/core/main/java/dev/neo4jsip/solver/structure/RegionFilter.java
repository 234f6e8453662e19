package dev.neo4jsip.solver.structure;

import dev.neo4jsip.solver.domains.Candidates;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Target;
import java.util.Arrays;

/**
 * Each component of the pattern lies in one component of the target, and each block in one block. That region needs a
 * candidate for each of the part's nodes, and if it is bipartite, the part must be too, side on side.
 *
 * <p>For components this holds wherever neighbours have different images: under injective rules, or in a graph without loops.
 * Blocks, and all that compares sizes, need injective rules. Induced or not makes no difference.
 */
final class RegionFilter {
    // The ways to lay a part on a region: with its side 0 on the region's side 0, or on side 1.
    private static final int STRAIGHT = 1;
    private static final int CROSSED = 2;
    private static final int EITHER = STRAIGHT | CROSSED;

    private final boolean injective;
    private final Target target;
    private final Candidates candidates;
    private final Meter meter;
    private final Regions parts;
    private final Regions regions;
    // By vertex: a bit for each side of the current part that may lie on it.
    private int[] sidesAllowed = {};
    private int[] listed = {};

    RegionFilter(
            Model model, Target target, Candidates candidates, SimpleGraph pattern, SimpleGraph graph, Meter meter) {
        injective = model.valid.allDifferent();
        this.target = target;
        this.candidates = candidates;
        this.meter = meter;
        parts = new Regions(pattern, meter);
        regions = new Regions(graph, meter);
    }

    /** Removes candidates, and tells {@code removed} of each. False if there is no match. */
    boolean filter(Regions.Kind kind, Exclusions removed) {
        parts.find(kind);
        regions.find(kind);
        for (int part = 0; part < parts.count(); part++) {
            if (parts.size(part) > 1 && !confine(part, removed)) {
                return false;
            }
        }
        return kind == Regions.Kind.BLOCKS || !injective || (hasRoomForAll() && hasRoomOnTheSmallerSides());
    }

    private boolean confine(int part, Exclusions removed) {
        int first = target.first();
        sidesAllowed = meter.filled(sidesAllowed, target.end() - first, 0);
        listed = meter.fit(listed, target.end() - first);
        for (int region = 0; region < regions.count(); region++) {
            int ways = waysToLay(part, region);
            for (int i = 0; ways != 0 && i < regions.size(region); i++) {
                int v = regions.member(region, i);
                sidesAllowed[v] |= ways == EITHER ? EITHER : 1 << (regions.side(v) ^ (ways == CROSSED ? 1 : 0));
            }
            meter.charge(regions.size(region));
        }
        for (int i = 0; i < parts.size(part); i++) {
            int u = parts.member(part, i);
            int count = candidates.list(u, listed, 0);
            for (int j = 0; j < count; j++) {
                if ((sidesAllowed[listed[j] - first] & 1 << parts.side(u)) == 0) {
                    candidates.remove(u, listed[j]);
                    removed.add(u, listed[j]);
                }
            }
            meter.charge(count);
            if (candidates.size(u) == 0) {
                return false;
            }
        }
        return true;
    }

    private int waysToLay(int part, int region) {
        boolean hasSides = regions.isBipartite(region);
        if ((hasSides && !parts.isBipartite(part))
                || (injective
                        && (regions.size(region) < parts.size(part) || regions.edges(region) < parts.edges(part)))) {
            return 0;
        }
        int ways = EITHER;
        if (hasSides && injective) {
            int nodes = parts.sizeOfSide(part, 0);
            int vertices = regions.sizeOfSide(region, 0);
            int otherNodes = parts.size(part) - nodes;
            int otherVertices = regions.size(region) - vertices;
            ways = (nodes <= vertices && otherNodes <= otherVertices ? STRAIGHT : 0)
                    | (nodes <= otherVertices && otherNodes <= vertices ? CROSSED : 0);
        }
        for (int i = 0; i < parts.size(part) && ways != 0; i++) {
            int u = parts.member(part, i);
            int open = 0;
            int j = 0;
            for (; j < regions.size(region) && (open & ways) != ways; j++) {
                int v = regions.member(region, j);
                if (candidates.has(u, target.first() + v)) {
                    open |= !hasSides ? EITHER : regions.side(v) == parts.side(u) ? STRAIGHT : CROSSED;
                }
            }
            meter.charge(2L * j);
            ways &= open;
        }
        return ways;
    }

    /** A component of the target holds only so many of the pattern's that have a given size or more. */
    private boolean hasRoomForAll() {
        int[] sizes = new int[parts.count()];
        Arrays.setAll(sizes, parts::size);
        Arrays.sort(sizes);
        for (int i = 0; i < sizes.length; i++) {
            if (i == 0 || sizes[i] > sizes[i - 1]) {
                int room = 0;
                for (int region = 0; region < regions.count(); region++) {
                    room += regions.size(region) / sizes[i];
                }
                meter.charge(regions.count());
                if (room < sizes.length - i) {
                    return false;
                }
            }
        }
        return true;
    }

    /** In a bipartite target, each component of the pattern puts at least its smaller side on a smaller side. */
    private boolean hasRoomOnTheSmallerSides() {
        for (int region = 0; region < regions.count(); region++) {
            if (!regions.isBipartite(region)) {
                return true;
            }
        }
        return smallerSides(parts) <= smallerSides(regions);
    }

    private static int smallerSides(Regions components) {
        int sum = 0;
        for (int i = 0; i < components.count(); i++) {
            sum += Math.min(components.sizeOfSide(i, 0), components.sizeOfSide(i, 1));
        }
        return sum;
    }
}
