package dev.neo4jsip.solver.model;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.graph.Interner;
import dev.neo4jsip.graph.LabelGroups;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Pattern nodes with the same label expression form a class, which accepts some of the graphs' vertex kinds. */
public final class LabelClasses {
    public final int count;
    public final int[] ofNode;
    /** By class and vertex kind. */
    public final boolean[][] accepts;
    /** The classes that accept each vertex kind. */
    public final int[][] ofKind;
    /** The fewest vertices of each class that a graph with a match has. */
    public final int[] needed;

    private final List<Set<String>> certainLabels = new ArrayList<>();

    LabelClasses(Pattern pattern, LabelGroups groups, Rules rules, Guard guard) {
        Interner<LabelExpression> expressions = new Interner<>();
        ofNode = new int[pattern.nodes().size()];
        for (int u = 0; u < ofNode.length; u++) {
            ofNode[u] = expressions.intern(pattern.nodes().get(u).labels());
        }
        count = expressions.size();
        needed = new int[count];
        for (int labelClass : ofNode) {
            needed[labelClass] = rules.injective() ? needed[labelClass] + 1 : 1;
        }
        guard.reserve(5L * count * groups.kindCount());
        accepts = new boolean[count][groups.kindCount()];
        for (int c = 0; c < count; c++) {
            guard.check();
            Set<String> certain = null;
            for (int kind = 0; kind < groups.kindCount(); kind++) {
                accepts[c][kind] = expressions.get(c).accepts(groups.labels(kind));
                if (accepts[c][kind]) {
                    certain = certain == null ? new HashSet<>(groups.labels(kind)) : certain;
                    certain.retainAll(groups.labels(kind));
                }
            }
            certainLabels.add(certain == null ? Set.of() : certain);
        }
        ofKind = new int[groups.kindCount()][];
        IntArrayList accepting = new IntArrayList();
        for (int kind = 0; kind < ofKind.length; kind++) {
            accepting.clear();
            for (int c = 0; c < count; c++) {
                if (accepts[c][kind]) {
                    accepting.add(c);
                }
            }
            ofKind[kind] = accepting.toIntArray();
        }
    }

    /** Whether some vertex kind fits both nodes. */
    public boolean overlap(int u, int w) {
        for (int kind = 0; kind < ofKind.length; kind++) {
            if (accepts[ofNode[u]][kind] && accepts[ofNode[w]][kind]) {
                return true;
            }
        }
        return false;
    }

    /** The labels that every vertex of a class has. */
    Set<String> certainLabels(int labelClass) {
        return certainLabels.get(labelClass);
    }
}
