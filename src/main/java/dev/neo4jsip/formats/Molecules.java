package dev.neo4jsip.formats;

import dev.neo4jsip.formats.FileGraph.EdgeStyle;
import java.io.IOException;
import java.io.StringReader;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;
import org.openscience.cdk.aromaticity.Aromaticity;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.graph.Cycles;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.io.DefaultChemObjectReader;
import org.openscience.cdk.io.MDLV2000Reader;
import org.openscience.cdk.io.MDLV3000Reader;
import org.openscience.cdk.silent.SilentChemObjectBuilder;
import org.openscience.cdk.smiles.SmilesParser;

/**
 * SMILES and SDF, through the Chemistry Development Kit. Hydrogens are left out, and aromatic bonds are perceived by the
 * Daylight model, so that every way of writing a molecule gives the same graph.
 */
public final class Molecules {
    private static final String END_OF_RECORD = "$$$$";

    private Molecules() {}

    /** An atom written as {@code *} gets no label, so as a pattern it fits any. */
    public static FileGraph fromSmiles(String smiles, String name) {
        try {
            return toGraph(new SmilesParser(SilentChemObjectBuilder.getInstance()).parseSmiles(smiles), name);
        } catch (CDKException | RuntimeException e) {
            throw new IllegalArgumentException(Lines.quote(smiles) + " is not valid SMILES: " + e.getMessage(), e);
        }
    }

    /** A molecule a line, with its name after it. */
    static @Nullable FileGraph readSmiles(Lines lines) {
        boolean more = lines.advance();
        if (more && lines.text().matches("(?i)\"?(canonical[_ ]?)?smiles\\b.*")) {
            more = lines.advance();
        }
        if (!more) {
            return null;
        }
        String smiles = lines.field("a SMILES string");
        try {
            return fromSmiles(smiles, lines.hasField() ? lines.rest("a name") : smiles);
        } catch (IllegalArgumentException e) {
            throw lines.error(String.valueOf(e.getMessage()));
        }
    }

    static @Nullable FileGraph readSdf(Lines lines) {
        StringBuilder record = new StringBuilder();
        for (String line = lines.nextVerbatim();
                line != null && !line.startsWith(END_OF_RECORD);
                line = lines.nextVerbatim()) {
            record.append(line).append('\n');
        }
        String text = record.toString();
        if (text.isBlank() && lines.isAtEnd()) {
            return null;
        }

        if (!text.contains("M  END")) {
            throw lines.error("the molecule that ends here has no 'M  END' line, so the file is cut short or not SDF");
        }
        try (DefaultChemObjectReader reader = text.contains("V3000")
                ? new MDLV3000Reader(new StringReader(text))
                : new MDLV2000Reader(new StringReader(text))) {
            IAtomContainer molecule =
                    reader.read(SilentChemObjectBuilder.getInstance().newAtomContainer());
            String title = text.substring(0, text.indexOf('\n')).strip();
            return toGraph(molecule, title.isEmpty() ? lines.stem() : title);
        } catch (CDKException | IOException | RuntimeException e) {
            throw lines.error("the molecule that ends here cannot be read: " + e.getMessage());
        }
    }

    private static FileGraph toGraph(IAtomContainer molecule, String name) throws CDKException {
        // A file that draws its bonds as aromatic gives no bond orders to perceive from.
        boolean hasOrders = true;
        for (IBond bond : molecule.bonds()) {
            hasOrders &= bond.getOrder() != null && bond.getOrder() != IBond.Order.UNSET;
        }
        if (hasOrders) {
            molecule.atoms()
                    .forEach(atom -> atom.setImplicitHydrogenCount(
                            atom.getImplicitHydrogenCount() == null
                                    ? Integer.valueOf(0)
                                    : atom.getImplicitHydrogenCount()));
            new Aromaticity(Aromaticity.Model.Daylight, Cycles.or(Cycles.all(), Cycles.all(6))).apply(molecule);
        }
        FileGraph graph = new FileGraph(name);
        IdentityHashMap<IAtom, Integer> vertices = new IdentityHashMap<>();
        for (IAtom atom : molecule.atoms()) {
            Integer element = atom.getAtomicNumber();
            if (element == null || element != 1) {
                vertices.put(atom, graph.addVertex(element == null || element == 0 ? null : atom.getSymbol()));
            }
        }
        for (IBond bond : molecule.bonds()) {
            Integer from = vertices.get(bond.getBegin());
            Integer to = vertices.get(bond.getEnd());
            if (from != null && to != null) {
                boolean hasOrder = bond.getOrder() != null && bond.getOrder() != IBond.Order.UNSET;
                graph.addEdge(
                        from,
                        to,
                        new EdgeStyle(
                                bond.isAromatic()
                                        ? "AROMATIC"
                                        : hasOrder ? bond.getOrder().name() : null,
                                false));
            }
        }
        return graph;
    }
}
