package dev.neo4jsip.pattern;

import dev.neo4jsip.pattern.condition.Expression;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;

/** Paths and conditions as they were written. Each choice of a number of repetitions for every group gives a fixed pattern. */
public record PatternTemplate(List<PathSyntax> paths, List<Expression> conditions) {
    /** Starts the names that a parser gives to anonymous elements which a condition has to mention. No written name has it. */
    public static final String UNWRITTEN = "\0";

    /** Refuses one that is too large before it makes anything. */
    public Pattern toPattern() {
        List<PathSyntax.Group> groups = groups();
        double expansions = 1;
        double meanSize = paths.stream().mapToInt(path -> path.parts().size()).sum();
        for (PathSyntax.Group group : groups) {
            expansions *= group.most() - group.least() + 1.0;
            meanSize += (group.parts().size() - 1) * ((double) group.least() + group.most()) / 2;
        }
        Limits.require((long) expansions, Limits.EXPANSIONS, "fixed-length expansions");
        Limits.require(
                (long) (groups.isEmpty() ? 0 : expansions * meanSize),
                Limits.EXPANDED_ELEMENTS,
                "nodes and relationships in its expansions");
        List<int[]> choices = new ArrayList<>();
        int[] repetitions = groups.stream().mapToInt(PathSyntax.Group::least).toArray();
        for (int i = 0; i < expansions; i++) {
            choices.add(repetitions.clone());
            for (int g = groups.size() - 1;
                    g >= 0 && ++repetitions[g] > groups.get(g).most();
                    g--) {
                repetitions[g] = groups.get(g).least();
            }
        }
        choices.sort(Comparator.comparingInt(choice -> Arrays.stream(choice).sum()));
        AtomicLong work = new AtomicLong();
        LongConsumer limit = units ->
                Limits.require(work.addAndGet(units), Limits.EXPANDED_PARTS, "parts of conditions in its expansions");
        List<Pattern> fixed = choices.stream()
                .map(choice -> new Unrolling(this, choice, limit).pattern())
                .toList();
        return fixed.size() == 1 ? fixed.get(0) : new Pattern(fixed);
    }

    private List<PathSyntax.Group> groups() {
        return paths.stream()
                .flatMap(path -> path.parts().stream())
                .filter(PathSyntax.Group.class::isInstance)
                .map(PathSyntax.Group.class::cast)
                .toList();
    }
}
