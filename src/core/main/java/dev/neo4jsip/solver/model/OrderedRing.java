package dev.neo4jsip.solver.model;

import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.solver.conditions.Difference;
import dev.neo4jsip.solver.conditions.Element;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A ring of like relationships, along which one property rises from a first node until the ring closes. */
public final class OrderedRing {
    private static final int SHORTEST = 3;
    private static final int MOST_RELATIONSHIPS = 64;

    public final int start;
    public final Link forward;
    public final Link backward;
    /** 1 if the relationships point forward, -1 if backward, and 0 if either will do. */
    public final int heading;

    public final double[] keys;
    /** By step but the last: the most by which its key may exceed the next one's. */
    public final double[] slack;

    private OrderedRing(int start, int heading, Link forward, Link backward, List<Difference> steps) {
        this.start = start;
        this.heading = heading;
        this.forward = forward;
        this.backward = backward;
        keys = steps.get(0).plus().column().keys;
        slack = steps.stream().mapToDouble(Difference::most).toArray();
    }

    /** The tightest of a pattern's, if it has any. */
    static @Nullable OrderedRing find(Pattern pattern, Shape shape, Links links, List<Difference> differences) {
        List<Pattern.Relationship> relationships = pattern.relationships();
        if (differences.isEmpty() || relationships.size() > MOST_RELATIONSHIPS) {
            return null;
        }
        Difference[][] between = new Difference[relationships.size()][relationships.size()];
        for (Difference difference : differences) {
            Element plus = difference.plus().element();
            Element minus = difference.minus().element();
            if (!plus.isNode()
                    && !minus.isNode()
                    && difference.plus().column().equals(difference.minus().column())) {
                Difference known = between[plus.position()][minus.position()];
                between[plus.position()][minus.position()] =
                        known == null || difference.most() < known.most() ? difference : known;
            }
        }
        OrderedRing best = null;
        for (int r = 0; r < relationships.size(); r++) {
            for (int start :
                    new int[] {relationships.get(r).from(), relationships.get(r).to()}) {
                OrderedRing ring = follow(start, r, relationships, between, shape, links);
                best = ring != null && (best == null || ring.looseness() < best.looseness()) ? ring : best;
            }
        }
        return best;
    }

    private static @Nullable OrderedRing follow(
            int start,
            int first,
            List<Pattern.Relationship> relationships,
            Difference[][] between,
            Shape shape,
            Links links) {
        int second = otherEnd(relationships.get(first), start);
        if (second == start) {
            return null;
        }
        Link forward = links.of[start][shape.position(start, second)];
        Link backward = links.of[second][shape.position(second, start)];
        List<Difference> steps = new ArrayList<>();
        int heading = heading(relationships.get(first), start);
        long used = 1L << first;
        for (int r = first, at = second; at != start; ) {
            int next = -1;
            for (int other = 0; other < relationships.size(); other++) {
                int far = otherEnd(relationships.get(other), at);
                Difference step = between[r][other];
                if (step != null
                        && (used & 1L << other) == 0
                        && far != at
                        && heading(relationships.get(other), at) == heading
                        && (steps.isEmpty()
                                || step.plus()
                                        .column()
                                        .equals(steps.get(0).plus().column()))
                        && links.of[at][shape.position(at, far)].equals(forward)
                        && links.of[far][shape.position(far, at)].equals(backward)
                        && (next < 0 || step.most() < between[r][next].most())) {
                    next = other;
                }
            }
            if (next < 0) {
                return null;
            }
            steps.add(between[r][next]);
            used |= 1L << next;
            at = otherEnd(relationships.get(next), at);
            r = next;
        }
        return steps.size() + 1 < SHORTEST ? null : new OrderedRing(start, heading, forward, backward, steps);
    }

    private static int heading(Pattern.Relationship relationship, int from) {
        return !relationship.directed() ? 0 : relationship.from() == from ? 1 : -1;
    }

    /** The node itself, if the relationship is a loop or does not touch it. */
    private static int otherEnd(Pattern.Relationship relationship, int u) {
        return relationship.from() == u ? relationship.to() : relationship.to() == u ? relationship.from() : u;
    }

    private double looseness() {
        return Arrays.stream(slack).sum();
    }
}
