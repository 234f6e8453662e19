package dev.neo4jsip.solver.model;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.Interner;
import dev.neo4jsip.graph.LabelGroups;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Set;

/** Pattern nodes with the same label expression form a class, which accepts some of the graphs' vertex kinds. */
public final class LabelClasses {
    private static final int[] NO_CLASSES = {};

    public final int count;
    public final int[] ofNode;
    /** By class and vertex kind. */
    public final boolean[][] accepts;
    /** The classes that accept each vertex kind. */
    public final int[][] ofKind;
    /** The fewest vertices of each class that a graph with a match has. */
    public final int[] needed;

    /** By class: the kinds that it accepts. */
    final List<BitSet> kinds = new ArrayList<>();

    private final List<Set<String>> certainLabels = new ArrayList<>();

    LabelClasses(Pattern pattern, LabelGroups groups, Validity valid, Guard guard) {
        Interner<LabelExpression> expressions = new Interner<>();
        ofNode = new int[pattern.nodes().size()];
        for (int u = 0; u < ofNode.length; u++) {
            ofNode[u] = expressions.intern(pattern.nodes().get(u).labels());
        }
        count = expressions.size();
        needed = new int[count];
        for (int labelClass : ofNode) {
            needed[labelClass] = valid.allDifferent() ? needed[labelClass] + 1 : 1;
        }
        guard.reserve(6L * count * groups.kindCount());
        accepts = new boolean[count][groups.kindCount()];
        int[] accepting = new int[groups.kindCount()];
        for (int c = 0; c < count; c++) {
            guard.check();
            BitSet accepted = expressions.get(c).kindsIn(groups.index());
            kinds.add(accepted);
            certainLabels.add(groups.index().commonLabels(accepted));
            for (int kind = accepted.nextSetBit(0); kind >= 0; kind = accepted.nextSetBit(kind + 1)) {
                accepts[c][kind] = true;
                accepting[kind]++;
            }
        }
        ofKind = classesByKind(accepting);
    }

    private int[][] classesByKind(int[] accepting) {
        int[][] classes = new int[accepting.length][];
        for (int kind = 0; kind < classes.length; kind++) {
            classes[kind] = accepting[kind] == 0 ? NO_CLASSES : new int[accepting[kind]];
        }
        for (int c = count - 1; c >= 0; c--) {
            BitSet accepted = kinds.get(c);
            for (int kind = accepted.nextSetBit(0); kind >= 0; kind = accepted.nextSetBit(kind + 1)) {
                classes[kind][--accepting[kind]] = c;
            }
        }
        return classes;
    }

    /** Whether some vertex kind fits both nodes. */
    public boolean overlap(int u, int w) {
        return kinds.get(ofNode[u]).intersects(kinds.get(ofNode[w]));
    }

    /** The labels that every vertex of a class has. */
    Set<String> certainLabels(int labelClass) {
        return certainLabels.get(labelClass);
    }
}
