package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.solver.model.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Label;
import org.neo4j.graphdb.Node;
import org.neo4j.graphdb.ResourceIterator;
import org.neo4j.graphdb.Transaction;

/** Finds the pattern nodes that are bound, or pinned by an indexed property, and their candidates. */
final class Anchors {
    // A value that is this common pins nothing.
    private static final int MOST_CANDIDATES = 100_000;

    private Anchors() {}

    /** Candidates by pattern node; null unless every component has an anchor. */
    static @Nullable Map<Integer, List<Node>> find(
            Transaction transaction, Indexes indexes, Pattern pattern, Map<String, List<Node>> bound, Guard guard) {
        Map<Integer, List<Node>> anchors = new TreeMap<>();
        for (int u = 0; u < pattern.nodes().size(); u++) {
            guard.check();
            Pattern.Node node = pattern.nodes().get(u);
            List<Node> candidates =
                    bound.containsKey(node.name()) ? bound.get(node.name()) : seek(transaction, indexes, node);
            if (candidates != null) {
                guard.reserve(40L * candidates.size());
                anchors.put(u, candidates);
            }
        }
        if (anchors.isEmpty()) {
            return null;
        }
        for (int[] component : new Shape(pattern).components) {
            if (Arrays.stream(component).noneMatch(anchors::containsKey)) {
                return null;
            }
        }
        return anchors;
    }

    private static @Nullable List<Node> seek(Transaction transaction, Indexes indexes, Pattern.Node node) {
        for (String label :
                node.properties().isEmpty() ? Set.<String>of() : node.labels().required()) {
            Map<String, Object> values = indexes.seekable(label, node.properties());
            if (!values.isEmpty()) {
                List<Node> found = new ArrayList<>();
                try (ResourceIterator<Node> nodes = transaction.findNodes(Label.label(label), values)) {
                    while (nodes.hasNext() && found.size() <= MOST_CANDIDATES) {
                        found.add(nodes.next());
                    }
                }
                if (found.size() <= MOST_CANDIDATES) {
                    return found;
                }
            }
        }
        return null;
    }
}
