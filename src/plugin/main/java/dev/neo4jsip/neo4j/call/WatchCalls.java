package dev.neo4jsip.neo4j.call;

import dev.neo4jsip.live.ChangeSearch;
import dev.neo4jsip.neo4j.kernel.ElementIds;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.neo4j.read.OwnerKey;
import dev.neo4jsip.neo4j.watch.Watch;
import dev.neo4jsip.neo4j.watch.Watches;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.Variable;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.scan.Deadline;
import dev.neo4jsip.scan.MatchIds;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;

/** The calls that manage and poll watches. */
public record WatchCalls(Caller caller, Config config) {
    public Stream<WatchRows.Created> create(@Nullable String name, @Nullable Object written) {
        if (name == null || name.isBlank()) {
            throw new IllegalArgumentException("A watch needs a name");
        }
        Pattern pattern = caller.pattern(written, config);
        ChangeSearch search = new ChangeSearch(pattern, config.options().deadline(Deadline.NEVER));
        Watch watch = Watches.SHARED.create(
                client(),
                name,
                written instanceof String text ? text : Values.describe(written),
                pattern,
                config.scope,
                search,
                config.reader().flag("initial", false));
        return Stream.of(new WatchRows.Created(name, watch.cursor()));
    }

    /** {@code isYielded} tells the columns that the query reads. */
    public Stream<WatchRows.Change> poll(String name, Predicate<String> isYielded) {
        Watch watch = Watches.SHARED.get(caller.owner(), name);
        Deadline patience = Deadline.after(Duration.ofMillis(config.reader().integer("waitMs", 0, 0)));
        Watch.Changes changes =
                Watches.SHARED.poll(client(), watch, config.reader().text("after"), patience);
        if (changes.isEmpty()) {
            return Stream.empty();
        }
        Transaction transaction = caller.transaction();
        String ofNodes = ElementIds.prefix(transaction, true);
        String ofRelationships = ElementIds.prefix(transaction, false);
        boolean showsAllChoices = watch.parallel() == Parallel.ALL;
        return Stream.of(false, true)
                .flatMap(isAdded -> (isAdded ? changes.added() : changes.removed())
                        .stream().map(match -> {
                            Map<String, @Nullable Object> ids = byName(match, true, false, id -> ofNodes + id);
                            ids.putAll(byName(match, false, showsAllChoices, id -> ofRelationships + id));
                            return new WatchRows.Change(
                                    isAdded ? "added" : "removed",
                                    ids,
                                    isAdded && isYielded.test("nodes")
                                            ? byName(match, true, false, id -> EntityIds.node(transaction, id))
                                            : null,
                                    isAdded && isYielded.test("relationships")
                                            ? byName(
                                                    match,
                                                    false,
                                                    showsAllChoices,
                                                    id -> EntityIds.relationship(transaction, id))
                                            : null,
                                    match.key() instanceof OwnerKey owner
                                            ? EntityIds.node(transaction, owner.id())
                                            : match.key(),
                                    changes.cursor());
                        }));
    }

    /** Unlike {@link MatchRows}, it keeps a row whose entity has been deleted since, because a later poll will remove it. */
    private static Map<String, @Nullable Object> byName(
            MatchIds match, boolean ofNodes, boolean showsAllChoices, LongFunction<@Nullable Object> shown) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        for (Variable variable : match.pattern().variables()) {
            boolean isSingle = variable.kind() == (ofNodes ? Variable.Kind.NODE : Variable.Kind.RELATIONSHIP);
            if (isSingle || variable.kind() == (ofNodes ? Variable.Kind.NODES : Variable.Kind.RELATIONSHIPS)) {
                List<@Nullable Object> items = new ArrayList<>(1);
                boolean isAbsent = false;
                for (int position : variable.positions()) {
                    long[] ids = ofNodes ? new long[] {match.nodeId(position)} : match.relationshipIds(position);
                    isAbsent |= ids.length == 0 || ids[0] == MatchIds.ABSENT;
                    items.add(
                            isAbsent
                                    ? null
                                    : showsAllChoices
                                            ? LongStream.of(ids).mapToObj(shown).toList()
                                            : shown.apply(ids[0]));
                }
                values.put(variable.name(), isAbsent ? null : isSingle ? items.get(0) : items);
            }
        }
        return values;
    }

    public Stream<WatchRows.Listed> list() {
        return Watches.SHARED.list(caller.owner()).stream().map(WatchRows.Listed::of);
    }

    public Stream<WatchRows.Listed> drop(String name) {
        Watch watch = Watches.SHARED.get(caller.owner(), name);
        WatchRows.Listed row = WatchRows.Listed.of(watch);
        Watches.SHARED.drop(watch);
        return Stream.of(row);
    }

    private Watches.Client client() {
        KernelSession session = caller.session();
        if (session == null) {
            throw new IllegalStateException("Watches need internal APIs that this server lacks; its log names them");
        }
        return new Watches.Client(
                caller.owner(), session, caller.security(), caller.guard().and(config.deadline));
    }
}
