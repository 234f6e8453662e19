package dev.neo4jsip.solver.walk;

/** How a planner chooses among plans. All give the same answers, so tests choose at random to make every rewrite run. */
public record Choices(boolean isRandom, long seed) {
    public static final Choices CHEAPEST = new Choices(false, 0);
}
