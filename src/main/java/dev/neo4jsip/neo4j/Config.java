package dev.neo4jsip.neo4j;

import dev.neo4jsip.neo4j.read.EntityIds;
import dev.neo4jsip.neo4j.read.OwnerKey;
import dev.neo4jsip.neo4j.read.Scope;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.MapReader;
import dev.neo4jsip.pattern.Spelling;
import dev.neo4jsip.pattern.values.Values;
import dev.neo4jsip.scan.Deadline;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.common.CommonAlgorithm;
import dev.neo4jsip.solver.model.Rules;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.neo4j.graphdb.Node;

/** A procedure's config map, checked in full before anything is read. */
final class Config {
    final Deadline deadline;
    final Scope scope;
    final @Nullable String snapshot;
    final Set<String> nodeProperties;
    final Set<String> relationshipProperties;
    final boolean induced;
    final Injectivity injectivity;
    final boolean perGraph;
    final boolean connected;
    final int minSize;
    final long topK;
    final CommonAlgorithm commonAlgorithm;
    final long limit;
    final long limitPerGraph;
    final Map<String, @Nullable Object> params;
    final Map<String, List<Node>> bindings = new HashMap<>();

    private final MapReader reader;
    private final Options options = new Options();

    Config(ConfigKeys procedure, @Nullable Map<String, Object> given) {
        Map<String, Object> map = given == null ? Map.of() : given;
        map.keySet().forEach(key -> refuseIfMeantForElsewhere(procedure, key));
        reader = new MapReader("the config of " + procedure.procedure, map, IllegalArgumentException::new)
                .allowOnly(procedure.keys);
        deadline = Deadline.after(Duration.ofMillis(reader.integer("timeoutMs", 0, Options.NONE)));
        snapshot = reader.text("snapshot");
        scope = readScope();
        nodeProperties = Set.copyOf(reader.texts("nodeProperties"));
        relationshipProperties = Set.copyOf(reader.texts("relationshipProperties"));
        induced = reader.flag("induced", false);
        injectivity = choice("injectivity", List.of(Injectivity.values()), Injectivity::key);
        perGraph = reader.flag("perGraph", false);
        limit = reader.integer("limit", 0, Options.NONE);
        limitPerGraph = reader.integer("limitPerGraph", 0, Options.NONE);
        connected = reader.flag("connected", false);
        minSize = (int) Math.min(Integer.MAX_VALUE, reader.integer("minSize", 0, 1));
        topK = reader.integer("topK", 1, Options.NONE);
        boolean isMcs = procedure == ConfigKeys.MCS;
        commonAlgorithm =
                isMcs ? choice("algorithm", CommonAlgorithm.offered(), CommonAlgorithm::key) : CommonAlgorithm.AUTO;
        Algorithm algorithm = isMcs ? Algorithm.AUTO : choice("algorithm", List.of(Algorithm.values()), Algorithm::key);
        algorithm.requireSuitable(induced, injectivity);
        params = reader.entries("params");
        boolean unique = reader.flag("unique", false);
        Rules.requireCompatible(unique, injectivity);
        reader.entries("bind").forEach(this::bind);
        options.deadline(deadline)
                .induced(induced)
                .injectivity(injectivity)
                .unique(unique)
                .algorithm(algorithm)
                .seed(reader.integer("seed", Long.MIN_VALUE, 0))
                .limit(limit)
                .limitPerGraph(limitPerGraph)
                .graphTimeout(Duration.ofMillis(reader.integer("graphTimeoutMs", 0, Options.NONE)));
        if (reader.has("concurrency")) {
            options.concurrency((int) Math.min(Integer.MAX_VALUE, reader.integer("concurrency", 1, 1)));
        }
        if (scope.graphKeys() != null) {
            options.graphs(scope.graphKeys());
        }
    }

    Options options() {
        return options.copy();
    }

    private static void refuseIfMeantForElsewhere(ConfigKeys procedure, String key) {

        if (!procedure.keys.contains(key)) {
            String takers = Arrays.stream(ConfigKeys.values())
                    .filter(other -> other.keys.contains(key))
                    .map(other -> other.procedure)
                    .collect(Collectors.joining(", "));
            if (!takers.isEmpty()) {
                throw new IllegalArgumentException("The config key '" + key + "' does not apply to "
                        + procedure.procedure + "; it is for " + takers);
            }
        }
    }

    /** As in Cypher, a variable that is null matches nothing. */
    private void bind(String variable, @Nullable Object value) {
        List<Node> nodes = new ArrayList<>();
        for (Object item : value instanceof List<?> list ? list : Collections.singleton(value)) {
            if (item instanceof Node node) {
                nodes.add(node);
            } else if (item != null) {
                throw new IllegalArgumentException("'" + variable
                        + "' in 'bind' must be a node or a list of nodes, but is " + Values.describe(value));
            }
        }
        bindings.put(variable, nodes);
        options.bind(variable, nodes.stream().map(EntityIds::of).toList());
    }

    private Scope readScope() {
        Set<@Nullable Object> graphKeys = null;
        if (reader.has("graphs")) {
            graphKeys = new HashSet<>();
            for (Object key : reader.list("graphs")) {
                graphKeys.add(Scope.keyOf(key));
            }
        }
        Scope read = new Scope(
                names("nodeLabels"),
                names("relationshipTypes"),
                reader.text("graphProperty"),
                reader.text("graphRelationship"),
                graphKeys);
        if (read.graphProperty() != null && read.graphRelationship() != null) {
            throw new IllegalArgumentException("Set either 'graphProperty' or 'graphRelationship', not both");
        }
        if (read.graphRelationship() != null
                && graphKeys != null
                && !graphKeys.stream().allMatch(OwnerKey.class::isInstance)) {
            throw reader.wrongType("graphs", "a list of owner nodes");
        }
        if (graphKeys != null && !read.isCollection() && !reader.has("snapshot")) {
            throw new IllegalArgumentException(
                    "'graphs' picks from a collection: set 'graphProperty' or 'graphRelationship' too");
        }
        return read;
    }

    private @Nullable Set<String> names(String key) {
        return reader.has(key) ? new TreeSet<>(reader.texts(key)) : null;
    }

    /** The first of the choices is the default. */
    private <T> T choice(String key, List<T> choices, Function<T, String> nameOf) {
        String name = reader.text(key);
        List<String> names = choices.stream().map(nameOf).toList();
        if (name != null && !names.contains(name)) {
            throw reader.wrongType(
                    key, "one of " + names + " (the nearest is '" + Spelling.nearest(name, names) + "')");
        }
        return choices.get(name == null ? 0 : names.indexOf(name));
    }
}
