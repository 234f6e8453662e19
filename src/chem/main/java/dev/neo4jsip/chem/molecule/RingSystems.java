package dev.neo4jsip.chem.molecule;

import dev.neo4jsip.graph.Guard;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.openscience.cdk.interfaces.IAtom;
import org.openscience.cdk.interfaces.IAtomContainer;
import org.openscience.cdk.interfaces.IBond;

/**
 * The number of rings through each atom, and the size of the smallest. The rings are the relevant cycles: those that are in
 * some smallest set of smallest rings, so that nothing depends on the order of the atoms. For one thread.
 */
final class RingSystems {
    // They bound the memory of the search, which is not charged.
    private static final int MOST_RINGS = 1000;
    private static final int MOST_FUSED_ATOMS = 5000;

    private static final int LARGEST_REMEMBERED = 64;
    private static final int MOST_REMEMBERED = 2048;

    /** By atom. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Rings(int[] count, int[] smallest) {
        Rings(int atoms) {
            this(new int[atoms], new int[atoms]);
        }
    }

    // Libraries repeat a few ring systems. The key is a system's lists of neighbours.
    private final Map<IntArrayList, Rings> known = new HashMap<>();

    /** The molecule's ring bonds must be marked. */
    Rings of(IAtomContainer molecule, Guard guard) {
        Rings rings = new Rings(molecule.getAtomCount());
        int[] local = new int[molecule.getAtomCount()];
        Arrays.fill(local, -1);
        for (int first = 0; first < local.length; first++) {
            if (local[first] < 0 && molecule.getAtom(first).isInRing()) {
                IntArrayList members = IntArrayList.of(first);
                IntArrayList lists = gather(molecule, members, local);
                Rings ofSystem = ofSystem(lists, members.size(), guard);
                for (int i = 0; i < members.size(); i++) {
                    rings.count()[members.getInt(i)] = ofSystem.count()[i];
                    rings.smallest()[members.getInt(i)] = ofSystem.smallest()[i];
                }
            }
        }
        return rings;
    }

    /** Extends the members to their ring system. Gives each one's neighbours in it, and after each list a -1. */
    private static IntArrayList gather(IAtomContainer molecule, IntArrayList members, int[] local) {
        IntArrayList lists = new IntArrayList(32);
        local[members.getInt(0)] = 0;
        for (int i = 0; i < members.size(); i++) {
            IAtom atom = molecule.getAtom(members.getInt(i));
            for (IBond bond : atom.bonds()) {
                if (bond.isInRing()) {
                    int other = bond.getOther(atom).getIndex();
                    if (local[other] < 0) {
                        local[other] = members.size();
                        members.add(other);
                    }
                    lists.add(local[other]);
                }
            }
            lists.add(-1);
        }
        return lists;
    }

    private Rings ofSystem(IntArrayList lists, int atoms, Guard guard) {
        Rings rings = known.get(lists);
        if (rings == null) {
            rings = perceive(lists, atoms, guard);
            if (known.size() == MOST_REMEMBERED) {
                known.clear();
            }
            if (atoms <= LARGEST_REMEMBERED) {
                known.put(lists, rings);
            }
        }
        return rings;
    }

    private static Rings perceive(IntArrayList lists, int atoms, Guard guard) {
        int cycleRank = (lists.size() - atoms) / 2 - atoms + 1;
        if (cycleRank == 1) {
            Rings rings = new Rings(atoms);
            Arrays.fill(rings.count(), 1);
            Arrays.fill(rings.smallest(), atoms);
            return rings;
        }
        if (cycleRank > MOST_RINGS || atoms > MOST_FUSED_ATOMS) {
            throw new InvalidMolecule("it has a system of " + cycleRank + " rings and " + atoms
                    + " atoms, and the limits are " + MOST_RINGS + " and " + MOST_FUSED_ATOMS);
        }
        return RelevantCycles.of(graphOf(lists, atoms), cycleRank, guard);
    }

    private static int[][] graphOf(IntArrayList lists, int atoms) {
        int[][] graph = new int[atoms][];
        for (int atom = 0, from = 0, at = 0; atom < atoms; at++) {
            if (lists.getInt(at) < 0) {
                graph[atom++] = Arrays.copyOfRange(lists.elements(), from, at);
                from = at + 1;
            }
        }
        return graph;
    }
}
