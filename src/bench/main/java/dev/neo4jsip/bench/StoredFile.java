package dev.neo4jsip.bench;

import dev.neo4jsip.database.EmbeddedDatabase;
import dev.neo4jsip.formats.graphs.GraphFile;
import dev.neo4jsip.importer.Importer;
import java.nio.file.Path;

/** A file's graphs in a database, as {@code sip import} stores them. */
final class StoredFile {
    private StoredFile() {}

    static EmbeddedDatabase load(Path file, Path home) {
        EmbeddedDatabase database = EmbeddedDatabase.open(home, EmbeddedDatabase.NO_BOLT);
        try {
            Importer importer = new Importer(database, elements -> {});
            GraphFile.forEach(file, null, importer::add);
            importer.flush();
            return database;
        } catch (RuntimeException e) {
            database.close();
            throw e;
        }
    }
}
