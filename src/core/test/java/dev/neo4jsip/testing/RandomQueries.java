package dev.neo4jsip.testing;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.Parallel;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** Seeded Cypher over a small multigraph with loops, nulls and mixed types. */
public final class RandomQueries {
    private static final List<String> LABELS = List.of("", "", "", ":A", ":B", ":A|B");
    private static final List<String> TYPES = List.of("", ":T", ":T", ":U", ":T|U");
    private static final List<String> LENGTHS =
            List.of("*0..1", "*0..2", "*1..2", "*1..3", "*2..3", "*2", "*", "*0..", "*2..");

    private static final int MOST_MATCHES = 5000;

    private final Random random;
    private final List<String> nodes = new ArrayList<>();
    private final List<String> relationships = new ArrayList<>();
    private final List<String> lists = new ArrayList<>();
    private final List<String> paths = new ArrayList<>();
    private int names;
    private int routes;
    // Neo4j does not take them beside the older form of a variable length.
    private boolean usesQuantifiers;

    public RandomQueries(long seed) {
        random = new Random(seed * 0x9E3779B97F4A7C15L);
    }

    /** Every element has an {@code i} of its own. */
    public PlainGraph graph(int nodeCount, int relationshipCount) {
        boolean isSimple = chance(4);
        boolean hasLoops = !isSimple && chance(2);
        PlainGraph graph = PlainGraph.unlabelled(0);
        for (long i = 0; i < nodeCount; i++) {
            Map<String, Object> properties = new HashMap<>(Map.of("i", i));
            sometimes(properties, "w", pick(List.of(0L, 1L, 1L, 2L, 3L)));
            sometimes(
                    properties,
                    "m",
                    pick(List.<Object>of(1L, 2.5, "x", "y", true, List.of(1L, 2L), LocalDate.of(2020, 1, 1))));
            graph.vertices()
                    .add(new PlainGraph.Vertex(
                            pick(List.of(
                                    Set.of("A"),
                                    Set.of("A"),
                                    Set.of("B"),
                                    Set.of("B"),
                                    Set.of("A", "B"),
                                    Set.<String>of())),
                            properties));
        }
        Set<Set<Integer>> joined = new HashSet<>();
        for (long i = 0; i < relationshipCount; i++) {
            int from = random.nextInt(nodeCount);
            int to = Math.min(random.nextInt(nodeCount), random.nextInt(nodeCount + 2));
            Map<String, Object> properties = new HashMap<>(Map.of("i", i));
            sometimes(properties, "t", (long) random.nextInt(6));
            sometimes(properties, "f", random.nextInt(12) / 4.0);
            if ((from != to || hasLoops) && (joined.add(new HashSet<>(List.of(from, to))) || !isSimple)) {
                graph.edges().add(new PlainGraph.Edge(from, to, chance(3) ? "U" : "T", properties));
            }
        }
        return graph;
    }

    private void sometimes(Map<String, Object> properties, String key, Object value) {
        if (!chance(7)) {
            properties.put(key, value);
        }
    }

    /** The clauses that match, and those that follow. */
    public record Text(String pattern, String output) {
        @Override
        public String toString() {
            return pattern + " " + output;
        }
    }

    public Text query() {
        nodes.clear();
        relationships.clear();
        lists.clear();
        paths.clear();
        names = 0;
        routes = 0;
        usesQuantifiers = chance(3);
        StringBuilder text = new StringBuilder(chance(12) ? star() : clause("MATCH", chance(3) ? 2 : 1));
        if (chance(4)) {
            text.append(clause(" MATCH", 1));
        }
        for (int i = 0; i < 2 && chance(4); i++) {
            text.append(clause(" OPTIONAL MATCH", 1));
        }
        return new Text(text.toString(), output());
    }

    private String star() {
        String leg = "-[" + pick(TYPES) + "]" + pick(List.of("-", "->")) + "(" + pick(LABELS) + ")";
        nodes.add("c");
        return "MATCH " + String.join(", ", Collections.nCopies(2 + random.nextInt(3), "(c)" + leg));
    }

    private String clause(String keyword, int pathCount) {
        StringJoiner text = new StringJoiner(", ", keyword + " ", "");
        for (int i = 0; i < pathCount; i++) {
            text.add(path(pathCount == 1 && nodes.isEmpty() ? 3 : 2));
        }
        StringJoiner where = new StringJoiner(" AND ", " WHERE ", "").setEmptyValue("");
        for (int i = random.nextInt(4); i > 0 && !chance(4); i--) {
            where.add(condition());
        }
        return text + where.toString();
    }

    private String path(int mostSteps) {
        StringBuilder text = new StringBuilder(node(!nodes.isEmpty() && !chance(5)));
        int steps = chance(8) ? 0 : 1 + random.nextInt(mostSteps);
        for (int i = 0; i < steps; i++) {
            text.append(step()).append(node(chance(5)));
        }
        return chance(8) ? name("p", paths) + " = " + text : text.toString();
    }

    private String node(boolean isKnown) {
        if (isKnown) {
            return "(" + pick(nodes) + (chance(8) ? pick(LABELS) : "") + ")";
        }
        return "(" + (nodes.isEmpty() || !chance(5) ? name("n", nodes) : "") + pick(LABELS)
                + (chance(15) ? " {w: 1}" : "") + ")";
    }

    private String step() {
        boolean repeats = routes < 2 && chance(4);
        routes += repeats ? 1 : 0;
        if (repeats && usesQuantifiers) {
            int own = names++;
            String second = chance(2) ? "" : "-[:T]-()";
            return " ((x%d)-[y%d%s]->(z%d)%s WHERE %s){%s} "
                    .formatted(
                            own,
                            own,
                            pick(TYPES),
                            own,
                            second,
                            pick(List.of("x#.w <= z#.w", "y#.t > 0", "x# <> z#"))
                                    .replace("#", "" + own),
                            pick(List.of("0,2", "1,2", "1,", "2,3")));
        }
        String length = repeats ? pick(LENGTHS) : "";
        // Trails without a direction are too many.
        int direction = random.nextInt(length.endsWith("*") || length.endsWith("..") ? 2 : 3);
        String detail = "[" + (chance(2) ? "" : repeats ? name("e", lists) : name("r", relationships)) + pick(TYPES)
                + length + "]";
        return direction == 0 ? "-" + detail + "->" : direction == 1 ? "<-" + detail + "-" : "-" + detail + "-";
    }

    private String condition() {
        List<String> forms = new ArrayList<>(List.of(
                "N <> N",
                "N <> N",
                "N = N",
                "N.w < N.w",
                "N.w = N.w",
                "N.w > 0",
                "N.i IN [0, 2, 3, 5, 6]",
                "N.w IS NULL",
                "NOT (N)-[:T]->(N)",
                "NOT (N)--(N)",
                "(N)-[:T]-(N)",
                "(N.w = 1 OR N:A)",
                "EXISTS { (N)-[:T*]->(N) }",
                "NOT EXISTS { (N)-[*]-(:B {w: 1}) }",
                "EXISTS { (N)-[*2..]->(:A) }",
                "COUNT { (N)-->()<--(N) } >= 2",
                "COUNT { MATCH (N)--(q) RETURN DISTINCT q } > 2",
                "COUNT { (N)-[*1..2]-() } % 2 = 0",
                "EXISTS { MATCH (N)<-[q]-() WITH sum(q.t) AS s WHERE s > 4 RETURN s }",
                "COUNT { MATCH (N)-[q]-(u) WITH u, count(q) AS k WHERE k > 1 RETURN u } = 1",
                "size([(N)-[q:T]->(u) WHERE q.t > 1 | u]) = 1",
                "2 IN [(N)--(u) | u.w]"));
        if (!relationships.isEmpty()) {
            for (int i = 0; i < 2; i++) {
                forms.addAll(List.of(
                        "R.t < R.t",
                        "R.t <= R.t + 1",
                        "R.t > 1",
                        "1 <= R.t < 4",
                        "R.f >= 0.5 * R.f",
                        "R.t = R.t",
                        "R <> R",
                        "R.t <= N.w",
                        "COUNT { (N)-[q]-() WHERE q.t > R.t } > 1"));
            }
        }
        if (!lists.isEmpty()) {
            for (int i = 0; i < 2; i++) {
                forms.addAll(List.of(
                        "all(j IN range(1, size(L) - 1) WHERE L[j - 1].t < L[j].t)",
                        "all(j IN range(0, size(L) - 2) WHERE L[j].t >= L[j + 1].t) AND L[-1].t >= L[0].t - 2",
                        "all(j IN range(1, size(L) - 1) WHERE L[j - 1].t <= L[j].t) AND last(L).t <= head(L).t + 2",
                        "L[0].t > 1",
                        "L[size(L) - 1].t <= N.w",
                        "reduce(s = 0, q IN L | s + q.t) < 6",
                        "size(L) < 3",
                        "all(q IN L WHERE q.t >= N.w)",
                        "any(q IN L WHERE q.t = 2)"));
            }
        }
        return filled(pick(forms));
    }

    /** Each N and R is any node or relationship, and every L is the same list. */
    private String filled(String form) {
        String text = lists.isEmpty() ? form : form.replaceAll("\\bL\\b", pick(lists));
        return java.util.regex.Pattern.compile("\\b[NRP]\\b")
                .matcher(text)
                .replaceAll(found ->
                        pick(found.group().equals("N") ? nodes : found.group().equals("R") ? relationships : paths));
    }

    private String value() {
        List<String> forms =
                new ArrayList<>(List.of("N", "N", "N", "N.w", "N.m", "[N, N]", "N.w + 1", "COUNT { (N)-->() }"));
        forms.addAll(relationships.isEmpty() ? List.of() : List.of("R", "R.t", "type(R)"));
        forms.addAll(lists.isEmpty() ? List.of() : List.of("L", "size(L)"));
        forms.addAll(paths.isEmpty() ? List.of() : List.of("P", "length(P)"));
        return filled(pick(forms));
    }

    private String aggregate() {
        String number = filled(relationships.isEmpty() || chance(3) ? "N.w" : pick(List.of("R.t", "R.f")));
        return pick(List.of(
                        "count(*)",
                        "count(*)",
                        "count(*)",
                        "count(V)",
                        "count(DISTINCT V)",
                        "count(DISTINCT V)",
                        "sum(#)",
                        "sum(#)",
                        "sum(DISTINCT #)",
                        "avg(#)",
                        "min(#)",
                        "max(V)",
                        "size(collect(V))",
                        "size(collect(DISTINCT V))",
                        "1 + count(*)"))
                .replace("V", value())
                .replace("#", number);
    }

    private String output() {
        List<String> columns = new ArrayList<>();
        StringJoiner items = new StringJoiner(", ");
        int totals = chance(3) ? 0 : chance(4) ? 2 : 1;
        int keys = totals == 0 ? 1 + random.nextInt(2) : chance(2) ? 0 : chance(3) ? 2 : 1;
        for (int i = 0; i < keys + totals; i++) {
            items.add((i < keys ? value() : aggregate()) + " AS " + name("c", columns));
        }
        String first = (totals == 0 && chance(2) ? "DISTINCT " : "") + items;
        if (chance(4)) {
            String last = columns.get(columns.size() - 1);
            return "WITH " + first
                    + (chance(2) ? "" : " WHERE " + last + pick(List.of(" IS NOT NULL", " IS NULL", " IN [1, 2, 3]")))
                    + " RETURN "
                    + pick(List.of("count(*)", "count(DISTINCT #) AS k", "*", "DISTINCT #", "#, count(*) AS k"))
                            .replace("#", pick(columns));
        }
        // Every column is a sort key, so that a limit leaves no choice.
        String order = columns.stream()
                .map(column -> column + (chance(2) ? " DESC" : ""))
                .collect(Collectors.joining(", "));
        return "RETURN " + first
                + (chance(4)
                        ? " ORDER BY " + order + (chance(3) ? " SKIP 1" : "") + " LIMIT " + random.nextInt(6)
                        : "");
    }

    /** Whether there are so few matches that listing them all is quick. */
    public static boolean isSmall(Text text, GraphSet graph) {
        Options options = new Options()
                .injectivity(Injectivity.RELATIONSHIPS)
                .parallel(Parallel.EACH)
                .limit(MOST_MATCHES);
        return new Scan(graph, PatternText.parse(text.pattern()), options)
                .count()
                .complete();
    }

    private String name(String prefix, List<String> kind) {
        kind.add(prefix + names++);
        return kind.get(kind.size() - 1);
    }

    private boolean chance(int oneIn) {
        return random.nextInt(oneIn) == 0;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
