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
    SDF;

    /**
     * What to try on a file of unknown format, in rounds: a round is tried only if none before it can read the file. Nothing
     * in a directed file tells it from an undirected one, so those formats are missing.
     */
    static final List<List<Format>> GUESSES = List.of(
            List.of(GFU, GEU, LAD, VERTEX_LABELLED_LAD, LABELLED_LAD, DIMACS, TVE), List.of(SDF), List.of(SMILES, CSV));

    /** The formats that an extension allows; empty if it says nothing. */
    static List<Format> withExtension(String extension) {
        return switch (extension) {
            case "gfu", "gfd", "geu", "ged", "dimacs", "tve", "csv", "smiles", "sdf" -> List.of(named(extension));
            case "lad" -> List.of(LAD, VERTEX_LABELLED_LAD, LABELLED_LAD);
            case "clq", "col" -> List.of(DIMACS);
            case "tsv" -> List.of(CSV);
            case "smi" -> List.of(SMILES);
            case "mol", "sd" -> List.of(SDF);
            default -> List.of();
        };
    }

    /** Throws {@link IllegalArgumentException} if no format has the name. */
    public static Format named(String name) {
        for (Format format : values()) {
            if (format.toString().equalsIgnoreCase(name)) {
                return format;
            }
        }
        throw new IllegalArgumentException(
                "The format must be one of " + List.of(values()) + ", but is '" + name + "'");
    }

    /** A reader for one file. */
    GraphReader reader() {
        return switch (this) {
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
            case SMILES -> Molecules::readSmiles;
            case SDF -> Molecules::readSdf;
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
