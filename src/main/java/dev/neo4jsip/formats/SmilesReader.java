package dev.neo4jsip.formats;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A molecule a row: SMILES with a name after it, or a table with a column of SMILES. */
final class SmilesReader implements GraphReader {
    private @Nullable SmilesLayout known;

    @Override
    public @Nullable FileGraph read(Lines lines) {
        if (known == null) {
            lines.allowLatin1();
            known = SmilesLayout.of(lines.file(), lines.options());
            if (!known.isPlain() || known.lastHeaderLine() > 0) {
                lines.note(known.describe());
            }
        }
        SmilesLayout layout = known;
        while (lines.advanceWithComments()) {
            if (lines.lineNumber() <= layout.lastHeaderLine() || (lines.isComment() && layout.column() == 0)) {
                continue;
            }
            List<String> cells = layout.isPlain() ? plainCells(lines) : SmilesRows.read(lines, layout.separator());
            if (cells.stream().allMatch(String::isEmpty) || (lines.isComment() && cells.size() <= layout.column())) {
                continue;
            }
            String smiles = SmilesRows.cell(cells, layout.column());
            String name = SmilesRows.cell(cells, layout.nameColumn());
            if (smiles.isEmpty()) {
                Molecules.reject(lines, "this row has no SMILES in column " + (layout.column() + 1));
                continue;
            }
            try {
                return Molecules.ofSmiles(smiles, name.isEmpty() ? smiles : name);
            } catch (IllegalArgumentException e) {
                Molecules.reject(lines, String.valueOf(e.getMessage()));
            }
        }
        return null;
    }

    private static List<String> plainCells(Lines lines) {
        return lines.hasField()
                ? List.of(lines.field("a SMILES string"), lines.hasField() ? lines.rest("a name") : "")
                : List.of();
    }
}
