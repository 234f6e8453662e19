package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.census.IsomorphismClasses;
import dev.neo4jsip.census.Motif;
import dev.neo4jsip.census.MotifCensus;
import dev.neo4jsip.census.MotifCount;
import dev.neo4jsip.census.Orbits;
import dev.neo4jsip.census.VertexCounts;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.neo4j.call.CensusRows.ClassRow;
import dev.neo4jsip.neo4j.call.CensusRows.MotifRow;
import dev.neo4jsip.neo4j.call.CensusRows.NodeCountRow;
import dev.neo4jsip.neo4j.call.CensusRows.OrbitRow;
import dev.neo4jsip.neo4j.read.Anchors;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.PropertyKeys;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.TimedOutException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.Relationship;

/** One call of {@code sip.motifs}, {@code sip.orbits}, {@code sip.countPerNode} or {@code sip.classes}. Their limits count rows. */
public final class CensusCall {
    private final Caller caller;
    private final Config config;

    public CensusCall(Caller caller, Config config) {
        this.caller = caller;
        this.config = config;
    }

    public Stream<MotifRow> motifs(@Nullable Long size) {
        long samples = config.reader().integer("samples", 0, 0);
        MotifCensus census = new MotifCensus(
                sizeOf(size), config.reader().flag("directed", false), (int) Math.min(Integer.MAX_VALUE, samples));
        Map<Motif, String> texts = census.motifs().stream().collect(Collectors.toMap(motif -> motif, Motif::text));
        BiFunction<@Nullable Object, MotifCount, MotifRow> row = (key, found) -> new MotifRow(
                key,
                texts.getOrDefault(found.motif(), ""),
                Results.asLong(found.count()),
                found.count().toString(),
                found.complete(),
                found.expected(),
                found.zScore());
        CallData data = new CallData(caller, config, PropertyKeys.NONE);
        try {
            GraphSet graphs = data.wholeAsHeld();
            return rows(
                    data,
                    graphs,
                    census.of(graphs, config.options(), caller.guard(), () -> {}),
                    MotifCount::graph,
                    row::apply);
        } catch (TimedOutException beforeTheCount) {
            return census.motifs().stream()
                    .map(motif -> row.apply(null, new MotifCount(0, motif, BigInteger.ZERO, false, null, null)));
        }
    }

    /** {@code isYielded} tells the columns that the query reads. */
    public Stream<OrbitRow> orbits(@Nullable Long size, Predicate<String> isYielded) {
        Orbits orbits = new Orbits(sizeOf(size));
        boolean asText = isYielded.test("exactCounts");
        CallData data = new CallData(caller, config, PropertyKeys.NONE);
        GraphSet graphs = data.wholeAsHeld();
        return rows(
                data,
                graphs,
                orbits.of(graphs, config.options(), caller.guard()),
                Orbits.OfVertex::graph,
                (key, found) -> {
                    Node node = data.node(graphs, found.graph(), found.vertex());
                    List<@Nullable Long> counts = new ArrayList<>(found.counts().size());
                    found.counts().forEach(count -> counts.add(Results.asLong(count)));
                    return node == null
                            ? null
                            : new OrbitRow(
                                    key,
                                    node,
                                    counts,
                                    asText
                                            ? found.counts().stream()
                                                    .map(BigInteger::toString)
                                                    .toList()
                                            : List.of());
                });
    }

    public Stream<NodeCountRow> countPerNode(@Nullable Object written) {
        Pattern pattern = caller.pattern(written, config);
        VertexCounts counts = new VertexCounts(pattern, config.reader().text("variable"), config.options());
        CallData data = new CallData(caller, config, PropertyKeys.testedBy(pattern));
        try {
            Anchors anchors = new Anchors(
                    caller.transaction(),
                    caller.session(),
                    pattern,
                    config.bindings,
                    caller.guard().and(config.deadline));
            GraphSet graphs =
                    data.aroundAsOneSet(pattern, () -> Needs.of(pattern, config.induced, false), anchors::all);
            return rows(data, graphs, counts.of(graphs, caller.guard()), VertexCounts.OfVertex::graph, (key, found) -> {
                boolean isAnElement = found.vertex() != VertexCounts.NO_VERTEX;
                Node node = isAnElement && !counts.countsRelationships()
                        ? data.node(graphs, found.graph(), found.vertex())
                        : null;
                Relationship relationship = isAnElement && counts.countsRelationships()
                        ? EntityIds.relationship(caller.transaction(), graphs.relationshipId(found.vertex()))
                        : null;
                return node == null && relationship == null && found.complete()
                        ? null
                        : new NodeCountRow(
                                key,
                                node,
                                Results.asLong(found.count()),
                                found.count().toString(),
                                found.complete(),
                                relationship);
            });
        } catch (TimedOutException beforeTheCount) {
            return Stream.of(new NodeCountRow(null, null, 0L, "0", false, null));
        }
    }

    public Stream<ClassRow> classes() {
        IsomorphismClasses classes = new IsomorphismClasses(config.reader().flag("directed", true));
        CallData data = new CallData(caller, config, PropertyKeys.NONE);
        Baseline named = data.baseline();
        if (!(named == null ? config.scope : named.snapshot.scope()).isCollection()) {
            throw new IllegalArgumentException("sip.classes compares the graphs of a collection: set 'graphProperty' or"
                    + " 'graphRelationship'" + (named == null ? "" : " when the snapshot is created"));
        }
        GraphSet graphs = data.wholeAsHeld();
        GraphVersion version = GraphVersion.of(graphs);
        GraphKeys keys = data.keys();
        // Every row is made before the first is given, since a later clause may delete owners.
        return classes.of(graphs, config.options(), caller.guard()).stream()
                .map(members -> {
                    List<Object> present = new ArrayList<>(members.size());
                    members.forEach(graph -> keys.emit(version, graph, present::add, Objects::requireNonNull));
                    return new ClassRow(present, present.size());
                })
                .filter(row -> row.size() >= Math.max(1, config.minSize))
                .limit(config.limit)
                .toList()
                .stream();
    }

    private interface RowMaker<T, R> {
        @Nullable
        R of(@Nullable Object key, T result);
    }

    private <T, R> Stream<R> rows(
            CallData data, GraphSet graphs, Cursor<T> results, ToIntFunction<T> graphOf, RowMaker<T, R> maker) {
        GraphVersion version = GraphVersion.of(graphs);
        GraphKeys keys = data.keys();
        // The graph whose rows are being given, its key if it still has one, and the rows that it may yet have.
        int[] open = {-1};
        List<@Nullable Object> key = new ArrayList<>(1);
        long[] left = {0};
        Cursor<R> rows = results.map(result -> {
            if (graphOf.applyAsInt(result) != open[0]) {
                open[0] = graphOf.applyAsInt(result);
                left[0] = config.limitPerGraph;
                key.clear();
                keys.emit(version, open[0], key::add, column -> column);
            }
            R row = key.isEmpty() || left[0] == 0 ? null : maker.of(key.get(0), result);
            left[0] -= row == null ? 0 : 1;
            return row;
        });
        return data.checked(rows.stream().limit(config.limit));
    }

    private static int sizeOf(@Nullable Long size) {
        if (size == null || size != size.intValue()) {
            throw new IllegalArgumentException("The size must be a small number of nodes, but is " + size);
        }
        return size.intValue();
    }
}
