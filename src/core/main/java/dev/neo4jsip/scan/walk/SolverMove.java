package dev.neo4jsip.scan.walk;

import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Body;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import dev.neo4jsip.scan.task.ExpansionJobs;
import dev.neo4jsip.scan.task.SolverJob;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.search.Step;
import dev.neo4jsip.solver.walk.moves.Frame;
import dev.neo4jsip.solver.walk.moves.Move;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the required nodes, and the routes, the vertices of each of the solver's matches. */
final class SolverMove extends Move {
    private final ExpansionJobs jobs;
    private final Body relaxed;
    private final Frame frame;
    private final RefundableGuard account;
    private @Nullable Solver solver;
    private int solverIsFor = -1;
    private int expansion;
    private boolean isSearching;

    SolverMove(ExpansionJobs jobs, Body relaxed, Frame frame, Guard guard) {
        this.jobs = jobs;
        this.relaxed = relaxed;
        this.frame = frame;
        account = new RefundableGuard(guard);
    }

    @Override
    public void start() {
        expansion = 0;
        isSearching = false;
    }

    @Override
    public boolean next() {
        for (; expansion < jobs.expansions.size(); expansion++, isSearching = false) {
            if (jobs.needsMoreThan(expansion, frame.endVertex() - frame.firstVertex())) {
                continue;
            }
            Solver current = solver();
            long before = current.work();
            if (!isSearching) {
                isSearching = true;
                current.start(frame.graphs.graphOf(frame.firstVertex()));
            }
            Step step = current.advance(Long.MAX_VALUE);
            frame.spend((int) Math.min(Integer.MAX_VALUE, current.work() - before + 1));
            if (step == Step.MATCH) {
                place(current.image());
                return true;
            }
        }
        return false;
    }

    private Solver solver() {
        if (solver == null || solverIsFor != expansion) {
            account.release();
            SolverJob job = jobs.job(expansion, CurrentGuard.get());
            solver = new Solver(job.model(), job.reduction(), job.settings(), account);
            solverIsFor = expansion;
        }
        return solver;
    }

    private void place(int[] image) {
        Body.Expansion layout = relaxed.expansion(expansion);
        Subquery body = frame.slots.body;
        int group = 0;
        for (int number = 0; number < layout.paths().size(); number++) {
            List<Integer> positions = layout.paths().get(number);
            Subquery.Path path = body.paths().get(number);
            frame.nodes[path.first()] = image[positions.get(0)];
            int at = 0;
            for (int legNumber : path.legs()) {
                Subquery.Leg leg = body.legs().get(legNumber);
                int[] route = new int
                        [leg.steps().size()
                                        * (leg.isGroup() ? layout.repetitions().get(group++) : 1)
                                + 1];
                for (int i = 0; i < route.length; i++) {
                    route[i] = image[positions.get(2 * (at + i))];
                }
                at += route.length - 1;
                frame.givenRoutes[legNumber] = route;
                frame.nodes[leg.to()] = route[route.length - 1];
            }
        }
    }
}
