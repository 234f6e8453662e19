package dev.neo4jsip.chem.search;

import dev.neo4jsip.chem.molecule.AtomKind;
import dev.neo4jsip.chem.molecule.BondKind;
import dev.neo4jsip.chem.molecule.InvalidMolecule;
import dev.neo4jsip.chem.molecule.Molecule;
import dev.neo4jsip.chem.molecule.MoleculeReader;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.TaskScan;
import dev.neo4jsip.scan.parallel.GraphSelection;
import dev.neo4jsip.scan.parallel.GraphTask;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.time.Duration;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Collects on the caller's thread the molecules that any thread has read. */
final class MoleculeSetBuilder {
    // At the peak of building.
    private static final long BYTES_PER_ATOM = 112;
    private static final long BYTES_PER_BOND = 72;
    private static final long BYTES_PER_MOLECULE = 120;
    private static final int WORK_PER_ATOM = 200;

    private final GraphSetBuilder builder = new GraphSetBuilder();
    private final Object2IntOpenHashMap<AtomKind> labelSets = new Object2IntOpenHashMap<>();
    private final int[] types =
            BondKind.ALL.stream().mapToInt(kind -> builder.type(kind.type())).toArray();
    private final TreeMap<Integer, String> errors = new TreeMap<>();

    private record Reading(Molecule molecule, @Nullable String error) {}

    private MoleculeSetBuilder() {
        labelSets.defaultReturnValue(-1);
    }

    static MoleculeSet read(Object[] values, Options options, Guard guard) {
        MoleculeSetBuilder set = new MoleculeSetBuilder();
        Options reading = options.copy().graphTimeout(Duration.ofMillis(Options.NONE));
        try (RefundableGuard own = new RefundableGuard(guard);
                Cursor<Reading> readings = TaskScan.failingAtDeadline(
                        GraphSelection.all(values.length), reading, own, runner -> new ReadTask(values, runner))) {
            for (Reading next = readings.next(); next != null; next = readings.next()) {
                own.reserve(BYTES_PER_MOLECULE
                        + BYTES_PER_ATOM * next.molecule().atoms().size()
                        + BYTES_PER_BOND * next.molecule().bonds().size());
                set.add(next);
            }
            return new MoleculeSet(
                    values,
                    set.builder.buildCanonical((unusedA, unusedB) -> 0, own.and(options.deadline())),
                    set.errors);
        }
    }

    private void add(Reading reading) {
        int graph = builder.addGraph(null);
        if (reading.error() != null) {
            errors.put(graph, reading.error());
        }
        int first = builder.vertexCount();
        for (Molecule.Atom atom : reading.molecule().atoms()) {
            int labelSet = labelSets.getInt(atom.kind());
            if (labelSet < 0) {
                labelSet = builder.labelSet(atom.kind().labels());
                labelSets.put(atom.kind(), labelSet);
            }
            builder.addVertex(graph, labelSet, atom.position());
        }
        for (Molecule.Bond bond : reading.molecule().bonds()) {
            builder.addRelationship(
                    first + bond.from(), first + bond.to(), types[bond.kind().number()], 0);
        }
    }

    private static final class ReadTask implements GraphTask<Reading> {
        private final Object[] values;
        private final Guard guard;
        private final MoleculeReader reader;
        private int position;
        private long work;

        ReadTask(Object[] values, Guard guard) {
            this.values = values;
            this.guard = guard;
            reader = new MoleculeReader(guard);
        }

        @Override
        public void start(int graph) {
            position = graph;
        }

        @Override
        public boolean advance(long pauseAt, List<Reading> results) {
            guard.check();
            Reading reading;
            try {
                reading = new Reading(reader.read(values[position]), null);
            } catch (InvalidMolecule e) {
                reading = new Reading(Molecule.EMPTY, e.getMessage());
            }
            work += WORK_PER_ATOM * (1L + reading.molecule().atoms().size());
            results.add(reading);
            return true;
        }

        @Override
        public void cutOff(List<Reading> results) {
            throw new IllegalStateException("Reading has no time limit for one molecule");
        }

        @Override
        public long work() {
            return work;
        }
    }
}
