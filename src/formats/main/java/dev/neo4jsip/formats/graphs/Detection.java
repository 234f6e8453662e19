package dev.neo4jsip.formats.graphs;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.formats.Format;
import dev.neo4jsip.formats.FormatException;
import dev.neo4jsip.formats.text.GraphReader;
import dev.neo4jsip.formats.text.Head;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the format of one file, or refuses to guess. */
final class Detection {
    /** How far these get in a file says nothing about how well they fit, so their errors are not shown for a guess. */
    private static final Set<Format> LONG_SHOTS =
            Set.of(Format.SDF, Format.METIS, Format.ADJACENCY_MATRIX, Format.GRAPH6);

    private final Head head;

    Detection(Head head) {
        this.head = head;
    }

    GraphFile open() {
        // A table of molecules is judged last, since that may load the toolkit.
        Format format = head.options.format() != null
                ? head.options.format()
                : Stream.of(Format.values())
                        .filter(other -> other != Format.SMILES && fit(other) == GraphReader.Fit.CERTAIN)
                        .findFirst()
                        .orElse(null);
        if ((format == null || format == Format.CSV) && fit(Format.SMILES) == GraphReader.Fit.CERTAIN) {
            format = Format.SMILES;
        }
        if (format != null) {
            return new GraphFile(head, format);
        }
        String name =
                String.valueOf(head.file.getFileName()).toLowerCase(Locale.ROOT).replaceFirst("\\.gz$", "");
        return tryInRounds(Formats.candidates(name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : ""));
    }

    private GraphReader.Fit fit(Format format) {
        return Formats.readerOf(format).fit(head);
    }

    private boolean isTable() {
        return fit(Format.CSV) == GraphReader.Fit.LIKELY;
    }

    private GraphFile tryInRounds(List<List<Format>> rounds) {
        Map<Format, FormatException> refusals = new LinkedHashMap<>();
        boolean mayBeMetis = rounds.get(0).contains(Format.METIS);
        for (List<Format> round : rounds) {
            List<GraphFile> readable = new ArrayList<>();
            for (Format format : round) {
                // A damaged METIS file must not pass for an edge list, and named columns rule out a matrix.
                if ((format == Format.CSV && mayBeMetis && !isTable())
                        || (format == Format.ADJACENCY_MATRIX && head.options.source() != null)) {
                    continue;
                }
                try {
                    readable.add(new GraphFile(head, format));
                } catch (FormatException e) {
                    refusals.put(format, e);
                }
            }
            // Three rows of three numbers are an edge list too, even where the table's reader declines to choose.
            if (readable.size() == 1
                    && readable.get(0).reader instanceof AdjacencyMatrixReader matrix
                    && matrix.isAlsoAnEdgeList()) {
                readable.get(0).close();
                throw ambiguous(List.of(Format.CSV, Format.ADJACENCY_MATRIX));
            }
            if (!readable.isEmpty()) {
                return theOnlyReading(readable);
            }
        }
        if (refusals.size() > 1) {
            refusals.keySet()
                    .removeIf(format -> LONG_SHOTS.contains(format) && !(format == Format.METIS && mayBeMetis));
        }
        throw likeliest(refusals, !mayBeMetis && isTable());
    }

    /** The objection of the format that got furthest. For a table, that of its reader, which names the flag that helps. */
    private FormatException likeliest(Map<Format, FormatException> refusals, boolean isTable) {
        FormatException furthest =
                new FormatException(head.file.toString(), -1, "the format is unknown; name it with --format");
        for (Map.Entry<Format, FormatException> refusal : refusals.entrySet()) {
            FormatException e = refusal.getValue();
            if (e.isFurtherThan(furthest) || (isTable && refusal.getKey() == Format.CSV)) {
                furthest = e.line() == 0 || refusals.size() == 1 ? e : e.whileReadingAs(refusal.getKey());
            }
        }
        return furthest;
    }

    /** Without edges, formats that differ only in how they write edges all give the same graph. */
    private GraphFile theOnlyReading(List<GraphFile> readable) {
        GraphFile last = readable.get(readable.size() - 1);
        if (last.reader instanceof AdjacencyMatrixReader matrix && matrix.isUnmistakable()) {
            readable.subList(0, readable.size() - 1).forEach(GraphFile::close);
            return last;
        }
        List<Format> fitting = readable.stream().map(graphs -> graphs.format).toList();
        FileGraph graph = readable.get(0).first;
        boolean agree = graph != null
                && graph.edgeCount() == 0
                && (fitting.equals(List.of(Format.GFU, Format.GEU))
                        || fitting.equals(List.of(Format.VERTEX_LABELLED_LAD, Format.LABELLED_LAD)));
        readable.subList(readable.size() == 1 || agree ? 1 : 0, readable.size()).forEach(GraphFile::close);
        if (readable.size() > 1 && !agree) {
            throw ambiguous(fitting);
        }
        return readable.get(0);
    }

    private FormatException ambiguous(List<Format> fitting) {
        return new FormatException(
                head.file.toString(), 0, "this could be any of " + fitting + "; say which with --format");
    }
}
