package dev.neo4jsip.chem.molecule;

import dev.neo4jsip.graph.Guard;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Counts the relevant cycles through each atom of a ring system: those that are no sum of shorter cycles. They come in
 * families that differ only in their shortest paths (Vismara, 1997), and a family is counted without listing it. CDK lists them,
 * which takes exponential time on some macrocycles and cannot be interrupted.
 */
final class RelevantCycles {
    private static final int FIRST_RADIUS = 4;
    private static final int NONE = -1;
    // More than any query can name.
    private static final int MOST_COUNTED = 10_000;

    /** Shortest paths from the highest atom to two others, which are bonded or share the neighbour {@code middle}. */
    private record Family(int size, int root, int left, int right, int middle, BitSet bonds) {}

    private final int[][] neighbours;
    // Beside the neighbours: the numbers of the bonds to them.
    private final int[][] bondTo;
    private final Guard guard;
    private final double[] count;
    private final int[] smallest;
    // Sums of the cycles so far, each under its highest bond.
    private final Int2ObjectOpenHashMap<BitSet> basis = new Int2ObjectOpenHashMap<>();

    // Of the last search: the atoms in the order reached, and by atom its distance, one shortest path, and their
    // number.
    private final IntArrayList reached = new IntArrayList();
    private final int[] distance;
    private final BitSet[] path;
    private final double[] paths;

    private RelevantCycles(int[][] neighbours, Guard guard) {
        this.neighbours = neighbours;
        this.guard = guard;
        bondTo = numberBonds(neighbours);
        count = new double[neighbours.length];
        smallest = new int[neighbours.length];
        distance = new int[neighbours.length];
        Arrays.fill(distance, NONE);
        path = new BitSet[neighbours.length];
        paths = new double[neighbours.length];
    }

    /** {@code cycleRank} is the connected graph's bonds, less its atoms, plus one. */
    static RingSystems.Rings of(int[][] neighbours, int cycleRank, Guard guard) {
        RelevantCycles cycles = new RelevantCycles(neighbours, guard);
        for (int radius = FIRST_RADIUS; cycles.basis.size() < cycleRank; radius *= 2) {
            cycles.takeWithin(radius);
        }
        return new RingSystems.Rings(
                Arrays.stream(cycles.count)
                        .mapToInt(rings -> (int) Math.min(MOST_COUNTED, rings))
                        .toArray(),
                cycles.smallest);
    }

    private static int[][] numberBonds(int[][] neighbours) {
        int[][] numbers = new int[neighbours.length][];
        for (int atom = 0, next = 0; atom < numbers.length; atom++) {
            numbers[atom] = new int[neighbours[atom].length];
            for (int i = 0; i < numbers[atom].length; i++) {
                int other = neighbours[atom][i];
                numbers[atom][i] = other > atom
                        ? next++
                        : numbers[other][IntArrayList.wrap(neighbours[other]).indexOf(atom)];
            }
        }
        return numbers;
    }

    private void takeWithin(int radius) {
        SortedMap<Integer, List<Family>> bySize = new TreeMap<>();
        for (int root = 0; root < neighbours.length; root++) {
            search(root, radius);
            for (int i = 1; i < reached.size(); i++) {
                familiesClosedAt(reached.getInt(i), root, family -> {
                    if (!remainder(family.bonds()).isEmpty()) {
                        bySize.computeIfAbsent(family.size(), unused -> new ArrayList<>())
                                .add(family);
                    }
                });
            }
        }
        for (List<Family> ofOneSize : bySize.values()) {
            guard.check();
            ofOneSize.removeIf(family -> remainder(family.bonds()).isEmpty());
            ofOneSize.forEach(this::take);
        }
    }

    /** Breadth first, through the atoms below the root. */
    private void search(int root, int radius) {
        guard.check();
        reached.forEach(atom -> distance[atom] = NONE);
        reached.clear();
        reached.add(root);
        distance[root] = 0;
        path[root] = new BitSet();
        paths[root] = 1;
        for (int at = 0; at < reached.size() && distance[reached.getInt(at)] < radius; at++) {
            int atom = reached.getInt(at);
            for (int i = 0; i < neighbours[atom].length; i++) {
                int other = neighbours[atom][i];
                if (other < root && distance[other] == NONE) {
                    reached.add(other);
                    distance[other] = distance[atom] + 1;
                    path[other] = (BitSet) path[atom].clone();
                    path[other].set(bondTo[atom][i]);
                    paths[other] = 0;
                }
                paths[other] += distance[other] == distance[atom] + 1 ? paths[atom] : 0;
            }
        }
    }

    /** Two paths that meet on the way give a shorter cycle, which is then found to be no new one. */
    private void familiesClosedAt(int atom, int root, Consumer<Family> found) {
        int[] around = neighbours[atom];
        for (int i = 0; i < around.length; i++) {
            if (distance[around[i]] == distance[atom] && around[i] < atom) {
                found.accept(new Family(
                        2 * distance[atom] + 1, root, atom, around[i], NONE, cycle(atom, around[i], bondTo[atom][i])));
            }
            for (int j = 0; j < i && distance[around[i]] == distance[atom] - 1; j++) {
                if (distance[around[j]] == distance[around[i]]) {
                    BitSet bonds = cycle(around[i], around[j], bondTo[atom][i]);
                    bonds.set(bondTo[atom][j]);
                    found.accept(new Family(2 * distance[atom], root, around[i], around[j], atom, bonds));
                }
            }
        }
    }

    private BitSet cycle(int left, int right, int closingBond) {
        BitSet bonds = (BitSet) path[left].clone();
        bonds.xor(path[right]);
        bonds.set(closingBond);
        return bonds;
    }

    private BitSet remainder(BitSet bonds) {
        BitSet rest = (BitSet) bonds.clone();
        for (BitSet row = basis.get(rest.length()); row != null; row = basis.get(rest.length())) {
            rest.xor(row);
        }
        return rest;
    }

    private void take(Family family) {
        BitSet rest = remainder(family.bonds());
        if (!rest.isEmpty()) {
            basis.put(rest.length(), rest);
        }
        search(family.root(), family.size() / 2);
        double members = paths[family.left()] * paths[family.right()];
        add(family.root(), members, family.size());
        if (family.middle() != NONE) {
            add(family.middle(), members, family.size());
        }
        // By atom: the ways to complete a cycle of the family from it, heading away from the root.
        double[] onward = new double[neighbours.length];
        onward[family.left()] = paths[family.right()];
        onward[family.right()] = paths[family.left()];
        for (int at = reached.size() - 1; at > 0; at--) {
            int atom = reached.getInt(at);
            if (onward[atom] > 0) {
                add(atom, paths[atom] * onward[atom], family.size());
                for (int other : neighbours[atom]) {
                    onward[other] += distance[other] == distance[atom] - 1 ? onward[atom] : 0;
                }
            }
        }
    }

    /** Sizes come in ascending order. */
    private void add(int atom, double rings, int size) {
        smallest[atom] = count[atom] == 0 ? size : smallest[atom];
        count[atom] += rings;
    }
}
