package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.neo4j.watch.Watch;
import java.time.ZonedDateTime;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.neo4j.procedure.Description;

/** The rows of the procedures that manage and poll watches. */
public final class WatchRows {
    private WatchRows() {}

    public record Created(
            String name,

            @Description("The moment of its creation, for 'after'.") @Nullable
            String cursor) {}

    public record Change(
            @Description("'added' or 'removed'.") String change,

            @Description("The element id of each variable, or a list of them.")
            Map<String, @Nullable Object> ids,

            @Description("As in sip.match; null if the match was removed.") @Nullable
            Map<String, @Nullable Object> nodes,

            @Description("As in sip.match; null if the match was removed.") @Nullable
            Map<String, @Nullable Object> relationships,

            @Description("The graph's key; null if there is one graph.") @Nullable
            Object graph,

            @Description("The same in all rows of a poll. Passing it as 'after' acknowledges them.")
            String cursor) {}

    public record Listed(
            String name,
            Object pattern,

            @Description("The one that was acknowledged last; null if the watch is lost.") @Nullable
            String cursor,

            @Description("Roughly the heap that the changes since then occupy.")
            long bytes,

            ZonedDateTime createdAt,

            @Description("Why the watch had to be given up; null if it has not been.") @Nullable
            String lost) {
        static Listed of(Watch watch) {
            return new Listed(
                    watch.name, watch.written, watch.cursor(), watch.bytes(), watch.createdAt, watch.lostBecause());
        }
    }
}
