package dev.neo4jsip.formats;

import java.util.List;
import java.util.Locale;

/** The graph file formats. */
public enum Format {
    GFU,
    GFD,
    GEU,
    GED,
    LAD,
    VERTEX_LABELLED_LAD,
    LABELLED_LAD,
    DIMACS,
    TVE,
    CSV,
    DIRECTED_CSV,
    SMILES,
    SDF,
    GRAPHML,
    GEXF,
    GML,
    DOT,
    GRAPH6,
    MATRIX_MARKET,
    METIS,
    PAJEK,
    SIF,
    ADJACENCY_LIST,
    ADJACENCY_MATRIX,
    GRF;

    /** Throws {@link IllegalArgumentException} if no format has the name. */
    public static Format named(String name) {
        String meant =
                switch (name.toLowerCase(Locale.ROOT)) {
                    case "sparse6", "digraph6" -> "graph6";
                    case "mtx" -> "matrix-market";
                    case "lg" -> "tve";
                    case "gr" -> "dimacs";
                    default -> name;
                };
        for (Format format : values()) {
            if (format.toString().equalsIgnoreCase(meant)) {
                return format;
            }
        }
        throw new IllegalArgumentException(
                "The format must be one of " + List.of(values()) + ", but is '" + name + "'");
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
