package dev.neo4jsip.scan;

import dev.neo4jsip.graph.LayeredGraph;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.values.Values;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A match that holds the ids of its elements, and so means the same in any version of its graph. Not a stable part of the interface. */
public final class StoredMatch implements MatchIds {
    /** Among the matches of one graph: by expansion, by the nodes' ids, and then by the relationships'. */
    public static final Comparator<StoredMatch> ORDER = (a, b) -> {
        int order = compareMappings(a, b);
        return order != 0 ? order : Arrays.compare(a.relationships, b.relationships);
    };

    private final Pattern pattern;
    private final @Nullable Object key;
    private final long[] nodes;
    private final long[] relationships;
    private final long @Nullable [][] allChoices;

    private StoredMatch(
            Pattern pattern, @Nullable Object key, long[] nodes, long[] relationships, long @Nullable [][] allChoices) {
        this.pattern = pattern;
        this.key = key;
        this.nodes = nodes;
        this.relationships = relationships;
        this.allChoices = allChoices;
    }

    static StoredMatch of(Match match, @Nullable Object key, LayeredGraph graph) {
        long[] nodes = new long[match.pattern().nodes().size()];
        long[] relationships = new long[match.pattern().relationships().size()];
        for (int u = 0; u < nodes.length; u++) {
            nodes[u] = match.vertex(u) < 0 ? ABSENT : graph.idOf(true, match.vertex(u));
        }
        for (int r = 0; r < relationships.length; r++) {
            int stored = match.relationship(r);
            relationships[r] = stored < 0 ? ABSENT : graph.idOf(false, stored);
        }
        return new StoredMatch(match.pattern(), key, nodes, relationships, null);
    }

    private static int compareMappings(StoredMatch a, StoredMatch b) {
        List<Integer> some = a.pattern.repetitions();
        List<Integer> others = b.pattern.repetitions();
        for (int group = 0; group < some.size(); group++) {
            if (!some.get(group).equals(others.get(group))) {
                return Integer.compare(some.get(group), others.get(group));
            }
        }
        return Arrays.compare(a.nodes, b.nodes);
    }

    /** The rows for every choice of some matches in one graph, sorted. A mapping of nodes shows its least choice. */
    public static List<StoredMatch> rowsOf(List<StoredMatch> choices, Parallel parallel) {
        choices.sort(ORDER);
        if (parallel == Parallel.EACH) {
            return choices;
        }
        List<StoredMatch> rows = new ArrayList<>(choices.size());
        for (int first = 0, end = 1; first < choices.size(); end++) {
            if (end == choices.size() || compareMappings(choices.get(first), choices.get(end)) != 0) {
                rows.add(parallel == Parallel.ALL ? together(choices.subList(first, end)) : choices.get(first));
                first = end;
            }
        }
        return rows;
    }

    private static StoredMatch together(List<StoredMatch> choices) {
        StoredMatch first = choices.get(0);
        long[][] all = new long[first.relationships.length][];
        Arrays.setAll(
                all,
                r -> choices.stream()
                        .mapToLong(choice -> choice.relationships[r])
                        .filter(id -> id != ABSENT)
                        .sorted()
                        .distinct()
                        .toArray());
        return new StoredMatch(first.pattern, first.key, first.nodes, first.relationships, all);
    }

    /** Equal for two rows that are the same match. */
    public Object identity(Parallel parallel) {
        return Arrays.asList(
                Values.groupingKey(key),
                pattern.repetitions(),
                LongArrayList.wrap(nodes),
                parallel == Parallel.EACH ? LongArrayList.wrap(relationships) : null);
    }

    /** Whether another row of the same mapping shows the same relationships. */
    public boolean showsTheSame(StoredMatch other) {
        return Arrays.equals(relationships, other.relationships) && Arrays.deepEquals(allChoices, other.allChoices);
    }

    /** Roughly what it occupies on the heap. */
    public long bytes() {
        return 100 + Long.BYTES * (nodes.length + (allChoices == null ? 1L : 5L) * relationships.length);
    }

    @Override
    public Pattern pattern() {
        return pattern;
    }

    @Override
    public @Nullable Object key() {
        return key;
    }

    @Override
    public long nodeId(int patternNode) {
        return nodes[patternNode];
    }

    @Override
    public long relationshipId(int patternRelationship) {
        return relationships[patternRelationship];
    }

    @Override
    public long[] relationshipIds(int patternRelationship) {
        return allChoices != null
                ? allChoices[patternRelationship].clone()
                : LongStream.of(relationships[patternRelationship])
                        .filter(id -> id != ABSENT)
                        .toArray();
    }

    @Override
    public String toString() {
        return (key == null ? "" : key + " ") + Arrays.toString(nodes) + " "
                + (allChoices == null ? Arrays.toString(relationships) : Arrays.deepToString(allChoices));
    }
}
