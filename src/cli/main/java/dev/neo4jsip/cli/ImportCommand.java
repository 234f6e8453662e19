package dev.neo4jsip.cli;

import dev.neo4jsip.console.BaseCommand;
import dev.neo4jsip.console.CommandRunner;
import dev.neo4jsip.console.ReadingFlags;
import dev.neo4jsip.database.Database;
import dev.neo4jsip.database.DatabaseException;
import dev.neo4jsip.database.Retries;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.formats.molecules.MoleculeTable;
import dev.neo4jsip.importer.ImportInput;
import dev.neo4jsip.importer.Importer;
import dev.neo4jsip.importer.Layout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "import",
        description = "Loads graph files into a database. Every file is checked before anything is stored.")
final class ImportCommand extends BaseCommand {
    @Parameters(paramLabel = "FILE", arity = "1..*", description = "Graph files, plain or gzip.")
    private List<Path> files = List.of();

    @Mixin
    private DatabaseChoice database;

    @Mixin
    private ReadingFlags reading;

    @Option(
            names = "--skip",
            paramLabel = "N",
            description = "Leaves out the first N graphs, to go on with an import that stopped.")
    private long skip;

    @Option(
            names = "--retries",
            paramLabel = "N",
            description = "How often to try again after a lost connection or a transient error. Default: 6.")
    private int retryLimit = 6;

    @Option(names = "--as-smiles", description = "Stores each molecule as one :Molecule node, for sip.chem.*.")
    private boolean asSmiles;

    private final List<MoleculeTable> tables = new ArrayList<>();
    private final ImportInput input = new ImportInput();
    private long graphsInFiles;
    private long elements;
    private long repeatedEdges;
    // One graph may be very large, so it is not read twice. Several need not fit in memory together.
    private @Nullable FileGraph onlyGraph;

    private long nextGraph;
    private long nodes;
    private long relationships;

    @Override
    public Integer call() {
        database.check();
        if (retryLimit < 0) {
            throw misuse("--retries must be at least 0");
        }
        if (asSmiles) {
            refuseWith("--as-smiles", "--source", "--target", "--type", "--nodes");
            files.forEach(this::readTable);
        }
        read(this::check, this::tell);
        if (skip < 0 || skip >= graphsInFiles) {
            throw misuse("--skip must be at least 0, and less than the number of graphs in the files");
        }
        tellRenamed("vertex property", input.renamedProperties());
        try (ShutdownWatch shutdown = new ShutdownWatch()) {
            Retries retries = new Retries(retryLimit, shutdown::check);
            try (Database opened = retries.run(database::open)) {
                Progress progress = new Progress(err(), "Importing", elements);
                return store(new Importer(opened, input.fingerprint(), skip, retries, progress::advance));
            } catch (CancellationException e) {
                tell("sip: interrupted before this run stored anything");
                return 1;
            }
        }
    }

    private void readTable(Path file) {
        MoleculeTable table = new MoleculeTable(
                file,
                GraphFile.moleculeFormat(file, reading.options(), "--as-smiles"),
                reading.options(),
                Layout.RESERVED);
        tell(table.summary());
        tellRenamed("field", table.renamedFields());
        tables.add(table);
    }

    private void tellRenamed(String kind, Map<String, String> renamed) {
        renamed.forEach((key, name) -> tell(
                "The " + kind + " '" + key + "' is stored as '" + name + "', since import sets '" + key + "' itself."));
    }

    private Layout layout() {
        return asSmiles ? Layout.MOLECULES : Layout.GRAPHS;
    }

    private void check(FileGraph graph) {
        input.add(graph);
        onlyGraph = graphsInFiles == 0 ? graph : null;
        if (graphsInFiles++ >= skip) {
            elements += (long) graph.vertexCount() + graph.edgeCount();
            repeatedEdges += graph.hasDirectedEdges() ? 0 : graph.repeatedEdges();
        }
    }

    private int store(Importer importer) {
        ImportReport report = new ImportReport(importer, layout(), skip, graphsInFiles - skip);
        if (report.isResumed()) {
            tell(report.resumption());
        }
        try {
            if (onlyGraph != null) {
                add(onlyGraph, importer);
            } else {
                read(graph -> add(graph, importer), summary -> {});
            }
            importer.storeRest();
        } catch (DatabaseException | IllegalArgumentException | CancellationException | OutOfMemoryError e) {
            tell(System.lineSeparator() + "sip: " + CommandRunner.explain(e));
            tell(report.failure());
            return 1;
        }
        out().println(report.success(nodes, relationships));
        out().flush();
        try {
            importer.forget();
        } catch (DatabaseException | CancellationException e) {
            tell("Everything is stored, but the first node may still have its sipImport properties: " + e.getMessage());
        }
        if (repeatedEdges > 0) {
            tell(repeatedEdges + " edges were listed again and stored once. If a,b and b,a are different edges, name a"
                    + " directed --format.");
        }
        return 0;
    }

    private void add(FileGraph graph, Importer importer) {
        long index = nextGraph++;
        if (index >= importer.start().graph()) {
            nodes += graph.vertexCount();
            relationships += graph.edgeCount();
        }
        if (index >= skip) {
            importer.add(graph, layout());
        }
    }

    private void read(Consumer<FileGraph> eachGraph, Consumer<String> eachSummary) {
        if (asSmiles) {
            tables.forEach(table ->
                    IntStream.range(0, table.size()).mapToObj(table::node).forEach(eachGraph));
        } else {
            files.forEach(file -> GraphFile.forEach(file, reading.options(), eachGraph, eachSummary));
        }
    }
}
