package dev.neo4jsip.formats.molecules;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Lines;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The parser of a format of molecules. */
public interface RecordReader extends GraphReader {
    /** For {@link Format#SMILES} or {@link Format#SDF}. */
    static RecordReader of(Format format) {
        return format == Format.SDF ? new SdfReader() : new SmilesReader();
    }

    /** What {@code use} makes of the next record, or null at the end. A record on which it throws is invalid. */
    <T> @Nullable T next(Lines lines, Function<MoleculeRecord, T> use);

    /** What parts the cells, once a record has been read. */
    default char separator() {
        return ',';
    }

    @Override
    default @Nullable FileGraph read(Lines lines) {
        return next(lines, MoleculeRecord::toGraph);
    }
}
