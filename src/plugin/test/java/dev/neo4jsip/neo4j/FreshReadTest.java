package dev.neo4jsip.neo4j;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.neo4j.kernel.KernelSession;
import dev.neo4jsip.neo4j.read.Anchors;
import dev.neo4jsip.neo4j.read.Needs;
import dev.neo4jsip.neo4j.read.Scope;
import dev.neo4jsip.neo4j.read.SnapshotReader;
import dev.neo4jsip.pattern.Injectivity;
import dev.neo4jsip.pattern.LabelExpression;
import dev.neo4jsip.pattern.Pattern;
import dev.neo4jsip.pattern.PatternBuilder;
import dev.neo4jsip.pattern.text.PatternText;
import dev.neo4jsip.scan.Options;
import dev.neo4jsip.scan.Scan;
import dev.neo4jsip.testing.Neo4jTest;
import dev.neo4jsip.testing.Oracle;
import dev.neo4jsip.testing.PlainGraph;
import dev.neo4jsip.testing.RandomCases;
import dev.neo4jsip.testing.Sessions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.neo4j.graphdb.Transaction;

/** A fresh call reads little, and however it reads, it loses no match. */
class FreshReadTest extends Neo4jTest {
    private static final Scope EVERYTHING = new Scope(null, null, null, null, null);

    @BeforeAll
    static void createIndexes() {
        DATABASE.query("CREATE INDEX byX FOR (n:A) ON n.x");
        DATABASE.query("CREATE INDEX byGraph FOR (n:A) ON n.g");
        DATABASE.query("CALL db.awaitIndexes()");
    }

    @AfterAll
    static void dropIndexes() {
        DATABASE.query("DROP INDEX byX");
        DATABASE.query("DROP INDEX byGraph");
    }

    @Test
    void readsOnlyWhatThePatternCanTouch() {
        DATABASE.query("""
                UNWIND range(0, 999) AS i
                CREATE (a:A {x: i, g: i})-[:R]->(b:B {g: i})-[:R]->(:C {g: i}), (a)-[:S]->(b)""");
        assertThat(size("(:A)-[:R]->(:B)", EVERYTHING)).containsExactly(2000, 1000);
        assertThat(size("(:A {x: 7})-[:R]->()-[:R]->()", EVERYTHING)).containsExactly(3, 2);
        assertThat(size("(:A {x: -1})--()", EVERYTHING)).containsExactly(0, 0);
        assertThat(size("(:A)", new Scope(null, null, "g", null, Set.of(3L, 4L))))
                .containsExactly(2, 0);
        assertThat(size("(:A {x: 7}), (:C)", EVERYTHING)).containsExactly(2000, 0);
    }

    @Test
    void pinnedAndUnpinnedReadsAgreeWithExhaustiveSearch() {
        long total = 0;
        for (long seed = 0; seed < 40; seed++) {
            emptyTheDatabase();
            RandomCases cases = new RandomCases(seed);
            PlainGraph graph = cases.graph(12, 0.35);
            store(graph, 0);
            for (int i = 0; i < 12; i++) {
                PatternBuilder builder = cases.patternBuilder(1 + i % 4, 0.7);
                if (i % 3 != 0) {
                    builder.node("n0", new LabelExpression.Name("A"), Map.of("x", 1L));
                }
                Pattern pattern = builder.build();
                if (pattern.nodes().get(0).properties().values().stream().anyMatch(Objects::isNull)) {
                    continue;
                }
                boolean induced = cases.chance(0.4);
                int expected = new Oracle(pattern, graph, induced, Injectivity.INJECTIVE)
                        .matches()
                        .size();
                Scan scan = new Scan(read(pattern, EVERYTHING, induced), pattern, new Options().induced(induced));
                assertThat(scan.count().matches())
                        .as("seed %d, pattern %d", seed, i)
                        .isEqualTo(expected);
                total += i % 3 != 0 ? expected : 0;
            }
        }
        assertThat(total).isGreaterThan(500);
    }

    private static List<Integer> size(String pattern, Scope scope) {
        GraphSet graphs = read(PatternText.parse(pattern), scope, false);
        return List.of(graphs.vertexCount(), graphs.relationshipCount());
    }

    private static GraphSet read(Pattern pattern, Scope scope, boolean induced) {
        try (Transaction transaction = DATABASE.service().beginTx()) {
            KernelSession session = Sessions.of(DATABASE.service(), transaction);
            return new SnapshotReader(transaction, session, scope, Needs.of(pattern, induced, false), Guard.NONE)
                    .readFor(pattern, new Anchors(transaction, session, pattern, Map.of(), Guard.NONE).all());
        }
    }
}
