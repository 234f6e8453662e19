package dev.neo4jsip.solver.walk;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * What is left of a search, or a piece of that. Its sets are never written to.
 *
 * @param open the variables that have no element yet
 * @param factors those that are not yet satisfied
 * @param isGiven whether the vertices of its routes are known
 * @param root a node whose vertices come in ascending order, so that their rows are cheap to read; or -1
 */
record Part(BitSet open, BitSet factors, int block, boolean isGiven, int root) {
    Part with(BitSet otherOpen, BitSet otherFactors) {
        return new Part(otherOpen, otherFactors, block, isGiven, root);
    }

    Part withRoot(int node) {
        return new Part(open, factors, block, isGiven, node);
    }

    /** The pieces that share no open variable. The tests that need none make one piece. */
    List<Part> pieces(Factors all) {
        List<Part> pieces = new ArrayList<>();
        BitSet left = (BitSet) factors.clone();
        BitSet unplaced = (BitSet) open.clone();
        while (!unplaced.isEmpty()) {
            BitSet own = Variables.setOf(unplaced.nextSetBit(0));
            BitSet touching = new BitSet();
            for (boolean hasGrown = true; hasGrown; ) {
                hasGrown = false;
                for (int i = left.nextSetBit(0); i >= 0; i = left.nextSetBit(i + 1)) {
                    if (all.all.get(i).variables().intersects(own)) {
                        own.or(all.all.get(i).variables());
                        own.and(open);
                        touching.set(i);
                        left.clear(i);
                        hasGrown = true;
                    }
                }
            }
            unplaced.andNot(own);
            pieces.add(with(own, touching)
                    .withRoot(root >= 0 && all.variablesOf(touching).get(root) ? root : -1));
        }
        if (!left.isEmpty()) {
            pieces.add(0, with(new BitSet(), left));
        }
        return pieces;
    }

    /** The variables with elements that it depends on. */
    BitSet boundary(Factors all) {
        return Variables.without(all.variablesOf(factors), open);
    }
}
