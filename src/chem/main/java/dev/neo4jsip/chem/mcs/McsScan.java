package dev.neo4jsip.chem.mcs;

import dev.neo4jsip.chem.search.MoleculeSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.TimedOutException;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A query's common substructure with each readable molecule of a set, in the molecules' order: those with at least {@code
 * minSize} bonds in common, and those that were cut off and might have. Of the options it takes the threads and the time-outs.
 *
 * <pre>{@code
 * McsQuery phenol = McsQuery.read("c1ccccc1O", Guard.NONE);
 * try (Cursor<CommonSubstructure> each = new McsScan(phenol, set, 1, new Options(), Guard.NONE)) { ... }
 * }</pre>
 */
public final class McsScan implements Cursor<CommonSubstructure> {
    private final MoleculeSet set;
    private final StoredBonds stored;
    private final int minSize;
    private final Options options;
    private final RefundableGuard held;
    private Cursor<CommonSubstructure> round = Cursor.of(List.of());
    private int position;
    private int taken;

    public McsScan(McsQuery query, MoleculeSet set, int minSize, Options options, Guard guard) {
        this.set = set;
        this.minSize = minSize;
        this.options = options;
        stored = new StoredBonds(query, set.graphs());
        held = new RefundableGuard(guard);
    }

    @Override
    public @Nullable CommonSubstructure next() {
        CommonSubstructure found = round.next();
        while (found == null && position < set.size()) {
            endRound();
            round = compare(nextCandidates());
            found = round.next();
        }
        return found;
    }

    private int[] nextCandidates() {
        IntList candidates = new IntArrayList();
        for (; position < set.size() && candidates.size() < LineGraphs.roundAfter(taken); position++) {
            held.checkAtStep(position);
            if (!set.errors().containsKey(position) && stored.mostInCommon(position) >= minSize) {
                candidates.add(position);
            }
        }
        taken += candidates.size();
        return candidates.toIntArray();
    }

    private Cursor<CommonSubstructure> compare(int[] molecules) {
        if (molecules.length == 0 || stored.query.lineGraph == null) {
            return unsearched(molecules);
        }
        try {
            return LineGraphs.scan(stored, molecules, options, held)
                    .all(minSize)
                    .map(found -> CommonSubstructure.of(stored.query, molecules[found.graph()], found));
        } catch (TimedOutException beforeTheSearch) {
            return unsearched(molecules);
        }
    }

    private Cursor<CommonSubstructure> unsearched(int[] molecules) {
        return Cursor.of(Arrays.stream(molecules)
                .mapToObj(molecule -> CommonSubstructure.none(molecule, stored.mostInCommon(molecule) == 0))
                .toList());
    }

    private void endRound() {
        round.close();
        round = Cursor.of(List.of());
        held.release();
    }

    @Override
    public void close() {
        position = set.size();
        endRound();
    }
}
