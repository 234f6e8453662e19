package dev.neo4jsip.chem.neo4j;

import dev.neo4jsip.chem.mcs.CommonSubstructure;
import dev.neo4jsip.chem.mcs.McsQuery;
import dev.neo4jsip.chem.mcs.McsRanking;
import dev.neo4jsip.chem.mcs.McsScan;
import dev.neo4jsip.chem.molecule.InvalidMolecule;
import dev.neo4jsip.chem.neo4j.ChemRows.McsRow;
import dev.neo4jsip.config.ConfigKeys;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.TimedOutException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** One call of {@code sip.chem.mcs}. */
final class McsCall {
    /** Stands for the molecules that there was no time to read. */
    private static final McsRow CUT_OFF = new McsRow(null, 0, 0, 0, null, false);

    private final ChemCall call;
    private final McsQuery query;

    private McsCall(ChemCall call, String smiles) {
        this.call = call;
        try {
            query = McsQuery.read(smiles, call.guard);
        } catch (InvalidMolecule e) {
            // Without the cause, since Neo4j shows only the innermost message.
            throw new IllegalArgumentException("The query " + e.getMessage());
        }
    }

    static Stream<McsRow> mcs(ChemProcedures from, @Nullable String smiles, Map<String, Object> config) {
        if (smiles == null) {
            throw new IllegalArgumentException("The query must be a string, but is null");
        }
        return ChemCall.run(from, ConfigKeys.CHEM_MCS, config, call -> new McsCall(call, smiles).rows());
    }

    private Stream<McsRow> rows() {
        try {
            return (call.config.topK == Options.NONE ? each() : closest()).limit(call.config.limit);
        } catch (TimedOutException beforeTheSearch) {
            return Stream.of(CUT_OFF).limit(call.config.limit);
        }
    }

    private Stream<McsRow> each() {
        Stream<McsRow> rows =
                call.rows(batch -> new McsScan(query, batch.molecules(), call.config.minSize, call.options, call.guard)
                        .map(common -> {
                            Node node = batch.nodes().apply(common.molecule());
                            return node == null ? null : row(node, common, true);
                        }));
        return new Cursor<McsRow>() {
            private Iterator<McsRow> rest = rows.iterator();

            @Override
            public @Nullable McsRow next() {
                try {
                    return rest.hasNext() ? rest.next() : null;
                } catch (TimedOutException whileReading) {
                    rest = List.<McsRow>of().iterator();
                    return CUT_OFF;
                }
            }

            @Override
            public void close() {
                rows.close();
            }
        }.stream();
    }

    private Stream<McsRow> closest() {
        McsRanking<Node> ranking =
                new McsRanking<>(query, call.config.topK, call.config.minSize, call.options, call.guard);
        boolean sawAll = addAllTo(ranking);
        List<McsRow> rows = ranking.entries().stream()
                .map(entry -> row(entry.owner(), entry.common(), sawAll))
                .toList();
        return rows.isEmpty() && !sawAll ? Stream.of(CUT_OFF) : rows.stream();
    }

    /** False if time ran out while molecules were read. */
    private boolean addAllTo(McsRanking<Node> ranking) {
        // No batch gives a row, so looking for one goes through them all.
        try (Stream<McsRow> none = call.rows(batch -> {
            ranking.add(batch.molecules(), batch.nodes());
            return Cursor.of(List.of());
        })) {
            return none.findAny().isEmpty();
        } catch (TimedOutException whileReading) {
            return false;
        }
    }

    private static McsRow row(Node node, CommonSubstructure common, boolean mayBeOptimal) {
        return new McsRow(
                node,
                common.bonds(),
                common.atoms(),
                common.similarity(),
                common.smarts(),
                mayBeOptimal && common.optimal());
    }
}
