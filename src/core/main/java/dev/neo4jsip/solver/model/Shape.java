package dev.neo4jsip.solver.model;

import dev.neo4jsip.pattern.Pattern;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;

/** The pattern as a simple undirected graph: no loops, and parallel relationships as one edge. */
public final class Shape {
    public final int size;
    /** Each node's neighbours, ascending. */
    public final int[][] neighbours;
    /** The nodes of each connected component. */
    public final int[][] components;

    public Shape(Pattern pattern) {
        size = pattern.nodes().size();
        IntOpenHashSet[] adjacent = new IntOpenHashSet[size];
        Arrays.setAll(adjacent, u -> new IntOpenHashSet(4));
        for (Pattern.Relationship relationship : pattern.relationships()) {
            if (relationship.from() != relationship.to()) {
                adjacent[relationship.from()].add(relationship.to());
                adjacent[relationship.to()].add(relationship.from());
            }
        }
        neighbours = new int[size][];
        for (int u = 0; u < size; u++) {
            neighbours[u] = adjacent[u].toIntArray();
            Arrays.sort(neighbours[u]);
        }
        components = findComponents();
    }

    public int degree(int u) {
        return neighbours[u].length;
    }

    /** The position of {@code w} among the neighbours of {@code u}; negative if it is none. */
    public int position(int u, int w) {
        return Arrays.binarySearch(neighbours[u], w);
    }

    /** Whether two nodes are neighbours or have one in common. */
    public boolean areWithinTwo(int u, int w) {
        boolean close = position(u, w) >= 0;
        int fewer = degree(u) < degree(w) ? u : w;
        for (int i = 0; i < degree(fewer) && !close; i++) {
            close = position(u + w - fewer, neighbours[fewer][i]) >= 0;
        }
        return close;
    }

    /** Whether it has at least three nodes, and all are neighbours. */
    public boolean isClique() {
        return size >= 3 && Arrays.stream(neighbours).allMatch(list -> list.length == size - 1);
    }

    private int[][] findComponents() {
        int[][] found = new int[size][];
        int count = 0;
        boolean[] seen = new boolean[size];
        for (int root = 0; root < size; root++) {
            if (seen[root]) {
                continue;
            }
            IntArrayList members = IntArrayList.of(root);
            seen[root] = true;
            for (int i = 0; i < members.size(); i++) {
                for (int w : neighbours[members.getInt(i)]) {
                    if (!seen[w]) {
                        seen[w] = true;
                        members.add(w);
                    }
                }
            }
            found[count++] = members.toIntArray();
        }
        return Arrays.copyOf(found, count);
    }
}
