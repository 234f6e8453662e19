package dev.neo4jsip.chem.mcs;

import dev.neo4jsip.chem.search.MoleculeSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.CommonSubgraph;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.TimedOutException;
import dev.neo4jsip.scan.parallel.GraphSelection;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectSortedMap;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The molecules most similar to a query, among sets that come one after another. Of equals, the earlier molecule wins. The
 * most promising are searched first, so that most others never get a line graph.
 *
 * @param <T> what the caller knows a molecule by
 */
public final class McsRanking<T> {
    private static final long BYTES_PER_MOLECULE = 40;
    private static final long BYTES_PER_PLACE = 300;
    private static final long BYTES_PER_QUERY_BOND = 16;

    /** {@code position} counts the molecules of all sets. */
    public record Entry<T>(T owner, long position, CommonSubstructure common) {}

    private final McsQuery query;
    private final long places;
    private final int minSize;
    private final Options options;
    private final Guard guard;
    private final TreeSet<Entry<T>> leaders = new TreeSet<>(
            Comparator.<Entry<T>>comparingDouble(entry -> -entry.common().similarity())
                    .thenComparingLong(Entry::position));
    private @Nullable Entry<T> firstCutOff;
    private long offset;

    /** A molecule needs a common bond to win a place, whatever {@code minSize} is. */
    public McsRanking(McsQuery query, long places, int minSize, Options options, Guard guard) {
        if (places < 1) {
            throw new IllegalArgumentException("A ranking has at least one place, but this has " + places);
        }
        this.query = query;
        this.places = places;
        this.minSize = Math.max(1, minSize);
        this.options = options;
        this.guard = guard;
    }

    /** A molecule whose owner is null takes no part. */
    public void add(MoleculeSet set, IntFunction<@Nullable T> owners) {
        try (RefundableGuard own = new RefundableGuard(guard)) {
            own.reserve(BYTES_PER_MOLECULE * set.size());
            StoredBonds stored = new StoredBonds(query, set.graphs());
            double[] promise = promiseOf(stored, set.size());
            GraphSelection order = GraphSelection.all(set.size()).sortedBy(molecule -> -promise[molecule]);
            for (int next = 0; next < set.size(); ) {
                Int2ObjectSortedMap<T> round = new Int2ObjectAVLTreeMap<>();
                for (int wanted = LineGraphs.roundAfter(next); next < set.size() && round.size() < wanted; next++) {
                    int molecule = order.graphAt(next);
                    T owner = wouldLead(promise[molecule], molecule) ? owners.apply(molecule) : null;
                    if (owner != null) {
                        round.put(molecule, owner);
                    }
                }
                if (round.isEmpty() || !searchInTime(stored, round)) {
                    break;
                }
            }
        }
        offset += set.size();
    }

    /** Best first. If a molecule that might have won a place was cut off, none is optimal, and there is at least one. */
    public List<Entry<T>> entries() {
        if (firstCutOff == null) {
            return List.copyOf(leaders);
        }
        return leaders.isEmpty()
                ? List.of(firstCutOff)
                : leaders.stream()
                        .map(entry -> new Entry<>(
                                entry.owner(), entry.position(), entry.common().unproven()))
                        .toList();
    }

    /** By molecule: a bound on its similarity, or 0 if it cannot have enough bonds in common. */
    private double[] promiseOf(StoredBonds stored, int molecules) {
        double[] promise = new double[molecules];
        for (int molecule = 0; molecule < molecules; molecule++) {
            guard.checkAtStep(molecule);
            int most = stored.mostInCommon(molecule);
            promise[molecule] = most < minSize ? 0 : query.similarity(most, stored.count(molecule));
        }
        return promise;
    }

    private boolean wouldLead(double similarity, int molecule) {
        if (leaders.size() < places) {
            return similarity > 0;
        }
        Entry<T> last = leaders.last();
        int comparison = Double.compare(similarity, last.common().similarity());
        return comparison > 0 || (comparison == 0 && offset + molecule < last.position());
    }

    /** False if the deadline passed before the search began. */
    private boolean searchInTime(StoredBonds stored, Int2ObjectSortedMap<T> round) {
        int[] molecules = round.keySet().toIntArray();
        List<T> owners = List.copyOf(round.values());
        // Just below the last leader, whom an earlier molecule need only equal.
        double bar = leaders.size() < places
                ? 0
                : Math.nextDown(leaders.last().common().similarity());
        try (RefundableGuard own = new RefundableGuard(guard)) {
            own.reserve(Math.min(places, molecules.length) * bytesPerPlace());
            for (CommonSubgraph found :
                    LineGraphs.scan(stored, molecules, options, own).closest(places, minSize, bar)) {
                offer(owners.get(found.graph()), CommonSubstructure.of(query, molecules[found.graph()], found));
            }
            return true;
        } catch (TimedOutException beforeTheSearch) {
            offer(owners.get(0), CommonSubstructure.none(molecules[0], false));
            return false;
        }
    }

    private void offer(T owner, CommonSubstructure common) {
        Entry<T> entry = new Entry<>(owner, offset + common.molecule(), common);
        if (firstCutOff == null && !common.optimal()) {
            firstCutOff = entry;
        }
        if (common.bonds() >= minSize && wouldLead(common.similarity(), common.molecule())) {
            if (leaders.size() < places) {
                guard.reserve(bytesPerPlace());
            } else {
                leaders.pollLast();
            }
            leaders.add(entry);
        }
    }

    private long bytesPerPlace() {
        return BYTES_PER_PLACE + BYTES_PER_QUERY_BOND * query.skeleton.bonds.size();
    }
}
