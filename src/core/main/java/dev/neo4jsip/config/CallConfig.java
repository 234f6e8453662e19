package dev.neo4jsip.config;

import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.MapReader;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.Spelling;
import dev.neo4jsip.scan.Deadline;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.solver.Algorithm;
import dev.neo4jsip.solver.common.CommonAlgorithm;
import dev.neo4jsip.solver.model.Rules;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A call's config map, checked. A subclass reads the keys whose meaning depends on where the graphs are stored. */
public class CallConfig {
    public final Deadline deadline;
    public final boolean induced;
    public final Injectivity injectivity;
    public final Parallel parallel;
    public final boolean perGraph;
    public final boolean connected;
    public final int minSize;
    public final long topK;
    public final CommonAlgorithm commonAlgorithm;
    public final long limit;
    public final long limitPerGraph;
    public final Map<String, @Nullable Object> params;

    protected final MapReader reader;
    protected final Options options = new Options();

    protected CallConfig(ConfigKeys procedure, Map<String, ? extends @Nullable Object> map) {
        map.keySet().forEach(key -> refuseIfMeantForElsewhere(procedure, key));
        reader = new MapReader("the config of " + procedure.procedure, map, IllegalArgumentException::new)
                .allowOnly(procedure.keys);
        deadline = Deadline.after(Duration.ofMillis(reader.integer("timeoutMs", 0, Options.NONE)));
        induced = reader.flag("induced", false);
        boolean isQuery = procedure == ConfigKeys.QUERY;
        injectivity = isQuery && !reader.has("injectivity")
                ? Injectivity.RELATIONSHIPS
                : choice("injectivity", List.of(Injectivity.values()), Injectivity::key);
        parallel = isQuery && !reader.has("parallel")
                ? Parallel.EACH
                : choice("parallel", List.of(Parallel.values()), Parallel::key);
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
        options.deadline(deadline)
                .induced(induced)
                .injectivity(injectivity)
                .parallel(parallel)
                .unique(unique)
                .algorithm(algorithm)
                .seed(reader.integer("seed", Long.MIN_VALUE, 0))
                .limit(limit)
                .limitPerGraph(limitPerGraph)
                .graphTimeout(Duration.ofMillis(reader.integer("graphTimeoutMs", 0, Options.NONE)));
        if (reader.has("concurrency")) {
            options.concurrency((int) Math.min(Integer.MAX_VALUE, reader.integer("concurrency", 1, 1)));
        }
    }

    public final Options options() {
        return options.copy();
    }

    /** For the keys that only one procedure knows. */
    public final MapReader reader() {
        return reader;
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

    /** The first of the choices is the default. */
    public final <T> T choice(String key, List<T> choices, Function<T, String> nameOf) {
        String name = reader.text(key);
        for (T choice : choices) {
            if (name == null || name.equals(nameOf.apply(choice))) {
                return choice;
            }
        }
        List<String> names = choices.stream().map(nameOf).toList();
        throw reader.wrongType(
                key, "one of " + names + " (the nearest is '" + Spelling.nearest(String.valueOf(name), names) + "')");
    }
}
