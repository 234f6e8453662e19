package dev.neo4jsip.formats;

import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;

/** A molecule as a graph. Hydrogens are left out. Every atom has a charge, which tells it from one whose charge is unknown. */
public final class Molecules {
    static final String CHARGE = "charge";
    static final String ISOTOPE = "isotope";

    /** Marks a bond whose order the file leaves open. */
    static final String QUERY_BOND = "sip.queryBond";

    private static final Long NEUTRAL = 0L;

    /** A molecule, and apart from it its dative bonds, which count towards no valence. */
    record Parsed(IAtomContainer molecule, List<Dative> datives) {}

    /** The positions of two atoms. */
    record Dative(int from, int to) {}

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

    /** The graph that every way of writing the molecule gives. Changes the molecule. */
    static FileGraph toStandardGraph(Parsed parsed, String name) throws CDKException {
        StandardForm.separateCharges(parsed.molecule());
        return toGraph(parsed, name);
    }

    /** An atom such as {@code *} and a query bond get no label, so in a pattern they fit any. Changes the molecule. */
    static FileGraph toGraph(Parsed parsed, String name) throws CDKException {
        IAtomContainer molecule = parsed.molecule();
        StandardForm.perceiveAromaticity(molecule);
        FileGraph graph = new FileGraph(name);
        List<Integer> vertices = new ArrayList<>();
        for (IAtom atom : molecule.atoms()) {
            long charge = charge(atom);
            Integer mass = atom.getMassNumber();
            Map<String, Object> properties =
                    mass == null || mass == 0 ? Map.of(CHARGE, charge) : Map.of(CHARGE, charge, ISOTOPE, (long) mass);
            List<String> labels = element(atom) == 0 ? List.of() : List.of(atom.getSymbol());
            vertices.add(element(atom) == 1 ? -1 : graph.addVertex(labels, properties));
        }
        for (IBond bond : molecule.bonds()) {
            join(
                    graph,
                    vertices.get(molecule.indexOf(bond.getBegin())),
                    vertices.get(molecule.indexOf(bond.getEnd())),
                    label(bond));
        }
        for (Dative bond : parsed.datives()) {
            join(graph, vertices.get(bond.from()), vertices.get(bond.to()), IBond.Order.SINGLE.name());
        }
        return graph;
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

    /** The atomic number, or 0 for an atom that stands for any. */
    static int element(IAtom atom) {
        return Objects.requireNonNullElse(atom.getAtomicNumber(), 0);
    }

    static int charge(IAtom atom) {
        return Objects.requireNonNullElse(atom.getFormalCharge(), 0);
    }

    /** Fails on a molecule that cannot be read, or notes it if the user wants those skipped. */
    static void reject(Lines lines, String problem) {
        if (!lines.options().skipInvalid()) {
            throw lines.error(problem + " (--skip-invalid leaves out such molecules)");
        }
        lines.note("skipped line " + lines.lineNumber() + ": " + problem);
    }

    /** The first line of the toolkit's message, whose other lines repeat the input. */
    static String cause(Exception e) {
        return String.valueOf(e.getMessage()).lines().findFirst().orElse("").replaceFirst(":\\s*$", "");
    }
}
