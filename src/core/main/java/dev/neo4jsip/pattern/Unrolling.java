package dev.neo4jsip.pattern;

import dev.neo4jsip.pattern.PathSyntax.Group;
import dev.neo4jsip.pattern.PathSyntax.NodePart;
import dev.neo4jsip.pattern.PathSyntax.Part;
import dev.neo4jsip.pattern.PathSyntax.RelationshipPart;
import dev.neo4jsip.pattern.Variable.Kind;
import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.pattern.condition.Simplifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Makes the fixed pattern that a template gives with one number of repetitions for each group. */
final class Unrolling {
    /** A node as it is written. Several become one node of the pattern. */
    private static final class Mention {
        final NodePart part;
        final @Nullable String name;
        Mention same = this;
        int position = -1;

        Mention(NodePart part, @Nullable String name) {
            this.part = part;
            this.name = name;
        }

        Mention root() {
            Mention root = this;
            while (root.same != root) {
                root.same = root.same.same;
                root = root.same;
            }
            return root;
        }
    }

    private record Step(RelationshipPart part, @Nullable String name, Mention left, Mention right) {}

    /** Mentions and numbers of steps. */
    private record Meaning(Kind kind, List<Object> elements) {}

    private record Condition(Expression expression, Map<String, Meaning> inGroup) {}

    private final List<Integer> repetitions;
    private final List<Mention> mentions = new ArrayList<>();
    private final List<Step> steps = new ArrayList<>();
    private final Map<String, Meaning> meanings = new LinkedHashMap<>();
    private final List<Condition> conditions = new ArrayList<>();
    private final List<List<Object>> paths = new ArrayList<>();
    private List<Object> path = new ArrayList<>();
    private @Nullable Mention last;
    private @Nullable RelationshipPart pending;
    private @Nullable String pendingName;

    Unrolling(PatternTemplate template, List<Integer> repetitions) {
        this.repetitions = repetitions;
        int groups = 0;
        for (PathSyntax syntax : template.paths()) {
            path = new ArrayList<>();
            paths.add(path);
            last = null;
            for (Part part : syntax.parts()) {
                if (part instanceof Group group) {
                    repeat(group, repetitions.get(groups++));
                } else {
                    add(part, meanings, true);
                }
            }
            if (syntax.variable() != null) {
                meanings.put(syntax.variable(), new Meaning(Kind.PATH, List.copyOf(path)));
            }
        }
        template.conditions().get(0).forEach(condition -> conditions.add(new Condition(condition, Map.of())));
    }

    private void repeat(Group group, int times) {
        for (Part part : group.parts()) {
            String name = part instanceof NodePart node ? node.name() : ((RelationshipPart) part).name();
            if (name != null) {
                meanings.put(
                        name,
                        new Meaning(part instanceof NodePart ? Kind.NODES : Kind.RELATIONSHIPS, new ArrayList<>()));
            }
        }
        // Without it, a group that is left out might leave no node at all.
        add(NodePart.ANY, meanings, false);
        for (int i = 0; i < times; i++) {
            Map<String, Meaning> inGroup = new HashMap<>();
            group.parts().forEach(part -> add(part, inGroup, false));
            inGroup.forEach((name, one) ->
                    Objects.requireNonNull(meanings.get(name)).elements().addAll(one.elements()));
            group.conditions().forEach(condition -> conditions.add(new Condition(condition, inGroup)));
        }
    }

    private void add(Part part, Map<String, Meaning> scope, boolean keepsName) {
        if (part instanceof RelationshipPart relationship) {
            pending = relationship;
            pendingName = keepsName ? written(relationship.name()) : null;
            if (relationship.name() != null) {
                scope.put(relationship.name(), new Meaning(Kind.RELATIONSHIP, List.of(steps.size())));
            }
            return;
        }
        NodePart node = (NodePart) part;
        Mention mention = new Mention(node, keepsName ? written(node.name()) : null);
        mentions.add(mention);
        Meaning earlier =
                node.name() == null ? null : scope.putIfAbsent(node.name(), new Meaning(Kind.NODE, List.of(mention)));
        if (earlier != null) {
            mention.same = ((Mention) earlier.elements().get(0)).root();
        }
        if (last == null) {
            path.add(mention);
        } else if (pending == null) {
            mention.root().same = last.root();
        } else {
            path.addAll(List.of(steps.size(), mention));
            steps.add(new Step(pending, pendingName, last, mention));
            pending = null;
        }
        last = mention;
    }

    private static @Nullable String written(@Nullable String name) {
        return name == null || name.startsWith(PatternTemplate.UNWRITTEN) ? null : name;
    }

    /** Once the pattern is made: the positions of each path's nodes and relationships in turn. */
    List<List<Integer>> paths() {
        return paths.stream()
                .map(elements -> elements.stream().map(Unrolling::positionOf).toList())
                .toList();
    }

    /** The elements and their names, without the conditions. */
    Pattern outline() {
        conditions.clear();
        return pattern(unused -> {});
    }

    Pattern pattern(LongConsumer work) {
        PatternBuilder builder = new PatternBuilder();
        // Elements without a name of their own get the usual ones here, since conditions must be able to mention them.
        List<String> nodeNames = new ArrayList<>();
        Map<Mention, String> ownNames = new HashMap<>();
        mentions.stream()
                .filter(mention -> mention.name != null)
                .forEach(mention -> ownNames.putIfAbsent(mention.root(), mention.name));
        for (Mention mention : mentions) {
            Mention root = mention.root();
            if (root.position < 0) {
                root.position = nodeNames.size();
                nodeNames.add(nameOr(ownNames.get(root), "_n" + root.position));
            }
            builder.node(nodeNames.get(root.position), mention.part.labels(), mention.part.properties());
        }
        List<String> relationshipNames = new ArrayList<>();
        for (Step step : steps) {
            RelationshipPart part = step.part();
            int left = step.left().root().position;
            int right = step.right().root().position;
            relationshipNames.add(nameOr(step.name(), "_r" + relationshipNames.size()));
            builder.relationship(
                    relationshipNames.get(relationshipNames.size() - 1),
                    part.isReversed() ? right : left,
                    part.isReversed() ? left : right,
                    part.directed(),
                    part.types(),
                    part.properties());
        }
        Function<Object, Expression> entity = element -> new Expression.Entity(
                (element instanceof Mention ? nodeNames : relationshipNames).get(positionOf(element)));
        for (Condition condition : conditions) {
            builder.where(new Simplifier(
                            name -> expressionOf(condition.inGroup().getOrDefault(name, meanings.get(name)), entity),
                            work)
                    .simplify(condition.expression()));
        }
        meanings.forEach((name, meaning) -> {
            if (written(name) != null) {
                builder.variable(new Variable(
                        name,
                        meaning.kind(),
                        meaning.elements().stream().map(Unrolling::positionOf).toList()));
            }
        });
        return builder.build().repeating(repetitions);
    }

    private String nameOr(@Nullable String own, String suggestion) {
        String name = suggestion;
        while (own == null && meanings.containsKey(name)) {
            name = "_" + name;
        }
        return own != null ? own : name;
    }

    private static int positionOf(Object element) {
        return element instanceof Mention mention ? mention.root().position : (Integer) element;
    }

    private static Expression expressionOf(@Nullable Meaning meaning, Function<Object, Expression> entity) {
        List<Expression> elements =
                Objects.requireNonNull(meaning).elements().stream().map(entity).toList();
        return switch (meaning.kind()) {
            case NODE, RELATIONSHIP -> elements.get(0);
            case NODES, RELATIONSHIPS -> new Expression.Operation(Operator.LIST, elements);
            case PATH -> new Expression.Call(Callee.OfPath.PATH, elements);
        };
    }
}
