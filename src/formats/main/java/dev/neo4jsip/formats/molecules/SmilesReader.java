package dev.neo4jsip.formats.molecules;

import dev.neo4jsip.chem.molecule.InvalidMolecule;
import dev.neo4jsip.formats.text.Dialect;
import dev.neo4jsip.formats.text.Head;
import dev.neo4jsip.formats.text.Lines;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A molecule a row: SMILES with a name after it, or a table with a column of SMILES. */
final class SmilesReader implements RecordReader {
    private @Nullable SmilesLayout known;
    private List<String> headings = List.of();

    @Override
    public Fit fit(Head head) {
        return SmilesLayout.isTableOfMolecules(head) ? Fit.CERTAIN : Fit.UNKNOWN;
    }

    @Override
    public <T> @Nullable T next(Lines lines, Function<MoleculeRecord, T> use) {
        if (known == null) {
            lines.allowLatin1();
            known = SmilesLayout.of(lines.head());
            if (!known.isPlain() || known.lastHeaderLine() > 0) {
                lines.note(known.describe());
            }
        }
        SmilesLayout layout = known;
        while (lines.advanceWithComments()) {
            if (lines.lineNumber() == layout.lastHeaderLine() && !layout.isPlain()) {
                headings = layout.dialect().cellsOf(lines.untrimmedText());
            }
            if (lines.lineNumber() <= layout.lastHeaderLine() || (lines.isComment() && layout.column() == 0)) {
                continue;
            }
            List<String> cells =
                    layout.isPlain() ? plainCells(lines) : layout.dialect().read(lines);
            if (cells.stream().allMatch(String::isEmpty) || (lines.isComment() && cells.size() <= layout.column())) {
                continue;
            }
            String smiles = Dialect.cell(cells, layout.column());
            String name = Dialect.cell(cells, layout.nameColumn());
            if (smiles.isEmpty()) {
                Molecules.reject(lines, "this row has no SMILES in column " + (layout.column() + 1));
                continue;
            }
            try {
                return use.apply(new MoleculeRecord(name, smiles, new SmilesSource(smiles), fields(cells, layout)));
            } catch (InvalidMolecule e) {
                Molecules.reject(lines, String.valueOf(e.getMessage()));
            } catch (RuntimeException e) {
                Molecules.reject(lines, String.valueOf(new InvalidMolecule(smiles, e).getMessage()));
            }
        }
        return null;
    }

    @Override
    public char separator() {
        return known == null ? ',' : known.dialect().delimiter;
    }

    /** The column of molecules stays, though empty, so that the others keep their numbers. */
    private List<MoleculeRecord.Field> fields(List<String> cells, SmilesLayout layout) {
        List<MoleculeRecord.Field> fields = new ArrayList<>();
        for (int c = 0; !layout.isPlain() && c < cells.size(); c++) {
            fields.add(new MoleculeRecord.Field(
                    c < headings.size() ? headings.get(c) : "column" + (c + 1),
                    c == layout.column() ? "" : cells.get(c)));
        }
        return fields;
    }

    private static List<String> plainCells(Lines lines) {
        return lines.hasField()
                ? List.of(lines.field("a SMILES string"), lines.hasField() ? lines.rest("a name") : "")
                : List.of();
    }
}
