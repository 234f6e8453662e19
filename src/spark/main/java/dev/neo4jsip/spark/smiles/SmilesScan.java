package dev.neo4jsip.spark.smiles;

import dev.neo4jsip.chem.query.Query;
import dev.neo4jsip.chem.search.MoleculeScan;
import dev.neo4jsip.chem.search.MoleculeSet;
import dev.neo4jsip.chem.search.MoleculeTimedOut;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.spark.task.TaskGuard;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/** One task's work on a request. It holds one batch of rows at a time. */
final class SmilesScan {
    private final SmilesRequest request;
    private final SmilesColumn column;
    private final SmilesConfig config;
    private final List<Query> queries;
    private final List<String> names;
    private final Guard guard = new TaskGuard();
    // Read from the partition, but not yet searched.
    private final List<Row> waiting = new ArrayList<>();

    SmilesScan(SmilesRequest request) {
        this.request = request;
        column = request.column();
        config = request.config();
        queries = request.queries(config);
        names = List.copyOf(request.texts().keySet());
    }

    Iterator<Row> scan(Iterator<Row> partition) {
        return new Cursor<Row>() {
            private Iterator<Row> found = Collections.emptyIterator();

            @Override
            public @Nullable Row next() {
                while (!found.hasNext() && refill(partition)) {
                    found = searchOneBatch().iterator();
                }
                return found.hasNext() ? found.next() : null;
            }

            @Override
            public void close() {}
        }.stream().limit(config.limit).iterator();
    }

    /** False if no row is left. */
    private boolean refill(Iterator<Row> partition) {
        while (waiting.size() < MoleculeSet.USUAL_SIZE && partition.hasNext()) {
            Row row = partition.next();
            if (!row.isNullAt(column.position())) {
                waiting.add(row);
            }
        }
        return !waiting.isEmpty();
    }

    private List<Row> searchOneBatch() {
        List<String> smiles =
                waiting.stream().map(row -> row.getString(column.position())).toList();
        int end = MoleculeSet.endOfSet(smiles, 0, MoleculeSet.USUAL_SIZE);
        MoleculeSet set = MoleculeSet.read(smiles.subList(0, end), config.options(), guard);
        requireReadable(set.errors());
        try {
            List<Row> found = answer(set);
            waiting.subList(0, end).clear();
            return found;
        } catch (MoleculeTimedOut e) {
            throw new IllegalStateException("The search in " + column.describe(waiting.get(e.molecule))
                    + " took longer than graphTimeoutMs, so the result is incomplete");
        }
    }

    private void requireReadable(SortedMap<Integer, String> errors) {
        if (!config.skipsInvalid && !errors.isEmpty()) {
            throw new IllegalArgumentException("The SMILES of " + column.describe(waiting.get(errors.firstKey()))
                    + " cannot be read: " + errors.get(errors.firstKey()) + ". skipInvalid: true leaves out such rows");
        }
    }

    private List<Row> answer(MoleculeSet set) {
        MoleculeScan scan = new MoleculeScan(set, config.options(), guard);
        List<Row> found = new ArrayList<>();
        switch (request.procedure()) {
            case CHEM_INVALID -> set.errors().forEach((molecule, error) -> found.add(extended(molecule, error)));
            case CHEM_SCREEN ->
                scan.screen(queries)
                        .forEach((molecule, contained) -> found.add(extended(
                                molecule,
                                contained.intStream().mapToObj(names::get).toArray(String[]::new))));
            default -> {
                try (Cursor<Integer> hits = scan.search(queries.get(0))) {
                    hits.stream().limit(config.limit).forEach(molecule -> found.add(waiting.get(molecule)));
                }
            }
        }
        return found;
    }

    private Row extended(int molecule, Object added) {
        Row row = waiting.get(molecule);
        @Nullable Object[] cells = new Object[row.length() + 1];
        Arrays.setAll(cells, cell -> cell < row.length() ? row.get(cell) : added);
        return RowFactory.create(cells);
    }
}
