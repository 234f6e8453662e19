package dev.neo4jsip.solver.walk.totals;

import dev.neo4jsip.pattern.Output;
import dev.neo4jsip.pattern.Output.Definition;
import dev.neo4jsip.pattern.Subquery;
import dev.neo4jsip.pattern.Subquery.Sort;
import dev.neo4jsip.pattern.condition.Expression;
import dev.neo4jsip.solver.conditions.Evaluators.Variable;
import dev.neo4jsip.solver.walk.moves.Check;
import dev.neo4jsip.solver.walk.moves.Filter;
import dev.neo4jsip.solver.walk.moves.Frame;
import dev.neo4jsip.solver.walk.moves.GrowingReservation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One grouping: it takes rows from one frame, and puts each group in another for the next step. */
final class Groups {
    private static final int BYTES_PER_GROUP = 64;
    private static final int BYTES_PER_TOTAL = 96;

    /** {@code elements} has the keys that are elements, by their place among the keys. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Group(int[] elements, Total[] totals) {}

    private final Frame in;
    private final Frame out;
    private final Runnable next;
    private final KeyReader key;
    // By key: its slot if it is an element, and else its place among the values.
    private final @Nullable Variable[] keyElements;
    private final int[] keyPlaces;
    private final Argument[] arguments;

    private final Filter filter;
    private final boolean hasValueKeys;
    private final int root;
    private final boolean isOneAtATime;
    private final boolean passesOnAtOnce;
    private final GrowingReservation memory = new GrowingReservation();
    private final List<Group> groups = new ArrayList<>();
    private KeyTable table = new KeyTable(memory);
    private int rootVertex = -1;

    Groups(Output.Grouping grouping, Frame in, Frame out, int root, boolean isAlone, Runnable next) {
        this.in = in;
        this.out = out;
        this.next = next;
        List<Definition> keys = grouping.keys();

        keyElements =
                keys.stream().map(one -> in.element(one.variable().variable())).toArray(Variable[]::new);
        keyPlaces = IntStream.range(0, keys.size())
                .map(i -> keyElements[i] == null ? placeOf(keys.get(i)) : -1)
                .toArray();
        arguments =
                grouping.totals().stream().map(total -> new Argument(total, in)).toArray(Argument[]::new);

        filter = new Filter(
                grouping.filters().stream().<Check>map(Check.Condition::new).toList(), out);
        boolean closesEarly = root >= 0
                && Arrays.asList(keyElements).contains(new Variable(true, root, false))
                && KeyReader.hasOneVertexForANode(in);
        this.root = closesEarly ? root : -1;
        List<Expression> values = keys.stream().map(Definition::value).toList();
        key = new KeyReader(values, impliedAmong(values), in);
        hasValueKeys = Stream.of(keyElements).anyMatch(Objects::isNull);
        isOneAtATime = keys.isEmpty() || (closesEarly && keys.size() == 1);
        passesOnAtOnce = isAlone && arguments.length == 0;
    }

    /** The root is the same in all open groups, and a relationship with a direction says what its ends are. */
    private Set<Expression> impliedAmong(List<Expression> keys) {
        Set<Expression> implied = new HashSet<>(root < 0 ? Set.of() : Set.of(Sort.NODE.entity(root)));
        for (Subquery.Leg leg : in.slots.body.legs()) {
            if (!leg.repeats()
                    && leg.block() == 0
                    && leg.steps().get(0).directed()
                    && keys.contains(Sort.RELATIONSHIP.entity(leg.steps().get(0).relationship()))) {
                implied.addAll(List.of(Sort.NODE.entity(leg.from()), Sort.NODE.entity(leg.to())));
            }
        }
        return implied;
    }

    private int placeOf(Definition definition) {
        return in.slots.value(definition.variable().variable());
    }

    void restart(Frame source) {
        System.arraycopy(source.nodes, 0, out.nodes, 0, out.nodes.length);
        System.arraycopy(source.relationships, 0, out.relationships, 0, out.relationships.length);
        System.arraycopy(source.values, 0, out.values, 0, out.values.length);
        clear();
    }

    private void clear() {
        groups.clear();
        memory.empty();
        if (!isOneAtATime) {
            table = new KeyTable(memory);
        }
    }

    void take() {
        if (root >= 0 && in.nodes[root] != rootVertex) {
            passOnAll();
            rootVertex = in.nodes[root];
        }
        int number = isOneAtATime ? 0 : table.numberOf(key);
        if (number == groups.size()) {
            open();
        }
        Total[] totals = groups.get(number).totals();
        for (int i = 0; i < totals.length; i++) {
            arguments[i].addTo(totals[i]);
        }
    }

    private void open() {
        int[] elements = new int[keyElements.length];
        for (int i = 0; i < elements.length; i++) {
            Variable element = keyElements[i];
            elements[i] = element == null ? -1 : in.elements(element.isNode())[element.position()];
        }
        if (key.isCoded && hasValueKeys) {
            table.setValue(groups.size(), key.value());
        }
        add(elements);
        if (passesOnAtOnce) {
            passOn(groups.size() - 1);
        }
    }

    private void add(int[] elements) {
        memory.add(BYTES_PER_GROUP + (long) BYTES_PER_TOTAL * arguments.length);
        Total[] totals = new Total[arguments.length];
        for (int i = 0; i < totals.length; i++) {
            totals[i] = Total.of(arguments[i].aggregate, memory);
        }
        groups.add(new Group(elements, totals));
    }

    void merge(Groups other) {
        if (root >= 0) {
            other.passOnAll();
            return;
        }
        for (int theirs = 0; theirs < other.groups.size(); theirs++) {
            out.spend(Integer.SIZE);
            int number = isOneAtATime ? 0 : table.numberOf(other.table, theirs);
            if (number == groups.size()) {
                add(other.groups.get(theirs).elements());
            }
            for (int i = 0; i < arguments.length; i++) {
                groups.get(number).totals()[i].addAll(other.groups.get(theirs).totals()[i], 1);
            }
        }
    }

    void finish() {
        // Without keys there is a row even if nothing matched.
        if (keyElements.length == 0 && groups.isEmpty() && arguments.length > 0) {
            add(new int[0]);
        }
        passOnAll();
    }

    private void passOnAll() {
        for (int number = 0; number < groups.size() && !passesOnAtOnce; number++) {
            passOn(number);
        }
        clear();
    }

    private void passOn(int number) {
        out.spend(Integer.SIZE);
        Group group = groups.get(number);
        for (int i = 0; i < keyElements.length; i++) {
            Variable element = keyElements[i];
            if (element != null) {
                out.elements(element.isNode())[element.position()] = group.elements()[i];
            } else {
                Object value = table.value(number);
                out.values[keyPlaces[i]] =
                        keyElements.length == 1 ? value : ((List<?>) Objects.requireNonNull(value)).get(i);
            }
        }
        for (int i = 0; i < arguments.length; i++) {
            out.values[arguments[i].place] = group.totals()[i].result();
        }
        out.failure = null;
        if (filter.passes()) {
            next.run();
        } else if (out.failure != null) {
            throw new Totals.NoValue(out.failure.reason());
        }
    }
}
