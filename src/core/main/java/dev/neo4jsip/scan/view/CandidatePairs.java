package dev.neo4jsip.scan.view;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** The pairs of candidates that a pattern relationship joins. End 0 is the node from which it was followed. */
final class CandidatePairs {
    private static final int NONE = -1;

    final int relationship;
    /** Whether end 0 is the relationship's start. */
    final boolean forward;

    private final int[] nodes;
    // For each pair: the positions of its two candidates, and its slot in the list of the first.
    private final IntArrayList pairs;

    // By end. A candidate's pairs are a linked list.
    private final int[][] supports = new int[2][];
    private final int[][] firstPair = new int[2][];
    private final int[][] nextPair = new int[2][];

    CandidatePairs(int relationship, boolean forward, int near, int far, int expected) {
        this.relationship = relationship;
        this.forward = forward;
        nodes = new int[] {near, far};
        pairs = new IntArrayList(3 * expected);
    }

    void add(int nearPosition, int farPosition, int slot) {
        pairs.add(nearPosition);
        pairs.add(farPosition);
        pairs.add(slot);
    }

    int size() {
        return pairs.size() / 3;
    }

    int node(int end) {
        return nodes[end];
    }

    int position(int pair, int end) {
        return pairs.getInt(3 * pair + end);
    }

    int slot(int pair) {
        return pairs.getInt(3 * pair + 2);
    }

    boolean isAlive(int pair, CandidateVertices[] candidates) {
        return candidates[nodes[0]].isAlive(position(pair, 0)) && candidates[nodes[1]].isAlive(position(pair, 1));
    }

    /** Files the pairs that are alive under their candidates. */
    void index(CandidateVertices[] candidates) {
        for (int end = 0; end < 2; end++) {
            supports[end] = new int[candidates[nodes[end]].added()];
            firstPair[end] = new int[supports[end].length];
            nextPair[end] = new int[size()];
            Arrays.fill(firstPair[end], NONE);
        }
        for (int pair = 0; pair < size(); pair++) {
            for (int end = 0; end < 2 && isAlive(pair, candidates); end++) {
                int position = position(pair, end);
                supports[end][position]++;
                nextPair[end][pair] = firstPair[end][position];
                firstPair[end][position] = pair;
            }
        }
    }

    boolean supports(int end, int position) {
        return supports[end][position] > 0;
    }

    /** Takes back the support that a candidate gave, and reports those at the other end that have none left. */
    void withdraw(int end, int position, IntConsumer unsupported) {
        for (int pair = firstPair[end][position]; pair != NONE; pair = nextPair[end][pair]) {
            int other = position(pair, 1 - end);
            if (--supports[1 - end][other] == 0) {
                unsupported.accept(other);
            }
        }
    }
}
