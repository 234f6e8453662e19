package dev.neo4jsip.scan.task;

import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.search.Step;
import java.util.List;

/** Lists each graph's matches. */
public final class MatchTask<T> extends SolverTask<T> {
    public interface MatchFactory<T> {
        T of(Pattern pattern, int graph, int[] vertices, Relationships relationships);
    }

    /** Gives the stored relationship that a match has for a pattern relationship. */
    public interface Relationships {
        int of(int[] vertices, int patternRelationship);
    }

    private final MatchFactory<T> factory;
    private final Relationships lookUp;
    private final boolean searchChoosesRelationships;

    private final long limitPerGraph;
    private long found;

    public MatchTask(SolverJob job, ChunkRunner<?> runner, MatchFactory<T> factory) {
        super(job, runner);
        this.factory = factory;
        lookUp = model.links::relationshipOf;
        searchChoosesRelationships = model.couplings.groups.stream().anyMatch(group -> group.relationships.length > 0);
        limitPerGraph = job.limit();
    }

    @Override
    public void start(int next) {
        super.start(next);
        found = 0;
    }

    @Override
    public boolean advance(long pauseAt, List<T> results) {
        Step step = step(pauseAt);
        if (step == Step.MATCH) {
            Solver finder = hasTeam() ? teamSolvers().get(0) : solver;
            results.add(factory.of(model.pattern, graph, finder.image().clone(), relationshipsOf(finder)));

            found++;
        }
        return step == Step.EXHAUSTED || found == limitPerGraph;
    }

    /** Few readers want them, so they are left to be looked up, unless conditions have tied them together. */
    private Relationships relationshipsOf(Solver finder) {
        if (!searchChoosesRelationships) {
            return lookUp;
        }
        int[] chosen = finder.relationships();
        return (vertices, r) -> chosen[r];
    }

    @Override
    public void cutOff(List<T> results) {
        throw new IllegalStateException("A list of matches cannot say that a graph was cut off");
    }
}
