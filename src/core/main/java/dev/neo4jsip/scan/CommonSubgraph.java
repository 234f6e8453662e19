package dev.neo4jsip.scan;

import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.scan.task.PartialMapping;
import java.util.stream.IntStream;

/** The largest part of a pattern that was found, induced, in one graph. */
public final class CommonSubgraph {
    private final PartialMapping mapping;

    CommonSubgraph(PartialMapping mapping) {
        this.mapping = mapping;
    }

    public int graph() {
        return mapping.graph;
    }

    /** The number of nodes. */
    public int size() {
        return mapping.size;
    }

    /** The size, over the nodes of the pattern and the graph together less the size. */
    public double similarity() {
        return mapping.similarity();
    }

    /** False if time ran out before it was shown that nothing is better. */
    public boolean optimal() {
        return mapping.optimal;
    }

    /** The vertex of a pattern node, or -1 if the node is left out. */
    public int vertex(int patternNode) {
        return mapping.image[patternNode];
    }

    /** The part of the pattern that is kept. The size must not be 0. */
    public Pattern pattern() {
        return mapping.pattern();
    }

    /** The match of {@link #pattern}. */
    public Match match() {
        int[] relationships = present(mapping.model.links.relationshipsOf(mapping.image));
        return new Match(pattern(), mapping.graph, present(mapping.image), (vertices, r) -> relationships[r]);
    }

    private static int[] present(int[] elements) {
        return IntStream.of(elements).filter(element -> element >= 0).toArray();
    }
}
