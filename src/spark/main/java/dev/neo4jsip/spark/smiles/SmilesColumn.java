package dev.neo4jsip.spark.smiles;

import dev.neo4jsip.chem.molecule.InvalidMolecule;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;

/** Where a table has its SMILES, among the columns with these names. */
public record SmilesColumn(List<String> names, int position) implements Serializable {
    private static final int MOST_CELLS_SHOWN = 4;

    /** As in Spark, the name's case counts only where two columns differ in nothing else. */
    public static SmilesColumn of(StructType schema, String name) {
        List<String> names = List.of(schema.fieldNames());
        List<String> fitting = names.stream()
                .filter(names.contains(name) ? name::equals : name::equalsIgnoreCase)
                .toList();
        if (fitting.size() != 1) {
            throw new IllegalArgumentException(
                    "The table must have one column '" + name + "' for the SMILES, but has " + names);
        }
        int position = names.indexOf(fitting.get(0));
        DataType type = schema.fields()[position].dataType();
        if (!(type instanceof StringType)) {
            throw new IllegalArgumentException(
                    "The column '" + name + "' must hold SMILES as strings, but holds " + type.simpleString());
        }
        return new SmilesColumn(names, position);
    }

    /** A row has no number in Spark, so its first other cells stand for it. */
    String describe(Row row) {
        return IntStream.range(0, names.size())
                .filter(cell -> cell != position || names.size() == 1)
                .limit(MOST_CELLS_SHOWN)
                .mapToObj(cell -> names.get(cell) + ": " + show(row, cell))
                .collect(Collectors.joining(", ", "the row {", "}"));
    }

    private static String show(Row row, int cell) {
        Object value = row.get(cell);
        return value == null || value instanceof Number
                ? String.valueOf(value)
                : InvalidMolecule.quote(value.toString());
    }
}
