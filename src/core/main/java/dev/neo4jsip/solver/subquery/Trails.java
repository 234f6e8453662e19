package dev.neo4jsip.solver.subquery;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/** The walks of a leg that use no relationship twice, nor one that its clause has taken. */
final class Trails {
    private final Walker walker;
    private final Traversal traversal;

    Trails(Walker walker, Traversal traversal) {
        this.walker = walker;
        this.traversal = traversal;
    }

    /** Offers each of up to {@code most} repetitions, with its relationships taken, until {@code then} gives true. */
    boolean each(int most, Predicate<Walk> then) {
        Walk current = new Walk(walker.frame.nodes[traversal.from()]);
        Deque<Walk> pending = new ArrayDeque<>();
        GrowingReservation memory = new GrowingReservation();
        boolean isDone;
        while (true) {
            Walk walk = current;
            isDone = walk.length >= traversal.leg().least() && then.test(walk);
            if (!isDone && walk.length < most) {
                walker.repeat(traversal, walk.end(), true, () -> {
                    memory.cover(((long) pending.size() + walk.length) * Walk.bytes(traversal), walker.guard);
                    pending.push(new Walk(walk, traversal, walker.frame));
                });
            }
            if (isDone || pending.isEmpty()) {
                break;
            }
            Walk next = pending.pop();
            putBack(current, next.length - 1);
            for (int i = 1; i < next.elements.length; i += 2) {
                walker.take(traversal, next.elements[i]);
            }
            current = next;
        }
        putBack(current, 0);
        memory.release(walker.guard);
        return isDone;
    }

    private void putBack(Walk walk, int keptLength) {
        for (Walk last = walk; last.length > keptLength; last = Objects.requireNonNull(last.earlier)) {
            for (int i = 1; i < last.elements.length; i += 2) {
                walker.putBack(traversal, last.elements[i]);
            }
        }
    }

    /**
     * Whether a trail joins the leg's ends, which have images, and {@code then} holds with it.
     *
     * @param shortest a shortest walk between them, which is nearly always such a trail
     * @param matters whether {@code then} depends on which trail it is
     */
    boolean join(Walk shortest, boolean matters, BooleanSupplier then) {
        int least = traversal.leg().least();
        int most = traversal.leg().most();
        int target = walker.frame.nodes[traversal.to()];
        boolean isOneStep = traversal.hops().size() == 1;
        // A shortest walk of single steps can repeat a relationship only by going there and back.
        boolean isSurelyATrail = isOneStep
                && !traversal.hasRivals()
                && (traversal.hops().get(0).directed || walker.frame.nodes[traversal.from()] != target);
        if (shortest.length >= least && (isSurelyATrail || withTaken(shortest, matters ? then : () -> true))) {
            return (matters && !isSurelyATrail) || then.getAsBoolean();
        }
        if (matters) {
            return each(most, walk -> walk.end() == target && then.getAsBoolean());
        }
        // After the steps that it must have, a trail may as well go on by a shortest path that avoids them.
        boolean isJoined =
                isOneStep ? each(least, start -> leadsOn(start, target)) : each(most, walk -> walk.end() == target);
        return isJoined && then.getAsBoolean();
    }

    private boolean leadsOn(Walk start, int target) {
        ReachableSet rest =
                new ReachableSet(traversal, start.end(), true, traversal.leg().most() - start.length, true);
        boolean arrives = rest.to(target, walker) != null;
        rest.memory.release(walker.guard);
        return arrives;
    }

    /** False also if the walk is no trail. */
    private boolean withTaken(Walk walk, BooleanSupplier then) {
        IntList taken = new IntArrayList();
        boolean isTrail = true;
        for (Walk last = walk; isTrail && last != null; last = last.earlier) {
            walker.tick();
            for (int i = 1; isTrail && i < last.elements.length; i += 2) {
                isTrail = walker.take(traversal, last.elements[i]) && taken.add(last.elements[i]);
            }
        }
        boolean holds = isTrail && then.getAsBoolean();
        taken.forEach(relationship -> walker.putBack(traversal, relationship));
        return holds;
    }
}
