package dev.neo4jsip.chem.query;

import dev.neo4jsip.chem.molecule.BondKind;
import dev.neo4jsip.chem.molecule.Feature;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * A query's pattern. Each node also asks for what its bonds imply, such as a degree or a small ring, so that the kinds of a
 * molecule's atoms rule out most of it.
 */
final class QueryPattern {
    // A larger ring would rule out few atoms.
    private static final int LARGEST_TELLING_RING = 5;

    private final List<Query.Bond> bonds;
    private final IntArrayList[] bondsAt;
    // By bond: the size of the smallest ring of the query through it, or 0.
    private final int[] ringSize;

    private QueryPattern(int atoms, List<Query.Bond> bonds) {
        this.bonds = bonds;
        bondsAt = new IntArrayList[atoms];
        Arrays.setAll(bondsAt, atom -> new IntArrayList(4));
        for (int b = 0; b < bonds.size(); b++) {
            bondsAt[bonds.get(b).from()].add(b);
            bondsAt[bonds.get(b).to()].add(b);
        }
        ringSize = new int[bonds.size()];
        Arrays.setAll(ringSize, this::smallestRingThrough);
    }

    static Pattern of(List<Query.Atom> atoms, List<Query.Bond> bonds) {
        QueryPattern shape = new QueryPattern(atoms.size(), bonds);
        PatternBuilder builder = new PatternBuilder();
        for (int atom = 0; atom < atoms.size(); atom++) {
            builder.node(
                    null,
                    LabelExpression.and(List.of(atoms.get(atom).test().labelsIf(true), shape.implied(atom))),
                    Map.of());
        }
        for (Query.Bond bond : bonds) {
            Set<LabelExpression> types = new HashSet<>();
            bond.kinds().forEach(kind -> types.add(new LabelExpression.Name(kind.type())));
            builder.relationship(null, bond.from(), bond.to(), false, new LabelExpression.Or(types), Map.of());
        }
        return builder.build();
    }

    private LabelExpression implied(int atom) {
        int inRings = 0;
        int smallestRing = Integer.MAX_VALUE;
        for (int b : bondsAt[atom]) {
            inRings += ringSize[b] > 0 || allKinds(b, BondKind::isInRing) ? 1 : 0;
            smallestRing = ringSize[b] > 0 ? Math.min(smallestRing, ringSize[b]) : smallestRing;
        }
        return LabelExpression.and(List.of(
                Feature.DEGREE.isAtLeast(bondsAt[atom].size()),
                Feature.RING_BONDS.isAtLeast(inRings),
                Feature.AROMATIC.isAtLeast(Math.min(1, bondsOf(atom, BondKind.Order.AROMATIC))),
                Feature.DOUBLE_BONDS.isAtLeast(bondsOf(atom, BondKind.Order.DOUBLE)),
                Feature.TRIPLE_BONDS.isAtLeast(bondsOf(atom, BondKind.Order.TRIPLE)),
                Feature.SINGLE_BONDS.isAtLeast(bondsOf(atom, BondKind.Order.SINGLE)),
                smallestRing <= LARGEST_TELLING_RING
                        ? Feature.SMALLEST_RING.isBetween(3, smallestRing)
                        : LabelExpression.any()));
    }

    /** How many of an atom's bonds can only have one order. */
    private int bondsOf(int atom, BondKind.Order order) {
        int count = 0;
        for (int b : bondsAt[atom]) {
            count += allKinds(b, kind -> kind.order() == order) ? 1 : 0;
        }
        return count;
    }

    private boolean allKinds(int bond, Predicate<BondKind> test) {
        for (BondKind kind : bonds.get(bond).kinds()) {
            if (!test.test(kind)) {
                return false;
            }
        }
        return true;
    }

    private int smallestRingThrough(int bond) {
        int[] atomsOnPath = new int[bondsAt.length];
        IntArrayList reached = IntArrayList.of(bonds.get(bond).from());
        atomsOnPath[reached.getInt(0)] = 1;
        int goal = bonds.get(bond).to();
        for (int i = 0; i < reached.size() && atomsOnPath[goal] == 0; i++) {
            int atom = reached.getInt(i);
            for (int b : bondsAt[atom]) {
                int other = bonds.get(b).from() + bonds.get(b).to() - atom;
                if (b != bond && atomsOnPath[other] == 0) {
                    atomsOnPath[other] = atomsOnPath[atom] + 1;
                    reached.add(other);
                }
            }
        }
        return atomsOnPath[goal];
    }
}
