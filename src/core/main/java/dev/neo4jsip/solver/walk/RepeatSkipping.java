package dev.neo4jsip.solver.walk;

import dev.neo4jsip.solver.walk.Listing.Step;
import dev.neo4jsip.solver.walk.moves.Unseen;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** Where repeats make no difference, keeps a plan from going on twice from a node that it reaches in several ways. */
final class RepeatSkipping {
    private RepeatSkipping() {}

    static Listing addTo(Listing listing, BitSet read, Factors factors) {
        List<Step> steps = listing.steps();
        List<Step> more = new ArrayList<>();
        Variables variables = factors.variables;
        BitSet bound = new BitSet();
        for (int i = 0; i < steps.size(); i++) {
            more.add(steps.get(i));
            bound.or(steps.get(i).binds());
            BitSet needed =
                    steps.subList(i + 1, steps.size()).stream().map(Step::uses).reduce(read, Variables::union);
            BitSet live = Variables.common(bound, needed);
            BitSet last = Variables.common(steps.get(i).binds(), live);
            int node = last.nextSetBit(0);
            // The step before must have led through something that no longer matters.
            BitSet passed = i == 0
                    ? new BitSet()
                    : steps.subList(0, i).stream()
                            .map(Step::binds)
                            .filter(binds -> !binds.isEmpty())
                            .reduce(new BitSet(), (older, newer) -> newer);
            if (i + 1 < steps.size()
                    && last.cardinality() == 1
                    && variables.isNode(node)
                    && !passed.isEmpty()
                    && !passed.intersects(live)
                    && live.stream().allMatch(variables::isElement)) {
                int[] nodes = live.stream()
                        .filter(other -> other != node && variables.isNode(other))
                        .toArray();
                int[] relationships = live.stream()
                        .filter(other -> !variables.isNode(other))
                        .map(other -> other - factors.slots.nodes)
                        .toArray();
                more.add(new Step(
                        frame -> new Unseen(node, nodes, relationships, frame), new BitSet(), live, List.of()));
            }
        }
        return more.size() == steps.size()
                ? listing
                : new Listing(
                        more,
                        listing.cost(),
                        listing.ways(),
                        Listing.union(listing.rewrites(), Set.of(Rewrite.SKIPPED_REPEATS)));
    }
}
