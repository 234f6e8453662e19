package dev.neo4jsip.pattern;

import dev.neo4jsip.graph.KindIndex;
import dev.neo4jsip.pattern.condition.LabelTest;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** A test on a node's labels, or on a relationship's type taken as its only label. */
public sealed interface LabelExpression extends LabelTest {
    /** Accepts everything, a node without labels too. */
    static LabelExpression any() {
        return new And(Set.of());
    }

    /** The expression that a condition holds. */
    static LabelExpression of(LabelTest test) {
        return (LabelExpression) test;
    }

    @Override
    boolean accepts(Set<String> labels);

    /** A new set of the vertex kinds that it accepts. */
    BitSet kindsIn(KindIndex index);

    /** Labels of which everything accepted has at least one; empty if there are no such labels. */
    Optional<Set<String>> cover();

    /** Labels that everything accepted has. */
    default Set<String> required() {
        return Set.of();
    }

    /** Every label that the expression mentions. */
    Set<String> names();

    static LabelExpression allOf(Collection<String> labels) {
        return and(labels.stream().<LabelExpression>map(Name::new).toList());
    }

    static LabelExpression and(List<LabelExpression> operands) {
        if (operands.size() == 1) {
            return operands.get(0);
        }
        Set<LabelExpression> flat = new HashSet<>();
        for (LabelExpression operand : operands) {
            flat.addAll(operand instanceof And and ? and.operands() : Set.of(operand));
        }
        return flat.size() == 1 ? flat.iterator().next() : new And(Set.copyOf(flat));
    }

    private static Set<String> namesOf(Set<LabelExpression> operands) {
        return operands.stream().flatMap(e -> e.names().stream()).collect(Collectors.toCollection(TreeSet::new));
    }

    private static String join(Set<LabelExpression> operands, String operator) {
        return operands.stream().map(LabelExpression::asOperand).sorted().collect(Collectors.joining(operator));
    }

    private static String asOperand(LabelExpression operand) {
        return operand instanceof And || operand instanceof Or ? "(" + operand + ")" : operand.toString();
    }

    record Name(String label) implements LabelExpression {
        @Override
        public boolean accepts(Set<String> labels) {
            return labels.contains(label);
        }

        @Override
        public BitSet kindsIn(KindIndex index) {
            return index.kindsWith(label);
        }

        @Override
        public Optional<Set<String>> cover() {
            return Optional.of(names());
        }

        @Override
        public Set<String> required() {
            return names();
        }

        @Override
        public Set<String> names() {
            return Set.of(label);
        }

        @Override
        public String toString() {
            return label;
        }
    }

    record And(Set<LabelExpression> operands) implements LabelExpression {
        @Override
        public boolean accepts(Set<String> labels) {
            return operands.stream().allMatch(operand -> operand.accepts(labels));
        }

        @Override
        public BitSet kindsIn(KindIndex index) {
            BitSet kinds = new BitSet();
            kinds.set(0, index.kindCount());
            operands.forEach(operand -> kinds.and(operand.kindsIn(index)));
            return kinds;
        }

        @Override
        public Set<String> required() {
            return operands.stream().flatMap(e -> e.required().stream()).collect(Collectors.toCollection(TreeSet::new));
        }

        @Override
        public Optional<Set<String>> cover() {
            // Ordered by text, since a set's own order changes from one JVM to the next.
            return operands.stream()
                    .sorted(Comparator.comparing(LabelExpression::toString))
                    .flatMap(operand -> operand.cover().stream())
                    .min(Comparator.comparingInt(Set::size));
        }

        @Override
        public Set<String> names() {
            return namesOf(operands);
        }

        @Override
        public String toString() {
            return join(operands, "&");
        }
    }

    record Or(Set<LabelExpression> operands) implements LabelExpression {
        @Override
        public boolean accepts(Set<String> labels) {
            return operands.stream().anyMatch(operand -> operand.accepts(labels));
        }

        @Override
        public BitSet kindsIn(KindIndex index) {
            BitSet kinds = new BitSet();
            operands.forEach(operand -> kinds.or(operand.kindsIn(index)));
            return kinds;
        }

        @Override
        public Optional<Set<String>> cover() {
            Set<String> union = new TreeSet<>();
            for (LabelExpression operand : operands) {
                Optional<Set<String>> cover = operand.cover();
                if (cover.isEmpty()) {
                    return cover;
                }
                union.addAll(cover.get());
            }
            return Optional.of(union);
        }

        @Override
        public Set<String> names() {
            return namesOf(operands);
        }

        @Override
        public String toString() {
            return join(operands, "|");
        }
    }

    record Not(LabelExpression operand) implements LabelExpression {
        @Override
        public boolean accepts(Set<String> labels) {
            return !operand.accepts(labels);
        }

        @Override
        public BitSet kindsIn(KindIndex index) {
            BitSet kinds = operand.kindsIn(index);
            kinds.flip(0, index.kindCount());
            return kinds;
        }

        @Override
        public Optional<Set<String>> cover() {
            return Optional.empty();
        }

        @Override
        public Set<String> names() {
            return operand.names();
        }

        @Override
        public String toString() {
            return "!" + asOperand(operand);
        }
    }

    /** Cypher's {@code %}: at least one label. */
    record Wildcard() implements LabelExpression {
        @Override
        public boolean accepts(Set<String> labels) {
            return !labels.isEmpty();
        }

        @Override
        public BitSet kindsIn(KindIndex index) {
            return index.labelledKinds();
        }

        @Override
        public Optional<Set<String>> cover() {
            return Optional.empty();
        }

        @Override
        public Set<String> names() {
            return Set.of();
        }

        @Override
        public String toString() {
            return "%";
        }
    }
}
