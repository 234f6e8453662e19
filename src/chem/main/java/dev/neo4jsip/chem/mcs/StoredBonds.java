package dev.neo4jsip.chem.mcs;

import dev.neo4jsip.chem.molecule.BondKind;
import dev.neo4jsip.chem.molecule.Feature;
import dev.neo4jsip.chem.molecule.Molecule;
import dev.neo4jsip.graph.Adjacency;
import dev.neo4jsip.graph.GraphSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The bonds of a set of molecules, in the colours of a query. For one thread. */
final class StoredBonds {
    final McsQuery query;

    private final GraphSet graphs;
    private final Adjacency adjacency;
    private final int[] elementOfKind;
    private final BondKind[] bondOfEdgeKind;
    private final int[] unpaired;
    private final BitSet seen = new BitSet();
    private final IntArrayList pending = new IntArrayList();

    StoredBonds(McsQuery query, GraphSet graphs) {
        this.query = query;
        this.graphs = graphs;
        adjacency = graphs.adjacency();
        elementOfKind = new int[graphs.groups().kindCount()];
        Arrays.setAll(elementOfKind, kind -> Feature.ELEMENT.in(graphs.groups().labels(kind)));
        List<BondKind> ofType = graphs.types().stream().map(BondKind::ofType).toList();
        bondOfEdgeKind = new BondKind[adjacency.edgeKindCount()];
        Arrays.setAll(bondOfEdgeKind, kind -> ofType.get(adjacency.bundle(kind).type(0)));
        unpaired = new int[query.population.size()];
    }

    int count(int molecule) {
        return (adjacency.start[graphs.firstVertex(molecule + 1)] - adjacency.start[graphs.firstVertex(molecule)]) / 2;
    }

    /** A bound on the common bonds. They lie in one piece that the query's colours hold together, and pair off by colour. */
    int mostInCommon(int molecule) {
        int first = graphs.firstVertex(molecule);
        int atoms = graphs.firstVertex(molecule + 1) - first;
        int most = 0;
        seen.clear();
        for (int root = 0; root < atoms; root = seen.nextClearBit(root)) {
            most = Math.max(most, pairOffPiece(first, root));
        }
        return most;
    }

    private int pairOffPiece(int first, int root) {
        query.population.getElements(0, unpaired, 0, unpaired.length);
        int paired = 0;
        seen.set(root);
        pending.push(first + root);
        while (!pending.isEmpty()) {
            int vertex = pending.popInt();
            for (int slot = adjacency.start[vertex]; slot < adjacency.start[vertex + 1]; slot++) {
                int colour = colourOf(vertex, slot);
                int other = adjacency.neighbour[slot];
                if (colour != McsQuery.NO_COLOUR) {
                    paired += vertex < other && unpaired[colour]-- > 0 ? 1 : 0;
                    if (!seen.get(other - first)) {
                        seen.set(other - first);
                        pending.push(other);
                    }
                }
            }
        }
        return paired;
    }

    /** With only the bonds that have a colour. */
    Skeleton skeleton(int molecule) {
        int first = graphs.firstVertex(molecule);
        int[] elements = new int[graphs.firstVertex(molecule + 1) - first];
        List<Molecule.Bond> bonds = new ArrayList<>();
        for (int atom = 0; atom < elements.length; atom++) {
            int vertex = first + atom;
            elements[atom] = elementOf(vertex);
            for (int slot = adjacency.start[vertex]; slot < adjacency.start[vertex + 1]; slot++) {
                if (vertex < adjacency.neighbour[slot] && colourOf(vertex, slot) != McsQuery.NO_COLOUR) {
                    bonds.add(new Molecule.Bond(atom, adjacency.neighbour[slot] - first, kindOf(slot)));
                }
            }
        }
        return new Skeleton(elements, bonds);
    }

    private int colourOf(int vertex, int slot) {
        return query.colourOf(elementOf(vertex), kindOf(slot), elementOf(adjacency.neighbour[slot]));
    }

    private int elementOf(int vertex) {
        return elementOfKind[graphs.groups().vertexKind[vertex]];
    }

    private BondKind kindOf(int slot) {
        return bondOfEdgeKind[adjacency.edgeKind[slot]];
    }
}
