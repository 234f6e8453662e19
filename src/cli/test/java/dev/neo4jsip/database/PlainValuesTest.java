package dev.neo4jsip.database;

import static org.assertj.core.api.Assertions.assertThat;

import dev.neo4jsip.command.TableFormat;
import dev.neo4jsip.database.Database.Table;
import dev.neo4jsip.testing.Neo4jTest;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.Test;

class PlainValuesTest extends Neo4jTest {
    private static final List<String> STATEMENTS = List.of(
            "RETURN date('2024-05-01'), time('10:00+02:00'), localtime('10:00:01.5'), localdatetime('2024-05-01T10:00')",
            "RETURN datetime('2024-05-01T10:00Z'), datetime('2024-10-27T02:30+01:00[Europe/Berlin]')",
            "RETURN duration('P1Y2M3DT4H5M6.5S'), duration('PT-0.5S'), {a: [duration('PT0S')]}",
            "RETURN point({x: 1, y: 2}), point({x: 1, y: 2, z: 3}), [point({latitude: 1.5, longitude: 2})]",
            "RETURN 1e21, -0.0, 0.0 / 0, 1.0 / 0, 0.1, null, [], {}",
            "MATCH p = (a:A)<-[r]-(b) RETURN p, a, r, [b], a.bytes, a.narrow, a.narrows, a.letter, a.spans",
            "MATCH p = (:A) RETURN p",
            "CREATE p = (a:Gone {x: 1})-[r:R {y: 2}]->(b) DELETE r, a, b RETURN a, r, p",
            "CALL db.schema.visualization() YIELD nodes RETURN nodes",
            "MATCH (a:A) SET a.seen = true");

    @Test
    void embeddedAndRemotePrintTheSame() {
        DATABASE.query(
                """
                CREATE (a:B:A {spans: [duration('PT1.5S')], places: [point({x: 1, y: 2})]})<-[:R {on: date('2024-05-01')}]-()
                SET a += $odd""",
                Map.of(
                        "odd",
                        Map.of(
                                "bytes",
                                new byte[] {1, -2},
                                "narrow",
                                0.1f,
                                "narrows",
                                new float[] {0.1f},
                                "letter",
                                '=')));
        SoftAssertions softly = new SoftAssertions();
        try (Database remote = RemoteDatabase.connect(DATABASE.boltUri(), "neo4j", null)) {
            for (String cypher : STATEMENTS) {
                softly.assertThat(printed(remote.query(cypher))).as(cypher).isEqualTo(printed(DATABASE.query(cypher)));
            }
            assertThat(printed(remote.query("RETURN duration('PT90.5S'), point({x: 1, y: 2})")))
                    .contains("PT1M30.5S", "point({x: 1.0, y: 2.0, crs: 'cartesian'})");
        }
        softly.assertAll();
    }

    private static String printed(Table table) {
        StringWriter text = new StringWriter();
        for (TableFormat format : TableFormat.values()) {
            format.print(table, new PrintWriter(text));
        }
        return text.toString();
    }
}
