package dev.neo4jsip.chem.mcs;

import dev.neo4jsip.chem.molecule.Molecule;
import dev.neo4jsip.scan.CommonSubgraph;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The largest connected part of a query that was found in a molecule.
 *
 * @param molecule its number in its set
 * @param similarity the bonds, over the bonds of the query and the molecule together less the bonds
 * @param smarts null if there is no bond
 * @param optimal false if time ran out before it was shown that nothing is better
 */
public record CommonSubstructure(
        int molecule,
        int bonds,
        int atoms,
        double similarity,
        @Nullable String smarts,
        boolean optimal) {

    static CommonSubstructure none(int molecule, boolean optimal) {
        return new CommonSubstructure(molecule, 0, 0, 0, null, optimal);
    }

    static CommonSubstructure of(McsQuery query, int molecule, CommonSubgraph found) {
        if (found.size() == 0) {
            return none(molecule, found.optimal());
        }
        List<Molecule.Bond> kept = new ArrayList<>(found.size());
        for (int bond = 0; bond < query.skeleton.bonds.size(); bond++) {
            if (found.vertex(bond) >= 0) {
                kept.add(query.skeleton.bonds.get(bond));
            }
        }
        SmartsWriter writer = new SmartsWriter(new Skeleton(query.skeleton.elements, kept));
        return new CommonSubstructure(
                molecule, kept.size(), writer.atomCount(), found.similarity(), writer.text(), found.optimal());
    }

    CommonSubstructure unproven() {
        return new CommonSubstructure(molecule, bonds, atoms, similarity, smarts, false);
    }
}
