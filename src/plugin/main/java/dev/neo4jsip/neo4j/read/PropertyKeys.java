package dev.neo4jsip.neo4j.read;

import dev.neo4jsip.pattern.Pattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiConsumer;

/** The properties that a pattern tests, or that a copy holds. */
public record PropertyKeys(Set<String> ofNodes, Set<String> ofRelationships) {
    public static final PropertyKeys NONE = new PropertyKeys(Set.of(), Set.of());

    public static PropertyKeys testedBy(Pattern pattern) {
        return new PropertyKeys(pattern.nodePropertyKeys(), pattern.relationshipPropertyKeys());
    }

    public boolean containsAll(PropertyKeys other) {
        return ofNodes.containsAll(other.ofNodes) && ofRelationships.containsAll(other.ofRelationships);
    }

    /** Every key that is read for these in a scope. */
    public List<String> namesIn(Scope scope) {
        List<String> names = new ArrayList<>(ofNodes);
        names.addAll(ofRelationships);
        if (scope.graphProperty() != null) {
            names.add(scope.graphProperty());
        }
        return names;
    }

    public PropertyKeys with(PropertyKeys other) {
        return combine(other, Set::addAll);
    }

    public PropertyKeys without(PropertyKeys other) {
        return combine(other, Set::removeAll);
    }

    private PropertyKeys combine(PropertyKeys other, BiConsumer<Set<String>, Set<String>> change) {
        PropertyKeys result = new PropertyKeys(new TreeSet<>(ofNodes), new TreeSet<>(ofRelationships));
        change.accept(result.ofNodes, other.ofNodes);
        change.accept(result.ofRelationships, other.ofRelationships);
        return result;
    }
}
