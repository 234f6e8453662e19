package dev.neo4jsip.formats;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of a file of SMILES as text, for a caller that parses them elsewhere. Every failure is a {@link FormatException}. */
public final class SmilesFile implements AutoCloseable {
    private final Lines lines;
    private final SmilesLayout layout;
    private long rows;

    /** Without a name in the file, a molecule's name is its SMILES. */
    public record Entry(String smiles, String name, int line) {}

    public SmilesFile(Path file, ReadOptions options) {
        if (!holdsSmiles(file, options)) {
            throw new FormatException(
                    file.toString(), 0, "this does not look like SMILES; if it is, say --format smiles");
        }
        layout = SmilesLayout.of(file, options);
        lines = new Lines(file, options);
        lines.allowLatin1();
    }

    private static boolean holdsSmiles(Path file, ReadOptions options) {
        return options.format() == Format.SMILES
                || (options.format() == null
                        && String.valueOf(file.getFileName()).matches("(?i).*\\.smi(les)?(\\.gz)?"))
                || SmilesLayout.isTableOfMolecules(file, options);
    }

    /** The next row, or null after the last. */
    public @Nullable Entry next() {
        while (lines.advanceWithComments()) {
            int line = lines.lineNumber();
            if (line <= layout.lastHeaderLine() || (lines.isComment() && layout.column() == 0)) {
                continue;
            }
            List<String> cells = layout.isPlain() ? plainCells() : SmilesRows.read(lines, layout.separator());
            if (!cells.stream().allMatch(String::isEmpty) && !(lines.isComment() && cells.size() <= layout.column())) {
                String smiles = SmilesRows.cell(cells, layout.column());
                String name = SmilesRows.cell(cells, layout.nameColumn());
                rows++;
                return new Entry(smiles, name.isEmpty() ? smiles : name, line);
            }
        }
        if (rows == 0) {
            throw lines.error("the file holds no molecule");
        }
        return null;
    }

    private List<String> plainCells() {
        return lines.hasField()
                ? List.of(lines.field("a SMILES string"), lines.hasField() ? lines.rest("a name") : "")
                : List.of();
    }

    /** Says what has been read so far, and how. */
    public String summary() {
        return "Read %s as smiles: %s %s; %s"
                .formatted(lines.file(), rows, rows == 1 ? "row" : "rows", layout.describe());
    }

    @Override
    public void close() {
        lines.close();
    }
}
