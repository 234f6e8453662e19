package dev.neo4jsip.chem.neo4j;

import dev.neo4jsip.chem.query.Query;
import dev.neo4jsip.chem.search.MoleculeSet;
import dev.neo4jsip.chem.search.MoleculeTimedOut;
import dev.neo4jsip.config.ConfigKeys;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.CallContext;
import dev.neo4jsip.neo4j.call.Caller;
import dev.neo4jsip.neo4j.call.Config;
import dev.neo4jsip.neo4j.call.NodeValues;
import dev.neo4jsip.pattern.MapReader;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** What the {@code sip.chem.*} calls share: their config, their queries, and a pass over the molecules in scope. */
final class ChemCall {
    private static final long BYTES_PER_QUERY_CHARACTER = 400;

    final Config config;
    final Options options;
    final Guard guard;
    final MapReader settings;

    private final Caller caller;
    private final String property;
    private final boolean skipsInvalid;

    /** A part of the molecules, and the node of each; null for one that has been deleted since. */
    record Batch(MoleculeSet molecules, IntFunction<@Nullable Node> nodes) {}

    static <T> Stream<T> run(
            ChemProcedures from,
            ConfigKeys procedure,
            @Nullable Map<String, Object> config,
            Function<ChemCall, Stream<T>> body) {
        return new CallContext(from.database, from.log, from.transaction, from.termination, from.security, from.memory)
                .call(caller -> body.apply(new ChemCall(caller, procedure, config)));
    }

    private ChemCall(Caller caller, ConfigKeys procedure, @Nullable Map<String, Object> given) {
        this.caller = caller;
        config = new Config(procedure, given);
        options = config.options();
        guard = caller.guard();
        settings = config.reader();
        property = Objects.requireNonNullElse(settings.text("smilesProperty"), "smiles");
        skipsInvalid = procedure == ConfigKeys.CHEM_INVALID || settings.flag("skipInvalid", false);
    }

    /** {@code name} is what an error calls it. */
    Query query(@Nullable Object text, String name) {
        Query.Syntax syntax = config.choice(
                "syntax",
                List.of(Query.Syntax.values()),
                choice -> choice.name().toLowerCase(Locale.ROOT));
        if (!(text instanceof String written)) {
            throw new IllegalArgumentException(name + " must be a string, but is " + Values.describe(text));
        }
        guard.and(config.deadline).check();
        Query query = Query.read(written, syntax, settings.flag("chirality", false));
        guard.reserve(BYTES_PER_QUERY_CHARACTER * written.length());
        return query;
    }

    /** The rows of each batch in turn, up to the limit. They are made as they are read. */
    <T> Stream<T> rows(Function<Batch, Cursor<T>> rowsOf) {
        StoredMolecules stored =
                new StoredMolecules(new NodeValues(caller, config, property), property, options, guard);
        return new Cursor<T>() {
            private @Nullable Batch batch;
            private @Nullable Cursor<T> current;

            @Override
            public @Nullable T next() {
                try {
                    T row = current == null ? null : current.next();
                    while (row == null && nextBatch()) {
                        current = rowsOf.apply(Objects.requireNonNull(batch));
                        row = current.next();
                    }
                    return row;
                } catch (MoleculeTimedOut e) {
                    throw new IllegalStateException(
                            "The search in " + describe(Objects.requireNonNull(batch), e.molecule)
                                    + " took longer than graphTimeoutMs, so the result is incomplete");
                }
            }

            private boolean nextBatch() {
                close();
                StoredMolecules.Part part = stored.next();
                batch = part == null
                        ? null
                        : checked(new Batch(part.molecules(), molecule -> stored.node(part, molecule)));
                return batch != null;
            }

            @Override
            public void close() {
                if (current != null) {
                    current.close();
                    current = null;
                }
            }
        }.stream().limit(config.limit);
    }

    private Batch checked(Batch batch) {
        SortedMap<Integer, String> errors = batch.molecules().errors();
        if (!skipsInvalid && !errors.isEmpty()) {
            throw new IllegalArgumentException(
                    "The property '" + property + "' of " + describe(batch, errors.firstKey())
                            + " cannot be read: " + errors.get(errors.firstKey())
                            + ". sip.chem.invalid() lists such nodes, and skipInvalid: true leaves them out");
        }
        return batch;
    }

    private static String describe(Batch batch, int molecule) {
        Node node = batch.nodes().apply(molecule);
        return node == null ? "a node that has since been deleted" : "node " + node.getElementId();
    }
}
