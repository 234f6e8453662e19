package dev.neo4jsip.command;

import dev.neo4jsip.formats.FileGraph;
import dev.neo4jsip.graph.GraphSet;
import dev.neo4jsip.graph.GraphSetBuilder;
import dev.neo4jsip.graph.Guard;
import dev.neo4jsip.proof.Prover;
import dev.neo4jsip.scan.Clique;
import dev.neo4jsip.scan.Cursor;
import dev.neo4jsip.scan.Options;
import java.util.List;
import java.util.Objects;

/** Finds the largest clique of a graph that was read from a file. */
public final class FileClique {
    private final FileGraph file;
    private final GraphSet graph;

    public FileClique(FileGraph file) {
        this.file = file;
        GraphSetBuilder builder = new GraphSetBuilder();
        file.addTo(builder, null, false);
        graph = builder.build();
    }

    /** The status is {@code unknown} if the size is only a lower bound. */
    public SolveResult find(Options options) {
        try (Cursor<Clique> results = Clique.largest(graph, options, Guard.NONE)) {
            Clique found = Objects.requireNonNull(results.next());
            return result(found.vertices(), found.optimal());
        }
    }

    public SolveResult prove(Options options, ProofFiles files) {
        return files.write(
                (model, proof) -> result(new Prover(graph, 0, options, Guard.NONE).clique(model, proof), true));
    }

    private SolveResult result(List<Integer> clique, boolean isOptimal) {
        List<Integer> vertices =
                clique.stream().map(v -> (int) graph.vertexId(v)).sorted().toList();
        SolveResult result = SolveResult.ofSize(vertices.size(), isOptimal).with("vertices", vertices);
        return file.hasVertexNames()
                ? result.with("names", vertices.stream().map(file::vertexName).toList())
                : result;
    }
}
