package dev.neo4jsip.chem.search;

import dev.neo4jsip.chem.query.Query;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.scan.parallel.GraphTask;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.Goal;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.engine.Solver;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.reduction.Reduction;
import dev.neo4jsip.solver.search.Step;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs the solver on one molecule after another, and gives the occurrences that the query accepts. */
final class QueryTask implements GraphTask<Occurrence> {
    private static final int BYTES_PER_ATOM_SET = 100;

    /**
     * @param most the most occurrences in one molecule
     * @param unique whether mappings onto the same atoms are one occurrence
     * @param withAtoms if not, the occurrences name only their molecules
     */
    record Wish(long most, boolean unique, boolean withAtoms, Tuning tuning) {}

    private final Query query;
    private final Wish wish;
    private final ChunkRunner<?> runner;
    private final OpenMolecule molecule;
    private final AtomChecks checks;
    private final Set<IntArrayList> atomSets = new HashSet<>();
    private @Nullable Solver solver;
    private @Nullable MappingCheck filter;
    private boolean isNew;
    private long found;

    QueryTask(MoleculeSet set, Query query, Wish wish, ChunkRunner<?> runner) {
        this.query = query;
        this.wish = wish;
        this.runner = runner;
        molecule = new OpenMolecule(set, runner);
        checks = new AtomChecks(molecule, runner);
    }

    @Override
    public void start(int graph) {
        molecule.open(graph);
        isNew = true;
        found = 0;
        if (!atomSets.isEmpty()) {
            runner.release(atomSets.size() * bytesPerAtomSet());
            atomSets.clear();
        }
    }

    @Override
    public boolean advance(long pauseAt, List<Occurrence> results) {
        Solver search = solver();
        if (isNew) {
            isNew = false;
            search.start(molecule.number());
        }
        Step step = search.advance(pauseAt - checks.meter.work());
        if (step == Step.MATCH && (filter == null || filter.test(search.image())) && isFirstOnItsAtoms(search)) {
            results.add(new Occurrence(molecule.number(), wish.withAtoms() ? positions(search.image()) : List.of()));
            return ++found == wish.most();
        }
        return step == Step.EXHAUSTED;
    }

    /** Made here and not at the start, where nothing may be interrupted. */
    private Solver solver() {
        if (solver == null) {
            filter = MappingCheck.of(query, checks);
            Model model = checks.modelOf(query);
            Goal goal = wish.most() == 1 && filter == null ? Goal.DECIDE : Goal.ENUMERATE;
            Solver.Settings settings = new Solver.Settings(goal, Algorithm.AUTO, 0, Options.NONE, wish.tuning());
            solver = new Solver(model, Reduction.none(model), settings, runner);
        }
        return solver;
    }

    private boolean isFirstOnItsAtoms(Solver search) {
        if (!wish.unique() || wish.most() == 1) {
            return true;
        }
        IntArrayList atoms = new IntArrayList(search.image(), 0, query.atoms().size());
        atoms.unstableSort(null);
        if (atomSets.contains(atoms)) {
            return false;
        }
        runner.reserve(bytesPerAtomSet());
        return atomSets.add(atoms);
    }

    private long bytesPerAtomSet() {
        return BYTES_PER_ATOM_SET + 4L * query.atoms().size();
    }

    private List<Integer> positions(int[] image) {
        int[] positions = new int[query.atoms().size()];
        Arrays.setAll(positions, atom -> molecule.positionOf(image[atom]));
        return IntList.of(positions);
    }

    @Override
    public void cutOff(List<Occurrence> results) {
        throw new MoleculeTimedOut(molecule.number());
    }

    @Override
    public long work() {
        return (solver == null ? 0 : solver.work()) + checks.meter.work();
    }
}
