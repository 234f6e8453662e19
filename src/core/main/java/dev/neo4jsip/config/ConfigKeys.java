package dev.neo4jsip.config;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The config keys that each procedure takes. */
public enum ConfigKeys {
    MATCH("sip.match", Groups.CONTAINING, Groups.SCOPE, Groups.MATCHING, Groups.RUNNING),
    SEARCH("sip.search", Groups.CONTAINING, Groups.SCOPE, Groups.MATCHING, Groups.RUNNING, List.of("graphTimeoutMs")),
    COUNT(
            "sip.count",
            Groups.CONTAINING,
            Groups.SCOPE,
            Groups.MATCHING,
            Groups.RUNNING,
            List.of("graphTimeoutMs", "perGraph")),
    QUERY("sip.query", Groups.CONTAINING, Groups.SCOPE, Groups.RULES, Groups.RUNNING, List.of("limit")),
    MCS(
            "sip.mcs",
            Groups.SCOPE,
            Groups.RUNNING,
            List.of("graphTimeoutMs", "params", "algorithm", "seed", "connected", "minSize", "topK")),
    CLIQUE("sip.clique", Groups.SCOPE, Groups.RUNNING, List.of("graphTimeoutMs", "seed")),
    EXPLAIN("sip.explain", Groups.SCOPE, Groups.MATCHING, Groups.RUNNING),
    MOTIFS("sip.motifs", Groups.SCOPE, Groups.RUNNING, Groups.ROWS, List.of("directed", "samples", "seed")),
    ORBITS("sip.orbits", Groups.SCOPE, Groups.RUNNING, Groups.ROWS),
    COUNT_PER_NODE(
            "sip.countPerNode",
            Groups.CONTAINING,
            Groups.SCOPE,
            Groups.MATCHING,
            Groups.RUNNING,
            Groups.ROWS,
            List.of("variable")),
    CLASSES("sip.classes", Groups.SCOPE, Groups.RUNNING, List.of("limit", "graphTimeoutMs", "directed", "minSize")),
    SNAPSHOT_CREATE(
            "sip.snapshot.create",
            Groups.SCOPE,
            List.of("nodeProperties", "relationshipProperties", "timeoutMs", "cache")),
    SNAPSHOT_REFRESH("sip.snapshot.refresh", List.of("timeoutMs", "cache")),
    SNAPSHOT_LIST("sip.snapshot.list"),
    SNAPSHOT_DROP("sip.snapshot.drop"),
    WATCH_CREATE("sip.watch.create", Groups.SCOPE, Groups.RULES, List.of("initial", "timeoutMs")),
    WATCH_POLL("sip.watch.poll", List.of("after", "waitMs", "timeoutMs")),
    WATCH_LIST("sip.watch.list"),
    WATCH_DROP("sip.watch.drop"),
    CACHE_LIST("sip.cache.list"),
    CACHE_CLEAR("sip.cache.clear"),
    CHEM_SEARCH("sip.chem.search", Groups.MOLECULES, Groups.SUBSTRUCTURES),
    CHEM_MATCH("sip.chem.match", Groups.MOLECULES, Groups.SUBSTRUCTURES, List.of("unique")),
    CHEM_SCREEN("sip.chem.screen", Groups.MOLECULES, Groups.SUBSTRUCTURES),
    CHEM_MCS("sip.chem.mcs", Groups.MOLECULES, List.of("graphTimeoutMs", "topK", "minSize")),
    CHEM_INVALID("sip.chem.invalid", Groups.MOLECULES);

    /** False if the procedure reads only nodes. */
    public boolean readsRelationships() {
        return keys.contains("relationshipTypes");
    }

    /** The keys that say which graphs there are. */
    public static List<String> scopeKeys() {
        return Groups.SCOPE;
    }

    private static final class Groups {
        static final List<String> SCOPE =
                List.of("nodeLabels", "relationshipTypes", "graphProperty", "graphRelationship", "graphs");
        static final List<String> RULES =
                List.of("induced", "injectivity", "parallel", "unique", "bind", "params", "algorithm", "seed");
        static final List<String> CONTAINING = List.of("containing");
        static final List<String> MATCHING = Stream.concat(RULES.stream(), Stream.of("limit", "limitPerGraph"))
                .toList();
        static final List<String> RUNNING = List.of("snapshot", "cache", "timeoutMs", "concurrency");
        static final List<String> ROWS = List.of("limit", "limitPerGraph", "graphTimeoutMs");
        static final List<String> MOLECULES =
                List.of("nodeLabels", "smilesProperty", "skipInvalid", "limit", "cache", "timeoutMs", "concurrency");
        static final List<String> SUBSTRUCTURES = List.of("syntax", "chirality", "limitPerGraph", "graphTimeoutMs");
    }

    public final String procedure;

    @SuppressWarnings("ImmutableEnumChecker") // An unmodifiable set.
    final Set<String> keys;

    @SafeVarargs
    @SuppressWarnings("varargs")
    ConfigKeys(String procedure, List<String>... groups) {
        this.procedure = procedure;
        keys = Stream.of(groups).flatMap(List::stream).collect(Collectors.toUnmodifiableSet());
    }
}
