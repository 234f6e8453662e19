package dev.neo4jsip.spark.cli;

import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import dev.neo4jsip.chem.search.MoleculeSet;
import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.formats.molecules.SmilesFile;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** A table of molecules that are not yet parsed, and the name of its column of SMILES. */
record MoleculeRows(Dataset<Row> rows, String column) {
    private static final String SMILES = "smiles";
    private static final StructType FILE_COLUMNS = new StructType()
            .add("graph", LongType)
            .add("graphName", StringType)
            .add("line", LongType)
            .add(SMILES, StringType);

    static MoleculeRows ofParquet(String place, ReadOptions options, SparkSession spark) {
        return new MoleculeRows(
                spark.read().parquet(place), Objects.requireNonNullElse(options.smilesColumn(), SMILES));
    }

    static MoleculeRows ofFile(Path file, ReadOptions options, Supplier<SparkSession> spark, Consumer<String> summary) {
        DriverParts<Row> parts = new DriverParts<>(spark, MoleculeSet.USUAL_SIZE);
        try (SmilesFile molecules =
                new SmilesFile(file, GraphFile.moleculeFormat(file, options, "--smarts"), options)) {
            long position = 0;
            for (SmilesFile.Entry next = molecules.next(); next != null; next = molecules.next()) {
                parts.add(RowFactory.create(position++, next.name(), (long) next.line(), next.smiles()), 1);
            }
            summary.accept(molecules.summary());
        }
        return new MoleculeRows(spark.get().createDataFrame(parts.finish(), FILE_COLUMNS), SMILES);
    }
}
