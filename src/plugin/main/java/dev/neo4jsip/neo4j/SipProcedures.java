package dev.neo4jsip.neo4j;

import dev.neo4jsip.config.ConfigKeys;
import dev.neo4jsip.neo4j.call.Caller;
import dev.neo4jsip.neo4j.call.CensusCall;
import dev.neo4jsip.neo4j.call.CensusRows.ClassRow;
import dev.neo4jsip.neo4j.call.CensusRows.MotifRow;
import dev.neo4jsip.neo4j.call.CensusRows.NodeCountRow;
import dev.neo4jsip.neo4j.call.CensusRows.OrbitRow;
import dev.neo4jsip.neo4j.call.CliqueCall;
import dev.neo4jsip.neo4j.call.CommonSubgraphCall;
import dev.neo4jsip.neo4j.call.Config;
import dev.neo4jsip.neo4j.call.HeldCalls;
import dev.neo4jsip.neo4j.call.MatchCall;
import dev.neo4jsip.neo4j.call.PatternOf;
import dev.neo4jsip.neo4j.call.QueryCall;
import dev.neo4jsip.neo4j.call.Results.CacheRow;
import dev.neo4jsip.neo4j.call.Results.CliqueRow;
import dev.neo4jsip.neo4j.call.Results.CommonSubgraphRow;
import dev.neo4jsip.neo4j.call.Results.CountRow;
import dev.neo4jsip.neo4j.call.Results.ExplainRow;
import dev.neo4jsip.neo4j.call.Results.MatchRow;
import dev.neo4jsip.neo4j.call.Results.QueryRow;
import dev.neo4jsip.neo4j.call.Results.SearchRow;
import dev.neo4jsip.neo4j.call.Results.SnapshotRow;
import dev.neo4jsip.neo4j.call.WatchCalls;
import dev.neo4jsip.neo4j.call.WatchRows;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.GraphDatabaseService;
import org.neo4j.graphdb.Transaction;
import org.neo4j.internal.kernel.api.procs.ProcedureCallContext;
import org.neo4j.internal.kernel.api.security.SecurityContext;
import org.neo4j.logging.Log;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.TerminationGuard;
import org.neo4j.procedure.UserFunction;
import org.neo4j.procedure.memory.ProcedureMemory;

/** The {@code sip.*} procedures. */
public class SipProcedures {
    @Context
    public GraphDatabaseService database;

    @Context
    public Log log;

    @Context
    public Transaction transaction;

    @Context
    public TerminationGuard termination;

    @Context
    public SecurityContext security;

    @Context
    public ProcedureMemory memory;

    @Context
    public ProcedureCallContext callContext;

    @NotThreadSafe
    @Procedure(name = "sip.match", mode = Mode.READ)
    @Description("Streams every match of a pattern, given as Cypher text or as a map.")
    public Stream<MatchRow> match(
            @Name("pattern") Object pattern, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(caller ->
                new MatchCall(caller, new Config(ConfigKeys.MATCH, config, caller), pattern).match(this::isYielded));
    }

    @NotThreadSafe
    @Procedure(name = "sip.search", mode = Mode.READ)
    @Description("Streams the graphs of a collection that contain a pattern.")
    public Stream<SearchRow> search(
            @Name("pattern") Object pattern, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(caller -> new MatchCall(caller, new Config(ConfigKeys.SEARCH, config, caller), pattern).search());
    }

    @NotThreadSafe
    @Procedure(name = "sip.count", mode = Mode.READ)
    @Description("Counts the matches of a pattern, in total or for each graph.")
    public Stream<CountRow> count(
            @Name("pattern") Object pattern, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(caller -> new MatchCall(caller, new Config(ConfigKeys.COUNT, config, caller), pattern).count());
    }

    @NotThreadSafe
    @Procedure(name = "sip.query", mode = Mode.READ)
    @Description("Runs MATCH ... RETURN, with its grouping and aggregates, and streams the rows that Cypher gives.")
    public Stream<QueryRow> query(
            @Name("cypher") String cypher, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(caller -> new QueryCall(caller, new Config(ConfigKeys.QUERY, config, caller), cypher).rows());
    }

    @NotThreadSafe
    @Procedure(name = "sip.explain", mode = Mode.READ)
    @Description("Shows what a search for a pattern would face, without searching.")
    public Stream<ExplainRow> explain(
            @Name("pattern") Object pattern, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(caller -> new MatchCall(caller, new Config(ConfigKeys.EXPLAIN, config, caller), pattern).explain());
    }

    @NotThreadSafe
    @Procedure(name = "sip.mcs", mode = Mode.READ)
    @Description("Finds each graph's maximum common induced subgraph with a pattern, or the most similar graphs.")
    public Stream<CommonSubgraphRow> mcs(
            @Name("pattern") Object pattern, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(caller -> new CommonSubgraphCall(caller, new Config(ConfigKeys.MCS, config), pattern).rows());
    }

    @NotThreadSafe
    @Procedure(name = "sip.clique", mode = Mode.READ)
    @Description("Finds each graph's largest set of nodes that are all neighbours.")
    public Stream<CliqueRow> clique(@Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(caller -> new CliqueCall(caller, new Config(ConfigKeys.CLIQUE, config)).rows());
    }

    @NotThreadSafe
    @Procedure(name = "sip.motifs", mode = Mode.READ)
    @Description("Counts every connected shape of a size, and compares the counts with those of random graphs.")
    public Stream<MotifRow> motifs(
            @Name("size") Long size, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(caller -> new CensusCall(caller, new Config(ConfigKeys.MOTIFS, config)).motifs(size));
    }

    @NotThreadSafe
    @Procedure(name = "sip.orbits", mode = Mode.READ)
    @Description("Streams each node's graphlet degree vector, for shapes of up to a size.")
    public Stream<OrbitRow> orbits(
            @Name("size") Long size, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(
                caller -> new CensusCall(caller, new Config(ConfigKeys.ORBITS, config)).orbits(size, this::isYielded));
    }

    @NotThreadSafe
    @Procedure(name = "sip.countPerNode", mode = Mode.READ)
    @Description("Streams the nodes that are in matches of a pattern, with the number of those.")
    public Stream<NodeCountRow> countPerNode(
            @Name("pattern") Object pattern, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(caller ->
                new CensusCall(caller, new Config(ConfigKeys.COUNT_PER_NODE, config, caller)).countPerNode(pattern));
    }

    @NotThreadSafe
    @Procedure(name = "sip.classes", mode = Mode.READ)
    @Description("Divides a collection into classes of isomorphic graphs.")
    public Stream<ClassRow> classes(@Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(caller -> new CensusCall(caller, new Config(ConfigKeys.CLASSES, config)).classes());
    }

    @NotThreadSafe
    @Procedure(name = "sip.snapshot.create", mode = Mode.READ)
    @Description("Copies the graphs in scope to memory, for this user's later searches.")
    public Stream<SnapshotRow> createSnapshot(
            @Name("name") String name, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(
                caller -> new HeldCalls(caller, new Config(ConfigKeys.SNAPSHOT_CREATE, config)).createSnapshot(name));
    }

    @NotThreadSafe
    @Procedure(name = "sip.snapshot.refresh", mode = Mode.READ)
    @Description("Brings a snapshot up to date. Searches that are running on it keep what they began with.")
    public Stream<SnapshotRow> refreshSnapshot(
            @Name("name") String name, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(
                caller -> new HeldCalls(caller, new Config(ConfigKeys.SNAPSHOT_REFRESH, config)).refreshSnapshot(name));
    }

    @NotThreadSafe
    @Procedure(name = "sip.snapshot.list", mode = Mode.READ)
    @Description("Lists this user's snapshots of this database.")
    public Stream<SnapshotRow> listSnapshots(@Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(caller -> new HeldCalls(caller, new Config(ConfigKeys.SNAPSHOT_LIST, config)).listSnapshots());
    }

    @NotThreadSafe
    @Procedure(name = "sip.snapshot.drop", mode = Mode.READ)
    @Description("Drops a snapshot. Searches that are running on it finish.")
    public Stream<SnapshotRow> dropSnapshot(
            @Name("name") String name, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(caller -> new HeldCalls(caller, new Config(ConfigKeys.SNAPSHOT_DROP, config)).dropSnapshot(name));
    }

    @NotThreadSafe
    @Procedure(name = "sip.cache.list", mode = Mode.READ)
    @Description("Lists the cached copies of this database that could serve this user.")
    public Stream<CacheRow> listCopies(@Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(caller -> new HeldCalls(caller, new Config(ConfigKeys.CACHE_LIST, config)).listCopies(false));
    }

    @NotThreadSafe
    @Procedure(name = "sip.cache.clear", mode = Mode.READ)
    @Description("Drops the copies that sip.cache.list shows, and gives their rows. Searches that are running finish.")
    public Stream<CacheRow> clearCopies(@Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(caller -> new HeldCalls(caller, new Config(ConfigKeys.CACHE_CLEAR, config)).listCopies(true));
    }

    @NotThreadSafe
    @Procedure(name = "sip.watch.create", mode = Mode.READ)
    @Description("Starts to follow the matches of a pattern, for this user.")
    public Stream<WatchRows.Created> createWatch(
            @Name("name") String name,
            @Name("pattern") Object pattern,
            @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(caller ->
                new WatchCalls(caller, new Config(ConfigKeys.WATCH_CREATE, config, caller)).create(name, pattern));
    }

    @NotThreadSafe
    @Procedure(name = "sip.watch.poll", mode = Mode.READ)
    @Description("Streams the matches that were added and removed since a cursor.")
    public Stream<WatchRows.Change> pollWatch(
            @Name("name") String name, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(caller ->
                new WatchCalls(caller, new Config(ConfigKeys.WATCH_POLL, config)).poll(name, this::isYielded));
    }

    @NotThreadSafe
    @Procedure(name = "sip.watch.list", mode = Mode.READ)
    @Description("Lists this user's watches of this database.")
    public Stream<WatchRows.Listed> listWatches(
            @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(caller -> new WatchCalls(caller, new Config(ConfigKeys.WATCH_LIST, config)).list());
    }

    @NotThreadSafe
    @Procedure(name = "sip.watch.drop", mode = Mode.READ)
    @Description("Drops a watch.")
    public Stream<WatchRows.Listed> dropWatch(
            @Name("name") String name, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(caller -> new WatchCalls(caller, new Config(ConfigKeys.WATCH_DROP, config)).drop(name));
    }

    @NotThreadSafe
    @UserFunction("sip.patternOf")
    @Description("The map form of the subgraph that stored nodes or paths span, for use as a pattern.")
    public @Nullable Map<String, Object> patternOf(
            @Name("nodes") @Nullable Object nodes,
            @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return new PatternOf(config, termination::check).of(nodes);
    }

    private boolean isYielded(String column) {
        return !callContext.isCalledFromCypher() || callContext.outputFields().anyMatch(column::equals);
    }

    private <T> Stream<T> call(Function<Caller, Stream<T>> body) {
        return new CallContext(database, log, transaction, termination, security, memory).call(body);
    }
}
