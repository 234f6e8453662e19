package dev.neo4jsip.bench;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.pattern.Injectivity;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.List;

/** Checks a mapping between two undirected graphs against the definition, with no help from the solver. */
final class MappingVerifier {
    private MappingVerifier() {}

    static boolean isValid(
            FileGraph pattern, FileGraph target, List<?> mapping, boolean induced, Injectivity injectivity) {
        int[] image = mapping.stream()
                .mapToInt(vertex -> ((Number) vertex).intValue())
                .toArray();
        if (image.length != pattern.vertexCount()) {
            return false;
        }
        LongOpenHashSet wanted = edgesOf(pattern);
        LongOpenHashSet present = edgesOf(target);
        for (int u = 0; u < image.length; u++) {
            IntOpenHashSet imagesAround = IntOpenHashSet.of(image[u]);
            for (int w = 0; w < image.length; w++) {
                boolean isWanted = wanted.contains(pair(u, w));
                if (isWanted != present.contains(pair(image[u], image[w])) && (isWanted || induced)) {
                    return false;
                }
                boolean mustDiffer =
                        injectivity == Injectivity.INJECTIVE || (injectivity == Injectivity.LOCAL && isWanted);
                if (w != u && mustDiffer && !imagesAround.add(image[w])) {
                    return false;
                }
            }
            if (!target.labels(image[u]).containsAll(pattern.labels(u))) {
                return false;
            }
        }
        return true;
    }

    private static LongOpenHashSet edgesOf(FileGraph graph) {
        LongOpenHashSet edges = new LongOpenHashSet(graph.edgeCount());
        for (int e = 0; e < graph.edgeCount(); e++) {
            edges.add(pair(graph.from(e), graph.to(e)));
        }
        return edges;
    }

    private static long pair(int a, int b) {
        return (long) Math.min(a, b) << 32 | Math.max(a, b);
    }
}
