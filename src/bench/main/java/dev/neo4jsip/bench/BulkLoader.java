package dev.neo4jsip.bench;

import dev.neo4jsip.database.EmbeddedDatabase;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.neo4j.cli.AdminTool;
import org.neo4j.cli.ExecutionContext;
import org.neo4j.io.fs.DefaultFileSystemAbstraction;

/** Makes a database with Neo4j's offline importer, which takes seconds for what transactions take minutes to store. */
final class BulkLoader {
    private final Path home;
    private final Writer nodes;
    private final Writer relationships;

    /** The headers name the property columns, in the importer's notation. Each is empty or starts with a comma. */
    BulkLoader(Path home, String nodeHeader, String relationshipHeader) throws IOException {
        this.home = Files.createDirectories(home);
        nodes = Files.newBufferedWriter(home.resolve("nodes.csv"));
        relationships = Files.newBufferedWriter(home.resolve("relationships.csv"));
        nodes.write(":ID,:LABEL" + nodeHeader + "\n");
        relationships.write(":START_ID,:END_ID,:TYPE" + relationshipHeader + "\n");
    }

    void node(long id, String label, String values) {
        write(nodes, id + "," + label + values + "\n");
    }

    void relationship(long from, long to, String type, String values) {
        write(relationships, from + "," + to + "," + type + values + "\n");
    }

    EmbeddedDatabase load() throws IOException {
        nodes.close();
        relationships.close();
        Path conf = Files.createDirectories(home.resolve("conf"));
        Files.writeString(conf.resolve("neo4j.conf"), "dbms.usage_report.enabled=false\n");
        ByteArrayOutputStream log = new ByteArrayOutputStream();
        PrintStream printer = new PrintStream(log, true, StandardCharsets.UTF_8);
        int exitCode = AdminTool.execute(
                new ExecutionContext(home, conf, printer, printer, new DefaultFileSystemAbstraction()),
                "database",
                "import",
                "full",
                "--id-type=integer",
                "--report-file=" + home.resolve("report"),
                "--nodes=" + home.resolve("nodes.csv"),
                "--relationships=" + home.resolve("relationships.csv"));
        if (exitCode != 0) {
            throw new IOException("The bulk import failed: " + log.toString(StandardCharsets.UTF_8));
        }
        Files.delete(home.resolve("nodes.csv"));
        Files.delete(home.resolve("relationships.csv"));
        EmbeddedDatabase database = EmbeddedDatabase.open(home, EmbeddedDatabase.NO_BOLT);
        database.query("CALL db.awaitIndexes(600)");
        return database;
    }

    private static void write(Writer file, String line) {
        try {
            file.write(line);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
