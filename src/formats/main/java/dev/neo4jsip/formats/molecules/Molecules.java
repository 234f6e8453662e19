package dev.neo4jsip.formats.molecules;

import dev.neo4jsip.chem.molecule.InvalidMolecule;
import dev.neo4jsip.chem.molecule.Parsed;
import dev.neo4jsip.chem.molecule.Smiles;
import dev.neo4jsip.chem.molecule.StandardForm;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import dev.neo4jsip.formats.PropertyTable;
import dev.neo4jsip.formats.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;

/** A molecule as a graph. Hydrogens are left out. Every atom has a charge, which tells it from one whose charge is unknown. */
public final class Molecules {
    public static final String CHARGE = "charge";
    static final String ISOTOPE = "isotope";

    /** Marks a bond whose order the file leaves open. */
    static final String QUERY_BOND = "sip.queryBond";

    private static final Long NEUTRAL = 0L;

    private Molecules() {}

    public static boolean hasCharges(FileGraph graph) {
        return graph.vertexProperties().keys().contains(CHARGE);
    }

    /** Whether an atom has a charge other than 0, or an isotope. */
    public static boolean hasChargedOrHeavyAtom(FileGraph graph) {
        PropertyTable atoms = graph.vertexProperties();
        return atoms.keys().contains(ISOTOPE)
                || (hasCharges(graph)
                        && IntStream.range(0, graph.vertexCount())
                                .anyMatch(v -> !NEUTRAL.equals(atoms.get(v, CHARGE))));
    }

    static FileGraph ofSmiles(String smiles, String name) {
        try {
            return toStandardGraph(Smiles.parse(smiles), name);
        } catch (CDKException | RuntimeException e) {
            throw new InvalidMolecule(smiles, e);
        }
    }

    /** The graph that every way of writing the molecule gives. Changes the molecule. */
    static FileGraph toStandardGraph(Parsed parsed, String name) {
        StandardForm.separateCharges(parsed.molecule());
        return toGraph(parsed, name);
    }

    /** An atom such as {@code *} and a query bond get no label, so in a pattern they fit any. Changes the molecule. */
    static FileGraph toGraph(Parsed parsed, String name) {
        IAtomContainer molecule = parsed.molecule();
        StandardForm.perceiveAromaticity(molecule);
        FileGraph graph = new FileGraph(name);
        List<Integer> vertices = vertices(molecule);
        for (IAtom atom : molecule.atoms()) {
            long charge = Parsed.charge(atom);
            long mass = Parsed.isotope(atom);
            Map<String, Object> properties = mass == 0 ? Map.of(CHARGE, charge) : Map.of(CHARGE, charge, ISOTOPE, mass);
            List<String> labels = Parsed.element(atom) == 0 ? List.of() : List.of(atom.getSymbol());
            if (Parsed.element(atom) != 1) {
                graph.addVertex(labels, properties);
            }
        }
        for (IBond bond : molecule.bonds()) {
            join(
                    graph,
                    vertices.get(molecule.indexOf(bond.getBegin())),
                    vertices.get(molecule.indexOf(bond.getEnd())),
                    label(bond));
        }
        for (Parsed.Dative bond : parsed.datives()) {
            join(graph, vertices.get(bond.from()), vertices.get(bond.to()), IBond.Order.SINGLE.name());
        }
        return graph;
    }

    /** For each atom, its vertex in the graph, or -1 for a hydrogen. */
    static List<Integer> vertices(IAtomContainer molecule) {
        List<Integer> vertices = new ArrayList<>();
        int next = 0;
        for (IAtom atom : molecule.atoms()) {
            vertices.add(Parsed.element(atom) == 1 ? -1 : next++);
        }
        return vertices;
    }

    /** Gives orders to the bonds that are only drawn aromatic. False if none fit, which leaves them all single. */
    public static boolean kekulize(IAtomContainer molecule) {
        List<IBond> open = new ArrayList<>();
        for (IBond bond : molecule.bonds()) {
            if (bond.getOrder() == null || bond.getOrder() == IBond.Order.UNSET) {
                open.add(bond);
            }
        }
        StandardForm.perceiveAromaticity(molecule);
        return open.isEmpty() || open.stream().anyMatch(bond -> bond.getOrder() != IBond.Order.SINGLE);
    }

    private static void join(FileGraph graph, int from, int to, @Nullable String label) {
        if (from >= 0 && to >= 0) {
            graph.addEdge(from, to, new EdgeStyle(label, false));
        }
    }

    private static @Nullable String label(IBond bond) {
        if (bond.getProperty(QUERY_BOND) != null) {
            return null;
        }
        return bond.isAromatic() ? "AROMATIC" : bond.getOrder().name();
    }

    /** Fails on a molecule that cannot be read, or notes it if the user wants those skipped. */
    static void reject(Lines lines, String problem) {
        if (!lines.options().skipInvalid()) {
            throw lines.error(problem + " (--skip-invalid leaves out such molecules)");
        }
        lines.note("skipped line " + lines.lineNumber() + ": " + problem);
    }
}
