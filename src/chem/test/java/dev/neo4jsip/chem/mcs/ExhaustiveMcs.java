package dev.neo4jsip.chem.mcs;

import dev.neo4jsip.chem.molecule.BondKind;
import dev.neo4jsip.chem.molecule.Feature;
import dev.neo4jsip.chem.molecule.Molecule;
import java.util.Arrays;

/** Tries every partial mapping of atoms, and knows nothing of line graphs. */
final class ExhaustiveMcs {
    private final Molecule a;
    private final Molecule b;
    private final int[] image;
    private final int[][] orderInB;

    private ExhaustiveMcs(Molecule a, Molecule b) {
        this.a = a;
        this.b = b;
        image = new int[a.atoms().size()];
        orderInB = new int[b.atoms().size()][b.atoms().size()];
        for (Molecule.Bond bond : b.bonds()) {
            orderInB[bond.from()][bond.to()] = order(bond);
            orderInB[bond.to()][bond.from()] = order(bond);
        }
    }

    static int mostBonds(Molecule a, Molecule b) {
        return new ExhaustiveMcs(a, b).extend(0, 0);
    }

    private int extend(int atom, int used) {
        if (atom == image.length) {
            return largestPiece();
        }
        image[atom] = -1;
        int most = extend(atom + 1, used);
        for (int other = 0; other < orderInB.length; other++) {
            if ((used >> other & 1) == 0 && element(a, atom) == element(b, other)) {
                image[atom] = other;
                most = Math.max(most, extend(atom + 1, used | 1 << other));
            }
        }
        return most;
    }

    private int largestPiece() {
        int[] piece = new int[image.length];
        Arrays.setAll(piece, atom -> atom);
        int[] bonds = new int[image.length];
        int most = 0;
        for (Molecule.Bond bond : a.bonds()) {
            if (image[bond.from()] >= 0
                    && image[bond.to()] >= 0
                    && orderInB[image[bond.from()]][image[bond.to()]] == order(bond)) {
                int from = root(piece, bond.from());
                int to = root(piece, bond.to());
                piece[from] = to;
                bonds[to] += 1 + (from == to ? 0 : bonds[from]);
                most = Math.max(most, bonds[to]);
            }
        }
        return most;
    }

    private static int root(int[] piece, int atom) {
        return piece[atom] == atom ? atom : root(piece, piece[atom]);
    }

    private static int order(Molecule.Bond bond) {
        return 1 + BondKind.of(bond.kind().order(), false).number();
    }

    private static int element(Molecule molecule, int atom) {
        return molecule.atoms().get(atom).kind().get(Feature.ELEMENT);
    }
}
