package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.view.Views;
import dev.neo4jsip.solver.conditions.CallInputs;
import dev.neo4jsip.solver.model.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Transaction;

/** Finds the pattern nodes that are bound, or pinned by an indexed property, and the ids of their candidates. */
public final class Anchors {
    // A value that is this common pins nothing.
    private static final int MOST_CANDIDATES = 100_000;
    // Beyond so many nodes with a pinned value, testing a copy's column is as quick as asking the index.
    private static final int FEW_CANDIDATES = 1000;

    // Each has a neighbourhood of its own, while the search of an open pattern takes all lengths at once.
    private static final int MOST_EXPANSIONS = 20;

    private final Transaction transaction;
    private final Indexes indexes;
    private final Pattern pattern;
    private final Map<String, long[]> bound;
    private final Guard guard;
    private boolean hasLooked;
    private @Nullable List<Map<Integer, long[]>> all;

    public Anchors(
            Transaction transaction,
            @Nullable KernelSession session,
            Pattern pattern,
            Map<String, long[]> bound,
            Guard guard) {
        this.transaction = transaction;
        this.pattern = pattern;
        this.bound = bound;
        this.guard = guard;
        indexes = new Indexes(transaction, session);
    }

    /** Candidates by expansion and pattern node; null unless every component has an anchor. The indexes are asked once. */
    public @Nullable List<Map<Integer, long[]>> all() {
        if (!hasLooked) {
            hasLooked = true;
            all = find(MOST_CANDIDATES);
        }
        return all;
    }

    /** As {@link #all}, but null if bindings alone would do, and with fewer candidates for a pin. */
    public @Nullable List<Map<Integer, long[]>> withAPin() {
        List<Map<Integer, long[]>> anchors = pattern.nodePropertyKeys().isEmpty() ? null : find(FEW_CANDIDATES);
        return anchors == null || anchors.stream().allMatch(byNode -> byNode.size() <= bound.size()) ? null : anchors;
    }

    public Views.@Nullable AnchorIds forViews(@Nullable List<Map<Integer, long[]>> ids) {
        return ids == null ? null : new Views.AnchorIds(ids, () -> AnchoredReader.mostSteps(indexes));
    }

    private @Nullable List<Map<Integer, long[]>> find(int mostCandidates) {
        Pattern bounded = pattern.looksBeyondItsNodes()
                        || (pattern.isOpen()
                                && bound.isEmpty()
                                && pattern.nodePropertyKeys().isEmpty())
                ? null
                : pattern.relaxed();
        if (bounded == null || (pattern.isOpen() && bounded.expansions().size() > MOST_EXPANSIONS)) {
            // The anchors' neighbourhood would hold every match, but not all that decides whether it is one.
            return null;
        }
        List<Map<Integer, long[]>> byExpansion = new ArrayList<>();
        Map<List<Object>, Optional<long[]>> sought = new HashMap<>();
        for (Pattern fixed : bounded.expansions()) {
            Map<Integer, long[]> anchors = find(
                    fixed,
                    node -> node.properties().isEmpty()
                            ? Optional.empty()
                            : sought.computeIfAbsent(
                                    List.of(node.labels(), node.properties()),
                                    unused -> Optional.ofNullable(seek(node, mostCandidates))));
            if (anchors == null) {
                return null;
            }
            byExpansion.add(anchors);
        }
        return byExpansion;
    }

    private @Nullable Map<Integer, long[]> find(Pattern fixed, Function<Pattern.Node, Optional<long[]>> pins) {
        Map<Integer, long[]> anchors = new TreeMap<>();
        // Where two names bind one node, either list holds all that it may map to.
        new TreeMap<>(bound).forEach((name, ids) -> {
            int r = fixed.findRelationship(name);
            if (r < 0) {
                anchors.put(fixed.nodeToBind(name), ids);
            } else {
                long[] ends = endsOf(ids);
                anchors.putIfAbsent(fixed.relationships().get(r).from(), ends);
                anchors.putIfAbsent(fixed.relationships().get(r).to(), ends);
            }
        });
        for (int u = 0; u < fixed.nodes().size(); u++) {
            long[] pinned = anchors.containsKey(u)
                    ? null
                    : pins.apply(fixed.nodes().get(u)).orElse(null);
            if (pinned != null) {
                anchors.put(u, pinned);
            }
        }
        if (anchors.isEmpty()) {
            return null;
        }
        for (int[] component : fixed.memo().get(Shape.class, Shape.class, () -> new Shape(fixed)).components) {
            if (Arrays.stream(component).noneMatch(anchors::containsKey)) {
                return null;
            }
        }
        return anchors;
    }

    private long @Nullable [] seek(Pattern.Node node, int mostCandidates) {
        Map<String, List<?>> values = new HashMap<>();
        node.properties().forEach((key, value) -> values.put(key, Collections.singletonList(value)));
        return indexes.seek(node.labels(), values, mostCandidates, guard);
    }

    /** For a search near a few nodes. It asks the database each question once. */
    public static CallInputs.NodeIndex indexOf(Transaction transaction, @Nullable KernelSession session, Guard guard) {
        Map<List<Object>, Optional<long[]>> sought = new HashMap<>(2);
        return (labels, values) -> sought.computeIfAbsent(
                        List.of(labels, values),
                        unused -> Optional.ofNullable(
                                new Indexes(transaction, session).seek(labels, values, FEW_CANDIDATES, guard)))
                .orElse(null);
    }

    private long[] endsOf(long[] relationships) {
        return Arrays.stream(relationships)
                .mapToObj(id -> EntityIds.relationship(transaction, id))
                .filter(Objects::nonNull)
                .flatMapToLong(one -> LongStream.of(EntityIds.start(one), EntityIds.end(one)))
                .distinct()
                .toArray();
    }
}
