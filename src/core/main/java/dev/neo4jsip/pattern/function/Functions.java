package dev.neo4jsip.pattern.function;

import dev.neo4jsip.pattern.condition.Callee;
import dev.neo4jsip.pattern.condition.Choice;
import java.time.ZoneId;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Every function that a pattern can call by name. */
public final class Functions {
    /** A name as Cypher's manual spells it, and how many arguments it takes. */
    public record Entry(String name, int least, int most, Callee callee) {}

    private static final List<Entry> NOT_OF_VALUES = List.of(
            new Entry("coalesce", 1, Integer.MAX_VALUE, Choice.COALESCE),
            new Entry("labels", 1, 1, Callee.OfElement.LABELS),
            new Entry("type", 1, 1, Callee.OfElement.TYPE),
            new Entry("startNode", 1, 1, Callee.OfElement.START_NODE),
            new Entry("endNode", 1, 1, Callee.OfElement.END_NODE),
            new Entry("nodes", 1, 1, Callee.OfPath.NODES),
            new Entry("relationships", 1, 1, Callee.OfPath.RELATIONSHIPS),
            new Entry("length", 1, 1, Callee.OfPath.LENGTH));

    private final Map<String, Entry> entries;

    /** The zone is that of a time or a date-time that is made without one. */
    public Functions(ZoneId defaultZone) {
        Stream<Builtin> builtins = Stream.of(
                        StringFunctions.entries(),
                        NumericFunctions.entries(),
                        ListFunctions.entries(),
                        ScalarFunctions.entries(),
                        TemporalFunctions.entries(defaultZone),
                        SpatialFunctions.entries())
                .flatMap(List::stream);
        entries = Stream.concat(
                        NOT_OF_VALUES.stream(),
                        builtins.map(
                                function -> new Entry(function.name(), function.least(), function.most(), function)))
                .collect(Collectors.toMap(entry -> entry.name().toLowerCase(Locale.ROOT), entry -> entry));
    }

    /** By its name in any case; null if there is none. */
    public @Nullable Entry find(String name) {
        return entries.get(name.toLowerCase(Locale.ROOT));
    }

    public List<String> names() {
        return entries.values().stream().map(Entry::name).toList();
    }
}
