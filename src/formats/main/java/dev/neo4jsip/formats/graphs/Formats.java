package dev.neo4jsip.formats.graphs;

import static dev.neo4jsip.formats.Format.ADJACENCY_LIST;
import static dev.neo4jsip.formats.Format.ADJACENCY_MATRIX;
import static dev.neo4jsip.formats.Format.CSV;
import static dev.neo4jsip.formats.Format.DIMACS;
import static dev.neo4jsip.formats.Format.DOT;
import static dev.neo4jsip.formats.Format.GEU;
import static dev.neo4jsip.formats.Format.GFU;
import static dev.neo4jsip.formats.Format.GRAPH6;
import static dev.neo4jsip.formats.Format.GRF;
import static dev.neo4jsip.formats.Format.LABELLED_LAD;
import static dev.neo4jsip.formats.Format.LAD;
import static dev.neo4jsip.formats.Format.MATRIX_MARKET;
import static dev.neo4jsip.formats.Format.METIS;
import static dev.neo4jsip.formats.Format.PAJEK;
import static dev.neo4jsip.formats.Format.SDF;
import static dev.neo4jsip.formats.Format.SMILES;
import static dev.neo4jsip.formats.Format.TVE;
import static dev.neo4jsip.formats.Format.VERTEX_LABELLED_LAD;

import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.molecules.RecordReader;
import dev.neo4jsip.formats.tables.CsvReader;
import dev.neo4jsip.formats.text.GraphReader;
import java.util.List;

/** The reader of each format, and the formats that an extension may stand for. */
final class Formats {
    /** Formats whose counts and keywords leave little room for a file of another kind. */
    private static final List<Format> STRICT =
            List.of(GFU, GEU, LAD, VERTEX_LABELLED_LAD, LABELLED_LAD, DIMACS, TVE, GRF);

    /**
     * What to try on a file of unknown format, in rounds: a round is tried only if none before it can read the file. Nothing
     * in a directed file tells it from an undirected one, so those formats are missing.
     */
    private static final List<List<Format>> GUESSES =
            List.of(STRICT, List.of(SDF), List.of(SMILES, CSV, METIS, ADJACENCY_MATRIX), List.of(GRAPH6));

    private Formats() {}

    /** What to try on a file with the extension, in rounds. Where tools disagree on an extension, the strict formats follow. */
    static List<List<Format>> candidates(String extension) {
        return switch (extension) {
            case "gfu", "gfd", "geu", "ged", "dimacs", "tve", "smiles", "sdf" -> only(Format.named(extension));
            case "graphml", "gexf", "gml", "dot", "metis", "sif" -> only(Format.named(extension));
            case "lad" -> only(LAD, VERTEX_LABELLED_LAD, LABELLED_LAD);
            case "clq", "col" -> only(DIMACS);
            case "csv", "tsv" -> only(CSV, ADJACENCY_MATRIX);
            case "edgelist", "edges", "konect" -> List.of(STRICT, List.of(CSV));
            case "smi" -> only(SMILES);
            case "mol", "sd" -> only(SDF);
            case "gv" -> only(DOT);
            case "g6", "s6", "d6", "graph6", "sparse6", "digraph6" -> only(GRAPH6);
            case "mtx" -> only(MATRIX_MARKET);
            case "paj" -> only(PAJEK);
            case "adjlist" -> only(ADJACENCY_LIST);
            case "graph" -> List.of(List.of(METIS, TVE), STRICT, List.of(CSV));
            case "grf" -> List.of(List.of(GRF), STRICT, List.of(CSV));
            default -> GUESSES;
        };
    }

    private static List<List<Format>> only(Format... formats) {
        return List.of(List.of(formats));
    }

    /** A reader for one file. */
    static GraphReader readerOf(Format format) {
        return switch (format) {
            case GFU -> new GfuReader(false, false);
            case GFD -> new GfuReader(true, false);
            case GEU -> new GfuReader(false, true);
            case GED -> new GfuReader(true, true);
            case LAD -> new LadReader(false, false);
            case VERTEX_LABELLED_LAD -> new LadReader(true, false);
            case LABELLED_LAD -> new LadReader(true, true);
            case DIMACS -> new DimacsReader();
            case TVE -> new TveReader();
            case CSV -> new CsvReader(false);
            case DIRECTED_CSV -> new CsvReader(true);
            case GRAPHML -> new GraphMlReader();
            case GEXF -> new GexfReader();
            case GML -> new GmlReader();
            case DOT -> new DotReader();
            case GRAPH6 -> new Graph6Reader();
            case MATRIX_MARKET -> new MatrixMarketReader();
            case METIS -> new MetisReader();
            case PAJEK -> new PajekReader();
            case SIF -> new NeighbourListReader(true);
            case ADJACENCY_LIST -> new NeighbourListReader(false);
            case ADJACENCY_MATRIX -> new AdjacencyMatrixReader();
            case GRF -> new GrfReader();
            case SMILES, SDF -> RecordReader.of(format);
        };
    }
}
