package dev.neo4jsip.chem.neo4j;

import dev.neo4jsip.chem.neo4j.ChemRows.InvalidRow;
import dev.neo4jsip.chem.neo4j.ChemRows.MoleculeRow;
import dev.neo4jsip.chem.neo4j.ChemRows.OccurrenceRow;
import dev.neo4jsip.chem.neo4j.ChemRows.ScreenRow;
import dev.neo4jsip.chem.query.Query;
import dev.neo4jsip.chem.search.MoleculeScan;
import dev.neo4jsip.chem.search.Occurrence;
import dev.neo4jsip.config.ConfigKeys;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** The calls that look for substructures, and the one that lists what cannot be searched. */
final class SubstructureCalls {
    private SubstructureCalls() {}

    static Stream<MoleculeRow> search(ChemProcedures from, @Nullable String text, Map<String, Object> config) {
        return ChemCall.run(from, ConfigKeys.CHEM_SEARCH, config, call -> {
            Query query = call.query(text, "The query");
            return call.rows(batch -> withNodes(
                    scan(call, batch).search(query),
                    batch,
                    molecule -> molecule,
                    (node, unused) -> new MoleculeRow(node)));
        });
    }

    static Stream<OccurrenceRow> match(ChemProcedures from, @Nullable String text, Map<String, Object> config) {
        return ChemCall.run(from, ConfigKeys.CHEM_MATCH, config, call -> {
            Query query = call.query(text, "The query");
            boolean unique = call.settings.flag("unique", true);
            return call.rows(batch -> withNodes(
                    scan(call, batch).occurrences(query, unique),
                    batch,
                    Occurrence::molecule,
                    (node, found) -> new OccurrenceRow(
                            node, found.atoms().stream().map(Long::valueOf).toList())));
        });
    }

    static Stream<ScreenRow> screen(
            ChemProcedures from, @Nullable Map<String, Object> texts, Map<String, Object> config) {
        if (texts == null) {
            throw new IllegalArgumentException("The queries must be a map from names to strings, but are null");
        }
        return ChemCall.run(from, ConfigKeys.CHEM_SCREEN, config, call -> screen(call, texts));
    }

    private static Stream<ScreenRow> screen(ChemCall call, Map<String, Object> texts) {
        List<String> names = texts.keySet().stream().sorted().toList();
        List<Query> queries =
                names.stream().map(name -> named(call, name, texts.get(name))).toList();
        RefundableGuard held = new RefundableGuard(call.guard);
        return call.rows(batch -> {
            held.release();
            return withNodes(
                    Cursor.of(new MoleculeScan(batch.molecules(), call.options, held)
                            .screen(queries)
                            .entrySet()),
                    batch,
                    Map.Entry::getKey,
                    (node, found) -> new ScreenRow(
                            node,
                            found.getValue().intStream().mapToObj(names::get).toList()));
        });
    }

    static Stream<InvalidRow> invalid(ChemProcedures from, Map<String, Object> config) {
        return ChemCall.run(
                from,
                ConfigKeys.CHEM_INVALID,
                config,
                call -> call.rows(batch -> withNodes(
                        Cursor.of(batch.molecules().errors().entrySet()),
                        batch,
                        Map.Entry::getKey,
                        (node, error) -> new InvalidRow(node, error.getValue()))));
    }

    private static Query named(ChemCall call, String name, @Nullable Object text) {
        try {
            return call.query(text, "It");
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException("The query '" + name + "' is refused. " + e.getMessage());
        }
    }

    private static MoleculeScan scan(ChemCall call, ChemCall.Batch batch) {
        return new MoleculeScan(batch.molecules(), call.options, call.guard);
    }

    /** Leaves out the results whose nodes have been deleted since. */
    private static <T, R> Cursor<R> withNodes(
            Cursor<T> results, ChemCall.Batch batch, ToIntFunction<T> molecule, BiFunction<Node, T, R> row) {
        return results.map(result -> {
            Node node = batch.nodes().apply(molecule.applyAsInt(result));
            return node == null ? null : row.apply(node, result);
        });
    }
}
