package dev.neo4jsip.solver.subquery;

import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Subquery.Leg;
import dev.neo4jsip.pattern.Subquery.Step;
import dev.neo4jsip.pattern.Variable.Kind;
import dev.neo4jsip.pattern.values.StoredEntity;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Backtracks through a plan's moves once. Each method gives true when the answer is known. */
final class SubquerySearch {
    private final SubqueryPlan plan;
    private final Frame frame;
    private final Walker walker;
    // By leg that repeats: how it was taken.
    private final Walk[] walks;
    private final Traversal[] traversals;
    private long count;

    SubquerySearch(SubqueryPlan plan, Frame frame) {
        this.plan = plan;
        this.frame = frame;
        walker = new Walker(plan.graphs, plan.kinds, frame);
        walks = new Walk[plan.body.legs().size()];
        traversals = new Traversal[walks.length];
    }

    Object answer() {
        boolean fits = true;
        for (int u = 0; u < plan.kinds.length; u++) {
            fits &= plan.body.nodes().get(u).operand() < 0 || walker.place(u, frame.nodes[u]);
        }
        if (fits && from(0)) {
            return true;
        }
        if (walker.failure != null) {
            return walker.failure;
        }
        return plan.body.counts() ? (Object) count : (Object) false;
    }

    private boolean from(int level) {
        if (level == plan.moves.size()) {
            count++;
            return !plan.body.counts();
        }
        Move move = plan.moves.get(level);
        int next = level + 1;
        if (move instanceof Move.Follow follow) {
            return follow(follow.traversal(), next);
        }
        if (move instanceof Move.Check check) {
            return walker.passes(check.conditions()) && from(next);
        }
        if (move instanceof Move.Choose choose) {
            return choose(choose.node(), next);
        }
        if (move instanceof Move.Repeat repeat) {
            Traversal traversal = repeat.traversal();
            return new Trails(walker, traversal)
                    .each(
                            traversal.leg().most(),
                            walk -> (!repeat.closes() || walk.end() == frame.nodes[traversal.to()])
                                    && arrive(traversal, walk, next));
        }
        if (move instanceof Move.Spread spread) {
            return spread(spread.traversal(), spread.origins(), next);
        }
        if (move instanceof Move.Meet meet) {
            return meet(meet, next);
        }
        if (move instanceof Move.Confirm confirm) {
            return new Trails(walker, traversals[confirm.leg()])
                    .join(walks[confirm.leg()], confirm.matters(), () -> from(next));
        }
        Move.Collect collect = (Move.Collect) move;
        frame.values[collect.value()] = valueOf(collect.series());
        return from(next);
    }

    private boolean choose(int node, int next) {
        int graph = plan.graphs.graphOf(frame.nodes[plan.kinds.length]);
        for (int v = plan.graphs.firstVertex(graph), end = plan.graphs.firstVertex(graph + 1); v < end; v++) {
            if (walker.place(node, v) && from(next)) {
                return true;
            }
        }
        return false;
    }

    private boolean follow(Traversal traversal, int next) {
        Traversal.Hop hop = traversal.hops().get(0);
        if (traversal.hasRivals()) {
            return walker.follow(hop, () -> {
                int relationship = frame.relationships[hop.relationship];
                if (!walker.take(traversal, relationship)) {
                    return false;
                }
                boolean isDone = from(next);
                walker.putBack(traversal, relationship);
                return isDone;
            });
        }
        if (plan.body.counts() && next == plan.moves.size() && !hop.closes) {
            count += walker.degree(hop);
            return false;
        }
        return walker.follow(hop, () -> from(next));
    }

    private boolean arrive(Traversal traversal, Walk walk, int next) {
        walks[traversal.number()] = walk;
        traversals[traversal.number()] = traversal;
        return walker.place(traversal.to(), walk.end()) && from(next);
    }

    private boolean spread(Traversal traversal, @Nullable Origins origins, int next) {
        Boolean known = origins == null ? null : origins.answer(plan.graphs, walker);
        if (known != null) {
            return known;
        }
        List<@Nullable Object> key = ReachableSetCache.key(traversal, frame);
        ReachableSet reach = Objects.requireNonNullElseGet(plan.reaches.take(key), () -> newReach(traversal));
        boolean isDone = false;
        for (int i = 0; !isDone; i++) {
            Walk walk = reach.get(i, walker);
            if (walk == null) {
                break;
            }
            isDone = arrive(traversal, walk, next);
        }
        if (origins != null) {
            origins.spend(reach.size());
        }
        keep(key, reach);
        return isDone;
    }

    /** The search around the subquery mostly holds one end while it varies the other, so one set serves many questions. */
    private boolean meet(Move.Meet meet, int next) {
        Traversal traversal = meet.traversal();
        ReachableSet reach = plan.reaches.take(ReachableSetCache.key(traversal, frame));
        if (reach == null) {
            reach = plan.reaches.take(ReachableSetCache.key(meet.reverse(), frame));
            int target = frame.nodes[traversal.to()];
            boolean staysTheSame = plan.lastTarget.getAndSet(traversal.number(), target) == target;
            traversal = reach != null || staysTheSame ? meet.reverse() : traversal;
            reach = reach == null ? newReach(traversal) : reach;
        }
        Walk walk = reach.to(frame.nodes[traversal.to()], walker);
        keep(ReachableSetCache.key(traversal, frame), reach);
        return walk != null && arrive(traversal, walk, next);
    }

    private ReachableSet newReach(Traversal traversal) {
        return new ReachableSet(
                traversal,
                frame.nodes[traversal.from()],
                traversal.leg().least() == 0,
                traversal.leg().most(),
                false);
    }

    /** A set would not tell a later search that a condition had no value. */
    private void keep(List<@Nullable Object> key, ReachableSet reach) {
        reach.memory.release(walker.guard);
        if (walker.failure == null) {
            plan.reaches.keep(key, reach, walker.guard);
        }
    }

    private Object valueOf(Subquery.Series series) {
        List<StoredEntity> items = new ArrayList<>();
        if (series.kind() == Kind.PATH) {
            items.add(plan.semantics.entity(true, frame.nodes[series.element()]));
            for (int leg : series.legs()) {
                IntList elements = elementsOf(leg);
                for (int i = 1; i < elements.size(); i++) {
                    items.add(plan.semantics.entity(i % 2 == 0, elements.getInt(i)));
                }
            }
            return new StoredEntity.Path(items);
        }
        boolean ofNodes = series.kind() == Kind.NODES;
        List<Step> steps = plan.body.legs().get(series.legs().get(0)).steps();
        int offset = 2 * steps.size();
        for (int i = 0; i < steps.size(); i++) {
            if (series.element()
                    == (ofNodes ? steps.get(i).left() : steps.get(i).relationship())) {
                offset = 2 * i + (ofNodes ? 0 : 1);
            }
        }
        IntList elements = elementsOf(series.legs().get(0));
        for (int start = 0; start < elements.size() - 1; start += 2 * steps.size()) {
            items.add(plan.semantics.entity(ofNodes, elements.getInt(start + offset)));
        }
        return items;
    }

    /** A leg's vertices and relationships in turn, as it is written. */
    private IntList elementsOf(int number) {
        Leg leg = plan.body.legs().get(number);
        if (!leg.repeats()) {
            int relationship = frame.relationships[leg.steps().get(0).relationship()];
            return IntList.of(frame.nodes[leg.from()], relationship, frame.nodes[leg.to()]);
        }
        IntList elements = IntArrayList.of(walks[number].end());
        for (Walk walk = walks[number]; walk != null; walk = walk.earlier) {
            walker.tick();
            for (int i = walk.elements.length - 2; i >= 0; i--) {
                elements.add(walk.elements[i]);
            }
        }
        if (!traversals[number].isBackwards()) {
            Collections.reverse(elements);
        }
        return elements;
    }
}
