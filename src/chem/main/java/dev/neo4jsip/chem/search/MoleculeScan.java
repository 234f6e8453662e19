package dev.neo4jsip.chem.search;

import dev.neo4jsip.chem.query.Query;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.TaskScan;
import dev.neo4jsip.scan.parallel.GraphSelection;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import dev.neo4jsip.solver.model.Model;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * Queries against every molecule of a set. Results come in the molecules' order.
 *
 * <pre>{@code
 * MoleculeSet set = MoleculeSet.read(List.of("CCO", "c1ccccc1O"), new Options(), Guard.NONE);
 * Query phenol = Query.read("[OH]c", Query.Syntax.SMARTS, false);
 * try (Cursor<Integer> hits = new MoleculeScan(set, new Options(), Guard.NONE).search(phenol)) { ... }
 * }</pre>
 *
 * Of the options it takes the threads, the limit for each graph, and the time-outs. Reading throws {@link TimedOutException}
 * or {@link MoleculeTimedOut} when one of those ends. A molecule that could not be read has no match.
 */
public record MoleculeScan(MoleculeSet set, Options options, Guard guard) {
    /** The molecules that contain a query. */
    public Cursor<Integer> search(Query query) {
        return scan(query, Math.min(1, options.mostPerGraph()), false, false).map(Occurrence::molecule);
    }

    /** With {@code unique}, one of the mappings onto each set of atoms; else all. */
    public Cursor<Occurrence> occurrences(Query query, boolean unique) {
        return scan(query, options.mostPerGraph(), unique, true);
    }

    /** For each molecule that contains any of some queries, the positions of those. Its memory stays reserved. */
    public SortedMap<Integer, IntList> screen(List<Query> queries) {
        IntList[] found = new IntList[set.size()];
        for (int q = 0; q < queries.size(); q++) {
            try (Cursor<Integer> hits = search(queries.get(q))) {
                for (Integer molecule = hits.next(); molecule != null; molecule = hits.next()) {
                    guard.reserve(found[molecule] == null ? 128 : 6);
                    found[molecule] = found[molecule] == null ? new IntArrayList(2) : found[molecule];
                    found[molecule].add(q);
                }
            }
        }
        SortedMap<Integer, IntList> byMolecule = new TreeMap<>();
        IntStream.range(0, found.length)
                .filter(molecule -> found[molecule] != null)
                .forEach(molecule -> byMolecule.put(molecule, found[molecule]));
        return byMolecule;
    }

    private Cursor<Occurrence> scan(Query query, long most, boolean unique, boolean withAtoms) {
        QueryTask.Wish wish = new QueryTask.Wish(most, unique, withAtoms, options.tuning());
        return TaskScan.failingAtDeadline(
                GraphSelection.only(most == 0 ? new int[0] : moleculesWithEnoughAtoms(query)),
                options,
                guard,
                runner -> new QueryTask(set, query, wish, runner));
    }

    private int[] moleculesWithEnoughAtoms(Query query) {
        try (RefundableGuard own = new RefundableGuard(guard.and(options.deadline()))) {
            return new Model(set.graphs(), query.pattern(), AtomChecks.RULES, own).graphsWithEnoughLabels();
        }
    }
}
