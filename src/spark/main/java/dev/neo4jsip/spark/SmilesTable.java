package dev.neo4jsip.spark;

import dev.neo4jsip.spark.smiles.SmilesColumn;
import dev.neo4jsip.spark.smiles.SmilesRequest;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * A table with a molecule in each row, searched as the {@code sip.chem.*} procedures search nodes.
 *
 * <pre>{@code
 * Dataset<Row> phenols = SmilesTable.of(compounds, "smiles").search("c[OH]");
 * }</pre>
 *
 * Queries and config are checked at the call, and the search runs when its DataFrame is read. Each search parses the SMILES
 * again, so ask many queries with one {@link #screen}. A row whose SMILES is null is in no result. The Chemistry Development
 * Kit must be on the class path.
 */
public final class SmilesTable {
    private final Dataset<Row> rows;
    private final SmilesColumn column;

    private SmilesTable(Dataset<Row> rows, SmilesColumn column) {
        this.rows = rows;
        this.column = column;
    }

    public static SmilesTable of(Dataset<Row> rows, String smilesColumn) {
        return new SmilesTable(rows, SmilesColumn.of(rows.schema(), smilesColumn));
    }

    public Dataset<Row> search(String query) {
        return search(query, Map.of());
    }

    /** The rows that contain a query. */
    public Dataset<Row> search(String query, Map<String, ?> config) {
        return SmilesRequest.search(column, query, config).run(rows);
    }

    /** The rows that contain any of some queries, with the sorted names of those in the added column {@code names}. */
    public Dataset<Row> screen(Map<String, String> queries, Map<String, ?> config) {
        return SmilesRequest.screen(column, queries, config).run(rows);
    }

    /** The rows whose SMILES cannot be read, with the cause in the added column {@code error}. */
    public Dataset<Row> invalid(Map<String, ?> config) {
        return SmilesRequest.invalid(column, config).run(rows);
    }
}
