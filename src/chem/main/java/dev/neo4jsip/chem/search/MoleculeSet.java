package dev.neo4jsip.chem.search;

import dev.neo4jsip.graph.GraphRange;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.edit.Splice;
import dev.neo4jsip.scan.Options;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Molecules ready for the solver, numbered from 0; immutable. Each is a graph, whose vertices have the labels of their {@link
 * AtomKind} and their positions as ids. A value that cannot be read has an error, and an empty graph.
 */
public final class MoleculeSet implements Serializable {
    /** A good size for a set. Reading needs three times the memory of the result, and each set costs a query a compilation. */
    public static final int USUAL_SIZE = 1 << 14;

    private static final long serialVersionUID = 1;
    private static final long MOST_CHARACTERS = 80L * USUAL_SIZE;
    private static final int BYTES_PER_ERROR = 100;

    private final Object[] values;
    private final GraphSet graphs;
    private final SortedMap<Integer, String> errors;

    /** The molecules {@code from} up to {@code end} of a set. */
    public record Range(MoleculeSet set, int from, int end) {}

    MoleculeSet(Object[] values, GraphSet graphs, SortedMap<Integer, String> errors) {
        this.values = values;
        this.graphs = graphs;
        this.errors = errors;
    }

    /** Reads SMILES on the options' threads. Memory is reserved only while the work lasts. */
    public static MoleculeSet read(List<?> values, Options options, Guard guard) {
        return MoleculeSetBuilder.read(values.toArray(), options, guard);
    }

    /** Where a set that starts at {@code from} should end: after {@code most} values, or fewer if they are long. */
    public static int endOfSet(List<?> values, int from, int most) {
        int end = from;
        for (long characters = 0; end < values.size() && end - from < most && characters < MOST_CHARACTERS; end++) {
            characters += values.get(end) instanceof String smiles ? smiles.length() : 0;
        }
        return end;
    }

    /** One or more ranges in a row, without parsing. Memory is reserved only while the work lasts. */
    public static MoleculeSet join(List<Range> ranges, Guard guard) {
        List<Object> values = new ArrayList<>();
        List<GraphRange> parts = new ArrayList<>();
        TreeMap<Integer, String> errors = new TreeMap<>();
        for (Range range : ranges) {
            MoleculeSet set = range.set();
            set.errors
                    .subMap(range.from(), range.end())
                    .forEach((molecule, error) -> errors.put(values.size() + molecule - range.from(), error));
            values.addAll(Arrays.asList(set.values).subList(range.from(), range.end()));
            GraphRange.append(parts, set.graphs, range.from(), range.end());
        }
        return new MoleculeSet(values.toArray(), Splice.of(parts, guard), errors);
    }

    public int size() {
        return values.length;
    }

    /** What a molecule was read from. */
    public Object value(int molecule) {
        return values[molecule];
    }

    /** Whether it was read from just these values. */
    public boolean isOf(Object[] others, int from, int end) {
        return Arrays.equals(values, 0, values.length, others, from, end);
    }

    public GraphSet graphs() {
        return graphs;
    }

    /** By molecule, ascending: why it cannot be read. */
    public SortedMap<Integer, String> errors() {
        return Collections.unmodifiableSortedMap(errors);
    }

    /** Roughly what it occupies on the heap, beyond its values. */
    public long bytes() {
        return graphs.bytes()
                + 4L * values.length
                + errors.values().stream()
                        .mapToLong(error -> BYTES_PER_ERROR + error.length())
                        .sum();
    }
}
