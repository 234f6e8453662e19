package dev.neo4jsip.census;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.Network;
import dev.neo4jsip.solver.model.Meter;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.SplittableRandom;

/**
 * A random network in which each vertex keeps its numbers of outgoing, incoming and mutual edges (Milo et al., 2003). Two edges of
 * one kind exchange ends, unless that would make a loop or join neighbours. Where two arcs lie in a cycle of three, which no
 * exchange can turn round, the cycle is reversed. A refused attempt counts as a step, so that all reachable networks become
 * equally likely.
 */
final class Switching {
    private static final int ATTEMPTS_PER_EDGE = 20;
    private static final long BYTES_PER_EDGE = 56;
    private static final int WORK_PER_ATTEMPT = 30;

    private final int[] from;
    private final int[] to;
    // The arcs come first, and then the mutual edges.
    private final int oneWay;
    private final Long2IntOpenHashMap edgeOf;
    private final SplittableRandom random;

    private Switching(Network network, SplittableRandom random, Meter meter) {
        this.random = random;
        from = new int[network.neighbour.length / 2];
        to = new int[from.length];
        edgeOf = new Long2IntOpenHashMap(from.length, 0.5f);
        edgeOf.defaultReturnValue(-1);
        int arcs = 0;
        for (int v = 0, mutual = from.length; v < network.size; v++) {
            for (int slot = network.start[v]; slot < network.start[v + 1]; slot++) {
                int other = network.neighbour[slot];
                if (network.arcs[slot] == Network.OUT) {
                    put(arcs++, v, other);
                } else if (network.arcs[slot] == Network.MUTUAL && v < other) {
                    put(--mutual, v, other);
                }
            }
            meter.charge(1 + 8L * network.degree(v));
        }
        oneWay = arcs;
    }

    /** The memory stays reserved with the guard, which must be the meter's. */
    static Network shuffle(Network network, long seed, Guard guard, Meter meter) {
        int edges = network.neighbour.length / 2;
        guard.reserve(BYTES_PER_EDGE * edges);
        Switching chain = new Switching(network, new SplittableRandom(seed), meter);
        for (long attempt = 0; attempt < (long) ATTEMPTS_PER_EDGE * edges; attempt++) {
            chain.attempt();
            meter.charge(WORK_PER_ATTEMPT);
        }
        return network.withEdges(chain.from, chain.to, chain.oneWay, guard);
    }

    private void attempt() {
        int first = random.nextInt(from.length);
        boolean isArc = first < oneWay;
        int second = isArc ? random.nextInt(oneWay) : random.nextInt(oneWay, from.length);
        boolean isTurned = !isArc && random.nextBoolean();
        int a = from[first];
        int b = to[first];
        int c = isTurned ? to[second] : from[second];
        int d = isTurned ? from[second] : to[second];
        if (isArc && b == c) {
            int third = edgeOf.get(pair(d, a));
            if (third >= 0 && third < oneWay && from[third] == d) {
                put(first, b, a);
                put(second, d, b);
                put(third, a, d);
            }
        } else if (a != d && b != c && !edgeOf.containsKey(pair(a, d)) && !edgeOf.containsKey(pair(c, b))) {
            edgeOf.remove(pair(a, b));
            edgeOf.remove(pair(c, d));
            put(first, a, d);
            put(second, c, b);
        }
    }

    private void put(int edge, int start, int end) {
        from[edge] = start;
        to[edge] = end;
        edgeOf.put(pair(start, end), edge);
    }

    private static long pair(int v, int w) {
        return (long) Math.min(v, w) << Integer.SIZE | Math.max(v, w);
    }
}
