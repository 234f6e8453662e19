package dev.neo4jsip.solver.walk.moves;

import java.util.Objects;

/** Finds a route where {@link Reach} saw a walk. The shortest walk nearly always is one. A route may come twice. */
public final class Confirm extends Move {
    private final Traversal traversal;
    private final Repeat routes;
    private final Frame frame;
    private boolean hasTriedTheWalk;
    private boolean isListing;

    public Confirm(Repeat.Plan plan, Frame frame) {
        traversal = plan.traversal();
        routes = new Repeat(plan, frame);
        this.frame = frame;
    }

    @Override
    public void start() {
        hasTriedTheWalk = false;
        isListing = false;
    }

    @Override
    public boolean next() {
        if (!hasTriedTheWalk) {
            hasTriedTheWalk = true;
            if (Objects.requireNonNull(frame.reaches[traversal.number()])
                    .offersItsWalk(routes, traversal.isBackwards())) {
                return true;
            }
        }
        if (!isListing) {
            isListing = true;
            routes.start();
        }
        return routes.next();
    }
}
