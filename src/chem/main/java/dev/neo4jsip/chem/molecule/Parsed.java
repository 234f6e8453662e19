package dev.neo4jsip.chem.molecule;

import java.util.List;
import java.util.Objects;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;

/** A molecule as CDK has read it, and apart from it its dative bonds, which count towards no valence. */
public record Parsed(IAtomContainer molecule, List<Dative> datives) {
    /** The positions of two atoms. */
    public record Dative(int from, int to) {}

    /** The atomic number, or 0 for an atom that stands for any. */
    public static int element(IAtom atom) {
        return Objects.requireNonNullElse(atom.getAtomicNumber(), 0);
    }

    public static int charge(IAtom atom) {
        return Objects.requireNonNullElse(atom.getFormalCharge(), 0);
    }

    /** The mass number, or 0 if none is given. */
    public static int isotope(IAtom atom) {
        return Objects.requireNonNullElse(atom.getMassNumber(), 0);
    }
}
