package dev.neo4jsip.testing;

import dev.neo4jsip.pattern.Pattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The automorphisms of a small pattern without conditions, found by trying every permutation. */
public final class Families {
    private final Pattern pattern;
    private final List<List<Integer>> automorphisms = new ArrayList<>();

    public Families(Pattern pattern) {
        this.pattern = pattern;
        extend(new ArrayList<>());
    }

    /** The same list for all matches that differ by an automorphism. */
    public List<Integer> representative(List<Integer> match) {
        List<Integer> least = automorphisms.get(0);
        for (List<Integer> permutation : automorphisms) {
            int order = 0;
            for (int u = 0; u < match.size() && order == 0; u++) {
                order = match.get(permutation.get(u)).compareTo(match.get(least.get(u)));
            }
            least = order < 0 ? permutation : least;
        }
        return least.stream().map(match::get).toList();
    }

    private void extend(List<Integer> permutation) {
        int size = pattern.nodes().size();
        if (permutation.size() == size) {
            if (relationships(permutation)
                    .equals(relationships(IntStream.range(0, size).boxed().toList()))) {
                automorphisms.add(List.copyOf(permutation));
            }
            return;
        }
        Pattern.Node node = pattern.nodes().get(permutation.size());
        for (int w = 0; w < size; w++) {
            Pattern.Node other = pattern.nodes().get(w);
            if (!permutation.contains(w)
                    && node.labels().equals(other.labels())
                    && node.properties().equals(other.properties())) {
                permutation.add(w);
                extend(permutation);
                permutation.remove(permutation.size() - 1);
            }
        }
    }

    private Map<Object, Long> relationships(List<Integer> permutation) {
        return pattern.relationships().stream()
                .<Object>map(r -> {
                    int from = permutation.get(r.from());
                    int to = permutation.get(r.to());
                    boolean directed = r.directed() && from != to;
                    List<Integer> ends = directed ? List.of(from, to) : List.of(Math.min(from, to), Math.max(from, to));
                    return List.of(ends, directed, r.types(), r.properties());
                })
                .collect(Collectors.groupingBy(Function.identity(), Collectors.counting()));
    }
}
