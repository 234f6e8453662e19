package dev.neo4jsip.census;

import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.Network;
import dev.neo4jsip.solver.model.Meter;

/** Visits each connected set of a few vertices once (ESU; Wernicke, 2006). In a small graph that costs less than planning a formula. */
final class Enumeration {
    private final Catalogue catalogue;
    private final Network network;
    private final Meter meter;
    private final int bits;
    private final long[] counts;
    private final int[] members;
    // By vertex: its arcs to each member, as the bits that it would add to the code.
    private final int[] linksTo;
    // The vertices that can extend the set, as a stack.
    private final int[] frontier;

    private Enumeration(Catalogue catalogue, Network network, Meter meter) {
        this.catalogue = catalogue;
        this.network = network;
        this.meter = meter;
        bits = catalogue.bitsPerPair();
        counts = meter.fit(new long[0], (long) catalogue.count() * (catalogue.isByVertex ? network.size : 1));
        members = new int[catalogue.size];
        linksTo = meter.fit(new int[0], network.size);
        frontier = meter.fit(new int[0], network.size);
    }

    /** The count of each entry; for orbits, one vertex after another. */
    static long[] count(Catalogue catalogue, Network network, Meter meter) {
        Enumeration sets = new Enumeration(catalogue, network, meter);
        for (int lowest = 0; lowest < network.size; lowest++) {
            sets.members[0] = lowest;
            sets.extend(1, 0, 0, 0);
        }
        return sets.counts;
    }

    /** The set has {@code size} members, and the frontier from {@code from} up to {@code end} lacks only the last one's neighbours. */
    private void extend(int size, int code, int from, int end) {
        int last = members[size - 1];
        int shift = bits * (size - 1);
        int mask = (1 << bits) - 1;
        int top = end;
        int firstSlot = Adjacency.seek(network.neighbour, network.start[last], network.start[last + 1], members[0] + 1);
        for (int slot = firstSlot; slot < network.start[last + 1]; slot++) {
            int v = network.neighbour[slot];
            if (linksTo[v] == 0) {
                frontier[top++] = v;
            }
            linksTo[v] |= (network.arcs[slot] & mask) << shift;
        }
        for (int at = from; at < top; at++) {
            members[size] = frontier[at];
            int wider = code | linksTo[frontier[at]] << (bits * size * (size - 1) / 2);
            record(size + 1, wider);
            if (size + 1 < members.length) {
                extend(size + 1, wider, at + 1, top);
            }
        }
        for (int slot = firstSlot; slot < network.start[last + 1]; slot++) {
            linksTo[network.neighbour[slot]] &= ~(mask << shift);
        }
        meter.charge(8 + 2L * (network.start[last + 1] - firstSlot + top - from));
    }

    private void record(int size, int code) {
        if (catalogue.isByVertex) {
            for (int place = 0; place < size; place++) {
                counts[members[place] * catalogue.count() + catalogue.entryAt(size, code, place)]++;
            }
        } else {
            counts[catalogue.entryAt(size, code, 0)]++;
        }
    }
}
