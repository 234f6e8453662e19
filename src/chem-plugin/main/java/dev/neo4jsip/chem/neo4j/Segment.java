package dev.neo4jsip.chem.neo4j;

import dev.neo4jsip.chem.search.MoleculeSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.call.NodeValues;
import dev.neo4jsip.scan.Options;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The molecules of some nodes, whose ids ascend. Never empty. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Segment(long[] ids, MoleculeSet molecules) {
    long firstId() {
        return ids[0];
    }

    long lastId() {
        return ids[ids.length - 1];
    }

    long bytes() {
        return 8L * ids.length + molecules.bytes();
    }

    /** Whether it has just the nodes and values of part of a column. */
    boolean isOf(NodeValues.Column column, int from, int end) {
        return Arrays.equals(ids, 0, ids.length, column.ids(), from, end) && molecules.isOf(column.values(), from, end);
    }

    /** Part of a column. Only the values that none of the {@code earlier} segments has for the same node are parsed. */
    static Segment of(
            NodeValues.Column column, int from, int end, List<Segment> earlier, Options options, Guard guard) {
        // By position: the earlier segment that has it, if any, and its number there or else among the unknown.
        @Nullable Segment[] source = new Segment[end - from];
        int[] number = new int[end - from];
        List<Object> unknown = new ArrayList<>();
        for (int i = 0, s = 0; i < number.length; i++) {
            long id = column.ids()[from + i];
            while (s < earlier.size() && earlier.get(s).lastId() < id) {
                s++;
            }
            number[i] = s < earlier.size() ? Arrays.binarySearch(earlier.get(s).ids, id) : -1;
            if (number[i] >= 0 && earlier.get(s).molecules.value(number[i]).equals(column.values()[from + i])) {
                source[i] = earlier.get(s);
            } else {
                number[i] = unknown.size();
                unknown.add(column.values()[from + i]);
            }
        }
        MoleculeSet parsed = MoleculeSet.read(unknown, options, guard);
        List<MoleculeSet.Range> ranges = new ArrayList<>();
        for (int i = 0; i < number.length; i++) {
            Segment kept = source[i];
            ranges.add(new MoleculeSet.Range(kept == null ? parsed : kept.molecules, number[i], number[i] + 1));
        }
        return new Segment(
                Arrays.copyOfRange(column.ids(), from, end), MoleculeSet.join(ranges, guard.and(options.deadline())));
    }
}
