package dev.neo4jsip.live;

import dev.neo4jsip.graph.CurrentGuard;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.edit.Undo.Change;
import dev.neo4jsip.graph.edit.Undo.Difference;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.scan.StoredMatch;
import dev.neo4jsip.scan.walk.Engines;
import dev.neo4jsip.scan.walk.SolverModels;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.conditions.CallInputs;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Finds the matches of one pattern that are in just one of two versions. It lists those near the changes in both, and compares
 * their ids. Safe to share between threads. Not a stable part of the interface.
 */
public final class ChangeSearch {
    // A row's places in the lists and maps that compare it.
    private static final long BYTES_TO_COMPARE = 200;

    /** {@code rechosen} has the earlier rows of the mappings that are in both versions, but show other relationships now. */
    public record Result(List<StoredMatch> created, List<StoredMatch> destroyed, List<StoredMatch> rechosen) {
        public boolean isEmpty() {
            return created.isEmpty() && destroyed.isEmpty();
        }
    }

    public final Parallel parallel;

    private final Pattern pattern;
    private final Options options;
    private final Influence influence;
    // Which of some symmetric matches the solver gives depends on the graphs, so they are picked by their ids.
    private final boolean picksAmongSymmetric;

    public ChangeSearch(Pattern pattern, Options given) {
        given.requireSuitable(pattern);
        if (given.mostPerGraph() != Options.NONE
                || given.timesGraphs()
                || given.walkSettings().containing() != null) {
            throw new IllegalArgumentException(
                    "Limits, a time-out for each graph and elements to contain do not apply to the changes of matches");
        }
        this.pattern = pattern;
        parallel = given.parallel();
        options = given.copy().algorithm(Algorithm.AUTO).parallel(Parallel.EACH).byId();
        boolean isUnique = given.rules().unique();
        picksAmongSymmetric = isUnique && !Engines.walksAlone(pattern, options.walkSettings());
        if (isUnique && !picksAmongSymmetric) {
            options.near(CallInputs.NONE);
        }
        options.unique(isUnique && !picksAmongSymmetric);
        influence = pattern.memo()
                .get(
                        List.of(Influence.class, given.induced()),
                        Influence.class,
                        () -> new Influence(pattern, given.induced()));
    }

    /** Every match of a version, as created. */
    public Result all(GraphVersion version, Guard guard) {
        return new Result(rows(version, options, guard), List.of(), List.of());
    }

    public Result between(Difference difference, Guard guard) {
        Influence.Region region = influence.of(difference, parallel != Parallel.EACH, guard.and(options.deadline()));
        if (region.isEmpty()) {
            return new Result(List.of(), List.of(), List.of());
        }
        Options near = region.anywhere() ? options : options.copy().containing(region.nodes(), region.relationships());
        Map<Object, StoredMatch> earlier = new LinkedHashMap<>();
        rows(difference.before(), near, guard).forEach(row -> earlier.put(row.identity(parallel), row));
        LongSet replacedNodes = new LongOpenHashSet(0);
        LongSet replacedRelationships = new LongOpenHashSet(0);
        difference.nodes().stream()
                .filter(Change::isReplaced)
                .map(Change::before)
                .filter(Objects::nonNull)
                .forEach(node -> replacedNodes.add(node.id()));
        difference.relationships().stream()
                .filter(Change::isReplaced)
                .map(Change::before)
                .filter(Objects::nonNull)
                .forEach(one -> replacedRelationships.add(one.id()));
        Result result = new Result(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (StoredMatch row : rows(difference.after(), near, guard)) {
            boolean isAnother = IntStream.range(0, row.pattern().nodes().size())
                            .anyMatch(u -> replacedNodes.contains(row.nodeId(u)))
                    || (parallel == Parallel.EACH
                            && IntStream.range(0, row.pattern().relationships().size())
                                    .anyMatch(r -> replacedRelationships.contains(row.relationshipId(r))));
            StoredMatch old = isAnother ? null : earlier.remove(row.identity(parallel));
            if (old == null) {
                result.created().add(row);
            } else if (!old.showsTheSame(row)) {
                result.rechosen().add(old);
            }
        }
        result.destroyed().addAll(earlier.values());
        return result;
    }

    private List<StoredMatch> rows(GraphVersion version, Options asked, Guard guard) {
        Map<List<Object>, List<StoredMatch>> byGraph = new LinkedHashMap<>();
        try (Cursor<StoredMatch> choices = new Scan(version, pattern, asked, guard).storedMatches()) {
            for (StoredMatch choice = choices.next(); choice != null; choice = choices.next()) {
                if (!picksAmongSymmetric || isTheLeastOfItsKind(choice, guard)) {
                    guard.reserve(choice.bytes() + BYTES_TO_COMPARE);
                    byGraph.computeIfAbsent(
                                    Collections.singletonList(Values.groupingKey(choice.key())),
                                    unused -> new ArrayList<>())
                            .add(choice);
                }
            }
        }
        List<StoredMatch> rows = new ArrayList<>();
        byGraph.values().forEach(choices -> rows.addAll(StoredMatch.rowsOf(choices, parallel)));
        return rows;
    }

    private boolean isTheLeastOfItsKind(StoredMatch match, Guard guard) {
        Pattern fixed = Objects.requireNonNull(pattern.relaxed())
                .body()
                .expansion(match.pattern().repetitions())
                .pattern();
        List<Integer> below = CurrentGuard.with(guard, () -> SolverModels.symmetryOf(fixed, options.rules()));
        return IntStream.range(0, below.size())
                .allMatch(u -> below.get(u) < 0 || match.nodeId(below.get(u)) < match.nodeId(u));
    }
}
