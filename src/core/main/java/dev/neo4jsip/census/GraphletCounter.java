package dev.neo4jsip.census;

import dev.neo4jsip.graph.Network;
import dev.neo4jsip.scan.parallel.ChunkRunner;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import dev.neo4jsip.scan.parallel.SharedWork;
import dev.neo4jsip.scan.team.AgendaHelpers;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.formula.Agenda;
import dev.neo4jsip.solver.formula.ShapeCounts;
import dev.neo4jsip.solver.model.Meter;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** One worker's count of a catalogue in one network after another: by {@link Enumeration} if it is small, and else by formula. */
final class GraphletCounter {
    // About what planning one entry costs, in stars that an enumeration would visit.
    private static final long STARS_PER_ENTRY = 20_000;

    /** What is reserved through it is given back by {@link #end}. */
    final RefundableGuard memory;

    final Meter meter;

    private final Catalogue catalogue;
    private final ChunkRunner<?> runner;
    private final long mostStars;
    private long[] enumerated = {};
    private @Nullable ShapeCounts homomorphisms;
    private Agenda.@Nullable Worker worker;
    private volatile @Nullable AgendaHelpers helpers;

    GraphletCounter(Catalogue catalogue, Tuning tuning, ChunkRunner<?> runner) {
        this.catalogue = catalogue;
        this.runner = runner;
        memory = new RefundableGuard(runner);
        meter = new Meter(memory);
        mostStars = tuning.scaled(STARS_PER_ENTRY * catalogue.count());
    }

    void start(Network network) {
        meter.charge(100L + network.size + network.neighbour.length);
        if (network.size + network.stars(catalogue.size - 1) <= (double) mostStars) {
            enumerated = Enumeration.count(catalogue, network, meter);
        } else {
            homomorphisms = new ShapeCounts(network, catalogue.shapes, meter);
            worker = new Agenda.Worker(meter);
            helpers = new AgendaHelpers(homomorphisms.agenda());
        }
    }

    /** True if the counts are there. */
    boolean advance(long pauseAt) {
        AgendaHelpers current = helpers;
        if (current == null || current.agenda.takeTurn(Objects.requireNonNull(worker), pauseAt - meter.work())) {
            return true;
        }
        current.requireRunning();
        return false;
    }

    /** By entry, for a catalogue of shapes. */
    List<BigInteger> totals() {
        ShapeCounts counted = homomorphisms;
        return counted == null ? Counts.of(enumerated) : solved(counted::total);
    }

    /** By entry, for a catalogue of orbits. */
    List<BigInteger> at(int vertex) {
        ShapeCounts counted = homomorphisms;
        if (counted == null) {
            return Counts.of(
                    Arrays.copyOfRange(enumerated, vertex * catalogue.count(), (vertex + 1) * catalogue.count()));
        }
        if (!counted.fitsLongs()) {
            return solved(entry -> counted.exactlyAt(entry, vertex));
        }
        long[] counts = new long[catalogue.count()];
        Arrays.setAll(counts, entry -> counted.at(entry, vertex));
        catalogue.solve(counts);
        return Counts.of(counts);
    }

    private List<BigInteger> solved(IntFunction<BigInteger> homomorphismsOf) {
        BigInteger[] counts = new BigInteger[catalogue.count()];
        Arrays.setAll(counts, homomorphismsOf);
        catalogue.solve(counts);
        return List.of(counts);
    }

    @Nullable
    SharedWork sharedWork() {
        return helpers;
    }

    /** Lets go of the network. */
    void end() {
        AgendaHelpers current = helpers;
        if (current != null) {
            current.dismiss(runner.thread());
            helpers = null;
            worker = null;
            homomorphisms = null;
        }
        memory.release();
    }

    /** Small counts, which take the room of longs. */
    private static final class Counts extends AbstractList<BigInteger> {
        private final long[] values;

        private Counts(long[] values) {
            this.values = values;
        }

        static List<BigInteger> of(long[] values) {
            return new Counts(values);
        }

        @Override
        public BigInteger get(int index) {
            return BigInteger.valueOf(values[index]);
        }

        @Override
        public int size() {
            return values.length;
        }
    }
}
