package dev.neo4jsip.pattern;

import dev.neo4jsip.pattern.PathSyntax.NodePart;
import dev.neo4jsip.pattern.condition.Expression;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Paths and conditions as they were written. Each choice of a number of repetitions for every group gives a fixed pattern.
 *
 * @param conditions those of the required part, and then those of each {@code OPTIONAL MATCH}
 */
public record PatternTemplate(List<PathSyntax> paths, List<List<Expression>> conditions) {
    /** Starts the names that a parser gives to anonymous elements which a condition has to mention. No written name has it. */
    public static final String UNWRITTEN = "\0";

    /** One clause that says what a fixed pattern does, with its elements in the same order. */
    static PatternTemplate of(Pattern fixed) {
        List<List<PathSyntax.Part>> parts = new ArrayList<>();
        fixed.nodes().forEach(node -> parts.add(List.of(new NodePart(node.name(), node.labels(), node.properties()))));
        IntFunction<NodePart> named = u -> new NodePart(fixed.nodes().get(u).name(), LabelExpression.any(), Map.of());
        for (Pattern.Relationship step : fixed.relationships()) {
            parts.add(List.of(
                    named.apply(step.from()),
                    new PathSyntax.RelationshipPart(
                            step.name(), step.directed(), false, step.types(), step.properties()),
                    named.apply(step.to())));
        }
        return new PatternTemplate(
                parts.stream()
                        .map(path -> new PathSyntax(null, PathSyntax.Mode.WALK, path, 0, 0))
                        .toList(),
                List.of(fixed.conditions()));
    }

    public Pattern toPattern() {
        boolean isPlain =
                conditions.size() == 1 && paths.stream().allMatch(path -> path.mode() == PathSyntax.Mode.WALK);
        return isPlain && hasFewExpansions() ? expanded() : new Pattern(this, Output.NONE);
    }

    /** A pattern that is searched for the sake of an output. */
    public Pattern toPattern(Output output) {
        return new Pattern(this, output);
    }

    /** The nodes and relationships as they are written. */
    public int size() {
        return paths.stream()
                .flatMap(path -> path.parts().stream())
                .mapToInt(part ->
                        part instanceof PathSyntax.Group group ? group.parts().size() : 1)
                .sum();
    }

    /** Without its optional parts. */
    PatternTemplate required() {
        return new PatternTemplate(
                paths.stream().filter(path -> path.block() == 0).toList(), conditions.subList(0, 1));
    }

    boolean hasFewExpansions() {
        List<PathSyntax.Group> groups = groups();
        double expansions = 1;
        double meanSize = paths.stream().mapToInt(path -> path.parts().size()).sum();
        for (PathSyntax.Group group : groups) {
            expansions *= group.most() - group.least() + 1.0;
            meanSize += (group.parts().size() - 1) * ((double) group.least() + group.most()) / 2;
        }
        return groups.isEmpty()
                || (expansions <= Limits.EXPANSIONS && expansions * meanSize <= Limits.EXPANDED_ELEMENTS);
    }

    /** The pattern that stands for all expansions, which must be few. It knows nothing of path modes. */
    Pattern expanded() {
        AtomicLong work = new AtomicLong();
        LongConsumer limit = units ->
                Limits.require(work.addAndGet(units), Limits.EXPANDED_PARTS, "parts of conditions in its expansions");
        List<Pattern> fixed = choices().stream()
                .map(choice -> new Unrolling(this, choice).pattern(limit))
                .toList();
        Pattern pattern = fixed.size() == 1 ? fixed.get(0) : new Pattern(fixed);
        pattern.wasWrittenAs(this);
        return pattern;
    }

    /** For each expansion, the repetitions of every group. */
    List<List<Integer>> choices() {
        List<PathSyntax.Group> groups = groups();
        List<List<Integer>> choices = new ArrayList<>();
        int[] repetitions = groups.stream().mapToInt(PathSyntax.Group::least).toArray();
        int g;
        do {
            choices.add(IntStream.of(repetitions).boxed().toList());
            for (g = groups.size() - 1;
                    g >= 0 && ++repetitions[g] > groups.get(g).most();
                    g--) {
                repetitions[g] = groups.get(g).least();
            }
        } while (g >= 0);
        choices.sort(Comparator.comparingInt(
                choice -> choice.stream().mapToInt(Integer::intValue).sum()));
        return choices;
    }

    private List<PathSyntax.Group> groups() {
        return paths.stream().flatMap(PathSyntax::groups).toList();
    }
}
