package dev.neo4jsip.bench;

import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.neo4jsip.database.EmbeddedDatabase;
import dev.neo4jsip.importer.Script;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import picocli.CommandLine.Command;

@Command(
        name = "bank",
        description =
                "Times a bank's questions about its payments against tuned Cypher, and small queries against MATCH.")
final class BankBenchmark extends TotalsBenchmark {
    private static final long MULTIPLIER = 2_654_435_761L;
    private static final String QUESTIONS = "Question";
    private static final String SMALL = "Small query";
    private static final String OTHERS = "Pasted query";

    /** Each takes {@code MATCH} a few milliseconds at most. */
    private static final Map<String, String> SMALL_QUERIES = new TreeMap<>(Map.of(
            "one account's inflow", "MATCH (a:Account {id: 40})<-[x:PAID]-() RETURN sum(x.amount) AS count",
            "payees of payees",
                    "MATCH (a:Account {id: 300})-[:PAID]->()-[:PAID]->(c) RETURN count(DISTINCT c) AS count",
            "largest payment to a hub",
                    "MATCH (a:Account {id: 1})<-[x:PAID]-(b) RETURN b.id AS count, x.amount AS amount ORDER BY amount DESC, count LIMIT 1",
            "paths of up to three", "MATCH (a:Account {id: 2000})-[:PAID*1..3]->(b) RETURN count(*) AS count",
            "groups with members",
                    "MATCH (g:Group) OPTIONAL MATCH (g)<-[:MemberOf]-(u:User) RETURN count(u) AS count"));

    /** Both sides run the same text. */
    private static final Map<String, String> PASTED_QUERIES = new TreeMap<>(
            Map.of(
                    "money two hops on",
                            "MATCH (a:Account)-[:PAID]->(b)-[y:PAID]->(c) WITH a, sum(y.amount) AS s RETURN max(s) AS count",
                    "busiest pair",
                            "MATCH (a:Account)-[x:PAID]->(b) RETURN sum(x.amount) AS count, a.id AS payer, b.id AS payee ORDER BY count DESC LIMIT 1",
                    "passed on within an hour",
                            "MATCH (a)-[x:PAID]->(b)-[y:PAID]->(c) WHERE x.t < y.t <= x.t + 3600 AND y.amount <= x.amount RETURN sum(y.amount) AS count",
                    "triangles", "MATCH (a:Account)-[:PAID]->(b)-[:PAID]->(c)-[:PAID]->(a) RETURN count(*) AS count",
                    "reach in two hops",
                            "MATCH (a:Account)-[:PAID]->()-[:PAID]->(c) WITH a, count(DISTINCT c) AS n RETURN sum(n) AS count"));

    /** {@code count} is the answer with seed 0. */
    record Question(String name, String query, String match, long count) {}

    BankBenchmark() {
        super("bank");
    }

    static List<Question> questions() throws IOException {
        try (MappingIterator<Question> questions =
                new ObjectMapper().readerFor(Question.class).readValues(Script.resource("bank/questions.jsonl"))) {
            return questions.readAll();
        }
    }

    static void store(EmbeddedDatabase database, long seed) {
        Script.statements(Script.resource("bank/setup.cypher"))
                .forEach(statement ->
                        database.query(statement, Map.of("multiplier", MULTIPLIER + 2 * (seed % 1_000_000))));
    }

    @Override
    void measure(Path scratch) throws IOException {
        progress("Generating the graph");
        try (EmbeddedDatabase database = EmbeddedDatabase.open(scratch, EmbeddedDatabase.NO_BOLT)) {
            store(database, seed);
            TimedCypher cypher = new TimedCypher(database, timeout);
            for (Question question : questions()) {
                compare(
                        QUESTIONS,
                        question.name(),
                        seed == 0 ? Long.toString(question.count()) : null,
                        cypher,
                        question.query(),
                        Map.of(MATCH, side(cypher, question.match(), 1)));
            }
            SMALL_QUERIES.forEach((name, query) -> comparePasted(SMALL, name, query, cypher));
            PASTED_QUERIES.forEach((name, query) -> comparePasted(OTHERS, name, query, cypher));
        }
        List.of(QUESTIONS, SMALL, OTHERS).forEach(group -> summarise(group, List.of(MATCH)));
    }

    private void comparePasted(String group, String name, String query, TimedCypher cypher) {
        compare(
                group,
                name,
                null,
                cypher,
                call(query),
                Map.of(MATCH, side(cypher, "CALL () { " + query + " } RETURN count", 1)));
    }
}
