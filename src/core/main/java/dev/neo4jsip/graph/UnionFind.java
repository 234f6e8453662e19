package dev.neo4jsip.graph;

/** Disjoint sets in an array of parents, where a root is its own parent. */
public final class UnionFind {
    private UnionFind() {}

    /** The root of a member's set. The way there is halved. */
    public static int root(int[] parent, int member) {
        int at = member;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }

    public static void unite(int[] parent, int member, int other) {
        parent[root(parent, member)] = root(parent, other);
    }
}
