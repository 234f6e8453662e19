package dev.neo4jsip.formats.molecules;

import dev.neo4jsip.chem.molecule.MoleculeReader;
import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.PropertyTable;
import dev.neo4jsip.formats.ReadOptions;
import dev.neo4jsip.formats.molecules.MoleculeRecord.Field;
import dev.neo4jsip.formats.tables.CellTable;
import dev.neo4jsip.formats.tables.Heading;
import dev.neo4jsip.formats.tables.PropertyColumns;
import dev.neo4jsip.formats.text.Lines;
import dev.neo4jsip.graph.Guard;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A file of molecules as SMILES, names and typed fields. It is read whole, since all of a column decides its type. */
public final class MoleculeTable {
    private static final String LABEL = "Molecule";
    private static final String SMILES = "smiles";
    private static final String NAME = "name";

    private final MoleculeReader checker = new MoleculeReader(Guard.NONE);
    private final List<String> smiles = new ArrayList<>();
    private final List<String> names = new ArrayList<>();
    private final List<String> headings = new ArrayList<>();
    private final Map<String, List<Integer>> columnsByHeading = new HashMap<>();
    private final PropertyColumns fields;
    private final Map<String, String> renamed;
    private final String summary;

    private record Row(String smiles, String name, List<Field> fields) {}

    /** {@code reserved} are the names that no field may take, beside {@code smiles} and {@code name}. */
    public MoleculeTable(Path file, Format format, ReadOptions options, List<String> reserved) {
        RecordReader reader = RecordReader.of(format);
        try (Lines lines = new Lines(file, options)) {
            CellTable cells = null;
            for (Row row = reader.next(lines, this::check); row != null; row = reader.next(lines, this::check)) {
                cells = cells != null ? cells : new CellTable(file.toString(), reader.separator());
                smiles.add(row.smiles());
                names.add(row.name());
                cells.add(cellsOf(row.fields()), lines.lineNumber());
            }
            if (cells == null) {
                throw lines.error("the file holds no molecule that can be read");
            }
            fields = new PropertyColumns(cells, cells.rowsFrom(0).toArray(), headings, keptColumns(cells), options);
            fields.note(lines, "properties");
            renamed = PropertyTable.namesThatAvoid(
                    Stream.concat(Stream.of(SMILES, NAME), reserved.stream()).toList(), fields.keys());
            summary = "Read %s as %s: %s%s"
                    .formatted(file, format, Lines.counted(size(), "molecule", "molecules"), lines.notes());
        }
    }

    /** With the procedures' own reader, so that they can search all that is stored. */
    private Row check(MoleculeRecord record) {
        String text = record.source().smiles();
        checker.read(text);
        String name = record.title().isEmpty()
                ? record.fields().stream()
                        .filter(field -> field.name().equalsIgnoreCase(NAME)
                                && !field.text().isEmpty())
                        .map(Field::text)
                        .findFirst()
                        .orElse(record.standIn())
                : record.title();
        return new Row(text, name, record.fields());
    }

    /** A heading that repeats within a record takes a further column. */
    private List<String> cellsOf(List<Field> given) {
        List<String> row = new ArrayList<>(Collections.nCopies(headings.size(), ""));
        Map<String, Integer> seen = new HashMap<>();
        for (Field field : given) {
            List<Integer> columns = columnsByHeading.computeIfAbsent(field.name(), unused -> new ArrayList<>());
            int repeats = seen.merge(field.name(), 1, Integer::sum) - 1;
            if (repeats == columns.size()) {
                columns.add(headings.size());
                headings.add(field.name());
                row.add("");
            }
            row.set(columns.get(repeats), field.text());
        }
        return row;
    }

    /** All but a column {@code name} that only repeats the names. */
    private List<Integer> keptColumns(CellTable cells) {
        return IntStream.range(0, headings.size())
                .filter(column -> !Heading.of(headings.get(column)).name().equals(NAME)
                        || cells.rowsFrom(0).anyMatch(row -> {
                            String cell = cells.cell(row, column);
                            return !cell.isEmpty() && !cell.equals(names.get(row));
                        }))
                .boxed()
                .toList();
    }

    public int size() {
        return smiles.size();
    }

    /** A molecule as a graph of one vertex, with the label and the properties of its node. */
    public FileGraph node(int molecule) {
        Map<String, Object> properties = new HashMap<>(Map.of(SMILES, smiles.get(molecule), NAME, names.get(molecule)));
        fields.of(molecule).forEach((key, value) -> properties.put(renamed.getOrDefault(key, key), value));
        FileGraph graph = new FileGraph(names.get(molecule));
        graph.addVertex(List.of(LABEL), properties);
        return graph;
    }

    /** The fields whose names are reserved, and the names that they get. */
    public Map<String, String> renamedFields() {
        return renamed;
    }

    /** Says how the file was read. */
    public String summary() {
        return summary;
    }
}
