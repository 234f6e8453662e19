package dev.neo4jsip.neo4j.cache;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Deadline;
import dev.neo4jsip.scan.Hit;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.scan.TimedOutException;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;

/**
 * Has the JVM compile the parser and the scan, once, when it first holds a large collection. A call runs those only once, so
 * they would stay interpreted for hundreds of calls, and cost more than the search itself.
 */
final class WarmUp {
    private static final int LEAST_GRAPHS = 10;
    private static final int LEAST_VERTICES = 50_000;
    private static final int PATTERNS = 600;
    private static final int MOST_NODES = 24;
    private static final Duration LONGEST = Duration.ofMillis(700);
    private static final Duration FOR_EACH_PATTERN = Duration.ofMillis(2);
    private static final AtomicBoolean HAS_RUN = new AtomicBoolean();

    private WarmUp() {}

    static void offer(GraphVersion version) {
        if (version.graphCount() >= LEAST_GRAPHS
                && version.vertexCount() >= LEAST_VERTICES
                && !HAS_RUN.getAndSet(true)) {
            CacheThreads.run(() -> run(version));
        }
    }

    private static void run(GraphVersion version) {
        Deadline end = Deadline.after(LONGEST);
        SplittableRandom random = new SplittableRandom(0);
        for (int searched = 0; searched < PATTERNS && !end.hasPassed(); searched++) {
            Pattern pattern = PatternText.parse(walk(version.layers().get(0), random));
            Options options = new Options().concurrency(1).limit(2).deadline(Deadline.after(FOR_EACH_PATTERN));
            try (Cursor<Hit> hits = new Scan(version, pattern, options, Guard.NONE).search()) {
                List<Hit> unused = hits.stream().toList();
            } catch (TimedOutException enough) {
                // Only the running matters.
            }
        }
    }

    /** A part of the data, so that the scan takes the branches that real calls will. */
    private static String walk(GraphSet graphs, SplittableRandom random) {
        Adjacency adjacency = graphs.adjacency();
        int vertex = random.nextInt(graphs.vertexCount());
        IntSet seen = new IntOpenHashSet(new int[] {vertex});
        List<String> parts = new ArrayList<>(List.of(node(graphs, vertex)));
        for (int steps = 2 + random.nextInt(MOST_NODES); steps > 0 && adjacency.degree(vertex) > 0; steps--) {
            int next = adjacency.neighbour[adjacency.start[vertex] + random.nextInt(adjacency.degree(vertex))];
            if (seen.add(next)) {
                parts.add("(v" + vertex + ")--" + node(graphs, next));
            }
            vertex = next;
        }
        return String.join(", ", parts);
    }

    private static String node(GraphSet graphs, int vertex) {
        return graphs.groups().labels(graphs.groups().vertexKind[vertex]).stream()
                .filter(label -> label.chars().allMatch(Character::isLetterOrDigit))
                .map(label -> Character.isLetter(label.charAt(0)) ? ":" + label : ":`" + label + "`")
                .collect(Collectors.joining("", "(v" + vertex, ")"));
    }
}
