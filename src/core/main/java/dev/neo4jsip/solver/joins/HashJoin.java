package dev.neo4jsip.solver.joins;

import dev.neo4jsip.pattern.condition.Failure;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.solver.conditions.Comparison.Side;
import dev.neo4jsip.solver.conditions.Element;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.List;

/** All the equalities between two elements. The key is a hash that values share if Cypher finds them equal. */
final class HashJoin extends Join {
    private final Element other;
    private final List<Side> ownSides = new ArrayList<>();
    private final List<Side> otherSides = new ArrayList<>();

    HashJoin(Element own, Element other) {
        super(own);
        this.other = other;
    }

    void add(Side ownSide, Side otherSide) {
        ownSides.add(ownSide);
        otherSides.add(otherSide);
    }

    @Override
    double keyOf(int stored) {
        return keyOf(ownSides, stored);
    }

    @Override
    boolean probe(Decided decided) {
        if (!decided.has(other)) {
            return false;
        }
        int stored = decided.next(other, -1);
        least = keyOf(otherSides, stored);
        most = least;
        blame = decided.blame(other);
        return least != ANY && decided.next(other, stored) < 0;
    }

    private static double keyOf(List<Side> sides, int stored) {
        long hash = 0;
        boolean isMissing = false;
        for (Side side : sides) {
            Object value = side.value().apply(stored);
            if (value instanceof Failure) {
                return ANY;
            }
            isMissing |= value == null || (value instanceof Double number && number.isNaN());
            hash = HashCommon.murmurHash3(hash + Values.hash(value));
        }
        return isMissing ? Double.NaN : (double) (hash >>> 12);
    }
}
