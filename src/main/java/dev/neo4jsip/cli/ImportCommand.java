package dev.neo4jsip.cli;

import dev.neo4jsip.cli.database.Database;
import dev.neo4jsip.cli.database.Importer;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.GraphFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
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

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "One of: ${COMPLETION-CANDIDATES}. Default: detected.")
    private @Nullable Format format;

    private long graphs;
    private long vertices;
    private long edges;

    @Override
    public Integer call() {
        database.check();
        forEachGraph(graph -> {
            graphs++;
            vertices += graph.vertexCount();
            edges += graph.edgeCount();
        });
        try (Database opened = database.open()) {
            Importer importer = new Importer(opened, new Progress(err(), "Importing", vertices + edges)::advance);
            forEachGraph(importer::add);
            importer.flush();
            out().printf(
                            Locale.ROOT,
                            "Stored %d graphs (graph %d to %d) with %d nodes and %d relationships%n",
                            graphs,
                            importer.firstPosition(),
                            importer.firstPosition() + graphs - 1,
                            vertices,
                            edges);
        }
        return 0;
    }

    private void forEachGraph(Consumer<FileGraph> action) {
        files.forEach(file -> GraphFile.forEach(file, format, action));
    }
}
