package dev.neo4jsip.chem.molecule;

import java.util.List;

/**
 * A perceived molecule, in standard form. Plain hydrogens are counts on their atoms. One with an isotope or a charge, or
 * without exactly one heavy neighbour, is an atom.
 */
public record Molecule(List<Atom> atoms, List<Bond> bonds) {
    public static final Molecule EMPTY = new Molecule(List.of(), List.of());

    /** {@code position} counts from 0 the atoms that the SMILES writes, {@code [H]} included. */
    public record Atom(int position, AtomKind kind) {}

    /** The ends are indexes of {@link Molecule#atoms}. */
    public record Bond(int from, int to, BondKind kind) {}
}
