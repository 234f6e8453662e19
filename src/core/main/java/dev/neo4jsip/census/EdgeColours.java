package dev.neo4jsip.census;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Bundle;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.Interner;
import java.util.HashMap;
import java.util.Map;

/** Numbers what joins two vertices, as seen from one: equal numbers mean as many relationships of each type and direction. */
final class EdgeColours {
    private final int[] edgeKind;
    private final int[] ofKind;

    private record Way(int type, boolean leaves) {}

    /** Its memory stays reserved. */
    EdgeColours(Adjacency lists, boolean directed, Guard guard) {
        edgeKind = lists.edgeKind;
        guard.reserve(4L * lists.edgeKindCount());
        ofKind = new int[lists.edgeKindCount()];
        Interner<Map<Way, Integer>> colours = new Interner<>();
        for (int kind = 0; kind < ofKind.length; kind++) {
            guard.checkAtStep(kind);
            Bundle bundle = lists.bundle(kind);
            guard.reserve(160 + 72L * bundle.runCount());
            Map<Way, Integer> counts = new HashMap<>();
            for (int run = 0; run < bundle.runCount(); run++) {
                Way way = new Way(bundle.type(run), directed && bundle.leaves(run, kind));
                counts.merge(way, bundle.count(run), Integer::sum);
            }
            ofKind[kind] = colours.intern(counts);
        }
    }

    int at(int slot) {
        return ofKind[edgeKind[slot]];
    }

    /** The colour as the slot's neighbour sees it. */
    int fromTheOtherEnd(int slot) {
        return ofKind[edgeKind[slot] ^ 1];
    }
}
