package dev.neo4jsip.chem.search;

import dev.neo4jsip.chem.molecule.Stereo;
import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/** The molecule that one worker is searching, and what few queries need to know of it, worked out when they ask. */
final class OpenMolecule {
    final GraphSet graphs;

    private final MoleculeSet set;
    private final Guard guard;
    private int number = -1;
    private @Nullable Stereo stereo;
    private int @Nullable [] components;

    OpenMolecule(MoleculeSet set, Guard guard) {
        this.guard = guard;
        this.set = set;
        graphs = set.graphs();
    }

    void open(int molecule) {
        number = molecule;
        if (stereo != null || components != null) {
            stereo = null;
            components = null;
        }
    }

    int number() {
        return number;
    }

    int firstVertex() {
        return graphs.firstVertex(number);
    }

    int atomCount() {
        return graphs.firstVertex(number + 1) - firstVertex();
    }

    int positionOf(int vertex) {
        return (int) graphs.vertexId(vertex);
    }

    /** Parsed again, which costs less than keeping it for every molecule. */
    Stereo stereo() {
        if (stereo == null) {
            stereo = Stereo.ofSmiles((String) set.value(number), guard);
        }
        return stereo;
    }

    int componentOf(int vertex) {
        if (components == null) {
            components = findComponents();
        }
        return components[vertex - firstVertex()];
    }

    private int[] findComponents() {
        Adjacency bonds = graphs.adjacency();
        int first = firstVertex();
        int[] found = new int[atomCount()];
        IntArrayList pending = new IntArrayList();
        for (int root = 0; root < found.length; root++) {
            pending.push(root);
            while (!pending.isEmpty()) {
                int atom = pending.popInt();
                if (found[atom] == 0) {
                    found[atom] = root + 1;
                    for (int slot = bonds.start[first + atom]; slot < bonds.start[first + atom + 1]; slot++) {
                        pending.push(bonds.neighbour[slot] - first);
                    }
                }
            }
        }
        return found;
    }
}
