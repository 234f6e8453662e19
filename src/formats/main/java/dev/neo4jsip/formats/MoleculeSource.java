package dev.neo4jsip.formats;

import dev.neo4jsip.chem.molecule.Parsed;
import java.util.List;

/** A molecule as its file gives it, with the hydrogens and the stereochemistry that its graph lacks. */
public interface MoleculeSource {
    /** A new copy each time. Its atoms other than hydrogen are the graph's vertices, in order. */
    Parsed parse();

    /** Throws {@link InvalidMolecule} if SMILES cannot express the molecule. */
    String smiles();

    /** For each atom of {@link #smiles}, its vertex in the graph, or -1 for a hydrogen. */
    List<Integer> vertices();
}
