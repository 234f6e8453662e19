package dev.neo4jsip.chem.mcs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;

/** Writes connected bonds as SMARTS that asks only for elements and orders. */
final class SmartsWriter {
    private static final int MOST_OPEN_RINGS = 99;

    private final Skeleton skeleton;
    private final BitSet atoms = new BitSet();
    private final BitSet treeBonds = new BitSet();
    private final BitSet openRings = new BitSet();
    // By bond outside the tree: its number, once it has been opened.
    private final int[] ringNumber;
    private final StringBuilder text = new StringBuilder();

    /** There must be a bond. */
    SmartsWriter(Skeleton skeleton) {
        this.skeleton = skeleton;
        ringNumber = new int[skeleton.bonds.size()];
        int root = skeleton.bonds.get(0).from();
        span(root);
        write(root, -1);
    }

    int atomCount() {
        return atoms.cardinality();
    }

    String text() {
        return text.toString();
    }

    private void span(int atom) {
        atoms.set(atom);
        for (int bond : skeleton.bondsAt(atom)) {
            if (!atoms.get(skeleton.otherEnd(bond, atom))) {
                treeBonds.set(bond);
                span(skeleton.otherEnd(bond, atom));
            }
        }
    }

    private void write(int atom, int arrivedBy) {
        text.append("[#").append(skeleton.elements[atom]).append(']');
        IntList branches = new IntArrayList(4);
        IntList closed = new IntArrayList();
        for (int bond : skeleton.bondsAt(atom)) {
            if (treeBonds.get(bond)) {
                branches.add(bond);
            } else if (ringNumber[bond] == 0) {
                text.append(ringText(open(bond)));
            } else {
                text.append(symbolOf(bond)).append(ringText(ringNumber[bond]));
                closed.add(ringNumber[bond]);
            }
        }
        closed.forEach(openRings::clear);
        branches.rem(arrivedBy);
        for (int i = 0; i < branches.size(); i++) {
            int bond = branches.getInt(i);
            boolean isLast = i == branches.size() - 1;
            text.append(isLast ? "" : "(").append(symbolOf(bond));
            write(skeleton.otherEnd(bond, atom), bond);
            text.append(isLast ? "" : ")");
        }
    }

    private int open(int bond) {
        int number = openRings.nextClearBit(1);
        if (number > MOST_OPEN_RINGS) {
            throw new IllegalArgumentException("A common substructure cannot be written as SMARTS: it has more than "
                    + MOST_OPEN_RINGS + " rings open at once. Compare with a smaller query");
        }
        openRings.set(number);
        ringNumber[bond] = number;
        return number;
    }

    private static String ringText(int number) {
        return (number < 10 ? "" : "%") + number;
    }

    private char symbolOf(int bond) {
        return switch (skeleton.bonds.get(bond).kind().order()) {
            case SINGLE -> '-';
            case DOUBLE -> '=';
            case TRIPLE -> '#';
            case QUADRUPLE -> '$';
            case AROMATIC -> ':';
        };
    }
}
