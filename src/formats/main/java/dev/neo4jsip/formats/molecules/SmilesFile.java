package dev.neo4jsip.formats.molecules;

import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.formats.text.Lines;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The molecules of a file as SMILES, one at a time, for a caller that parses them elsewhere. */
public final class SmilesFile implements AutoCloseable {
    private final Format format;
    private final RecordReader reader;
    private final Lines lines;
    private long molecules;

    /** {@code line} is where the record ends. */
    public record Entry(String smiles, String name, int line) {}

    public SmilesFile(Path file, Format format, ReadOptions options) {
        this.format = format;
        reader = RecordReader.of(format);
        lines = new Lines(file, options);
    }

    /** The next molecule, or null after the last. */
    public @Nullable Entry next() {
        return reader.next(lines, this::entryOf);
    }

    private Entry entryOf(MoleculeRecord record) {
        String smiles = record.source().smiles();
        molecules++;
        return new Entry(smiles, record.title().isEmpty() ? record.standIn() : record.title(), lines.lineNumber());
    }

    /** Says what has been read so far, and how. */
    public String summary() {
        return "Read %s as %s: %s%s"
                .formatted(lines.file(), format, Lines.counted(molecules, "molecule", "molecules"), lines.notes());
    }

    @Override
    public void close() {
        lines.close();
    }
}
