package dev.neo4jsip.importer;

import dev.neo4jsip.database.Database;
import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.graphs.GraphFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Loads the samples in {@code datasets/}. */
public final class Samples {
    private Samples() {}

    public static void load(Database database) {
        try {
            Path drugs = Files.createTempFile("neo4j-sip-drugs", ".geu");
            try {
                Files.writeString(drugs, Script.resource("datasets/drugs.geu"));
                Importer importer = new Importer(database, elements -> {});
                GraphFile.forEach(drugs, Format.GEU, importer::add);
                importer.flush();
            } finally {
                Files.delete(drugs);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        for (String script : List.of("payments", "companies", "compounds")) {
            Script.statements(Script.resource("datasets/" + script + ".cypher")).forEach(database::query);
        }
    }
}
