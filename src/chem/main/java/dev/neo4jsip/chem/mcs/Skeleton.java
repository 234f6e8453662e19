package dev.neo4jsip.chem.mcs;

import dev.neo4jsip.chem.molecule.Molecule.Bond;
import dev.neo4jsip.graph.Guard;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;

/** The elements of a molecule's atoms, and some of its bonds. An <em>angle</em> is two bonds at one atom. */
final class Skeleton {
    private static final long BYTES_PER_TRIANGLE = 300;

    final int[] elements;
    final List<Bond> bonds;

    private final IntList[] bondsAt;

    interface AngleVisitor {
        void visit(int bond, int atom, int otherBond);
    }

    Skeleton(int[] elements, List<Bond> bonds) {
        this.elements = elements;
        this.bonds = bonds;
        bondsAt = new IntList[elements.length];
        Arrays.setAll(bondsAt, atom -> new IntArrayList(4));
        for (int b = 0; b < bonds.size(); b++) {
            bondsAt[bonds.get(b).from()].add(b);
            bondsAt[bonds.get(b).to()].add(b);
        }
    }

    IntList bondsAt(int atom) {
        return bondsAt[atom];
    }

    int otherEnd(int bond, int atom) {
        return bonds.get(bond).from() + bonds.get(bond).to() - atom;
    }

    long angleCount() {
        long count = 0;
        for (IntList at : bondsAt) {
            count += at.size() * (at.size() - 1L) / 2;
        }
        return count;
    }

    void forEachAngle(Guard guard, AngleVisitor visitor) {
        for (int atom = 0; atom < bondsAt.length; atom++) {
            for (int i = 1; i < bondsAt[atom].size(); i++) {
                guard.checkAtStep(i);
                for (int j = 0; j < i; j++) {
                    visitor.visit(bondsAt[atom].getInt(j), atom, bondsAt[atom].getInt(i));
                }
            }
        }
    }

    /** The three bonds of each ring of three in turn. */
    IntList triangles(Guard guard) {
        IntList found = new IntArrayList();
        forEachAngle(guard, (bond, atom, otherBond) -> {
            int a = otherEnd(bond, atom);
            int b = otherEnd(otherBond, atom);
            int closing = atom < a && atom < b ? bondBetween(a, b) : -1;
            if (closing >= 0) {
                guard.reserve(BYTES_PER_TRIANGLE);
                found.addAll(IntList.of(bond, otherBond, closing));
            }
        });
        return found;
    }

    private int bondBetween(int a, int b) {
        for (int i = 0; i < bondsAt[a].size(); i++) {
            if (otherEnd(bondsAt[a].getInt(i), a) == b) {
                return bondsAt[a].getInt(i);
            }
        }
        return -1;
    }
}
