package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.testing.Neo4jTest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Random patterns that mix paths, subqueries and functions give the rows of {@code MATCH} whose nodes differ. */
class LanguageAgainstMatchTest extends Neo4jTest {
    private static final int PATTERNS = Integer.getInteger("sip.patterns", 20);

    // In these, # is the number of the path. Neo4j does not take both kinds in one clause.
    private static final List<String> VARIABLE_LENGTH =
            List.of("-[r#*1..2]->", "-[r#:R*0..2]->", "<-[r#:R|S*1..3]-", "-[r#*2]-", "-[r#*..2 {t: 1}]-");
    private static final List<String> QUANTIFIED = List.of(
            "-[r#:S]->{0,1}",
            "-[r# WHERE r#.t > 0]->{1,3}",
            " ((s#)-[r#]->(e#) WHERE s#.t <= e#.t OR r#.x = 1){1,2} ",
            " ((s#:A)-[r#]-(e#)){,2} ",
            " ((s#)-[r#]->(e#) WHERE EXISTS { (e#)-[:S]-() }){1,2} ",
            " (()-[r#:R]->()<--()){1} ");

    /** In each, @ and ^ are the ends of the path. */
    private static final List<String> CONDITIONS = List.of(
            "all(r IN r# WHERE r.t >= 1)",
            "any(r IN r# WHERE r.x = 1)",
            "none(r IN relationships(p#) WHERE type(r) = 'S' AND r.t = 2)",
            "single(n IN nodes(p#) WHERE n:A)",
            "all(i IN range(0, size(r#) - 2) WHERE r#[i].t <= r#[i + 1].t)",
            "reduce(sum = 0, r IN r# | sum + coalesce(r.t, 1)) < 3",
            "size([n IN nodes(p#)[1..] WHERE n.x IS NULL]) <> 1",
            "head(r#).t <> last(r#).t",
            "length(p#) % 2 = 0",
            "startNode(r#[0]) = @",
            "(@)-[:S]->()",
            "NOT (^)-[{t: 2}]->(@)",
            "NOT EXISTS { (@)-->(o:B)-->(^) WHERE o.t > @.t }",
            "EXISTS { (^)-[:R*]->(@) }",
            "NOT (@)-[:S*2..]-(:A)",
            "COUNT { (@)--() } > COUNT { (^)-[:R]-() } + 1",
            "COUNT { MATCH (^)-[*1..2]->(o) WHERE o.x <> 1 } < 4",
            "@ < ^",
            "id(@) >= id(^)",
            "@.s =~ '(?i)a.*'",
            "toUpper(@.s) CONTAINS toUpper(left(^.s, 1))",
            "CASE WHEN @.x IS NULL THEN ^.t ELSE abs(@.t - 2) END = 1",
            "toInteger(@.x) = toInteger(^.x)",
            "'A' IN labels(^)",
            "@.d.year <= ^.d.year");

    private static final List<Map<String, Object>> SOURCES =
            List.of(Map.of(), Map.of("cache", false), Map.of("snapshot", "all"));

    private final Random random = new Random();

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void agree(long seed) {
        random.setSeed(seed);
        storeRandomGraph();
        DATABASE.query(
                "CALL sip.snapshot.create('all', {nodeProperties: ['t', 'x', 's', 'd'], relationshipProperties: ['t', 'x']})");
        int withRows = 0;
        for (int round = 0; round < PATTERNS; round++) {
            List<List<String>> ends = new ArrayList<>(List.of(List.of("a", pick(List.of("a", "b", "b")))));
            if (random.nextBoolean()) {
                ends.add(List.of(ends.get(0).get(1), pick(List.of("a", "c"))));
            }
            String pattern = randomPattern(ends);
            String sequences = ends.size() == 1 ? "[p0]" : "[p0, p1]";
            String row = " RETURN [p IN %s | [n IN nodes(p) | n.id]]";
            List<Object> expected =
                    column("MATCH " + pattern.replace("\n", " WITH * ") + row.formatted(sequences)).stream()
                            .distinct()
                            .filter(paths -> nodesDiffer((List<?>) paths, ends))
                            .toList();
            withRows += expected.isEmpty() ? 0 : 1;
            for (Map<String, Object> source : SOURCES) {
                Map<String, Object> call = Map.of("pattern", pattern, "config", source);
                String ours = "CALL sip.match($pattern, $config) YIELD paths"
                        + row.formatted(sequences.replace("p", "paths.p"));
                assertThat(column(ours, call))
                        .as("%s %s", pattern, source)
                        .containsExactlyInAnyOrderElementsOf(expected);
                assertThat(column("CALL sip.count($pattern, $config) YIELD count RETURN count", call))
                        .as("%s %s", pattern, source)
                        .containsExactly((long) expected.size());
            }
        }
        assertThat(withRows).isGreaterThan(PATTERNS / 3);
    }

    private String randomPattern(List<List<String>> ends) {
        List<String> middles = pick(List.of(VARIABLE_LENGTH, QUANTIFIED));
        List<String> paths = new ArrayList<>();
        List<String> conditions = new ArrayList<>();
        for (int i = 0; i < ends.size(); i++) {
            paths.add(fill("p# = (@" + pick(List.of("", "", ":A")) + ")" + pick(middles) + "(^)", i, ends.get(i)));
            for (int left = random.nextInt(3); left > 0; left--) {
                conditions.add(fill(pick(CONDITIONS), i, ends.get(i)));
            }
        }
        return String.join(", ", paths)
                + (conditions.isEmpty() ? "" : "\nWHERE " + String.join(pick(List.of(" AND ", " OR ")), conditions));
    }

    private static String fill(String text, int path, List<String> ends) {
        return text.replace("#", Integer.toString(path))
                .replace("@", ends.get(0))
                .replace("^", ends.get(1));
    }

    /** Names that an empty path joins are one node. Apart from those, no stored node may serve twice. */
    private static boolean nodesDiffer(List<?> paths, List<List<String>> ends) {
        Map<String, Object> named = new HashMap<>();
        Map<String, Set<String>> joined = new HashMap<>();
        List<Object> images = new ArrayList<>();
        for (int i = 0; i < ends.size(); i++) {
            List<?> path = (List<?>) paths.get(i);
            named.put(ends.get(i).get(0), path.get(0));
            named.put(ends.get(i).get(1), path.get(path.size() - 1));
            ends.get(i).forEach(name -> joined.putIfAbsent(name, Set.of(name)));
            if (path.size() == 1) {
                Set<String> both = ends.get(i).stream()
                        .flatMap(name -> joined.get(name).stream())
                        .collect(Collectors.toSet());
                both.forEach(name -> joined.put(name, both));
            } else {
                images.addAll(path.subList(1, path.size() - 1));
            }
        }
        new HashSet<>(joined.values())
                .forEach(names -> images.add(named.get(names.iterator().next())));
        return new HashSet<>(images).size() == images.size();
    }

    private void storeRandomGraph() {
        List<String> parts = new ArrayList<>();
        for (int i = 0; i < 7; i++) {
            parts.add("(n%d%s {id: %d, %s, s: %s, d: %s})"
                    .formatted(
                            i,
                            pick(List.of(":A", ":A", ":B", ":A:B", "")),
                            i,
                            randomProperties(),
                            pick(List.of("null", "'Ab'", "'ba'", "'c'")),
                            pick(List.of("null", "date('2020-01-01')", "datetime('2021-06-01T10:00Z')"))));
        }
        for (int i = 0; i < 14; i++) {
            int from = random.nextInt(7);
            int to = random.nextInt(7);
            for (int copies = pick(List.of(1, 1, 2)); copies > 0; copies--) {
                parts.add("(n%d)-[:%s {%s}]->(n%d)".formatted(from, pick(List.of("R", "S")), randomProperties(), to));
            }
        }
        DATABASE.query("CREATE " + String.join(", ", parts));
    }

    private String randomProperties() {
        return "t: %s, x: %s"
                .formatted(
                        pick(List.of("null", "0", "1", "1", "2")),
                        pick(List.of("null", "1", "1.0", "2.5", "'1'", "true")));
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
