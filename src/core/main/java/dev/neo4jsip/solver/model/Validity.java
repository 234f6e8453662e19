package dev.neo4jsip.solver.model;

import dev.neo4jsip.pattern.Injectivity;

/**
 * Which reasoning holds under which rules. Every propagator and shortcut asks here, so a new rule is a change to this file.
 * To a search over nodes, Cypher's rule is a homomorphism: whoever takes its matches keeps the relationships apart.
 *
 * @param hasLoops whether the graphs have any
 */
public record Validity(Injectivity injectivity, boolean induced, boolean hasLoops) {
    /** No two nodes have the same image. */
    public boolean allDifferent() {
        return injectivity == Injectivity.INJECTIVE;
    }

    /** A node and its neighbours all have different images. */
    public boolean neighboursDiffer() {
        return injectivity == Injectivity.INJECTIVE || injectivity == Injectivity.LOCAL;
    }

    /** Pattern relationships between the same two nodes take different stored ones. */
    public boolean parallelsDiffer() {
        return neighboursDiffer();
    }

    /** An image has at least its node's degree, neighbour labels and sequence of degrees. */
    public boolean degrees() {
        return neighboursDiffer();
    }

    /** The fewest neighbours that the image of a node with some degree has. */
    public int leastDegree(int ofNode) {
        return degrees() ? ofNode : Math.min(1, ofNode);
    }

    /** A node's neighbours need a matching into those of its image, as in LAD. */
    public boolean neighbourhoodMatching() {
        return neighboursDiffer();
    }

    /** Two images have at least as many common neighbours as their nodes. */
    public boolean pathCounts() {
        return neighboursDiffer();
    }

    /** A mapping that is only locally injective need not be so on the supplemental graphs. */
    public boolean supplementalDegrees() {
        return allDifferent();
    }

    /** A clique maps to one of its own size, unless its nodes can share a vertex with a loop. */
    public boolean cliques() {
        return neighboursDiffer() || !hasLoops;
    }

    /** A component maps into a component, and an odd ring not into a bipartite one. */
    public boolean components() {
        return allDifferent() || !hasLoops;
    }

    /** A block maps into a block, and a matching to a matching. */
    public boolean blocksAndMatchings() {
        return allDifferent();
    }

    /** Each automorphism turns a match into another one, so all families of matches have the same size. */
    public boolean symmetry() {
        return allDifferent();
    }

    /** Nodes that are not neighbours are tied together by nothing, or only by all having to differ. */
    public boolean tail() {
        return !induced && (allDifferent() || !neighboursDiffer());
    }

    /** A formula works in the graph without its loops, which no injective match of distinct nodes uses. */
    public boolean formula() {
        return allDifferent() || (!neighboursDiffer() && !induced && !hasLoops);
    }
}
