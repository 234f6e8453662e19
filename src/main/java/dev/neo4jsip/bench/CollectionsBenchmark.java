package dev.neo4jsip.bench;

import dev.neo4jsip.cli.BaseCommand;
import dev.neo4jsip.cli.TableFormat;
import dev.neo4jsip.cli.database.Database;
import dev.neo4jsip.cli.database.EmbeddedDatabase;
import dev.neo4jsip.cli.database.Importer;
import dev.neo4jsip.formats.GraphFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "collections", description = "Times sip.search, through Cypher, on the AIDS, PDBS, PCM and PPI sets.")
final class CollectionsBenchmark extends BaseCommand {
    private static final String SEARCH = "CALL sip.search($pattern, $config) YIELD graph RETURN collect(graph)";

    @Option(names = "--data", paramLabel = "DIR", description = "The benchmark data. Default: ../shared/data.")
    private Path data = BenchmarkData.configured().folder();

    @Option(names = "--sets", paramLabel = "NAME", split = ",", description = "Default: aids,pdbs,pcm,ppi.")
    private List<String> sets = List.of("aids", "pdbs", "pcm", "ppi");

    @Override
    public Integer call() {
        List<List<@Nullable Object>> rows = new ArrayList<>();
        int wrong = 0;
        for (String name : sets) {
            QuerySet set = QuerySet.read(new BenchmarkData(data), name);
            try (Database database = EmbeddedDatabase.temporary(EmbeddedDatabase.NO_BOLT)) {
                Importer importer = new Importer(database, elements -> {});
                GraphFile.forEach(set.graphs(), null, importer::add);
                importer.flush();
                for (QuerySet.Query query : set.queries()) {
                    Map<String, Object> config = Map.of("graphProperty", "graph", "timeoutMs", 20_000);
                    long startedAt = System.nanoTime();
                    Object found = database.query(
                                    SEARCH, Map.of("pattern", CypherText.pattern(query.pattern()), "config", config))
                            .rows()
                            .get(0)
                            .get(0);
                    long millis = (System.nanoTime() - startedAt) / 1_000_000;
                    boolean right = query.expected() == null || query.expected().equals(found);
                    wrong += right ? 0 : 1;
                    String verdict = query.expected() == null ? "unchecked" : right ? "right" : "WRONG";
                    rows.add(List.of(name, query.pattern().name(), millis, verdict));
                }
            }
        }
        TableFormat.TABLE.print(new Database.Table(List.of("Set", "Query", "ms", "Answer"), rows), out());
        return wrong == 0 ? 0 : 1;
    }
}
