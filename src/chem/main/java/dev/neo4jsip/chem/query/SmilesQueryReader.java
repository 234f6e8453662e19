package dev.neo4jsip.chem.query;

import dev.neo4jsip.chem.molecule.AtomKind;
import dev.neo4jsip.chem.molecule.BondKind;
import dev.neo4jsip.chem.molecule.Feature;
import dev.neo4jsip.chem.molecule.InvalidMolecule;
import dev.neo4jsip.chem.molecule.Molecule;
import dev.neo4jsip.chem.molecule.MoleculeReader;
import dev.neo4jsip.chem.molecule.Smiles;
import dev.neo4jsip.chem.molecule.SmilesSyntax;
import dev.neo4jsip.chem.molecule.Stereo;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.LabelExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A molecule as a {@link Query}: its elements and bond orders, and the charges and isotopes that it gives. */
final class SmilesQueryReader {
    private SmilesQueryReader() {}

    static Query read(String text, boolean chirality) {
        String smiles = text.strip();
        MoleculeReader.requireSmall(smiles);
        List<String> tokens = Smiles.atomTokens(smiles);
        SmilesSyntax.firstForeignToken(smiles).ifPresent(token -> refuse(smiles, token, "is no part of SMILES"));
        if (tokens.isEmpty() || tokens.size() > Query.MOST_ATOMS) {
            throw new IllegalArgumentException("Cannot search for " + InvalidMolecule.quote(smiles)
                    + ": a query has from 1 to " + Query.MOST_ATOMS + " atoms");
        }
        Molecule molecule = new MoleculeReader(Guard.NONE).read(smiles);
        SmilesSyntax.firstAromaticChainAtom(smiles)
                .ifPresent(token -> refuse(smiles, token, "is aromatic outside a ring"));
        Stereo stereo = chirality ? Stereo.ofSmiles(smiles, Guard.NONE) : Stereo.NONE;
        List<Integer> positions =
                molecule.atoms().stream().map(Molecule.Atom::position).toList();
        List<Query.Atom> atoms = new ArrayList<>();
        for (Molecule.Atom atom : molecule.atoms()) {
            AtomTest test = new AtomTest.Labels(labels(atom.kind(), tokens.get(atom.position())));
            Stereo.Centre centre = stereo.centres().get(atom.position());
            atoms.add(
                    centre == null
                            ? new Query.Atom(test, Query.NO_GROUP, List.of())
                            : new Query.Atom(
                                    AtomTest.and(test, new AtomTest.Winding(centre.configuration())),
                                    Query.NO_GROUP,
                                    centre.neighbours().stream()
                                            .map(positions::indexOf)
                                            .toList()));
        }
        return new Query(
                atoms,
                molecule.bonds().stream().map(SmilesQueryReader::bond).toList(),
                stereo.doubleBonds().stream()
                        .map(bond -> Query.Geometry.of(bond, positions::indexOf, Set.of(bond.configuration())))
                        .toList());
    }

    private static void refuse(String smiles, SmilesSyntax.Token token, String fault) {
        throw new IllegalArgumentException(
                "Cannot read the SMILES " + InvalidMolecule.quote(smiles) + " at position " + token.position() + ": "
                        + InvalidMolecule.quote(token.text()) + " " + fault + ". If it is SMARTS, ask in that syntax");
    }

    private static LabelExpression labels(AtomKind kind, String token) {
        List<LabelExpression> asked = new ArrayList<>();
        for (Feature feature : List.of(Feature.ELEMENT, Feature.CHARGE, Feature.ISOTOPE)) {
            boolean isWrittenZero = feature == Feature.CHARGE && (token.contains("+") || token.contains("-"));
            if (kind.get(feature) != 0 || isWrittenZero) {
                asked.add(feature.is(kind.get(feature)));
            }
        }
        return LabelExpression.and(asked);
    }

    private static Query.Bond bond(Molecule.Bond bond) {
        BondKind.Order order = bond.kind().order();
        return new Query.Bond(bond.from(), bond.to(), Set.of(BondKind.of(order, false), BondKind.of(order, true)));
    }
}
