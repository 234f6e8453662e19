package dev.neo4jsip.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Each graph's vertices, grouped by their set of labels. A group is a range of vertex numbers, and a <em>vertex
 * kind</em> is the number of a set of labels.
 *
 * <p>The arrays are open for the solver's inner loops and must not be written to.
 */
public final class LabelGroups implements Serializable {
    private static final long serialVersionUID = 1;

    /** The order of kinds in a canonical set. */
    public static final Comparator<Set<String>> KIND_ORDER = (a, b) -> Arrays.compare(sortedNames(a), sortedNames(b));

    // No label in Neo4j or in a file has this character.
    private static final char DETAIL = '\0';

    /** The groups of graph g are {@code firstGroup[g]} up to {@code firstGroup[g + 1]}. */
    public final int[] firstGroup;
    /** The vertices of group i are {@code firstVertex[i]} up to {@code firstVertex[i + 1]}. */
    public final int[] firstVertex;

    public final int[] groupKind;
    public final int[] vertexKind;

    private final List<Set<String>> labelSets;
    private final int[] population;
    private transient volatile @Nullable KindIndex index;

    /** {@code order} lists the old vertex numbers by graph and then by kind. */
    public LabelGroups(int graphCount, int[] order, int[] graphOf, int[] kindOf, List<Set<String>> labelSets) {
        this.labelSets = labelSets;
        population = new int[labelSets.size()];
        firstGroup = new int[graphCount + 1];
        vertexKind = new int[order.length];
        IntArrayList starts = new IntArrayList();
        IntArrayList kinds = new IntArrayList();
        for (int v = 0; v < order.length; v++) {
            int graph = graphOf[order[v]];
            vertexKind[v] = kindOf[order[v]];
            population[vertexKind[v]]++;
            if (v == 0 || vertexKind[v] != vertexKind[v - 1] || graph != graphOf[order[v - 1]]) {
                starts.add(v);
                kinds.add(vertexKind[v]);
                firstGroup[graph + 1]++;
            }
        }
        starts.add(order.length);
        CountingSort.accumulate(firstGroup);
        firstVertex = starts.toIntArray();
        groupKind = kinds.toIntArray();
    }

    public LabelGroups(int[] firstGroup, int[] firstVertex, int[] groupKind, List<Set<String>> labelSets) {
        this.firstGroup = firstGroup;
        this.firstVertex = firstVertex;
        this.groupKind = groupKind;
        this.labelSets = labelSets;
        population = new int[labelSets.size()];
        vertexKind = new int[firstVertex[groupKind.length]];
        for (int group = 0; group < groupKind.length; group++) {
            Arrays.fill(vertexKind, firstVertex[group], firstVertex[group + 1], groupKind[group]);
            population[groupKind[group]] += firstVertex[group + 1] - firstVertex[group];
        }
    }

    /** A label that tells kinds apart like any other, but takes no room in the counts of graphs and of neighbours. */
    public static String detail(String name) {
        return DETAIL + name;
    }

    /** Made on the first call. */
    public KindIndex index() {
        KindIndex known = index;
        if (known == null) {
            known = new KindIndex(labelSets);
            index = known;
        }
        return known;
    }

    public int kindCount() {
        return labelSets.size();
    }

    public Set<String> labels(int kind) {
        return labelSets.get(kind);
    }

    /** The number of vertices of a kind, over all graphs. */
    public int population(int kind) {
        return population[kind];
    }

    /** The number of vertices with each label but the details, over all graphs, in the order of the names. */
    Map<String, Long> labelFrequencies() {
        Map<String, Long> frequency = new TreeMap<>();
        for (int kind = 0; kind < kindCount(); kind++) {
            for (String label : labels(kind)) {
                if (label.isEmpty() || label.charAt(0) != DETAIL) {
                    frequency.merge(label, (long) population(kind), Long::sum);
                }
            }
        }
        return frequency;
    }

    private static String[] sortedNames(Set<String> labels) {
        String[] names = labels.toArray(new String[0]);
        Arrays.sort(names);
        return names;
    }

    long bytes() {
        long labels = labelSets.stream().mapToLong(Set::size).sum();
        return 4L * firstGroup.length
                + 8L * firstVertex.length
                + 4L * vertexKind.length
                + 88L * labelSets.size()
                + 8 * labels;
    }
}
