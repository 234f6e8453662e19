package dev.neo4jsip.graph;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** For each label, the vertex kinds that have it. A test on labels then costs a word for 64 kinds. */
public final class KindIndex {
    private static final BitSet NO_KINDS = new BitSet();

    private final List<Set<String>> labelSets;
    private final Map<String, BitSet> kindsByLabel = new HashMap<>();

    KindIndex(List<Set<String>> labelSets) {
        this.labelSets = labelSets;
        for (int kind = 0; kind < labelSets.size(); kind++) {
            for (String label : labelSets.get(kind)) {
                kindsByLabel.computeIfAbsent(label, unused -> new BitSet()).set(kind);
            }
        }
    }

    public int kindCount() {
        return labelSets.size();
    }

    /** A new set. */
    public BitSet kindsWith(String label) {
        return (BitSet) kindsByLabel.getOrDefault(label, NO_KINDS).clone();
    }

    /** A new set of the kinds that have some label. */
    public BitSet labelledKinds() {
        BitSet kinds = new BitSet();
        kindsByLabel.values().forEach(kinds::or);
        return kinds;
    }

    /** The labels that all of some kinds have; none if there are no kinds. */
    public Set<String> commonLabels(BitSet kinds) {
        Set<String> common = new HashSet<>();
        for (String label : kinds.isEmpty() ? Set.<String>of() : labelSets.get(kinds.nextSetBit(0))) {
            BitSet without = (BitSet) kinds.clone();
            without.andNot(kindsByLabel.getOrDefault(label, NO_KINDS));
            if (without.isEmpty()) {
                common.add(label);
            }
        }
        return common;
    }
}
