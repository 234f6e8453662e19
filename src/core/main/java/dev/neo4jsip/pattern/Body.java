package dev.neo4jsip.pattern;

import dev.neo4jsip.pattern.Subquery.Sort;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** A pattern as one {@link Subquery}, for a search that follows relationships and finds all lengths of a path at once. */
public final class Body {
    private static final int MOST_KEPT_ELEMENTS = 100_000;

    public final Subquery search;

    private final Pattern pattern;
    private final PatternTemplate template;
    private final Map<String, String> elements;
    private final Map<List<Integer>, Expansion> expansions = new ConcurrentHashMap<>();
    private final AtomicLong keptElements = new AtomicLong();
    private volatile @Nullable List<List<Integer>> choices;

    /**
     * The fixed pattern that has some number of repetitions for each group.
     *
     * @param paths for each path of the body, the positions of its nodes and relationships in turn
     */
    public record Expansion(Pattern pattern, List<Integer> repetitions, List<List<Integer>> paths) {}

    Body(Pattern pattern, PatternTemplate template, Output output) {
        this.pattern = pattern;
        this.template = template;
        SubqueryBuilder builder = new SubqueryBuilder(template, Map.of());
        search = builder.build(Subquery.Result.LIST, output);
        elements = builder.elements();
    }

    /** The nodes and relationships as they are written. */
    public int size() {
        return template.size();
    }

    /** The elements and names of the pattern, with every group once. */
    public Pattern outline() {
        return new Unrolling(
                        template,
                        Collections.nCopies(
                                (int) search.legs().stream()
                                        .filter(Subquery.Leg::isGroup)
                                        .count(),
                                1))
                .outline();
    }

    public boolean hasOptionalParts() {
        return search.conditions().size() > 1;
    }

    /** One of {@link Pattern#expansions}, by its place there. */
    public Expansion expansion(int number) {
        return expansion(choices().get(number));
    }

    /** Where the pattern has no list of expansions, the result has its elements and names and not its conditions. */
    public Expansion expansion(List<Integer> repetitions) {
        Expansion expansion = expansions.get(repetitions);
        if (expansion == null) {
            Unrolling unrolling = new Unrolling(template, repetitions);
            Pattern outline = unrolling.outline();
            expansion = new Expansion(
                    pattern.isOpen()
                            ? outline
                            : pattern.expansions().get(choices().indexOf(repetitions)),
                    List.copyOf(repetitions),
                    unrolling.paths());
            if (keptElements.addAndGet(outline.nodes().size()) > MOST_KEPT_ELEMENTS) {
                keptElements.set(0);
                expansions.clear();
            }
            expansions.put(expansion.repetitions(), expansion);
        }
        return expansion;
    }

    private List<List<Integer>> choices() {
        List<List<Integer>> known = choices;
        if (known == null) {
            known = template.choices();
            choices = known;
        }
        return known;
    }

    /** The variable of the body for a name in a match's row, or null. For a list, it is that of the element which repeats. */
    public @Nullable String variableOf(String name) {
        String written = elements.get(name);
        if (written != null || !pattern.isFixed() || search.legs().stream().anyMatch(Subquery.Leg::repeats)) {
            return written;
        }
        List<List<Integer>> positions = expansion(0).paths();
        for (int number = 0; number < positions.size(); number++) {
            Subquery.Path path = search.paths().get(number);
            for (int i = 0; i < positions.get(number).size(); i++) {
                if (positions.get(number).get(i)
                        == (i % 2 == 0 ? pattern.findNode(name) : pattern.findRelationship(name))) {
                    if (i == 0) {
                        return Sort.NODE.variable(path.first());
                    }
                    Subquery.Leg leg = search.legs().get(path.legs().get((i - 1) / 2));
                    return i % 2 == 0
                            ? Sort.NODE.variable(leg.to())
                            : Sort.RELATIONSHIP.variable(leg.steps().get(0).relationship());
                }
            }
        }
        return null;
    }

    /** Whether one of its variables is of an element that repeats. */
    public boolean isInAList(String variable) {
        return search.legs().stream()
                .filter(Subquery.Leg::repeats)
                .flatMap(leg -> leg.steps().stream())
                .anyMatch(step -> List.of(
                                Sort.NODE.variable(step.left()),
                                Sort.RELATIONSHIP.variable(step.relationship()),
                                Sort.NODE.variable(step.right()))
                        .contains(variable));
    }

    public boolean canBind(String name) {
        String variable = variableOf(name);
        return variable != null
                && Sort.of(variable) == Sort.NODE
                && !isInAList(variable)
                && search.nodes().get(Sort.NODE.numberOf(variable)).block() == 0;
    }

    /** The variable of the body that a name stands for, which must be a single node or relationship of the required part. */
    public String variableToBind(String name) {
        String variable = variableOf(name);
        if (variable == null) {
            throw new PatternException("Cannot bind '" + name + "': the pattern has no such node or relationship");
        }
        if (isInAList(variable)) {
            throw new PatternException(
                    "Cannot bind '" + name + "': it is a list, and only a single node or relationship can be bound");
        }
        boolean isOptional = Sort.of(variable) == Sort.NODE
                ? search.nodes().get(Sort.NODE.numberOf(variable)).block() > 0
                : search.legs().stream()
                        .anyMatch(leg -> leg.block() > 0
                                && leg.steps().stream()
                                        .anyMatch(step -> step.relationship() == Sort.RELATIONSHIP.numberOf(variable)));
        if (isOptional) {
            throw new PatternException("Cannot bind '" + name + "': it is optional. Write WHERE " + name
                    + " = $value in its clause, with the value in params");
        }
        return variable;
    }

    /** The repetitions of the required part's groups in one of its expansions, by which rows are ordered. */
    public int lengthOf(Pattern expansion) {
        int length = 0;
        int group = 0;
        for (Subquery.Leg leg : search.legs()) {
            length +=
                    leg.isGroup() && leg.block() == 0 ? expansion.repetitions().get(group++) : 0;
        }
        return length;
    }
}
