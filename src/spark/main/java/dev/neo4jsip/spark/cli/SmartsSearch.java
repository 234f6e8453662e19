package dev.neo4jsip.spark.cli;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.explode;

import dev.neo4jsip.pattern.MapReader;
import dev.neo4jsip.spark.SmilesTable;
import java.io.PrintWriter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@code search --smarts}: one query or a file of them, against a table of SMILES. */
final class SmartsSearch {
    private static final String KEY_SETTING = "graphProperty";
    private static final String USUAL_KEY = "graph";

    private final PatternList queries;
    private final MoleculeRows source;
    private final Map<String, Object> config;
    private final Column key;

    SmartsSearch(PatternList queries, MoleculeRows source, Map<String, Object> settings) {
        this.queries = queries;
        this.source = source;
        config = new HashMap<>(settings);
        config.remove(KEY_SETTING);
        String name = new MapReader("--config", settings, IllegalArgumentException::new).text(KEY_SETTING);
        if (name == null) {
            name = List.of(source.rows().columns()).contains(USUAL_KEY) ? USUAL_KEY : source.column();
        }
        key = column(name);
    }

    void write(String folder) {
        find().write().parquet(folder);
    }

    /** Prints each hit's key, after its query's name if there are several. */
    void print(PrintWriter out) {
        Dataset<Row> hits = find();
        Dataset<Row> lines = queries.areNamed()
                ? hits.select(explode(col("names")), key).toDF("query", "key")
                : hits.select(key).toDF("key");
        lines.repartition(1)
                .sortWithinPartitions(lines.columns()[0], "key")
                .toLocalIterator()
                .forEachRemaining(line -> out.println(line.mkString("\t")));
    }

    /** Takes a pass of its own over the molecules. */
    void listUnreadable(PrintWriter err) {
        SmilesTable.of(source.rows().select(key, column(source.column())).toDF("key", "smiles"), "smiles")
                .invalid(Map.of())
                .toLocalIterator()
                .forEachRemaining(row -> err.println("Skipped " + row.get(0) + ": " + row.getAs("error")));
    }

    private static Column column(String name) {
        return col("`" + name.replace("`", "``") + "`");
    }

    private Dataset<Row> find() {
        SmilesTable table = SmilesTable.of(source.rows(), source.column());
        return queries.areNamed()
                ? table.screen(queries.texts(), config)
                : table.search(queries.texts().values().iterator().next(), config);
    }
}
