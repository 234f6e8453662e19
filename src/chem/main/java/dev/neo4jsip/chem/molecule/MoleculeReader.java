package dev.neo4jsip.chem.molecule;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.values.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.openscience.cdk.exception.CDKException;
import org.openscience.cdk.graph.Cycles;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;

/** Reads SMILES, and perceives rings and aromaticity. For one thread. */
public final class MoleculeReader {
    // They bound the time and the memory that CDK takes for one molecule.
    private static final int MOST_CHARACTERS = 200_000;
    private static final int MOST_ATOMS = 20_000;

    private static final int HYDROGEN = 1;

    private final RingSystems ringSystems = new RingSystems();
    private final Guard guard;

    public MoleculeReader(Guard guard) {
        this.guard = guard;
    }

    /** Throws {@link InvalidMolecule} for anything but SMILES within the limits. */
    public Molecule read(Object value) {
        if (!(value instanceof String text)) {
            throw new InvalidMolecule("SMILES must be a string, but this is " + Values.describe(value));
        }
        String smiles = text.strip();
        requireSmall(smiles);
        return ToolkitThread.isNeededFor(smiles)
                ? ToolkitThread.call(guard, own -> new MoleculeReader(own).perceive(smiles))
                : perceive(smiles);
    }

    private Molecule perceive(String smiles) {
        IAtomContainer molecule = standardForm(smiles);
        RingSystems.Rings rings;
        try {
            rings = ringSystems.of(molecule, guard);
        } catch (InvalidMolecule e) {
            throw tooLarge(smiles, String.valueOf(e.getMessage()));
        }
        List<Molecule.Atom> atoms = new ArrayList<>(molecule.getAtomCount());
        int[] indexOf = new int[molecule.getAtomCount()];
        for (int position = 0; position < indexOf.length; position++) {
            indexOf[position] = isPlainHydrogen(molecule.getAtom(position)) ? -1 : 0;
        }
        for (int position = 0; position < indexOf.length; position++) {
            if (indexOf[position] >= 0) {
                indexOf[position] = atoms.size();
                atoms.add(new Molecule.Atom(position, kindOf(molecule.getAtom(position), indexOf, rings)));
            }
        }
        List<Molecule.Bond> bonds = new ArrayList<>(molecule.getBondCount());
        for (int b = 0; b < molecule.getBondCount(); b++) {
            IBond bond = molecule.getBond(b);
            int from = indexOf[bond.getBegin().getIndex()];
            int to = indexOf[bond.getEnd().getIndex()];
            if (from >= 0 && to >= 0) {
                bonds.add(new Molecule.Bond(from, to, BondKind.of(orderOf(bond), bond.isInRing())));
            }
        }
        return new Molecule(atoms, bonds);
    }

    /** With its rings and aromaticity marked, and its dative bonds as bonds without an order. */
    private static IAtomContainer standardForm(String smiles) {
        Parsed parsed;
        try {
            parsed = Smiles.parse(smiles);
            StandardForm.separateCharges(parsed.molecule());
        } catch (CDKException | RuntimeException e) {
            throw new InvalidMolecule(smiles, e);
        }
        IAtomContainer molecule = parsed.molecule();
        StandardForm.perceiveAromaticity(molecule);
        for (Parsed.Dative dative : parsed.datives()) {
            if (dative.from() == dative.to()
                    || molecule.getAtom(dative.from()).getBond(molecule.getAtom(dative.to())) != null) {
                throw new InvalidMolecule(
                        InvalidMolecule.quote(smiles) + " is not valid SMILES: two atoms are bonded twice");
            }
            molecule.addBond(dative.from(), dative.to(), IBond.Order.UNSET);
        }
        if (!parsed.datives().isEmpty()) {
            Cycles.markRingAtomsAndBonds(molecule);
        }
        return molecule;
    }

    /** Throws {@link InvalidMolecule} for a text beyond the limits. */
    public static void requireSmall(String smiles) {
        if (smiles.length() > MOST_CHARACTERS) {
            throw tooLarge(smiles, "it has " + smiles.length() + " characters, and the limit is " + MOST_CHARACTERS);
        }
        long atoms =
                smiles.length() <= MOST_ATOMS ? 0 : Smiles.atomTokens(smiles).size();
        if (atoms > MOST_ATOMS) {
            throw tooLarge(smiles, "it has " + atoms + " atoms, and the limit is " + MOST_ATOMS);
        }
    }

    private static InvalidMolecule tooLarge(String smiles, String why) {
        return new InvalidMolecule(InvalidMolecule.quote(smiles) + " is too large a molecule: " + why);
    }

    static boolean isPlainHydrogen(IAtom atom) {
        return Parsed.element(atom) == HYDROGEN
                && Parsed.charge(atom) == 0
                && Parsed.isotope(atom) == 0
                && atom.getBondCount() == 1
                && Parsed.element(atom.bonds().iterator().next().getOther(atom)) != HYDROGEN;
    }

    /** {@code indexOf} is negative for the hydrogens that become counts. */
    private static AtomKind kindOf(IAtom atom, int[] indexOf, RingSystems.Rings rings) {
        int unwritten = Objects.requireNonNullElse(atom.getImplicitHydrogenCount(), 0);
        AtomKind.Builder kind = new AtomKind.Builder()
                .add(Feature.ELEMENT, Parsed.element(atom))
                .add(Feature.CHARGE, Parsed.charge(atom))
                .add(Feature.ISOTOPE, Parsed.isotope(atom))
                .add(Feature.IMPLICIT_HYDROGENS, unwritten)
                .add(Feature.HYDROGENS, unwritten)
                .add(Feature.CONNECTIONS, unwritten + atom.getBondCount())
                .add(Feature.VALENCE, unwritten)
                .add(Feature.RINGS, rings.count()[atom.getIndex()])
                .add(Feature.SMALLEST_RING, rings.smallest()[atom.getIndex()]);
        boolean isAromatic = atom.isAromatic();
        for (IBond bond : atom.bonds()) {
            IAtom other = bond.getOther(atom);
            BondKind.Order order = orderOf(bond);
            boolean isToAtom = indexOf[other.getIndex()] >= 0;
            kind.add(isToAtom ? Feature.DEGREE : Feature.IMPLICIT_HYDROGENS, 1)
                    .add(Feature.VALENCE, bond.getOrder().numeric())
                    .count(Feature.HYDROGENS, Parsed.element(other) == HYDROGEN)
                    .count(Feature.RING_BONDS, bond.isInRing())
                    .count(Feature.SINGLE_BONDS, isToAtom && order == BondKind.Order.SINGLE)
                    .count(Feature.DOUBLE_BONDS, order == BondKind.Order.DOUBLE)
                    .count(Feature.TRIPLE_BONDS, order == BondKind.Order.TRIPLE);
            // Queries infer the one from the other.
            isAromatic |= order == BondKind.Order.AROMATIC;
        }
        return kind.count(Feature.AROMATIC, isAromatic).build();
    }

    private static BondKind.Order orderOf(IBond bond) {
        if (bond.isAromatic()) {
            return BondKind.Order.AROMATIC;
        }
        return switch (bond.getOrder()) {
            case DOUBLE -> BondKind.Order.DOUBLE;
            case TRIPLE -> BondKind.Order.TRIPLE;
            case QUADRUPLE -> BondKind.Order.QUADRUPLE;
            default -> BondKind.Order.SINGLE;
        };
    }
}
