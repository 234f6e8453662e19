package dev.neo4jsip.cli;

import dev.neo4jsip.command.BaseCommand;
import dev.neo4jsip.command.ReadingFlags;
import dev.neo4jsip.database.Database;
import dev.neo4jsip.database.DatabaseException;
import dev.neo4jsip.database.Importer;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.FormatException;
import dev.neo4jsip.formats.GraphFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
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

    private long graphs;
    private long vertices;
    private long edges;
    private long repeatedEdges;

    @Override
    public Integer call() {
        database.check();
        forEachGraph(graph -> {
            graphs++;
            vertices += graph.vertexCount();
            edges += graph.edgeCount();
            repeatedEdges += graph.repeatedEdges();
        });
        if (skip < 0 || graphs == 0) {
            throw misuse("--skip must be at least 0, and less than the number of graphs in the files");
        }
        try (ShutdownWatch shutdown = new ShutdownWatch();
                Database opened = database.open()) {
            return store(new Importer(opened, new Progress(err(), "Importing", vertices + edges)::advance), shutdown);
        }
    }

    private int store(Importer importer, ShutdownWatch shutdown) {
        try {
            forEachGraph(graph -> {
                shutdown.check();
                importer.add(graph);
            });
            importer.flush();
        } catch (DatabaseException | FormatException | CancellationException e) {
            long stored = importer.stored();
            err().println();
            err().println("sip: " + e.getMessage());
            err().println(
                            stored == 0
                                    ? "Nothing was stored."
                                    : "Stored " + stored + " of " + graphs + " graphs, each whole (graph "
                                            + importer.firstPosition() + " to "
                                            + (importer.firstPosition() + stored - 1)
                                            + "). To go on, run the same command with --skip " + (skip + stored));
            err().flush();
            return 1;
        }
        out().printf(
                        Locale.ROOT,
                        "Stored %d graphs (graph %d to %d) with %d nodes and %d relationships%n",
                        graphs,
                        importer.firstPosition(),
                        importer.firstPosition() + graphs - 1,
                        vertices,
                        edges);
        if (repeatedEdges > 0) {
            err().println(repeatedEdges
                    + " edges were listed again and stored once. If a,b and b,a are different edges, name a"
                    + " directed --format.");
        }
        return 0;
    }

    private void forEachGraph(Consumer<FileGraph> action) {
        long position = 0;
        for (Path file : files) {
            try (GraphFile opened = GraphFile.open(file, reading.options())) {
                for (FileGraph graph = opened.next(); graph != null; graph = opened.next()) {
                    if (position++ >= skip) {
                        action.accept(graph);
                    }
                }
            }
        }
    }
}
