package dev.neo4jsip.neo4j;

import dev.neo4jsip.neo4j.Rows.CountRow;
import dev.neo4jsip.neo4j.Rows.MatchRow;
import dev.neo4jsip.neo4j.Rows.SearchRow;
import java.util.Map;
import java.util.stream.Stream;
import org.neo4j.graphdb.Transaction;
import org.neo4j.procedure.Context;
import org.neo4j.procedure.Description;
import org.neo4j.procedure.Mode;
import org.neo4j.procedure.Name;
import org.neo4j.procedure.NotThreadSafe;
import org.neo4j.procedure.Procedure;
import org.neo4j.procedure.TerminationGuard;

/** The {@code sip.*} procedures. */
public class SipProcedures {
    @Context
    public Transaction transaction;

    @Context
    public TerminationGuard termination;

    @NotThreadSafe
    @Procedure(name = "sip.match", mode = Mode.READ)
    @Description("Streams every match of a pattern, given as Cypher text or as a map.")
    public Stream<MatchRow> match(
            @Name("pattern") Object pattern, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(ConfigKeys.MATCH, pattern, config).match();
    }

    @NotThreadSafe
    @Procedure(name = "sip.search", mode = Mode.READ)
    @Description("Streams the graphs of a collection that contain a pattern.")
    public Stream<SearchRow> search(
            @Name("pattern") Object pattern, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(ConfigKeys.SEARCH, pattern, config).search();
    }

    @NotThreadSafe
    @Procedure(name = "sip.count", mode = Mode.READ)
    @Description("Counts the matches of a pattern, in total or for each graph.")
    public Stream<CountRow> count(
            @Name("pattern") Object pattern, @Name(value = "config", defaultValue = "{}") Map<String, Object> config) {
        return call(ConfigKeys.COUNT, pattern, config).count();
    }

    private MatchCall call(ConfigKeys procedure, Object pattern, Map<String, Object> config) {
        return new MatchCall(transaction, termination::check, new Config(procedure, config), pattern);
    }
}
