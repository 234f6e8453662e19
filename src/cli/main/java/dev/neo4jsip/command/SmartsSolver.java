package dev.neo4jsip.command;

import dev.neo4jsip.chem.molecule.InvalidMolecule;
import dev.neo4jsip.chem.query.Query;
import dev.neo4jsip.chem.search.MoleculeScan;
import dev.neo4jsip.chem.search.MoleculeSet;
import dev.neo4jsip.chem.search.Occurrence;
import dev.neo4jsip.command.SolveResult.Mapping;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.MoleculeSource;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Searches the molecules of a file for SMARTS. One scan serves a run of them, so they must be asked in order, and all with the
 * same options.
 */
public final class SmartsSolver {
    private static final int MOLECULES_PER_SCAN = 4096;

    private final Query query;
    private final boolean unique;
    private final List<FileGraph> targets;
    private final Map<Integer, String> errors = new HashMap<>();
    private Cursor<Occurrence> scan = Cursor.of(List.of());
    private @Nullable Occurrence ahead;
    private int first;
    private int end;

    /** With {@code unique}, matches on the same atoms are one. The targets must have been read from SMILES or SDF. */
    public SmartsSolver(Query query, boolean unique, List<FileGraph> targets) {
        this.query = query;
        this.unique = unique;
        this.targets = targets;
    }

    /** The solver throws {@link InvalidMolecule} if the procedures would refuse the molecule. */
    public PairSolver solverFor(int target) {
        return new PairSolver() {
            @Override
            Cursor<Mapping> matches(Options options) {
                options.deadline().check();
                if (target >= end) {
                    startScan(target, options);
                }
                String error = errors.get(target);
                if (error != null) {
                    throw new InvalidMolecule(error);
                }
                return new Matches(target);
            }
        };
    }

    private void startScan(int from, Options options) {
        scan.close();
        List<String> smiles = new ArrayList<>();
        for (int target = from; target < targets.size() && smiles.size() < MOLECULES_PER_SCAN; target++) {
            options.deadline().check();
            try {
                smiles.add(sourceOf(target).smiles());
            } catch (InvalidMolecule e) {
                errors.put(target, String.valueOf(e.getMessage()));
                smiles.add("");
            }
        }
        MoleculeSet set = MoleculeSet.read(smiles, options, Guard.NONE);
        set.errors().forEach((molecule, error) -> errors.putIfAbsent(from + molecule, error));
        scan = new MoleculeScan(set, options.limitPerGraph(options.limit()), Guard.NONE).occurrences(query, unique);
        ahead = null;
        first = from;
        end = from + smiles.size();
    }

    private MoleculeSource sourceOf(int target) {
        return Objects.requireNonNull(targets.get(target).molecule());
    }

    /** One molecule's part of the scan. */
    private final class Matches implements Cursor<Mapping> {
        private final int target;
        private @Nullable List<Integer> vertices;

        Matches(int target) {
            this.target = target;
        }

        @Override
        public @Nullable Mapping next() {
            Occurrence found = ahead != null ? ahead : scan.next();
            while (found != null && first + found.molecule() < target) {
                found = scan.next();
            }
            ahead = found != null && first + found.molecule() > target ? found : null;
            if (found == null || ahead != null) {
                return null;
            }
            if (vertices == null) {
                vertices = sourceOf(target).vertices();
            }
            return new Mapping(
                    query.pattern(), found.atoms().stream().map(vertices::get).toList());
        }

        @Override
        public void close() {
            if (target == end - 1) {
                scan.close();
            }
        }
    }
}
