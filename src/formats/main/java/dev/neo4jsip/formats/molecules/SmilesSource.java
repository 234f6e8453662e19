package dev.neo4jsip.formats.molecules;

import dev.neo4jsip.chem.molecule.InvalidMolecule;
import dev.neo4jsip.chem.molecule.Parsed;
import dev.neo4jsip.chem.molecule.Smiles;
import dev.neo4jsip.formats.MoleculeSource;
import java.util.List;
import org.openscience.cdk.exception.CDKException;

/** A molecule that was given as SMILES, which stays as it is written. */
record SmilesSource(String smiles) implements MoleculeSource {
    @Override
    public Parsed parse() {
        try {
            return Smiles.parse(smiles);
        } catch (CDKException | RuntimeException e) {
            throw new InvalidMolecule(smiles, e);
        }
    }

    @Override
    public List<Integer> vertices() {
        return Molecules.vertices(parse().molecule());
    }
}
