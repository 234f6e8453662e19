package dev.neo4jsip.formats.molecules;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.MoleculeSource;
import java.util.List;

/**
 * One record of a file of molecules, before its structure is checked.
 *
 * @param title empty if the record has none
 * @param standIn what to call it then
 * @param fields a table's cells or SDF's data fields, in the file's order; a name may repeat
 */
record MoleculeRecord(String title, String standIn, MoleculeSource source, List<Field> fields) {
    record Field(String name, String text) {}

    FileGraph toGraph() {
        FileGraph graph = Molecules.toStandardGraph(source.parse(), title.isEmpty() ? standIn : title);
        graph.setMolecule(source);
        return graph;
    }
}
