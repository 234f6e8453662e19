package dev.neo4jsip.scan.view;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.scan.parallel.RefundableGuard;
import dev.neo4jsip.scan.walk.Engines;
import dev.neo4jsip.solver.model.Validity;
import it.unimi.dsi.fastutil.ints.Int2ObjectAVLTreeMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * One pattern's views of some canonical data. The data may be anything from the whole scope down to what the pattern can
 * touch; the views, and so the rows and their order, are the same. Safe to share between threads, and worth keeping for
 * calls that differ only in their options and anchors.
 */
public final class Views {
    /** A neighbourhood of up to this many steps is never too large. */
    public static final long FEW_STEPS = 200_000;

    private static final GraphSet NOTHING = new GraphSetBuilder().build();
    private static final long BYTES_PER_ANCHOR = 200;

    private final GraphVersion data;
    private final boolean isCollection;
    private final Pattern pattern;
    private final boolean induced;
    private final Projection projection;
    private final boolean testsOtherRelationships;
    private final Set<String> nodeKeys;
    private final Set<String> relationshipKeys;
    private final Map<Pattern, List<ElementFilter>> fitsByLayer = new ConcurrentHashMap<>();
    private volatile boolean isWithinLimits;

    /**
     * The pattern nodes whose candidates are known beforehand.
     *
     * @param ids by expansion and then by the position of a node, the ids of all vertices that it may map to; each component needs such a node
     * @param mostSteps beyond {@link #FEW_STEPS}, the size at which a neighbourhood is given up; asked only then
     */
    public record AnchorIds(List<Map<Integer, long[]>> ids, LongSupplier mostSteps) {
        /** For a fixed pattern. */
        public AnchorIds(Map<Integer, long[]> ids, LongSupplier mostSteps) {
            this(List.of(ids), mostSteps);
        }
    }

    /** Where one expansion's neighbourhood in one graph starts. */
    private record Roots(Pattern fixed, Map<Integer, IntList> vertices) {}

    public Views(GraphVersion data, boolean isCollection, Pattern pattern, boolean induced) {
        this.data = data;
        this.isCollection = isCollection;
        this.pattern = pattern;
        this.induced = induced;
        projection = Projection.of(pattern, induced);
        testsOtherRelationships = induced || !pattern.relationshipTests().isEmpty();
        nodeKeys = pattern.nodePropertyKeys();
        relationshipKeys = pattern.relationshipPropertyKeys();
    }

    /** As {@link #matches(Options, AnchorIds, Function, Guard)}, with nowhere to keep a projection. */
    public Cursor<ViewMatch> matches(Options options, @Nullable AnchorIds anchors, Guard guard) {
        return list(options, anchors, this::project, guard);
    }

    /**
     * Every match, in an order that the data's contents, the pattern, the options and the anchors decide. The work is done
     * as the rows are read.
     *
     * @param projections for data that is no collection, gives {@link Projection#applyTo} of it, and answers for its memory
     */
    public Cursor<ViewMatch> matches(
            Options options, @Nullable AnchorIds anchors, Function<Projection, GraphSet> projections, Guard guard) {
        return list(options, anchors, isCollection ? this::project : unused -> projections.apply(projection), guard);
    }

    private Cursor<ViewMatch> list(
            Options given, @Nullable AnchorIds anchors, Function<Guard, GraphSet> whole, Guard guard) {
        Options options = given.copy();
        requireSuitable(options, guard);
        if (anchors != null
                && !isCollection
                && !pattern.isFixed()
                && data.graphCount() == 1
                && !Engines.needsAllLengthsAtOnce(pattern, options.walkSettings())) {
            return new ViewCursor(oneByOne(options, anchors, whole), options.mostPerGraph(), options, guard);
        }
        ViewCursor.Series series = new ViewCursor.Series() {
            private ViewCursor.@Nullable Series batches;
            private boolean hasStarted;

            @Override
            public @Nullable GraphSet next(Guard viewGuard) {
                if (!hasStarted) {
                    hasStarted = true;
                    GraphSet view = anchors == null ? null : around(options, anchors, viewGuard);
                    if (view != null) {
                        return view;
                    }
                    if (data.graphCount() == 1 && data.layers().size() == 1) {
                        return whole.apply(viewGuard);
                    }
                    batches = new GraphBatches(data, pattern, options, Views.this::excerpt, guard);
                }
                return batches == null ? null : batches.next(viewGuard);
            }

            @Override
            public Pattern pattern() {
                return pattern;
            }

            @Override
            public void close() {
                if (batches != null) {
                    batches.close();
                }
            }
        };
        return new ViewCursor(series, options.limit(), options, guard);
    }

    /** A view for each expansion, so that the rows of short ones do not wait for the reach of long ones. */
    private ViewCursor.Series oneByOne(Options options, AnchorIds anchors, Function<Guard, GraphSet> whole) {
        return new ViewCursor.Series() {
            private int expansion = -1;

            @Override
            public @Nullable GraphSet next(Guard viewGuard) {
                if (++expansion >= pattern.expansions().size()) {
                    return null;
                }
                GraphSet view = around(expansion, expansion + 1, options, anchors, viewGuard);
                return view == null ? whole.apply(viewGuard) : view;
            }

            @Override
            public Pattern pattern() {
                return pattern.expansions().get(expansion);
            }
        };
    }

    /**
     * The neighbourhood of the anchors in the graphs that the options pick, which holds every match; null if it is too
     * large. It has no graph if that alone shows that there is no match. Its bytes stay reserved with the guard.
     */
    public @Nullable GraphSet around(Options options, AnchorIds anchors, Guard guard) {
        requireSuitable(options, guard);
        return around(0, expansions().size(), options, anchors, guard);
    }

    /** Only a pattern that has some can have anchors. */
    private List<Pattern> expansions() {
        return Objects.requireNonNull(pattern.relaxed()).expansions();
    }

    /** For a range of the expansions. */
    private @Nullable GraphSet around(int from, int to, Options options, AnchorIds anchors, Guard guard) {
        Guard timed = guard.and(options.deadline());
        timed.check();
        SubgraphCopier excerpt = null;
        long pairs = 0;
        long mostPairs = -1;
        try (RefundableGuard roots = new RefundableGuard(timed);
                RefundableGuard work = new RefundableGuard(timed)) {
            Int2ObjectMap<List<Roots>> byGraph = new Int2ObjectAVLTreeMap<>();
            for (int expansion = from; expansion < to; expansion++) {
                addRoots(expansions().get(expansion), options, anchors.ids().get(expansion), byGraph, roots);
            }
            for (Int2ObjectMap.Entry<List<Roots>> entry : byGraph.int2ObjectEntrySet()) {
                int graph = entry.getIntKey();
                if (!options.picks(data.key(graph))) {
                    continue;
                }
                GraphSet layer = data.layerOf(graph);
                List<Neighbourhood> all = new ArrayList<>(1);
                for (Roots start : entry.getValue()) {
                    Neighbourhood reached = new Neighbourhood(
                            start.fixed(),
                            fits(start.fixed()).get(data.layers().indexOf(layer)),
                            new Validity(
                                    options.injectivity(),
                                    options.induced(),
                                    layer.adjacency().hasLoops()),
                            work);
                    if (!reached.explore(start.vertices())) {
                        continue;
                    }
                    all.add(reached);
                    pairs += reached.pairCount();
                    if (pairs > FEW_STEPS && mostPairs < 0) {
                        mostPairs = anchors.mostSteps().getAsLong();
                    }
                    if (pairs > FEW_STEPS && pairs > mostPairs) {
                        return null;
                    }
                }
                if (!all.isEmpty()) {
                    excerpt = excerpt == null ? excerpt(roots) : excerpt;
                    Neighbourhood.copy(all, excerpt.startGraph(layer, data.localGraph(graph)), testsOtherRelationships);
                }
                work.release();
                timed.check();
            }
            if (excerpt == null) {
                return NOTHING;
            }
            GraphSet view = excerpt.build();
            roots.release();
            guard.reserve(view.bytes());
            return view;
        }
    }

    private void addRoots(
            Pattern fixed,
            Options options,
            Map<Integer, long[]> anchors,
            Int2ObjectMap<List<Roots>> into,
            Guard guard) {
        Int2ObjectMap<Map<Integer, IntList>> matched = MatchedVertices.areWorthFinding(fixed, anchors.keySet())
                        && !Engines.needsAllLengthsAtOnce(pattern, options.walkSettings())
                ? MatchedVertices.find(data, fixed, options, anchors, guard)
                : null;
        for (Int2ObjectMap.Entry<Map<Integer, IntList>> entry :
                (matched != null ? matched : byGraph(fixed, anchors, guard)).int2ObjectEntrySet()) {
            if (entry.getValue().size() >= anchors.size()) {
                into.computeIfAbsent(entry.getIntKey(), unused -> new ArrayList<>(1))
                        .add(new Roots(fixed, entry.getValue()));
            }
        }
    }

    /** By graph and then by pattern node, the anchors' vertices that fit. */
    private Int2ObjectMap<Map<Integer, IntList>> byGraph(Pattern fixed, Map<Integer, long[]> anchors, Guard guard) {
        Int2ObjectMap<Map<Integer, IntList>> found = new Int2ObjectAVLTreeMap<>();
        for (ElementFilter fits : fits(fixed)) {
            anchors.forEach((u, ids) -> {
                for (int i = 0; i < ids.length; i++) {
                    guard.checkAtStep(i + 1);
                    for (int vertex : fits.graphs.verticesWithId(ids[i])) {
                        int graph = data.graphOf(fits.graphs, vertex);
                        if (graph >= 0 && fits.node(u, vertex)) {
                            guard.reserve(BYTES_PER_ANCHOR);
                            found.computeIfAbsent(graph, unused -> new HashMap<>(4))
                                    .computeIfAbsent(u, unused -> new IntArrayList(1))
                                    .add(vertex);
                        }
                    }
                }
            });
        }
        return found;
    }

    private List<ElementFilter> fits(Pattern fixed) {
        return fitsByLayer.computeIfAbsent(
                fixed,
                unused -> data.layers().stream()
                        .map(layer -> new ElementFilter(layer, fixed))
                        .toList());
    }

    private GraphSet project(Guard guard) {
        return projection.applyTo(data.layers().get(0), guard);
    }

    private SubgraphCopier excerpt(Guard guard) {
        return new SubgraphCopier(projection, nodeKeys, relationshipKeys, guard);
    }

    /** An empty view is never scanned, so what a scan would refuse is refused here. */
    private void requireSuitable(Options options, Guard guard) {
        if (options.induced() != induced) {
            throw new IllegalArgumentException("These views were prepared with induced " + induced);
        }
        options.requireSuitable(pattern);
        if (!isWithinLimits && !pattern.isOpen()) {
            try (RefundableGuard compiling = new RefundableGuard(guard)) {
                Scan unused = new Scan(
                        NOTHING, pattern.expansions().get(pattern.expansions().size() - 1), new Options(), compiling);
            }
            isWithinLimits = true;
        }
    }
}
