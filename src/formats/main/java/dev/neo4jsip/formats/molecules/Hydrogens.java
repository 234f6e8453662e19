package dev.neo4jsip.formats.molecules;

import dev.neo4jsip.chem.molecule.Parsed;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IBond;
import org.openscience.cdk.interfaces.IElement;

/** Counts the hydrogens that a file leaves to the reader. */
public final class Hydrogens {
    private static final int OCTET = 8;

    private Hydrogens() {}

    /** Fills an atom up to its lowest valence. A metal gets none. */
    public static void fillUp(IAtom atom) {
        int electrons =
                switch (Parsed.element(atom)) {
                    case IElement.B -> 3;
                    case IElement.C, IElement.Si -> 4;
                    case IElement.N, IElement.P, IElement.As -> 5;
                    case IElement.O, IElement.S, IElement.Se, IElement.Te -> 6;
                    case IElement.F, IElement.Cl, IElement.Br, IElement.I -> 7;
                    default -> 0;
                };
        int own = electrons - Parsed.charge(atom);
        atom.setImplicitHydrogenCount(electrons == 0 ? 0 : Math.max(0, Math.min(own, OCTET - own) - valence(atom)));
    }

    public static int valence(IAtom atom) {
        int valence = 0;
        for (IBond bond : atom.bonds()) {
            valence += bond.getOrder() == null ? 0 : bond.getOrder().numeric();
        }
        return valence;
    }
}
