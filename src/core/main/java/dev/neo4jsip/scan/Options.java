package dev.neo4jsip.scan;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.scan.parallel.GraphSelection;
import dev.neo4jsip.scan.parallel.ScanJob;
import dev.neo4jsip.scan.parallel.WorkerPool;
import dev.neo4jsip.scan.walk.Contained;
import dev.neo4jsip.scan.walk.Engines;
import dev.neo4jsip.scan.walk.WalkSettings;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.Tuning;
import dev.neo4jsip.solver.conditions.CallInputs;
import dev.neo4jsip.solver.model.Rules;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * How to run a {@link Scan}. The setters are named after the procedures' config keys, and return this object. A scan
 * copies the options when it is made.
 */
public final class Options {
    /** The value of a limit that is not set. */
    public static final long NONE = Long.MAX_VALUE;

    private static final int MOST_THREADS_BY_DEFAULT = 4;

    boolean induced;
    Injectivity injectivity = Injectivity.INJECTIVE;
    Parallel parallel = Parallel.ONE;
    boolean unique;
    Algorithm algorithm = Algorithm.AUTO;
    long seed;
    long limit = NONE;
    long limitPerGraph = NONE;
    Deadline deadline = Deadline.NEVER;
    long graphTimeoutNanos = NONE;
    int concurrency = Math.min(MOST_THREADS_BY_DEFAULT, WorkerPool.SIZE);

    @Nullable
    Set<@Nullable Object> graphs;

    final Map<String, Set<Long>> bindings = new HashMap<>();
    Tuning tuning = Tuning.DEFAULT;
    private boolean setsInjectivity;
    private boolean setsParallel;
    private boolean byId;
    private @Nullable Contained containing;
    private @Nullable CallInputs near;

    public Options induced(boolean value) {
        induced = value;
        return this;
    }

    public Options injectivity(Injectivity value) {
        injectivity = value;
        setsInjectivity = true;
        return this;
    }

    public Options parallel(Parallel value) {
        parallel = value;
        setsParallel = true;
        return this;
    }

    /** Makes matches that differ by an automorphism of the pattern count as one. Needs injective matching. */
    public Options unique(boolean value) {
        unique = value;
        return this;
    }

    public Options algorithm(Algorithm value) {
        algorithm = value;
        return this;
    }

    public Options seed(long value) {
        seed = value;
        return this;
    }

    /** The most matches in all; in a search, the most graphs found. */
    public Options limit(long value) {
        limit = atLeast(0, value, "limit");
        return this;
    }

    public Options limitPerGraph(long value) {
        limitPerGraph = atLeast(0, value, "limitPerGraph");
        return this;
    }

    /** When the whole scan ends. A deadline, so that loading the graphs can count towards it too. */
    public Options deadline(Deadline value) {
        deadline = value;
        return this;
    }

    /** The most time spent on one graph. Does not apply to {@link Scan#matches}. */
    public Options graphTimeout(Duration value) {
        graphTimeoutNanos = atLeast(0, Deadline.nanos(value), "graphTimeout");
        return this;
    }

    /** The most threads, the caller's included. */
    public Options concurrency(int value) {
        concurrency = (int) atLeast(1, value, "concurrency");
        return this;
    }

    /** Searches only the graphs with these keys, which compare as Cypher's values do. */
    public Options graphs(Collection<? extends @Nullable Object> keys) {
        Set<@Nullable Object> wanted = new HashSet<>();
        keys.forEach(key -> wanted.add(Values.groupingKey(key)));
        graphs = wanted;
        return this;
    }

    /** Makes a pattern node or relationship map only to elements that were added with one of these ids. */
    public Options bind(String variable, Collection<Long> ids) {
        bindings.put(variable, Set.copyOf(ids));
        return this;
    }

    /** Keeps only the matches that use a vertex or a relationship with one of these ids, in any part. Each comes once. */
    public Options containing(Collection<Long> vertexIds, Collection<Long> relationshipIds) {
        containing = new Contained(Set.copyOf(vertexIds), Set.copyOf(relationshipIds));
        return this;
    }

    /** Internal. For a search that {@code Anchoring} has found to be near a few elements. It takes one thread. */
    public Options near(CallInputs inputs) {
        near = inputs;
        concurrency = 1;
        return this;
    }

    /** For tests and benchmarks; not a stable part of the interface. */
    public Options tuning(Tuning value) {
        tuning = value;
        return this;
    }

    /** Internal. Says that elements with one id are the same element, also in different graphs. */
    public Options byId() {
        byId = true;
        return this;
    }

    /** Internal. A copy with Cypher's rules, where no others have been set. */
    public Options forAQuery() {
        return copy().injectivity(setsInjectivity ? injectivity : Injectivity.RELATIONSHIPS)
                .parallel(setsParallel ? parallel : Parallel.EACH);
    }

    /** Internal; not a stable part of the interface. */
    public WalkSettings walkSettings() {
        return new WalkSettings(rules(), parallel, algorithm, seed, tuning, byId, containing, near);
    }

    /** Internal; not a stable part of the interface. */
    public Parallel parallel() {
        return parallel;
    }

    /** Internal; not a stable part of the interface. */
    public boolean timesGraphs() {
        return graphTimeoutNanos != NONE;
    }

    /** Internal; not a stable part of the interface. */
    public long seed() {
        return seed;
    }

    /** Internal; not a stable part of the interface. */
    public Algorithm algorithm() {
        return algorithm;
    }

    /** Internal; not a stable part of the interface. */
    public Tuning tuning() {
        return tuning;
    }

    /** Internal; not a stable part of the interface. */
    public boolean induced() {
        return induced;
    }

    /** Internal; not a stable part of the interface. */
    public Injectivity injectivity() {
        return injectivity;
    }

    /** Internal; not a stable part of the interface. */
    public long limit() {
        return limit;
    }

    /** Internal; not a stable part of the interface. */
    public long mostPerGraph() {
        return Math.min(limit, limitPerGraph);
    }

    /** Internal; not a stable part of the interface. */
    public Deadline deadline() {
        return deadline;
    }

    /** Internal. Whether the graph with a key is searched. */
    public boolean picks(@Nullable Object key) {
        return graphs == null || graphs.contains(Values.groupingKey(key));
    }

    /** Internal. Throws if the options contradict each other, or bind a node that a pattern lacks. */
    public void requireSuitable(Pattern pattern) {
        algorithm.requireSuitable(induced, injectivity);
        Rules.requireCompatible(unique, injectivity);
        if (!pattern.isOpen()) {
            for (String name : bindings.keySet()) {
                if (!pattern.namesARelationship(name)) {
                    pattern.expansions().forEach(fixed -> fixed.nodeToBind(name));
                }
            }
        }
        Engines.requireSuitable(pattern, walkSettings());
    }

    /** Internal; not a stable part of the interface. */
    public boolean binds(String node) {
        return bindings.containsKey(node);
    }

    /** Internal; not a stable part of the interface. */
    public int threads() {
        return Math.min(concurrency, WorkerPool.SIZE + 1);
    }

    /** Internal; not a stable part of the interface. */
    public GraphSelection select(GraphSet among) {
        return GraphSelection.of(GraphVersion.of(among), graphs);
    }

    ScanJob.TimeLimits failingAtDeadline() {
        return new ScanJob.TimeLimits(deadline::hasPassed, deadline, graphTimeoutNanos);
    }

    /** Internal; not a stable part of the interface. */
    public ScanJob.TimeLimits cuttingOffAtDeadline() {
        return new ScanJob.TimeLimits(deadline::hasPassed, Guard.NONE, graphTimeoutNanos);
    }

    /** Internal; not a stable part of the interface. */
    public Rules rules() {
        return new Rules(induced, injectivity, unique, Map.copyOf(bindings));
    }

    public Options copy() {
        Options copy = new Options();
        copy.induced = induced;
        copy.unique = unique;
        copy.injectivity = injectivity;
        copy.parallel = parallel;
        copy.setsInjectivity = setsInjectivity;
        copy.setsParallel = setsParallel;
        copy.byId = byId;
        copy.containing = containing;
        copy.near = near;
        copy.algorithm = algorithm;
        copy.seed = seed;
        copy.limit = limit;
        copy.limitPerGraph = limitPerGraph;
        copy.deadline = deadline;
        copy.graphTimeoutNanos = graphTimeoutNanos;
        copy.concurrency = concurrency;
        copy.graphs = graphs;
        copy.bindings.putAll(bindings);
        copy.tuning = tuning;
        return copy;
    }

    private static long atLeast(long least, long value, String name) {
        if (value < least) {
            throw new IllegalArgumentException(name + " must be at least " + least + ", but is " + value);
        }
        return value;
    }
}
