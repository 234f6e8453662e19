package dev.neo4jsip.bench;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** The archives among the benchmark data. */
public final class Archives {
    private Archives() {}

    /** Unpacks a {@code .tar.xz} archive into a folder. */
    public static void unpack(Path archiveFile, Path into) {
        Path root = into.toAbsolutePath().normalize();
        try (InputStream bytes = new BufferedInputStream(Files.newInputStream(archiveFile));
                TarArchiveInputStream archive = new TarArchiveInputStream(new XZInputStream(bytes))) {
            for (TarArchiveEntry entry = archive.getNextEntry(); entry != null; entry = archive.getNextEntry()) {
                Path file = root.resolve(entry.getName()).normalize();
                if (entry.isFile() && file.startsWith(root)) {
                    Files.createDirectories(file.resolveSibling("."));
                    Files.copy(archive, file);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
