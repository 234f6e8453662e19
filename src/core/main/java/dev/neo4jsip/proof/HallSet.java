package dev.neo4jsip.proof;

import dev.neo4jsip.solver.model.Meter;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Nodes that are left with no more vertices between them than they need. */
record HallSet(IntList nodes, IntCollection vertices) {
    /** Some of the nodes that have fewer vertices than their number; null if each can have one of its own. */
    static @Nullable HallSet violatedAmong(int[] nodes, IntFunction<IntList> verticesOf, Meter meter) {
        Int2ObjectOpenHashMap<IntList> lists = new Int2ObjectOpenHashMap<>();
        Int2IntOpenHashMap owner = new Int2IntOpenHashMap();
        Int2IntOpenHashMap matched = new Int2IntOpenHashMap();
        for (int root : nodes) {
            lists.put(root, verticesOf.apply(root));
            IntArrayList reached = IntArrayList.of(root);
            // By vertex: the node from which it was reached.
            Int2IntOpenHashMap cameFrom = new Int2IntOpenHashMap();
            int free = -1;
            for (int i = 0; i < reached.size() && free < 0; i++) {
                IntList vertices = lists.get(reached.getInt(i));
                for (int j = 0; j < vertices.size() && free < 0; j++) {
                    int vertex = vertices.getInt(j);
                    if (!cameFrom.containsKey(vertex)) {
                        cameFrom.put(vertex, reached.getInt(i));
                        free = owner.containsKey(vertex) ? -1 : vertex;
                        reached.add(owner.getOrDefault(vertex, root));
                    }
                }
                meter.poll(4L * vertices.size());
            }
            if (free < 0) {
                return new HallSet(reached, cameFrom.keySet());
            }
            while (free >= 0) {
                int node = cameFrom.get(free);
                int vacated = matched.getOrDefault(node, -1);
                owner.put(free, node);
                matched.put(node, free);
                free = vacated;
            }
        }
        return null;
    }
}
