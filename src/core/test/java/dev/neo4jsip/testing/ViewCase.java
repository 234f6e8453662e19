package dev.neo4jsip.testing;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphVersion;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.view.ViewMatch;
import dev.neo4jsip.scan.view.Views;
import dev.neo4jsip.solver.model.Shape;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A seeded listing: a pattern, a mode, and for some a binding in each component. */
public record ViewCase(Pattern pattern, Options options, boolean unique, Map<Integer, List<Long>> bound) {
    /** A row by its ids. */
    public record Listed(Object key, List<Long> nodes, List<Long> relationships) {}

    public static ViewCase draw(RandomCases cases, Pattern pattern, List<Long> nodeIds) {
        Injectivity injectivity = cases.chance(0.5) ? Injectivity.INJECTIVE : cases.pick(List.of(Injectivity.values()));
        boolean induced = cases.chance(0.3);
        boolean unique = injectivity == Injectivity.INJECTIVE && cases.chance(0.3);
        Options options = new Options()
                .induced(induced)
                .injectivity(injectivity)
                .unique(unique)
                .algorithm(cases.pick(RandomCases.algorithmsFor(induced, injectivity)))
                .concurrency(1);
        Map<Integer, List<Long>> bound = new HashMap<>();
        for (int[] component : cases.chance(0.6) ? new Shape(pattern).components : new int[0][]) {
            do {
                List<Long> ids = new ArrayList<>(List.of(cases.pick(nodeIds)));
                double share = cases.chance(0.4) ? 0 : cases.random.nextDouble();
                nodeIds.stream().filter(id -> cases.chance(share)).forEach(ids::add);
                bound.put(component[cases.random.nextInt(component.length)], ids);
            } while (cases.chance(0.3));
        }
        bound.forEach((u, ids) -> options.bind(pattern.nodes().get(u).name(), ids));
        return new ViewCase(pattern, options, unique, bound);
    }

    public List<Listed> list(GraphSet canonical, boolean isCollection) {
        return list(GraphVersion.of(canonical, isCollection, Values::sortOrder), isCollection, Guard.NONE);
    }

    public List<Listed> list(GraphVersion data, boolean isCollection, Guard guard) {
        Map<Integer, long[]> ids = new HashMap<>();
        bound.forEach((u, some) -> ids.put(u, some.stream().mapToLong(id -> id).toArray()));
        Views.AnchorIds anchors = ids.isEmpty() ? null : new Views.AnchorIds(ids, () -> 0);
        try (Cursor<ViewMatch> rows =
                new Views(data, isCollection, pattern, options.induced()).matches(options, anchors, guard)) {
            return rows.stream()
                    .map(row -> new Listed(
                            row.key(),
                            IntStream.range(0, pattern.nodes().size())
                                    .mapToObj(row::nodeId)
                                    .toList(),
                            IntStream.range(0, pattern.relationships().size())
                                    .mapToObj(row::relationshipId)
                                    .toList()))
                    .toList();
        }
    }
}
