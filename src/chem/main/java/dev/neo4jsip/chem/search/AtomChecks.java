package dev.neo4jsip.chem.search;

import dev.neo4jsip.chem.query.AtomTest;
import dev.neo4jsip.chem.query.Query;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.solver.model.Meter;
import dev.neo4jsip.solver.model.Model;
import dev.neo4jsip.solver.model.Rules;
import dev.neo4jsip.solver.settle.RootedSearch;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Compiles queries and their atoms' tests for one worker. A recursion is a rooted search, remembered for each atom. */
final class AtomChecks {
    /** The configuration of an atom whose neighbours are not mapped yet. */
    static final int UNDECIDED = -1;

    static final Rules RULES = new Rules(false, Injectivity.INJECTIVE);

    interface Check {
        /** A winding is taken to be {@code ifUndecided} where the configuration is {@link #UNDECIDED}. */
        boolean holds(int vertex, int configuration, boolean ifUndecided);
    }

    final OpenMolecule molecule;
    final Meter meter;

    private final Guard guard;
    private final Map<Query, Recursion> recursions = new HashMap<>();

    AtomChecks(OpenMolecule molecule, Guard guard) {
        this.molecule = molecule;
        this.guard = guard;
        meter = new Meter(guard);
    }

    Model modelOf(Query query) {
        Map<Integer, IntPredicate> tests = new HashMap<>();
        for (int atom = 0; atom < query.atoms().size(); atom++) {
            AtomTest test = query.atoms().get(atom).test();
            if (test.has(AtomTest.Recursion.class)) {
                Check check = compile(test);
                tests.put(atom, vertex -> check.holds(vertex, UNDECIDED, true));
            }
        }
        return new Model(molecule.graphs, query.pattern(), RULES, tests, guard);
    }

    Check compile(AtomTest test) {
        if (test instanceof AtomTest.Labels labels) {
            BitSet kinds = labels.expression().kindsIn(molecule.graphs.groups().index());
            int[] kindOf = molecule.graphs.groups().vertexKind;
            return (vertex, configuration, ifUndecided) -> kinds.get(kindOf[vertex]);
        }
        if (test instanceof AtomTest.Winding winding) {
            return (vertex, configuration, ifUndecided) ->
                    configuration == UNDECIDED ? ifUndecided : configuration == winding.configuration();
        }
        if (test instanceof AtomTest.Not not) {
            Check operand = compile(not.operand());
            return (vertex, configuration, ifUndecided) -> !operand.holds(vertex, configuration, !ifUndecided);
        }
        if (test instanceof AtomTest.And and) {
            return join(compile(and.left()), compile(and.right()), true);
        }
        if (test instanceof AtomTest.Or or) {
            return join(compile(or.left()), compile(or.right()), false);
        }
        return recursions.computeIfAbsent(((AtomTest.Recursion) test).query(), Recursion::new);
    }

    private static Check join(Check left, Check right, boolean needsBoth) {
        return (vertex, configuration, ifUndecided) -> left.holds(vertex, configuration, ifUndecided) == needsBoth
                ? right.holds(vertex, configuration, ifUndecided)
                : !needsBoth;
    }

    private final class Recursion implements Check {
        private static final int HOLDS = 1;
        private static final int FAILS = 2;

        private final Query query;
        private @Nullable RootedSearch search;
        private @Nullable MappingCheck filter;
        private int openIn = -1;
        private int firstVertex;
        private int[] answers = {};

        Recursion(Query query) {
            this.query = query;
        }

        @Override
        public boolean holds(int vertex, int configuration, boolean ifUndecided) {
            // Compiled late, since the rest of a query often rules every molecule out.
            if (search == null) {
                filter = MappingCheck.of(query, AtomChecks.this);
                search = new RootedSearch(modelOf(query), meter);
            }
            if (openIn != molecule.number()) {
                answers = meter.filled(answers, molecule.atomCount(), 0);
                firstVertex = molecule.firstVertex();
                search.open(molecule.number());
                openIn = molecule.number();
            }
            if (answers[vertex - firstVertex] == 0) {
                answers[vertex - firstVertex] = search.matchesAt(vertex, filter) ? HOLDS : FAILS;
            }
            return answers[vertex - firstVertex] == HOLDS;
        }
    }
}
