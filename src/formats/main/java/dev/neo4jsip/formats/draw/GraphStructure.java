package dev.neo4jsip.formats.draw;

import dev.neo4jsip.chem.molecule.Parsed;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.molecules.Hydrogens;
import dev.neo4jsip.formats.molecules.Molecules;
import java.util.Set;
import java.util.stream.IntStream;
import org.openscience.cdk.config.Elements;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.interfaces.IElement;
import org.openscience.cdk.silent.SilentChemObjectBuilder;

/** The molecule that a graph of elements and bonds stands for, as far as a drawing needs it. */
final class GraphStructure {
    private static final String AROMATIC = "AROMATIC";
    private static final Set<String> BONDS = Set.of("SINGLE", "DOUBLE", "TRIPLE", AROMATIC);

    private GraphStructure() {}

    static boolean isMolecule(FileGraph graph) {
        return graph.edgeCount() > 0
                && graph.edgeCount() <= 2L * graph.vertexCount()
                && IntStream.range(0, graph.edgeCount())
                        .allMatch(e -> BONDS.contains(graph.style(e).type()) && graph.from(e) != graph.to(e))
                && IntStream.range(0, graph.vertexCount())
                        .allMatch(v -> graph.labels(v).size() == 1
                                && element(graph, v)
                                        .symbol()
                                        .equals(graph.labels(v).get(0)));
    }

    /** Vertex i is atom i. Hydrogens follow from the usual valences. */
    static IAtomContainer of(FileGraph graph) {
        IAtomContainer molecule = SilentChemObjectBuilder.getInstance().newAtomContainer();
        for (int v = 0; v < graph.vertexCount(); v++) {
            IAtom atom = molecule.newAtom(element(graph, v).number());
            if (graph.vertexProperties().get(v, Molecules.CHARGE) instanceof Long charge) {
                atom.setFormalCharge(charge.intValue());
            }
        }
        for (int e = 0; e < graph.edgeCount(); e++) {
            IAtom from = molecule.getAtom(graph.from(e));
            IAtom to = molecule.getAtom(graph.to(e));
            String type = graph.style(e).type();
            if (from.getBond(to) == null) {
                molecule.newBond(from, to, type.equals(AROMATIC) ? IBond.Order.UNSET : IBond.Order.valueOf(type))
                        .setIsAromatic(type.equals(AROMATIC));
            }
        }
        for (IAtom atom : molecule.atoms()) {
            Hydrogens.fillUp(atom);
            if (mayBeOxide(atom)) {
                atom.setImplicitHydrogenCount(0);
            }
        }
        return molecule;
    }

    /** A nitro group that has lost its charges must not gain a hydrogen. */
    private static boolean mayBeOxide(IAtom atom) {
        if (Parsed.element(atom) != IElement.O || atom.getBondCount() != 1) {
            return false;
        }
        IAtom other = atom.bonds().iterator().next().getOther(atom);
        return Parsed.element(other) == IElement.N && Hydrogens.valence(other) != 3;
    }

    private static Elements element(FileGraph graph, int vertex) {
        return Elements.ofString(graph.labels(vertex).get(0));
    }
}
