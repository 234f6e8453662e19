package dev.neo4jsip.formats.molecules;

import dev.neo4jsip.chem.molecule.InvalidMolecule;
import dev.neo4jsip.chem.molecule.Parsed;
import dev.neo4jsip.chem.molecule.Parsed.Dative;
import dev.neo4jsip.chem.molecule.Smiles;
import dev.neo4jsip.chem.molecule.StandardForm;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.openscience.cdk.AtomRef;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.isomorphism.matchers.IQueryAtom;
import org.openscience.cdk.smiles.SmiFlavor;
import org.openscience.cdk.smiles.SmilesGenerator;
import org.openscience.cdk.tools.manipulator.AtomContainerManipulator;

/**
 * The SMILES of a connection table, in Kekulé form, with charges, isotopes and stereochemistry.
 *
 * @param vertices for each atom of the text, its vertex in the table's graph, or -1 for a hydrogen
 */
record GeneratedSmiles(String text, List<Integer> vertices) {
    private static final String POSITION = "sip.position";
    private static final int HIGHEST_RING_NUMBER = 99;
    private static final int LOWEST_WITH_PERCENT = 10;

    /** Changes the molecule. */
    static GeneratedSmiles of(Parsed parsed) {
        IAtomContainer molecule = parsed.molecule();
        requireNoQuery(molecule);
        List<Integer> vertexAt = Molecules.vertices(molecule);
        for (IAtom atom : molecule.atoms()) {
            atom.setProperty(POSITION, atom.getIndex());
            if (atom.getProperty(Molfile.LOST_A_BOND) != null) {
                Hydrogens.fillUp(atom);
            }
        }
        StandardForm.separateCharges(molecule);
        if (!Molecules.kekulize(molecule)) {
            throw new InvalidMolecule("its aromatic bonds fit no pattern of single and double bonds");
        }
        if (parsed.datives().isEmpty()) {
            AtomContainerManipulator.suppressHydrogens(molecule);
        }
        int[] order = new int[molecule.getAtomCount()];
        String text;
        try {
            text = new SmilesGenerator(SmiFlavor.Stereo | SmiFlavor.AtomicMass).create(molecule, order);
        } catch (CDKException | RuntimeException e) {
            throw new InvalidMolecule("it cannot be written as SMILES: " + InvalidMolecule.cause(e));
        }
        List<Integer> positions = new ArrayList<>(Collections.nCopies(order.length, 0));
        for (int a = 0; a < order.length; a++) {
            positions.set(order[a], molecule.getAtom(a).getProperty(POSITION, Integer.class));
        }
        return new GeneratedSmiles(
                withDatives(text, parsed.datives(), positions),
                positions.stream().map(vertexAt::get).toList());
    }

    private static void requireNoQuery(IAtomContainer molecule) {
        for (IAtom atom : molecule.atoms()) {
            if (AtomRef.deref(atom) instanceof IQueryAtom) {
                throw new InvalidMolecule("it has a query atom, which SMILES cannot express");
            }
        }
        for (IBond bond : molecule.bonds()) {
            if (bond.getProperty(Molecules.QUERY_BOND) != null) {
                throw new InvalidMolecule("it has a query bond, which SMILES cannot express");
            }
        }
    }

    /** The toolkit writes no arrows, so each dative bond is added as a ring closure with a number of its own. */
    private static String withDatives(String text, List<Dative> datives, List<Integer> positions) {
        if (datives.isEmpty()) {
            return text;
        }
        List<String> tokens = new ArrayList<>(Smiles.tokens(text));
        int[] atoms = IntStream.range(0, tokens.size())
                .filter(t -> Smiles.isAtom(tokens.get(t)))
                .toArray();
        int number = HIGHEST_RING_NUMBER;
        for (Dative dative : datives) {
            if (number < LOWEST_WITH_PERCENT || text.contains("%" + number)) {
                throw new InvalidMolecule("it has too many dative bonds to be written as SMILES");
            }
            int donor = atoms[positions.indexOf(dative.from())];
            int acceptor = atoms[positions.indexOf(dative.to())];
            tokens.set(donor, tokens.get(donor) + "->%" + number);
            tokens.set(acceptor, tokens.get(acceptor) + "%" + number);
            number--;
        }
        return String.join("", tokens);
    }
}
