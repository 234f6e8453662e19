package dev.neo4jsip.pattern;

import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.pattern.condition.Expression.Operation;
import dev.neo4jsip.pattern.condition.Operator;
import dev.neo4jsip.pattern.values.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Assembles a {@link Pattern}. Elements added without a name get one such as {@code _n0} or {@code _r0}. */
public final class PatternBuilder {
    private final List<Draft> nodes = new ArrayList<>();
    private final List<RelationshipDraft> relationships = new ArrayList<>();
    private final List<Expression> conditions = new ArrayList<>();
    private final List<Variable> variables = new ArrayList<>();
    private final Map<String, Integer> nodeNumbers = new HashMap<>();
    private final Map<String, Integer> relationshipNumbers = new HashMap<>();

    private static final class Draft {
        final @Nullable String name;
        final Map<String, @Nullable Object> properties = new TreeMap<>();
        LabelExpression labels = LabelExpression.any();

        Draft(@Nullable String name) {
            this.name = name;
        }

        void require(LabelExpression moreLabels, Map<String, ? extends @Nullable Object> moreProperties) {
            if (!moreLabels.equals(LabelExpression.any())) {
                labels = labels.equals(LabelExpression.any())
                        ? moreLabels
                        : LabelExpression.and(List.of(labels, moreLabels));
            }
            moreProperties.forEach((key, raw) -> {
                Object value = Values.normalise(raw);
                // Two different values for one key can never both hold, and neither can equality with null.
                boolean contradicts = properties.containsKey(key) && !Values.areEqual(properties.get(key), value);
                properties.put(key, contradicts ? null : value);
            });
        }

        Map<String, @Nullable Object> frozenProperties() {
            return properties.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(properties));
        }
    }

    private record RelationshipDraft(Draft element, int from, int to, boolean directed) {}

    /** Adds a node, or adds to what is asked of the node with that name. Returns its position. */
    public int node(@Nullable String name, LabelExpression labels, Map<String, ? extends @Nullable Object> properties) {
        int number = name == null ? -1 : findNode(name);
        if (number < 0) {
            number = nodes.size();
            Limits.require(number + 1L, Limits.NODES, "nodes");
            if (name != null) {
                if (findRelationship(name) >= 0) {
                    throw new PatternException("'" + name + "' already names a relationship");
                }
                nodeNumbers.put(name, number);
            }
            nodes.add(new Draft(name));
        }
        nodes.get(number).require(labels, properties);
        return number;
    }

    /** Adds a relationship between the nodes at two positions. Returns its position. */
    public int relationship(
            @Nullable String name,
            int from,
            int to,
            boolean directed,
            LabelExpression types,
            Map<String, ? extends @Nullable Object> properties) {
        Objects.checkIndex(from, nodes.size());
        Objects.checkIndex(to, nodes.size());
        Limits.require(relationships.size() + 1L, Limits.RELATIONSHIPS, "relationships");
        if (name != null) {
            if (findNode(name) >= 0 || findRelationship(name) >= 0) {
                throw new PatternException(
                        "'" + name + "' already names a " + (findNode(name) >= 0 ? "node" : "relationship"));
            }
            relationshipNumbers.put(name, relationships.size());
        }
        Draft element = new Draft(name);
        element.require(types, properties);
        relationships.add(new RelationshipDraft(element, from, to, directed));
        return relationships.size() - 1;
    }

    /** Adds a condition that every match must satisfy. Its variables may be added later. */
    public void where(Expression condition) {
        if (condition instanceof Operation all && all.operator() == Operator.AND) {
            all.operands().forEach(this::where);
        } else if (!condition.equals(new Expression.Constant(true))) {
            Limits.require(conditions.size() + 1L, Limits.CONDITIONS, "conditions");
            conditions.add(condition);
        }
    }

    /** Adds a further name for some elements. */
    void variable(Variable variable) {
        variables.add(variable);
    }

    /** The position of a named node, or -1. */
    public int findNode(String name) {
        return nodeNumbers.getOrDefault(name, -1);
    }

    /** The position of a named relationship, or -1. */
    public int findRelationship(String name) {
        return relationshipNumbers.getOrDefault(name, -1);
    }

    public Pattern build() {
        if (nodes.isEmpty()) {
            throw new PatternException("The pattern is empty: it needs at least one node");
        }
        conditions.forEach(condition -> condition.variables().forEach(this::draftOf));
        conditions.removeIf(this::absorb);
        Set<String> taken = new HashSet<>(nodeNumbers.keySet());
        taken.addAll(relationshipNumbers.keySet());
        List<Pattern.Node> builtNodes = new ArrayList<>();
        for (Draft node : nodes) {
            String name = nameOf(node, "_n" + builtNodes.size(), taken);
            builtNodes.add(new Pattern.Node(name, node.labels, node.frozenProperties()));
        }
        List<Pattern.Relationship> builtRelationships = new ArrayList<>();
        for (RelationshipDraft draft : relationships) {
            Draft element = draft.element();
            builtRelationships.add(new Pattern.Relationship(
                    nameOf(element, "_r" + builtRelationships.size(), taken),
                    draft.from(),
                    draft.to(),
                    draft.directed(),
                    element.labels,
                    element.frozenProperties()));
        }
        return new Pattern(builtNodes, builtRelationships, conditions, variables);
    }

    /** Moves a label test or an equality into its element, where it narrows reads and can use an index. */
    private boolean absorb(Expression condition) {
        if (condition instanceof Expression.HasLabels test) {
            draftOf(test.variable()).require(LabelExpression.of(test.labels()), Map.of());
            return true;
        }
        for (int side = 0; side < 2; side++) {
            if (condition instanceof Operation equality
                    && equality.operator() == Operator.EQUAL
                    && equality.operands().get(side) instanceof Expression.Property property
                    && equality.operands().get(1 - side) instanceof Expression.Constant constant) {
                draftOf(property.variable())
                        .require(LabelExpression.any(), Collections.singletonMap(property.key(), constant.value()));
                return true;
            }
        }
        return false;
    }

    private Draft draftOf(String variable) {
        if (findNode(variable) < 0 && findRelationship(variable) < 0) {
            throw new PatternException("The pattern has no variable '" + variable + "'");
        }
        return findNode(variable) >= 0
                ? nodes.get(findNode(variable))
                : relationships.get(findRelationship(variable)).element();
    }

    private static String nameOf(Draft element, String suggestion, Set<String> taken) {
        if (element.name != null) {
            return element.name;
        }
        String name = suggestion;
        while (taken.contains(name)) {
            name = "_" + name;
        }
        return name;
    }
}
