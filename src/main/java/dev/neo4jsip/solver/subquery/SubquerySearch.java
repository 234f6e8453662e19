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
    private final Course[] courses;
    private long count;

    SubquerySearch(SubqueryPlan plan, Frame frame) {
        this.plan = plan;
        this.frame = frame;
        walker = new Walker(plan.graphs, plan.kinds, frame);
        walks = new Walk[plan.body.legs().size()];
        courses = new Course[walks.length];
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
            return follow(follow.course(), next);
        }
        if (move instanceof Move.Check check) {
            return walker.passes(check.conditions()) && from(next);
        }
        if (move instanceof Move.Choose choose) {
            return choose(choose.node(), next);
        }
        if (move instanceof Move.Repeat repeat) {
            Course course = repeat.course();
            return new Trails(walker, course)
                    .each(
                            course.leg().most(),
                            walk -> (!repeat.closes() || walk.end() == frame.nodes[course.to()])
                                    && arrive(course, walk, next));
        }
        if (move instanceof Move.Spread spread) {
            return spread(spread.course(), spread.origins(), next);
        }
        if (move instanceof Move.Meet meet) {
            return meet(meet, next);
        }
        if (move instanceof Move.Confirm confirm) {
            return new Trails(walker, courses[confirm.leg()])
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

    private boolean follow(Course course, int next) {
        Course.Hop hop = course.hops().get(0);
        if (course.hasRivals()) {
            return walker.follow(hop, () -> {
                int relationship = frame.relationships[hop.relationship];
                if (!walker.take(course, relationship)) {
                    return false;
                }
                boolean isDone = from(next);
                walker.putBack(course, relationship);
                return isDone;
            });
        }
        if (plan.body.counts() && next == plan.moves.size() && !hop.closes) {
            count += walker.degree(hop);
            return false;
        }
        return walker.follow(hop, () -> from(next));
    }

    private boolean arrive(Course course, Walk walk, int next) {
        walks[course.number()] = walk;
        courses[course.number()] = course;
        return walker.place(course.to(), walk.end()) && from(next);
    }

    private boolean spread(Course course, @Nullable Origins origins, int next) {
        Boolean known = origins == null ? null : origins.answer(plan.graphs, walker);
        if (known != null) {
            return known;
        }
        List<@Nullable Object> key = Reaches.key(course, frame);
        Reach reach = Objects.requireNonNullElseGet(plan.reaches.take(key), () -> newReach(course));
        boolean isDone = false;
        for (int i = 0; !isDone; i++) {
            Walk walk = reach.get(i, walker);
            if (walk == null) {
                break;
            }
            isDone = arrive(course, walk, next);
        }
        if (origins != null) {
            origins.spend(reach.size());
        }
        keep(key, reach);
        return isDone;
    }

    /** The search around the subquery mostly holds one end while it varies the other, so one set serves many questions. */
    private boolean meet(Move.Meet meet, int next) {
        Course course = meet.course();
        Reach reach = plan.reaches.take(Reaches.key(course, frame));
        if (reach == null) {
            reach = plan.reaches.take(Reaches.key(meet.reverse(), frame));
            int target = frame.nodes[course.to()];
            boolean staysTheSame = plan.lastTarget.getAndSet(course.number(), target) == target;
            course = reach != null || staysTheSame ? meet.reverse() : course;
            reach = reach == null ? newReach(course) : reach;
        }
        Walk walk = reach.to(frame.nodes[course.to()], walker);
        keep(Reaches.key(course, frame), reach);
        return walk != null && arrive(course, walk, next);
    }

    private Reach newReach(Course course) {
        return new Reach(
                course,
                frame.nodes[course.from()],
                course.leg().least() == 0,
                course.leg().most(),
                false);
    }

    /** A set would not tell a later search that a condition had no value. */
    private void keep(List<@Nullable Object> key, Reach reach) {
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
        if (!courses[number].isBackwards()) {
            Collections.reverse(elements);
        }
        return elements;
    }
}
